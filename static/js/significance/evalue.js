/** The E-value, worked out step by step. */
/** @import { EvalueReply } from "#api" */
/** @import { Section } from "../core/sections.js" */
import { curve, dots } from "../charts/chart.js";
import { table } from "../core/figures.js";
import { formatCount, formatLog, formatReal, formatScore } from "../core/format.js";
import { databaseSize, KEYS, localRequest } from "./request.js";

/** @param {EvalueReply} reply */
function sizesOf({ sequences, uncorrected_space }) {
  const [n, m] = [sequences.x, sequences.y].map(({ sequence }) => [...sequence].length);
  return { n, m, count: Math.round(uncorrected_space / n / m) };
}

/** @param {EvalueReply} reply */
function aboutEdges(reply) {
  const { typical_length, edge_length } = reply;
  const sizes = sizesOf(reply);
  const [n, m] = [sizes.n, sizes.m].map(formatCount);
  /** @param {number} length */
  const share = (length) => `(${n} − ${formatCount(length)})(${m} − ${formatCount(length)}) / (${n} × ${m})`;
  if (edge_length === 0) return "BLAST makes no correction at these lengths";
  if (edge_length) return `${share(edge_length)}: an alignment cannot start in the last ${edge_length} letters`;
  const length = Math.round(typical_length);
  const opening = `A chance alignment this good is about ${formatCount(length)} letters long`;
  const room = (sizes.n - length) * (sizes.m - length);
  if (length >= Math.min(sizes.n, sizes.m))
    return `${opening}, but must fit in ${n} and ${m}. Only the unusually short ones do, and this is their share`;
  return `${opening}, which leaves ${share(length)} = ${formatReal(room / sizes.n / sizes.m, 2)} of the places. The factor averages this share over all its likely lengths`;
}

/** @param {EvalueReply} reply */
function simulationRows({ random_pairs, simulation_factor }) {
  if (!random_pairs) return [];
  const [pairs, asGood] = [random_pairs.pairs, random_pairs.at_least_as_good].map(formatCount);
  const words = `Of ${pairs} random pairs of these lengths, ${asGood} did as well. This factor brings the formula into line with such counts, taken at lower scores if this one is rare`;
  return [["Correction by simulation", words, formatReal(simulation_factor, 2)]];
}

/** @param {EvalueReply} reply */
function working(reply) {
  const { parameters: law, score, counted_score, uncorrected_space, edge_factor } = reply;
  const { n, m, count } = sizesOf(reply);
  const [lambda, K, S] = [formatReal(law.lambda, 4), formatReal(law.K), formatScore(counted_score)];
  const [cells, factor] = [formatCount(uncorrected_space), formatReal(edge_factor, 2)];
  const perCell = formatLog(reply.log10_uncorrected_evalue - Math.log10(uncorrected_space));
  const [endless, evalue] = [reply.log10_uncorrected_evalue, reply.log10_evalue].map(formatLog);
  const rounding = counted_score === score ? "" : `, with the odd score ${score} rounded down, as blastn does`;
  const simulation = simulationRows(reply);
  const places = [n, m, ...(count > 1 ? [count] : [])].map(formatCount).join(" × ");
  return table(
    ["Step", "Working", "Result"],
    [
      ["Search space", `${count > 1 ? "n·m·sequences" : "n·m"} = ${places}`, cells],
      ["Chance per place", `K·exp(−λS) = ${K} × exp(−${lambda} × ${S})${rounding}`, perCell],
      ["Uncorrected E", `${cells} × ${perCell}`, endless],
      ["Edge correction", aboutEdges(reply), factor],
      ...simulation,
      ["E-value", [endless, factor, ...simulation.map((row) => row[2])].join(" × "), evalue],
      ["p-value", "1 − exp(−E), the chance of at least one such alignment", formatLog(reply.log10_p)],
      [
        "Bit score",
        `(λS − ln K) / ln 2 = (${lambda} × ${formatScore(score)} − ln ${K}) / ln 2`,
        formatReal(reply.bit_score),
      ],
    ],
    { name: "E-value step by step" },
  );
}

/** @type {Section} */
export const evalue = {
  route: "evalue",
  keys: [...KEYS, "database"],
  request: (params) => ({ ...localRequest(params), database_sequences: databaseSize(params) }),
  show(/** @type {EvalueReply} */ reply, parts) {
    const { by_database_size: sizes, score, parameters } = reply;
    parts.fill("working", working(reply));
    parts.fill(
      "origin",
      `The best local score is S = ${formatScore(score)}. λ and K here are for long alignments with these gap costs, so λ differs from the gapless one and from one fitted to shuffles. ${parameters.origin}`,
    );
    parts.chart("sizes").show(() => ({
      traces: [
        curve(sizes.sequences, sizes.log10_evalues, "E-value of this score"),
        dots([sizesOf(reply).count], [reply.log10_evalue], "Your database", { size: 13 }),
      ],
      xTitle: "Sequences in the database",
      yTitle: "log₁₀ of the E-value",
      xAxis: { type: "log", dtick: 3 },
      name: "E-value by database size",
    }));
  },
};
