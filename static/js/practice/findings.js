/** A checked matrix as it was read, with each cell's marks and the reason for the chosen one's. */
/** @import { HomeworkReply } from "#api" */
/** @import { Parts } from "../core/sections.js" */
/** @import { Params } from "../core/store.js" */
import { el, fill, find } from "../core/dom.js";
import { workbenchLink } from "../problem/links.js";
import { essentialProblem } from "../problem/params.js";
import { arrowMark, feedback, keyOf, Sheet, showMark } from "./sheet.js";

const FEW_ROWS = 11; // which fit on a phone together with their explanation
const MOST_CELLS_DRAWN = 3000;

/** @param {string} move @param {HomeworkReply["reading"]} reading */
function drawnArrow(move, { is_transposed, is_upside_down }) {
  const [diagonal, vertical] = is_upside_down ? ["↙", "↓"] : ["↖", "↑"];
  const isHorizontal = (move === "x_gap") !== is_transposed;
  return arrowMark(move === "pair" ? diagonal : isHorizontal ? "←" : vertical, move);
}

/** @param {NonNullable<HomeworkReply["next_cell"]>} next @param {string} name */
function nextCellOffer({ hint, value }, name) {
  const reveal = el(
    "button",
    { class: "offer", onclick: () => reveal.replaceWith(el("b", {}, ` Its value is ${value}.`)) },
    "Show the value",
  );
  return el("p", { class: "feedback", "data-mark": "next" }, el("b", {}, `Next, fill ${name}. `), hint, reveal);
}

/** The workbench, on this cell and in the student's own notation.
 * @param {HomeworkReply} reply @param {Params} params @param {string} key */
function cellLink({ reading, transposed, notes }, params, key) {
  const isOwnNotation = notes.some(({ code }) => /^(other_family|other_names|gap_matrices_exchanged)$/.test(code));
  const link = {
    ...essentialProblem(params),
    ...(isOwnNotation && { affine_family: reading.affine_family, names: reading.states.join(",") }),
    ...(isOwnNotation && reading.affine_family === "best" && params.gap === "affine" && { gap: "gotoh" }),
    ...(reading.is_transposed !== transposed && { transpose: reading.is_transposed ? "1" : "0" }),
    cell: key,
  };
  // In a new tab, so that the homework stays where it is.
  return Object.assign(workbenchLink("Open this cell on the Align page", link), { target: "_blank" });
}

/** The values alone, while there are no rules to mark them by. @param {HomeworkReply} reply @returns {HomeworkReply} */
export function withoutMarks(reply) {
  const cells = reply.cells.map((cell) => ({ ...cell, value: null, pointers: null }));
  return { ...reply, cells, first_wrong: null, first_wrong_arrow: null, next_cell: null };
}

/** @param {HomeworkReply} reply @param {Params} params @param {Parts} parts */
export function showFindings(reply, params, parts) {
  const { cells, reading, sequences, next_cell: next } = reply;
  const marked = new Map(cells.map((cell) => [keyOf(cell.i, cell.j, cell.state), cell]));
  const nextKey = next && keyOf(next.i, next.j, next.state);
  const [x, y] = [[...sequences.x.sequence], [...sequences.y.sequence]];
  const isDrawn = (x.length + 1) * (y.length + 1) * reading.matrices.length <= MOST_CELLS_DRAWN;
  const states = isDrawn ? reading.matrices : [];
  const layout = { x, y, states, transposed: reading.is_transposed, isUpsideDown: reading.is_upside_down };
  const sheet = new Sheet(layout, explain);
  /** @param {{state: string, i: number, j: number}} cell */
  const nameOf = ({ state, i, j }) =>
    reading.cell_name.replace("{i}", String(i)).replace("{j}", String(j)).replace("{state}", state);

  /** @param {string} key */
  function explain(key) {
    const cell = marked.get(key);
    sheet.each((box, own) => box.classList.toggle("chosen", own === key));
    const subject = cell && `${nameOf(cell)} = ${cell.written}`;
    parts.fill(
      "why",
      subject && feedback(subject, cell.value),
      cell?.pointers?.status === "wrong" && feedback(`The choice of arrows in ${nameOf(cell)}`, cell.pointers),
      !cell && key !== nextKey && el("p", { class: "feedback" }, "Nothing was read in this cell."),
      next && nextCellOffer(next, nameOf(next)),
      cellLink(reply, params, key),
    );
  }

  sheet.each((box, key, field) => {
    const cell = marked.get(key);
    Object.assign(field, { readOnly: true, value: cell?.written ?? "", placeholder: key === nextKey ? "?" : "" });
    box.classList.toggle("unfilled", !cell?.written);
    box.classList.toggle("next", key === nextKey);
    box.classList.toggle("wrong-arrow", cell?.pointers?.status === "wrong");
    showMark(box, cell?.value?.status === "right" ? null : cell?.value);
    fill(find("span", box), cell?.moves.map((move) => drawnArrow(move, reading)) ?? []);
  });
  parts.fill("sheets", isDrawn ? sheet.tables : "The matrix is too large to show here.");
  const hasArrows = cells.some(({ moves }) => moves.length > 0);
  parts.get("sheets").classList.toggle("without-arrows", !hasArrows);
  const mostRows = (Math.max(x.length, y.length) + 1) * states.length;
  parts.get("sheets").classList.toggle("is-short", mostRows <= FEW_ROWS);
  const first =
    reply.first_wrong ??
    reply.first_wrong_arrow ??
    next ??
    cells.findLast(({ state }) => state === reading.states[0]) ??
    cells[0];
  explain(keyOf(first.i, first.j, first.state));
  sheet.reveal(keyOf(first.i, first.j, first.state));
}
