/** @import { PamReply } from "#api" */
/** @import { Section } from "../core/sections.js" */
/** @import { Params, Store } from "../core/store.js" */
import { heatTable } from "../core/figures.js";
import { readNumber, readOptional } from "../core/form.js";
import { formatReal, formatScore } from "../core/format.js";
import { matrixActions, scoresTable } from "./derived.js";
import { treeFigure } from "./tree.js";

/** The steps that do not depend on the distance. @param {PamReply} reply */
function groundwork({ alphabet, counts, frequencies, mutabilities, one_pam, scale, tree }) {
  const letters = [...alphabet];
  const sums = counts.map((row) => row.reduce((sum, count) => sum + count, 0));
  const source = tree ? "along the tree's branches" : "in Dayhoff's trees, times 10";
  return [
    heatTable({
      caption: "1. Accepted mutations",
      rows: letters,
      value: (a, b) => (a === b ? null : counts[a][b]),
      format: String,
      explain: (a, b) =>
        a === b
          ? "A letter that does not change is not counted."
          : `${counts[a][b]} changes between ${letters[a]} and ${letters[b]}, in either direction, ${source}.`,
    }),
    heatTable({
      caption: "2. Mutability and frequency",
      rows: letters,
      columns: ["Changes", "Mutability", "Frequency"],
      value: (a, column) => [sums, mutabilities, frequencies][column][a],
      format: formatReal,
      isPlain: true,
      explain(a, column) {
        const exposure = formatReal(sums[a] / mutabilities[a]);
        if (column === 0) return `${letters[a]} changed ${sums[a]} times: the sum of its row.`;
        if (!mutabilities[a])
          return `${letters[a]} never changed. It is ${formatReal(frequencies[a])} of the letters at the branches' ends.`;
        if (column === 1)
          return tree
            ? `Changes divided by occurrences at the branches' ends: ${sums[a]} / ${exposure}.`
            : "Dayhoff's relative mutability, with alanine's set to 100.";
        return `In proportion to changes divided by mutability: ${sums[a]} / ${formatReal(mutabilities[a])} = ${exposure}, or ${formatReal(frequencies[a])} of the total.`;
      },
    }),
    heatTable({
      caption: "3. P(column | row) at 1 PAM, per 10,000",
      rows: letters,
      value: (a, b) => 10_000 * one_pam[a][b],
      format: (value) => value.toFixed(0),
      explain(a, b) {
        const leaving = `${formatReal(scale)} × ${formatReal(mutabilities[a])}`;
        const working = a === b ? `1 − ${leaving}` : `${leaving} × ${counts[a][b]} / ${sums[a] || 1}`;
        return `P(${letters[b]}|${letters[a]}) = ${working} = ${formatReal(one_pam[a][b], 4)}. The first factor makes 1 letter in 100 change.`;
      },
    }),
  ];
}

/** @param {PamReply} reply @param {string} caption */
export function pamScoresTable(reply, caption) {
  const { power, frequencies } = reply;
  return scoresTable(reply, caption, (a, b) => `${formatReal(power[a][b])} / ${formatReal(frequencies[b])}`);
}

/** @param {PamReply} reply */
function atDistance(reply) {
  const { distance, published, scores } = reply;
  const letters = [...reply.alphabet];
  return [
    pamScoresTable(reply, "The derived scores"),
    published &&
      heatTable({
        caption: "The published matrix",
        rows: letters,
        value: (a, b) => published[a][b],
        format: formatScore,
        explain: (a, b) =>
          `NCBI's PAM${distance} has ${formatScore(published[a][b])} for ${letters[a]} with ${letters[b]}; the derivation gives ${formatScore(scores[a][b])}.`,
      }),
  ];
}

/** @param {PamReply} reply */
function powerTable({ alphabet, power, distance }) {
  const letters = [...alphabet];
  return heatTable({
    caption: "4. P(column | row) at this distance, in %",
    rows: letters,
    value: (a, b) => 100 * power[a][b],
    format: (value) => value.toFixed(0),
    explain: (a, b) =>
      `Entry (${letters[a]}, ${letters[b]}) of table 3 to the power ${distance} is ${formatReal(power[a][b])}: the sum over every chain of ${distance} steps from ${letters[a]} to ${letters[b]}.`,
  });
}

/** @param {Store<Params>} store @param {() => string} family @returns {Section} */
export function pamSection(store, family) {
  let drawnCounts = "";
  return {
    route: "derive/pam",
    keys: ["source", "family", "distance", "pam_units"],
    request: (params) => ({
      distance: readNumber(params.distance, "distance"),
      units_per_bit: readOptional(params.pam_units, "units_per_bit"),
      family: params.source === "family" ? family() : undefined,
    }),
    show(/** @type {PamReply} */ reply, parts) {
      parts.fill("actions", matrixActions(reply, `derived-PAM${reply.distance}`, store.state));
      parts.fill("scores", atDistance(reply));
      parts.fill("power", powerTable(reply));
      const counts = JSON.stringify([reply.counts, reply.tree]);
      if (counts === drawnCounts) return;
      drawnCounts = counts;
      parts.fill("tree", reply.tree && treeFigure(reply.tree));
      parts.fill("groundwork", groundwork(reply));
    },
  };
}
