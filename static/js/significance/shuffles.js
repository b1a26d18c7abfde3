/** @import { Curves, SignificanceReply } from "#api" */
/** @import { Figure } from "../charts/chart.js" */
/** @import { Section } from "../core/sections.js" */
/** @import { Params, Store } from "../core/store.js" */
/** @import { Theme } from "../core/theme.js" */
import { bars, binMiddles, curve, dots } from "../charts/chart.js";
import { facts } from "../core/figures.js";
import { clamp, formatLog, formatReal, formatScore } from "../core/format.js";
import { SHUFFLE_KEYS, shuffleRequest } from "./request.js";

const LOWEST_DECADE = -16;
const MOST_TICKS = 6;
const MOST_PLACES = 12;

/** @param {number} score @param {boolean} isBeyond */
const realScore = (score, isBeyond) => ({ x: score, label: `Real: ${formatScore(score)}`, isBeyond });

/** The API fits a Gumbel distribution even where a note says that it is not valid.
 * @param {SignificanceReply} reply @returns {SignificanceReply} */
function withoutInvalidFit(reply) {
  if (!reply.notes.some(({ code }) => code === "gumbel_not_valid")) return reply;
  const noFit = { gumbel: null, gumbel_low: null, gumbel_high: null, gumbel_counts: null };
  return { ...reply, gumbel: null, curves: reply.curves && { ...reply.curves, ...noFit } };
}

/** Both to the place of the error's first digit. @param {number} value @param {number} error */
function withError(value, error) {
  if (!(error > 0)) return formatReal(value);
  const places = clamp(-Math.floor(Math.log10(Number(error.toPrecision(1)))), 0, MOST_PLACES);
  return `${value.toFixed(places).replace("-", "−")} ± ${error.toFixed(places)}`;
}

/** @param {SignificanceReply} reply @param {Theme} colours @returns {Figure} */
export function histogramFigure(reply, colours) {
  const { histogram, curves, score } = withoutInvalidFit(reply);
  const middles = binMiddles(histogram);
  const [low, high] = [histogram.edges[0], histogram.edges[histogram.edges.length - 1]];
  // A far score would squeeze the histogram into a sliver.
  const isFar = score > high + (high - low);
  const traces = [
    bars(histogram, "Unrelated pairs", { marker: { color: colours.pair, opacity: 0.55 } }),
    curves?.gumbel_counts && curve(middles, curves.gumbel_counts, "Gumbel", { color: colours.x_gap }),
    curves?.gaussian_counts &&
      curve(middles, curves.gaussian_counts, "Gaussian", { color: colours.y_gap, dash: "dash" }),
  ];
  return {
    traces: traces.filter((trace) => trace != null),
    xTitle: "Score",
    yTitle: "Number of pairs",
    marks: [realScore(score, isFar)],
    name: "Histogram of shuffled scores",
  };
}

/** @param {Curves} curves @param {number} score @param {Theme} colours @returns {Figure} */
function tailFigure({ scores, empirical, gumbel, gumbel_low, gumbel_high, gaussian }, score, colours) {
  const band = gumbel_low &&
    gumbel_high && {
      x: [...scores, ...[...scores].reverse()],
      y: [...gumbel_low, ...[...gumbel_high].reverse()],
      name: "Edges of the 95% band",
      fill: "toself",
      mode: "none",
      fillcolor: colours.x_gap,
      opacity: 0.25,
      showlegend: false,
      hoverinfo: "skip",
    };
  const traces = [
    band,
    dots(
      scores,
      empirical.map((share) => share || null),
      "Empirical",
      { color: colours.pair },
    ),
    gumbel && curve(scores, gumbel, "Gumbel, with 95% band", { color: colours.x_gap }),
    gaussian && curve(scores, gaussian, "Gaussian", { color: colours.y_gap, dash: "dash" }),
  ];
  const least = Math.min(...(gumbel ?? empirical).filter(Boolean));
  const lowest = Math.max(LOWEST_DECADE, Math.log10(least) - 1);
  return {
    traces: traces.filter((trace) => trace != null),
    xTitle: "Score",
    yTitle: "Chance of at least this score",
    yAxis: { type: "log", range: [lowest, 0.3], dtick: Math.ceil(-lowest / MOST_TICKS) },
    marks: [realScore(score, score > scores[scores.length - 1])],
    name: "Tail of shuffled scores",
  };
}

/** The same figure on the scale of score per letter. @param {SignificanceReply} reply @param {Theme} colours @returns {Figure} */
function perLetterFigure(reply, colours) {
  const { histogram, score, letters } = reply.per_letter;
  const figure = histogramFigure({ ...reply, histogram, score: Number(score.toPrecision(3)) }, colours);
  return { ...figure, xTitle: `Score ÷ ${letters}, the shorter length` };
}

/** @param {Store<Params>} store @returns {Section} */
export function shufflesSection(store) {
  let drawHistogram = () => {};
  store.watch(["per_letter"], () => drawHistogram());
  return {
    route: "significance",
    keys: SHUFFLE_KEYS,
    request: shuffleRequest,

    showPartial({ histogram }, parts) {
      parts.chart("histogram").show(({ pair }) => ({
        traces: [bars(histogram, "So far", { marker: { color: pair, opacity: 0.55 } })],
        xTitle: "Score",
        yTitle: "Pairs so far",
      }));
    },

    show(/** @type {SignificanceReply} */ reply, parts) {
      const { score, p_empirical, gumbel, gaussian, curves, notes } = withoutInvalidFit(reply);
      drawHistogram = () => {
        const figure = store.state.per_letter ? perLetterFigure : histogramFigure;
        parts.chart("histogram").show((colours) => figure(reply, colours));
      };
      drawHistogram();
      parts.get("tail").hidden = !curves;
      if (curves) parts.chart("tail").show((colours) => tailFigure(curves, score, colours));
      parts.fill(
        "facts",
        facts({
          Score: formatScore(score),
          "Empirical p": formatReal(p_empirical, 2),
          ...(gumbel && {
            "Gumbel p": formatLog(gumbel.log10_p),
            "Its 95% interval": gumbel.log10_p_interval.map(formatLog).join(" to "),
            "Fitted λ": withError(gumbel.lambda, gumbel.lambda_error),
            "Fitted μ": withError(gumbel.mu, gumbel.mu_error),
          }),
          ...(gaussian && {
            "z-score": formatReal(gaussian.z),
            [gaussian.is_law ? "Gaussian p" : "p if Gaussian"]: formatLog(gaussian.log10_p),
          }),
        }),
      );
      parts.fill("no-law", notes.find(({ code }) => code === "no_law")?.message);
      const overstated = gumbel && gaussian ? gumbel.log10_p - gaussian.log10_p : 0;
      parts.fill(
        "moral",
        overstated > 0.3 &&
          `The best of many local matches has a long right tail. Reading the z-score from a Gaussian table would make this score seem ${formatLog(overstated)} times rarer than it is.`,
      );
    },
  };
}
