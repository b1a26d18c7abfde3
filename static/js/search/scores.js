/** Every entry's score: the extreme-value fit, and the correction for length. */
/** @import { LengthBins, ScoresReply } from "#api" */
/** @import { Figure } from "../charts/chart.js" */
/** @import { Theme } from "../core/theme.js" */
/** @import { Parts, Section } from "../core/sections.js" */
/** @import { Searching } from "./main.js" */
import { bars, binMiddles, curve, dots } from "../charts/chart.js";
import { asLabel } from "../charts/numbers.js";
import { formatReal, formatScore, shortened } from "../core/format.js";
import { formatEvalue } from "./hits.js";

// If a hit scores more than this many times the best of the rest, only a logarithmic axis shows both.
const HEADROOM = 1.6;
const LINE_POINTS = 24;
// The room that a hit's name takes, as shares of the axes.
const NAME_ROOM = { across: 0.5, up: 0.07 };
const LONGEST_NAME = 16;
const SCORE_TICKS = [1, 10, 100, 1e3, 1e4].flatMap((power) => [1, 2, 3, 5].map((step) => step * power));
// More dots than this are drawn small, or they would hide one another.
const CROWD = 300;
const LENGTH_AXIS = {
  type: "log",
  tickvals: [10, 30, 100, 300, 1e3, 3e3, 1e4, 3e4, 1e5, 3e5, 1e6],
  tickformat: "~s",
};

/** The scores and their distribution under a correction, which falls back to none.
 * @param {ScoresReply} reply @param {string} correction */
function corrected(reply, correction) {
  const { by_bins, corrected_by_bins } = reply;
  if (correction === "log")
    return { scores: reply.by_log_length, distribution: reply.corrected_by_log_length, how: "by log length" };
  if (correction === "regression")
    return { scores: reply.by_regression, distribution: reply.corrected, how: "by regression" };
  if (correction === "bins" && by_bins && corrected_by_bins)
    return { scores: by_bins, distribution: corrected_by_bins, how: "by bins" };
  return { scores: reply.scores, distribution: reply.raw, how: "" };
}

/** @param {number[]} lengths @param {{intercept: number, slope: number}} line @param {string} name @param {string} color */
function lineOver(lengths, { intercept, slope }, name, color) {
  const [shortest, longest] = [Math.min(...lengths), Math.max(...lengths)];
  // It bends on a logarithmic axis of scores.
  const along = Array.from({ length: LINE_POINTS + 1 }, (_, k) => shortest * (longest / shortest) ** (k / LINE_POINTS));
  const heights = along.map((length) => intercept + slope * Math.log(length));
  return curve(along, heights, name, { color });
}

/** Each value's place between the least and the greatest, from 0 to 1. @param {number[]} values */
function shares(values) {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  return values.map((value) => (value - low) / (high - low || 1));
}

/** Names beside the hits. Where they would overlap, the best hit stands for its neighbours.
 * @param {ScoresReply} reply @param {number[]} heights in the units of the axis, which may be logarithms */
function hitNames({ ids, lengths, is_hit }, heights) {
  const [across, up] = [shares(lengths.map(Math.log10)), shares(heights)];
  const hits = [...ids.keys()].filter((k) => is_hit[k]).sort((a, b) => heights[b] - heights[a]);
  /** @type {{best: number, others: number}[]} */
  const groups = [];
  for (const k of hits) {
    const near = groups.find(
      ({ best }) => up[best] - up[k] < NAME_ROOM.up && Math.abs(across[best] - across[k]) < NAME_ROOM.across,
    );
    if (near) near.others++;
    else groups.push({ best: k, others: 0 });
  }
  return groups.map(({ best, others }) => ({
    x: Math.log10(lengths[best]),
    y: heights[best],
    text: asLabel(shortened(ids[best], LONGEST_NAME)) + (others ? ` + ${others} more` : ""),
    showarrow: false,
    ...(across[best] > 1 - NAME_ROOM.across ? { xanchor: "right", xshift: -8 } : { xanchor: "left", xshift: 8 }),
  }));
}

/** @param {ScoresReply} reply @param {number[]} scores @param {Theme} colours @returns {Figure} */
function scatterFigure(reply, scores, colours) {
  const { lengths, ids, evalues, is_hit, is_in_fit } = reply;
  const areHitsFar = Math.max(...scores) > HEADROOM * Math.max(...scores.filter((_, k) => is_in_fit[k]));
  const isLogarithmic = areHitsFar && scores.every((score) => score > 0);
  /** @param {(k: number) => boolean} isWanted @param {string} name @param {object} marker */
  function points(isWanted, name, marker) {
    const own = [...ids.keys()].filter(isWanted);
    const [across, up] = [own.map((k) => lengths[k]), own.map((k) => scores[k])];
    const text = own.map((k) => `${asLabel(ids[k])}: ${formatScore(scores[k])}, E = ${formatEvalue(evalues[k])}`);
    return { ...dots(across, up, name, marker), text, hoverinfo: "text", customdata: own.map((k) => ids[k]) };
  }
  const isRaw = scores === reply.scores;
  const hitMarker = { symbol: "diamond", size: 10, color: colours.x_gap, line: { color: colours.surface, width: 1 } };
  const outlierMarker = { symbol: "circle-open", size: 9, color: colours.text };
  return {
    traces: [
      points((k) => is_in_fit[k] && !is_hit[k], "The rest", {
        size: ids.length > CROWD ? 3 : 6,
        opacity: 0.5,
        color: colours.pair,
      }),
      points((k) => !is_in_fit[k] && !is_hit[k], "Outlier, not significant", outlierMarker),
      points((k) => is_hit[k], "Significant hit", hitMarker),
      ...(isRaw ? [lineOver(lengths, reply, "Fitted line", colours.y_gap)] : []),
    ],
    name: "Scores by length",
    xTitle: "Length of the library sequence",
    yTitle: (isRaw ? "Score" : "Corrected score") + (isLogarithmic ? " (log scale)" : ""),
    xAxis: LENGTH_AXIS,
    yAxis: isLogarithmic ? { type: "log", tickvals: SCORE_TICKS, exponentformat: "none" } : {},
    layout: { annotations: hitNames(reply, isLogarithmic ? scores.map(Math.log10) : scores) },
  };
}

/** @param {LengthBins} bins @param {Theme} colours @returns {Figure} */
function binsFigure(bins, { pair, y_gap }) {
  const { lengths, means, deviations, counts, slope } = bins;
  const binned = {
    ...dots(lengths, means, "A bin's mean ± standard deviation", { color: pair }),
    error_y: { array: deviations, color: pair },
    text: counts.map((count) => `${count} sequences`),
  };
  return {
    traces: [
      binned,
      lineOver(lengths, bins, `Fitted: ${formatReal(slope * Math.LN2, 2)} per doubling of length`, y_gap),
    ],
    xTitle: "Length of the sequences in the bin",
    yTitle: "Score before correction",
    xAxis: LENGTH_AXIS,
  };
}

/** @param {ScoresReply} reply @param {string} correction @param {Parts} parts */
function draw(reply, correction, parts) {
  const { scores, distribution, how } = corrected(reply, correction);
  const { histogram, expected, lambda } = distribution;
  const bins = correction === "bins" && reply.bins;
  parts.get("bins").hidden = !bins;
  parts.fill(
    "no-bins",
    correction === "bins" &&
      !bins &&
      "This library has too few sequences of each length for bins, so the scores are not corrected.",
  );
  if (bins) parts.chart("bins").show((colours) => binsFigure(bins, colours));
  parts.chart("scatter").show((colours) => scatterFigure(reply, scores, colours));
  const fit =
    expected && lambda ? [curve(binMiddles(histogram), expected, `Gumbel fit, λ = ${formatReal(lambda)}`)] : [];
  parts.chart("histogram").show(({ pair }) => ({
    traces: [bars(histogram, "Library, without outliers", { marker: { color: pair, opacity: 0.55 } }), ...fit],
    xTitle: how ? `Score, corrected ${how}` : "Score",
    yTitle: "Number of sequences",
  }));
}

/** @param {Searching} searching @returns {Section} */
export function scoresSection({ store, keys, request }) {
  let redraw = () => {};
  store.watch(["correction"], () => redraw());
  return {
    route: "search/scores",
    keys,
    request,
    fieldNames: { query: "x" },
    show(/** @type {ScoresReply} */ reply, parts) {
      redraw = () => draw(reply, store.state.correction, parts);
      redraw();
    },
  };
}
