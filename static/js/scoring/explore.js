/** @import { ExploreReply } from "#api" */
/** @import { Section } from "../core/sections.js" */
/** @import { Params, Store } from "../core/store.js" */
import { fill, find } from "../core/dom.js";
import { facts, heatTable, table } from "../core/figures.js";
import { readList } from "../core/form.js";
import { exactSum, formatReal, formatScore, formatSigned } from "../core/format.js";
import { scoringRequest, unprefixed } from "../problem/params.js";
import { targetTable } from "../significance/target.js";
import { matrixActions } from "./derived.js";

/** @param {ExploreReply} reply */
function differenceTable({ name, alphabet, scores, other, units_per_bit, group_starts }) {
  if (!other) return null;
  const letters = [...alphabet];
  /** @param {number} a @param {number} b */
  const value = (a, b) => (other.scores[a][b] === null ? null : exactSum(scores[a][b], -other.scores[a][b]));
  return heatTable({
    caption: `${name} minus ${other.name}`,
    rows: letters,
    groupStarts: group_starts,
    value,
    format: formatScore,
    explain(a, b) {
      const theirs = other.scores[a][b];
      if (theirs === null) return `${other.name} has no score for ${letters[a]} with ${letters[b]}.`;
      const inBits =
        units_per_bit && other.units_per_bit
          ? `. The scales may differ: in bits it is ${formatReal(scores[a][b] / units_per_bit - theirs / other.units_per_bit, 2)}`
          : "";
      return `${letters[a]} with ${letters[b]}: ${formatScore(scores[a][b])} − (${formatScore(theirs)}) = ${formatScore(value(a, b) ?? 0)}${inBits}.`;
    },
  });
}

/** The tiles hold the statistics, so the heading repeats them only to say why there are none. @param {ExploreReply} reply */
function matchVerdict({ scores, lambda, verdict }) {
  const [match, mismatch] = scores[0].map(formatSigned);
  const plain = `A match scores ${match}, and a mismatch ${mismatch}.`;
  return lambda === null ? `${plain} ${verdict}` : plain;
}

/** @param {Store<Params>} store @returns {Section} */
export function exploreSection(store) {
  return {
    route: "matrix/explore",
    keys: ["matrix", "match", "mismatch", "matrix_text", "other_matrix", "other_match", "other_mismatch", "groups"],
    request: (params) => ({
      scoring: scoringRequest(params) ?? { matrix: "BLOSUM62" },
      other: scoringRequest(unprefixed(params, "other_"), "other"),
      groups: params.groups.trim() ? readList(params.groups) : undefined,
    }),
    show(/** @type {ExploreReply} */ reply, parts) {
      const {
        name,
        scores,
        lambda,
        units_per_bit: units,
        relative_entropy: entropy,
        target_frequencies,
        group_starts,
        group_names,
        group_means,
      } = reply;
      const letters = [...reply.alphabet];
      if (store.state.matrix === "simple") fill(find(".verdict", parts.root), matchVerdict(reply));
      parts.fill("groups", group_names.length > 1 && `Lines separate the chemical groups: ${group_names.join(", ")}.`);
      parts.fill("actions", matrixActions(reply, name.replaceAll(/\W+/g, "_"), store.state));
      parts.fill(
        "facts",
        facts({
          "Score units per bit": units !== null && formatReal(units),
          "Expected score": formatReal(reply.expected_score),
          "Relative entropy": entropy !== null && `${formatReal(entropy)} bits`,
        }),
      );
      const matrix = heatTable({
        caption: name,
        rows: letters,
        groupStarts: group_starts,
        value: (a, b) => scores[a][b],
        format: formatScore,
        explain: (a, b) =>
          `s(${letters[a]},${letters[b]}) = ${formatScore(scores[a][b])}` +
          (lambda
            ? `: in related sequences this pair is exp(${formatReal(lambda)} × ${formatScore(scores[a][b])}) = ${formatReal(Math.exp(lambda * scores[a][b]))} times as common as by chance.`
            : ""),
      });
      const target =
        lambda !== null && target_frequencies && targetTable({ ...reply, lambda, target_frequencies }, group_starts);
      const means = group_means.map(({ first, second, mean, mean_of_unlike }) => [
        first === second ? `Within ${first}` : `${first} with ${second}`,
        formatReal(mean),
        mean_of_unlike === null ? "" : formatReal(mean_of_unlike),
      ]);
      parts.fill(
        "tables",
        matrix,
        differenceTable(reply),
        target,
        table(["Groups", "Mean score", "Without identical pairs"], means, { name: `${name} by groups` }),
      );
    },
  };
}
