/** Many against many. */
/** @import { AllPairsReply } from "#api" */
/** @import { Section } from "../core/sections.js" */
/** @import { Params, Store } from "../core/store.js" */
import { post } from "../core/api.js";
import { el, find } from "../core/dom.js";
import { download } from "../core/download.js";
import { table } from "../core/figures.js";
import { formatScore } from "../core/format.js";
import { pageLink } from "../core/link.js";
import { cellsLayer } from "../grid/cells.js";
import { fieldOf } from "../grid/field.js";
import { GridView } from "../grid/view.js";
import { usedParams } from "../problem/links.js";
import { bindManyField } from "../problem/many.js";
import { gapRequest, PROBLEM_KEYS, scoringRequest } from "../problem/params.js";

/** @param {AllPairsReply} reply @param {AllPairsReply["pairs"][number]} pair @param {string} mode */
async function openPair(reply, { x, y, is_reversed }, mode) {
  const letters = is_reversed
    ? (await post("reverse-complement", { sequence: reply.sequences[x] })).sequence
    : reply.sequences[x];
  location.href = await pageLink("", {
    x: `>${reply.ids[x]}\n${letters}`,
    y: `>${reply.ids[y]}\n${reply.sequences[y]}`,
    mode,
    ...usedParams(reply),
  });
}

/** @param {Store<Params>} store @returns {Section} */
export function pairsSection(store) {
  const reads = bindManyField(store, "reads");
  const grid = new GridView(find("#pairs-grid"), "Scores of all pairs");
  // The example's reads are made up by the server, and stay out of the address.
  const example = find("#section-pairs [data-example]").dataset.example ?? "";
  return {
    route: "all-pairs",
    keys: [...PROBLEM_KEYS, "reads", "pairs_mode", "both_strands"],
    request: (params) => ({
      sequences: reads().trim() || example,
      mode: params.pairs_mode,
      both_strands: Boolean(params.both_strands),
      scoring: scoringRequest(params),
      gap: gapRequest(params),
      max_pairs: 200,
    }),
    fieldNames: { sequences: "reads" },
    show(/** @type {AllPairsReply} */ reply, parts) {
      const { ids, scores, pairs } = reply;
      const field = fieldOf([
        [null, ...ids.map(() => null)],
        ...scores.map((column, x) => [null, ...column.map((score, y) => (x === y ? null : score))]),
      ]);
      const blank = ids.map(() => "");
      /** @param {number} i @param {number} j */
      const label = (i, j) => (i && j && i !== j ? formatScore(scores[i - 1][j - 1]) : "");
      grid.show({
        x: blank,
        y: blank,
        names: ["Sequence x", "Sequence y"],
        titles: [""],
        transposed: false,
        square: true,
        characters: 4,
        layers: [cellsLayer([{ ...field, label }])],
      });
      const rows = pairs.map((pair) => [
        ids[pair.x] + (pair.is_reversed ? " (other strand)" : ""),
        ids[pair.y],
        formatScore(pair.score),
        el("button", { class: "small", onclick: () => openPair(reply, pair, store.state.pairs_mode) }, "Align"),
      ]);
      /** A leading apostrophe stops a spreadsheet from running a name as a formula. @param {string} id */
      const inert = (id) => id.replace(/^[=+\-@]/, "'$&");
      const save = () =>
        download(
          "scores.tsv",
          [["", ...ids.map(inert)], ...scores.map((row, x) => [inert(ids[x]), ...row])]
            .map((row) => `${row.join("\t")}\n`)
            .join(""),
        );
      parts.fill(
        "pairs",
        el("button", { onclick: save }, "Download all scores"),
        table(["x", "y", "Score", "Open"], rows),
      );
    },
  };
}
