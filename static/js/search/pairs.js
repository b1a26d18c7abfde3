/** Many against many. */
/** @import { AllPairsReply } from "#api" */
/** @import { Parts, Section } from "../core/sections.js" */
/** @import { Params, Store } from "../core/store.js" */
/** @import { Field } from "../grid/field.js" */
/** @import { Cell, Frame } from "../grid/frame.js" */
import { cellShades, keyedGrid } from "../charts/keyed-grid.js";
import { post } from "../core/api.js";
import { el, find } from "../core/dom.js";
import { table } from "../core/figures.js";
import { formatScore } from "../core/format.js";
import { pageLink } from "../core/link.js";
import { saveCsv } from "../core/saving.js";
import { cellsLayer } from "../grid/cells.js";
import { fieldOf } from "../grid/field.js";
import { usedParams } from "../problem/links.js";
import { bindManyField } from "../problem/many.js";
import { gapRequest, PROBLEM_KEYS, scoringRequest } from "../problem/params.js";

const GRID_NAME = "Scores of all pairs";
const LISTED_PAIRS = 200;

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

/** @param {AllPairsReply} reply */
function scoreField({ ids, scores }) {
  // A grid counts from 0, so the first row and column stay empty.
  const field = fieldOf([
    [null, ...ids.map(() => null)],
    ...scores.map((column, x) => [null, ...column.map((score, y) => (x === y ? null : score))]),
  ]);
  /** @param {number} i @param {number} j */
  const label = (i, j) => (i && j && i !== j ? formatScore(scores[i - 1][j - 1]) : "");
  return { ...field, label };
}

/** @param {AllPairsReply} reply @param {string} mode */
function pairList(reply, mode) {
  const { ids, pairs } = reply;
  const rows = pairs.map((pair) => [
    ids[pair.x] + (pair.is_reversed ? " (other strand)" : ""),
    ids[pair.y],
    formatScore(pair.score),
    el("button", { class: "small", onclick: () => openPair(reply, pair, mode) }, "Align"),
  ]);
  const data = () => [
    ["First", "Second", "Score", "Strand of the first"],
    ...pairs.map(({ x, y, score, is_reversed }) => [ids[x], ids[y], score, is_reversed ? "other" : "given"]),
  ];
  return table(["First", "Second", "Score", "Open"], rows, { name: "Best pairs", data });
}

/** @param {AllPairsReply} reply @param {Cell | null} cell */
function pairInWords({ ids, scores }, cell) {
  if (!cell?.i || !cell.j || cell.i === cell.j) return "";
  const [x, y] = [cell.i - 1, cell.j - 1];
  return `${ids[x]} with ${ids[y]} scores ${formatScore(scores[x][y])}.`;
}

/** @param {Store<Params>} store @returns {Section} */
export function pairsSection(store) {
  const reads = bindManyField(store, "reads");
  // The example's reads are made up by the server, and stay out of the address.
  const example = find("#section-pairs [data-example]").dataset.example ?? "";
  /** @type {{reply: AllPairsReply, field: Field, noun: string, parts: Parts} | null} */
  let shown = null;

  /** @param {Cell | null} focus */
  function draw(focus) {
    if (!shown) return;
    const { reply, field, noun, parts } = shown;
    const blank = reply.ids.map(() => "");
    grid.show({
      x: blank,
      y: blank,
      names: [noun, noun],
      axisLabels: [`First ${noun}, by number`, `Second ${noun}, by number`],
      titles: [""],
      transposed: false,
      square: true,
      characters: 4,
      focus,
      layers: [cellsLayer([field])],
    });
    parts.fill("pointed", pairInWords(reply, focus));
  }

  /** @param {Frame} frame */
  function key(frame) {
    if (!shown) return [];
    const { low, high } = shown.field;
    return [{ before: `Score ${formatScore(low)}`, colours: cellShades(frame), label: formatScore(high) }];
  }

  function saveScores() {
    if (!shown) return;
    const { ids, scores } = shown.reply;
    saveCsv(GRID_NAME, [["", ...ids], ...scores.map((row, x) => [ids[x], ...row])]);
  }

  const grid = keyedGrid(find("#pairs-grid"), GRID_NAME, {
    point: (cell) => cell && draw(cell),
    pick: draw,
    key,
    savers: { CSV: saveScores },
  });
  return {
    route: "all-pairs",
    keys: [...PROBLEM_KEYS, "reads", "pairs_mode", "both_strands"],
    request: (params) => ({
      sequences: reads().trim() || example,
      mode: params.pairs_mode,
      both_strands: Boolean(params.both_strands),
      scoring: scoringRequest(params),
      gap: gapRequest(params),
      max_pairs: LISTED_PAIRS,
    }),
    fieldNames: { sequences: "reads" },
    show(/** @type {AllPairsReply} */ reply, parts) {
      shown = { reply, field: scoreField(reply), noun: reads().trim() ? "sequence" : "read", parts };
      const [best] = reply.pairs;
      draw(best ? { panel: 0, i: best.x + 1, j: best.y + 1 } : null);
      parts.fill("pairs", pairList(reply, store.state.pairs_mode));
    },
  };
}
