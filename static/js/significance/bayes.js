/** The Bayes factor and the posterior, term by term. */
/** @import { BayesReply } from "#api" */
/** @import { Section } from "../core/sections.js" */
import { curve, dots } from "../charts/chart.js";
import { el } from "../core/dom.js";
import { facts, table } from "../core/figures.js";
import { readNumber } from "../core/form.js";
import { formatLog, formatReal, formatScore } from "../core/format.js";
import { databaseSize, KEYS, pairRequest } from "./request.js";

/** @param {number} logOdds */
const logistic = (logOdds) => 1 / (1 + Math.exp(-logOdds));

/** To fixed decimals, so that the column can be added by eye. @param {number} nats */
const inNats = (nats) => (Math.abs(nats) < 0.005 ? "0.00" : nats.toFixed(2).replace("-", "−"));

/** @param {BayesReply} reply */
function termsTable({ terms, log10_bayes_factor, log_odds }) {
  /** @param {string} wanted */
  const rows = (wanted) => terms.filter(({ part }) => part === wanted).map(({ name, nats }) => [name, inNats(nats)]);
  /** @param {string} name @param {number} nats */
  const total = (name, nats) => [el("b", {}, name), el("b", {}, inNats(nats))];
  return table(
    ["Term", "Natural log"],
    [
      ...rows("factor"),
      total("Subtotal: ln of the Bayes factor", log10_bayes_factor * Math.LN10),
      ...rows("prior"),
      total("Total: the posterior log-odds S′", log_odds),
    ],
    { name: "Terms of the log-odds" },
  );
}

/** @param {BayesReply} reply */
function meaning({ mode, gap_cost, letter_cost }) {
  const isOneAlignment = gap_cost === "∞" && mode === "global";
  return [
    "The Bayes factor is how many times as probable the pair is if related. At most one unrelated pair in k reaches a factor of k. ",
    isOneAlignment
      ? "Without gaps there is one global alignment, so the factor is exp(λS), unless the pair's composition explains much of it."
      : "It is Z / Z₀: Z adds exp(λ·score) over every alignment, and Z₀ is the mean of that sum for random sequences. If random sequences of the pair's own composition give a smaller factor, that one is used.",
    letter_cost > 0 &&
      ` In both sums each aligned letter costs ${formatReal(letter_cost)} points of score: otherwise long alignments, which are far more numerous, would outweigh short ones.`,
  ];
}

/** @type {Section} */
export const bayes = {
  route: "bayes",
  keys: [...KEYS, "database", "prior"],
  request: (params) => ({
    ...pairRequest(params),
    database_sequences: databaseSize(params),
    prior: logistic(Math.LN10 * readNumber(params.prior, "prior")),
  }),
  show(/** @type {BayesReply} */ reply, parts) {
    const { log_odds, posterior, lambda, score, log10_bayes_factor } = reply;
    parts.fill("terms", termsTable(reply));
    parts.fill("meaning", meaning(reply));
    parts.fill(
      "facts",
      facts({
        "Score S": formatScore(score),
        "Gapless λ": formatReal(lambda),
        "Bayes factor": formatLog(log10_bayes_factor),
        "P(related) = 1 / (1 + exp(−S′))": posterior > 0.9995 ? "over 0.999" : formatReal(posterior),
      }),
    );
    const reach = Math.max(Math.abs(log_odds) * 1.15, 8);
    const xs = Array.from({ length: 201 }, (_, k) => reach * (k / 100 - 1) ** 3);
    parts.chart("logistic").show(() => ({
      traces: [
        curve(xs, xs.map(logistic), "The logistic function"),
        dots([log_odds], [posterior], "This pair", { size: 13 }),
      ],
      xTitle: "Posterior log-odds S′",
      yTitle: "Probability of being related",
    }));
  },
};
