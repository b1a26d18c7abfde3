/** The views of a scoring scheme: its λ and K, and where the formulas stop holding. */
/** @import { GrowthReply, KarlinReply, ParametersUsed } from "#api" */
/** @import { Section } from "../core/sections.js" */
import { curve } from "../charts/chart.js";
import { table } from "../core/figures.js";
import { formatCount, formatReal } from "../core/format.js";
import { KEYS, schemeRequest } from "./request.js";
import { targetTable } from "./target.js";

const HEADROOM = 2;

/** @param {string} name @param {Pick<ParametersUsed, "lambda" | "K" | "H">} law */
const lawRow = (name, { lambda, K, H }) => [name, formatReal(lambda, 4), formatReal(K), formatReal(H)];

/** @type {Section} */
export const karlin = {
  route: "karlin-altschul",
  keys: KEYS,
  request: schemeRequest,
  show(/** @type {KarlinReply} */ reply, parts) {
    const { lambda, gapped, curve: root } = reply;
    const rows = [lawRow("Gapless, computed", reply)];
    if (gapped && gapped.source !== "computed") rows.push(lawRow(`With your gaps, ${gapped.source}`, gapped));
    parts.fill("laws", table(["", "λ", "K", "H (nats)"], rows, { name: "Lambda K and H" }));
    parts.fill(
      "origin",
      `With ${reply.background_name}, a random pair of letters scores ${formatReal(reply.expected_score)} on average. `,
      rows.length > 1 && `The gapped row: ${gapped?.origin}`,
    );
    parts.chart("root").show(({ muted }) => ({
      traces: [
        curve(root.lambdas, root.sums, "Σ q<sub>a</sub> q<sub>b</sub> exp(λs)"),
        curve([0, lambda * 1.25], [1, 1], "Sum = 1", { color: muted, dash: "dot", width: 1.5 }),
      ],
      name: "Finding lambda",
      xTitle: "λ",
      yTitle: "Sum over all pairs of letters",
      marks: [{ x: lambda, label: `root: λ = ${formatReal(lambda, 4)}` }],
    }));
    parts.fill("target", targetTable(reply));
  },
};

/** Room for the logarithmic series, which the linear ones would flatten. @param {GrowthReply["series"]} series */
function logarithmicRange(series) {
  const scores = series.flatMap(({ is_linear, mean_scores }) => (is_linear ? [] : mean_scores));
  return scores.length ? { range: [0, HEADROOM * Math.max(1, ...scores)] } : {};
}

/** @type {Section} */
export const growth = {
  route: "growth",
  keys: KEYS,
  request: schemeRequest,
  show(/** @type {GrowthReply} */ { lengths, series }, parts) {
    const names = series.map(({ factor }) => (factor === 1 ? "Your gap costs" : `Costs × ${factor}`));
    const traces = series.map(({ mean_scores, is_linear, factor }, k) => ({
      ...curve(lengths, mean_scores, names[k], { width: factor === 1 ? 5 : 2, dash: is_linear ? "dash" : "solid" }),
      mode: "lines+markers",
    }));
    const yTitle = "Mean local score";
    parts.chart("plain").show(() => ({ traces, xTitle: "Length of both sequences", yTitle }));
    parts.chart("logarithmic").show(() => ({
      traces,
      xTitle: "Length of both sequences (log scale)",
      yTitle,
      xAxis: { type: "log", tickvals: lengths },
      yAxis: logarithmicRange(series),
    }));
    const rows = series.map(({ gap_cost, mean_scores, is_linear }, k) => [
      names[k],
      gap_cost,
      formatReal(mean_scores[lengths.length - 1]),
      is_linear ? "Linear: E-values fail" : "Logarithmic",
    ]);
    parts.fill(
      "phases",
      table(
        ["", "A gap of g letters costs", `Mean score at length ${formatCount(lengths[lengths.length - 1])}`, "Growth"],
        rows,
        { name: "Growth of chance scores" },
      ),
    );
  },
};
