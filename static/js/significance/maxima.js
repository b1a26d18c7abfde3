/** The best of N normal scores, on its way to the Gumbel distribution. */
/** @import { BestOfNReply } from "#api" */
/** @import { Section } from "../core/sections.js" */
import { bars, curve } from "../charts/chart.js";
import { facts } from "../core/figures.js";
import { readNumber } from "../core/form.js";
import { formatCount, formatReal } from "../core/format.js";

const SCORE_TITLE = "Score, in standard deviations";
const LOWEST_DECADE = -4;

/** Counts as a density, to go with the curves. @param {BestOfNReply["histogram"]} histogram */
function asDensity({ edges, counts }) {
  const area = counts.reduce((sum, count) => sum + count, 0) * (edges[1] - edges[0]);
  return { edges, counts: counts.map((count) => count / area) };
}

/** @type {Section} */
export const maxima = {
  route: "best-of-n",
  keys: ["maximum_of"],
  request: ({ maximum_of }) => ({ n: Math.round(10 ** readNumber(maximum_of, "n")) }),
  show(/** @type {BestOfNReply} */ reply, parts) {
    const { n, lambda, mu, scores, histogram } = reply;
    const exact = `Best of ${formatCount(n)}, exact`;
    parts.fill("facts", facts({ N: formatCount(n), "Gumbel μ": formatReal(mu), "Gumbel λ": formatReal(lambda) }));
    parts.chart("density").show(({ pair, x_gap, muted }) => ({
      traces: [
        bars(asDensity(histogram), "Simulated", { marker: { color: pair, opacity: 0.4 } }),
        curve(scores, reply.one_density, "One score", { color: muted, dash: "dot" }),
        curve(scores, reply.exact_density, exact, { color: pair }),
        curve(scores, reply.gumbel_density, "Gumbel", { color: x_gap, dash: "dash" }),
      ],
      xTitle: SCORE_TITLE,
      yTitle: "Probability density",
      xAxis: { range: [-3.5, 8] },
    }));
    const lastShown = mu - (LOWEST_DECADE * Math.LN10) / lambda;
    parts.chart("tail").show(({ pair, x_gap }) => ({
      traces: [
        curve(scores, reply.exact_tail, exact, { color: pair }),
        curve(scores, reply.gumbel_tail, "Gumbel", { color: x_gap, dash: "dash" }),
      ],
      xTitle: SCORE_TITLE,
      yTitle: "Chance that the best is higher",
      xAxis: { range: [histogram.edges[0], Math.min(lastShown, scores[scores.length - 1])] },
      yAxis: { type: "log", range: [LOWEST_DECADE, 0.2], dtick: 1 },
    }));
  },
};
