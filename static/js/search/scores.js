/** Every entry's score: the extreme-value fit, and the correction for length. */
/** @import { ScoresReply } from "#api" */
/** @import { Parts, Section } from "../core/sections.js" */
/** @import { Searching } from "./main.js" */
import { bars, binMiddles, curve, dots } from "../charts/chart.js";
import { formatReal } from "../core/format.js";

/** Plotly reads tags in labels. @param {string} text */
const asLabel = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

/** @param {ScoresReply} reply @param {string} correction @param {Parts} parts */
function draw(reply, correction, parts) {
  const { lengths, ids, is_hit, intercept, slope } = reply;
  const scores = { log: reply.by_log_length, regression: reply.by_regression }[correction] ?? reply.scores;
  const isRaw = scores === reply.scores;
  /** @param {boolean} wanted @param {string} name @param {object} style */
  const points = (wanted, name, style) => {
    /** @template T @param {T[]} values */
    const own = (values) => values.filter((_, k) => is_hit[k] === wanted);
    return { ...dots(own(lengths), own(scores), name, style), text: own(ids).map(asLabel) };
  };
  const ends = [Math.min(...lengths), Math.max(...lengths)];
  const line = curve(
    ends,
    ends.map((length) => intercept + slope * Math.log(length)),
    "Fitted line",
  );
  const background = scores.filter((_, k) => !is_hit[k]);
  const top = 1.6 * Math.max(...background);
  parts.chart("scatter").show(() => {
    const hits = points(true, "Likely true hits (▲ off the top)", { size: 9 });
    const shownHits = {
      ...hits,
      y: hits.y.map((score) => Math.min(score ?? 0, top)),
      customdata: hits.y,
      hovertemplate: "%{text}: %{customdata}<extra></extra>",
    };
    Object.assign(shownHits.marker, {
      symbol: hits.y.map((score) => ((score ?? 0) > top ? "triangle-up" : "diamond")),
    });
    return {
      traces: [points(false, "Unrelated", { size: 3, opacity: 0.5 }), shownHits, ...(isRaw ? [line] : [])],
      xTitle: "Length of the entry",
      yTitle: isRaw ? "Score" : "Corrected score",
      xAxis: { type: "log", dtick: 1 },
    };
  });
  const { histogram, expected, lambda } = isRaw ? reply.raw : reply.corrected;
  const fit =
    expected && lambda ? [curve(binMiddles(histogram), expected, `Extreme-value fit, λ = ${formatReal(lambda)}`)] : [];
  parts.chart("histogram").show(({ pair }) => ({
    traces: [bars(histogram, "Unrelated entries", { marker: { color: pair, opacity: 0.55 } }), ...fit],
    xTitle: isRaw ? "Score" : "Score, corrected by regression",
    yTitle: "Entries",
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
