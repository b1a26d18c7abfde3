/** The views that judge by formula: λ and K, the E-value, the posterior, and where the formulas stop holding. */
/** @import { BayesReply, EvalueReply, GrowthReply, KarlinReply, ParametersUsed } from "#api" */
/** @import { Section } from "../core/sections.js" */
/** @import { Params } from "../core/store.js" */
import { curve, dots } from "../charts/chart.js";
import { facts, table } from "../core/figures.js";
import { readNumber } from "../core/form.js";
import { clamp, formatCount, formatLog, formatReal, formatScore } from "../core/format.js";
import { KEYS, localRequest, pairRequest, schemeRequest } from "./request.js";
import { targetTable } from "./target.js";

/** @param {Params} params */
const databaseSize = (params) => Math.round(10 ** readNumber(params.database, "database_sequences"));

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
    parts.fill("laws", table(["", "λ", "K", "H (nats)"], rows));
    parts.fill(
      "origin",
      `With ${reply.background_name}, a random pair scores ${formatReal(reply.expected_score)} on average. `,
      rows.length > 1 && `The gapped row: ${gapped?.origin}`,
    );
    parts.chart("root").show(({ muted }) => ({
      traces: [
        curve(root.lambdas, root.sums, "Σ q<sub>a</sub> q<sub>b</sub> exp(λs)"),
        curve([0, lambda * 1.25], [1, 1], "1", { color: muted, dash: "dot", width: 1.5 }),
      ],
      xTitle: "λ",
      yTitle: "Sum over all pairs of letters",
      marks: [{ x: lambda, label: `root: λ = ${formatReal(lambda, 4)}` }],
    }));
    parts.fill("target", targetTable(reply));
  },
};

/** @type {Section} */
export const evalue = {
  route: "evalue",
  keys: [...KEYS, "database"],
  request: (params) => ({ ...localRequest(params), database_sequences: databaseSize(params) }),
  show(/** @type {EvalueReply} */ reply, parts) {
    const { parameters: law, score, search_space, uncorrected_space, by_database_size: sizes } = reply;
    const [lambda, K, S] = [formatReal(law.lambda), formatReal(law.K), formatScore(score)];
    parts.fill(
      "working",
      table(
        ["", "Formula", "Here", "Result"],
        [
          ["Bit score", "(λS − ln K) / ln 2", `(${lambda} × ${S} − ln ${K}) / ln 2`, formatReal(reply.bit_score)],
          [
            "E, uncorrected",
            "K·mn·exp(−λS)",
            `${K} × ${formatReal(uncorrected_space)} × exp(−${lambda} × ${S})`,
            formatLog(reply.log10_uncorrected_evalue),
          ],
          [
            "E-value",
            "mn less the edges",
            `${formatReal(search_space)} in place of ${formatReal(uncorrected_space)}`,
            formatLog(reply.log10_evalue),
          ],
          ["p-value", "1 − exp(−E)", "the chance of at least one", formatLog(reply.log10_p)],
        ],
      ),
    );
    parts.fill(
      "origin",
      `λ and K: ${law.origin} An alignment cannot start too near the end of a sequence, which is what the edge correction allows for. The formula assumes the background letters, while shuffles keep the real ones, so the two can differ.`,
    );
    const sequences =
      uncorrected_space / [...reply.sequences.x.sequence].length / [...reply.sequences.y.sequence].length;
    parts.chart("sizes").show(() => ({
      traces: [
        curve(sizes.sequences, sizes.log10_evalues, "By size"),
        dots([sequences], [reply.log10_evalue], "Chosen", { size: 13 }),
      ],
      xTitle: "Sequences in the database",
      yTitle: "log₁₀ of the E-value",
      xAxis: { type: "log" },
    }));
  },
};

/** @param {number} logOdds */
const logistic = (logOdds) => 1 / (1 + Math.exp(-logOdds));

/** @type {Section} */
export const bayes = {
  route: "bayes",
  keys: [...KEYS, "database", "prior"],
  request: (params) => ({
    ...pairRequest(params),
    database_sequences: databaseSize(params),
    prior: logistic(Math.LN10 * readNumber(params.prior, "prior")),
  }),
  show(/** @type {BayesReply} */ { terms, log_odds, posterior, lambda, score }, parts) {
    const rows = terms.map(({ name, nats }) => [name, formatReal(nats)]);
    parts.fill("terms", table(["Term", "Nats"], [...rows, ["Their sum, S′", formatReal(log_odds)]]));
    parts.fill(
      "facts",
      facts({
        "Score S": formatScore(score),
        λ: formatReal(lambda),
        "P(related) = σ(S′)": posterior > 0.9995 ? "over 0.999" : formatReal(posterior),
      }),
    );
    const reach = clamp(Math.abs(log_odds) * 1.15, 8, Infinity);
    const xs = Array.from({ length: 201 }, (_, k) => reach * (k / 100 - 1) ** 3);
    parts.chart("logistic").show(() => ({
      traces: [
        curve(xs, xs.map(logistic), "The logistic function σ"),
        dots([log_odds], [posterior], "This pair", { size: 13 }),
      ],
      xTitle: "Log-odds S′",
      yTitle: "Probability of being related",
    }));
  },
};

/** @type {Section} */
export const growth = {
  route: "growth",
  keys: KEYS,
  request: schemeRequest,
  show(/** @type {GrowthReply} */ { lengths, series }, parts) {
    const names = series.map(({ factor }) => (factor === 1 ? "Your gaps" : `${factor} × yours`));
    const traces = series.map(({ mean_scores, is_linear, factor }, k) => ({
      ...curve(lengths, mean_scores, names[k], { width: factor === 1 ? 5 : 2, dash: is_linear ? "dash" : "solid" }),
      mode: "lines+markers",
    }));
    const axes = { xTitle: "Length of both sequences", yTitle: "Mean local score" };
    parts.chart("plain").show(() => ({ traces, ...axes }));
    parts
      .chart("logarithmic")
      .show(() => ({ traces, ...axes, xAxis: { type: "log", tickvals: lengths }, yAxis: { type: "log" } }));
    const rows = series.map(({ gap_cost, mean_scores, is_linear }, k) => [
      names[k],
      gap_cost,
      formatReal(mean_scores[lengths.length - 1]),
      is_linear ? "Linear: E-values fail" : "Logarithmic",
    ]);
    parts.fill(
      "phases",
      table(["", "A gap of g letters costs", `Score at ${formatCount(lengths[lengths.length - 1])}`, "Growth"], rows),
    );
  },
};
