/** Small displays of numbers that every page uses. */
/** @import { Child } from "./dom.js" */
/** @import { Value } from "./csv.js" */

import { plainNumber } from "./csv.js";
import { el, fill } from "./dom.js";
import { clamp } from "./format.js";
import { saveBar, saveCsv } from "./saving.js";
import { scrollingFrame } from "./scrolling.js";

/** A name that may wrap after an underscore, as in HBB_HUMAN. @param {string} name */
function breakable(name) {
  return name.split(/(?<=_)/).flatMap((piece, k) => (k ? [el("wbr"), piece] : [piece]));
}

/** @param {Record<string, Child>} values by name; false leaves one out */
export function facts(values) {
  const present = Object.entries(values).filter(([, value]) => value !== false);
  return el(
    "dl",
    { class: "facts" },
    present.map(([name, value]) => el("div", {}, el("dt", {}, name), el("dd", {}, value))),
  );
}

/**
 * @typedef {object} TableSaving
 * @property {string} [name] of the file; by default, the headings
 * @property {() => Value[][]} [data] the file's rows, headings first; by default, what the table shows
 */

/** What a table shows. Headings may be users' names, and so are never read as numbers. @param {HTMLTableElement} grid */
function shownRows(grid) {
  return [...grid.rows].map(({ cells }) =>
    [...cells].map((cell) => {
      const text = (cell.textContent ?? "").trim();
      return cell.tagName === "TH" ? text : plainNumber(text);
    }),
  );
}

/** A table that can be saved. The first cell of each row is its heading.
 * @param {Child[]} headings @param {Child[][]} rows @param {TableSaving} [saving] */
export function table(headings, rows, saving = {}) {
  const scroller = bareTable(headings, rows);
  const grid = /** @type {HTMLTableElement} */ (scroller.firstChild);
  const { name = headings.filter((heading) => typeof heading === "string").join(" "), data = () => shownRows(grid) } =
    saving;
  return el("div", { class: "savable-table" }, scroller, saveBar({ CSV: () => saveCsv(name, data()) }, name));
}

/** A table with no button to save it, as for one of controls. @param {Child[]} headings @param {Child[][]} rows */
export function bareTable(headings, rows) {
  const head = el(
    "tr",
    {},
    headings.map((heading) => (heading ? el("th", { scope: "col" }, heading) : el("td"))),
  );
  const body = rows.map(([first, ...cells]) =>
    el(
      "tr",
      {},
      el("th", { scope: "row" }, first),
      cells.map((cell) => el("td", {}, cell)),
    ),
  );
  return scrollingFrame(el("table", { class: "data" }, el("thead", {}, head), el("tbody", {}, body)));
}

/**
 * @typedef {object} HeatTable
 * @property {string} caption
 * @property {string[]} rows
 * @property {string[]} [columns] by default, the same as the rows
 * @property {(row: number, column: number) => number | null} value
 * @property {(value: number) => string} format
 * @property {(row: number, column: number) => string} explain the entry's arithmetic
 * @property {boolean} [isPlain] whether to leave it unshaded, because its columns are in different units
 * @property {[number, number]} [marked] the row and column of an entry to stress, and to explain first
 * @property {number[]} [groupStarts] rows and columns before which a rule is drawn
 */

const FEW_ROWS = 10; // a heat table with no more than these has larger cells
const SHADES = 6;
/** @type {Record<string, [number, number]>} */
const ARROW_KEYS = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] };
/** The entry that was last pointed at, by caption, so that it survives a slider's move. @type {Map<string, [number, number]>} */
const pointedAt = new Map();

/** A shaded table that shows the arithmetic of whichever entry is pointed at. @param {HeatTable} description */
export function heatTable({
  caption,
  rows,
  columns = rows,
  value,
  format,
  explain,
  groupStarts = [],
  isPlain,
  marked,
}) {
  const values = rows.map((_, row) => columns.map((_, column) => value(row, column)));
  const largest =
    values.flat().reduce((/** @type {number} */ most, entry) => Math.max(most, Math.abs(entry ?? 0)), 0) || 1;
  /** @param {number} k */
  const ruled = (k) => groupStarts.includes(k) && "ruled";
  const cells = values.map((entries) =>
    entries.map((entry, column) => {
      // Built by hand and shaded by class, because a slider redraws a thousand of these at each step.
      const cell = document.createElement("td");
      const shade = isPlain ? 0 : Math.round(SHADES * Math.abs((entry ?? 0) / largest) ** 0.6);
      cell.className = `shade-${shade} ${(entry ?? 0) < 0 ? "negative" : ""} ${ruled(column) || ""}`;
      cell.textContent = entry === null ? "–" : format(entry);
      return cell;
    }),
  );
  const working = el("p", { class: "working", "aria-live": "polite" });
  const grid = el(
    "table",
    { class: rows.length > FEW_ROWS ? "heat many-rows" : "heat" },
    el(
      "tr",
      {},
      el("td"),
      columns.map((label, k) => el("th", { scope: "col", class: ruled(k) }, breakable(label))),
    ),
    rows.map((label, row) => el("tr", { class: ruled(row) }, el("th", { scope: "row" }, label), cells[row])),
  );

  /** @param {number} wantedRow @param {number} wantedColumn */
  function point(wantedRow, wantedColumn) {
    const [row, column] = [clamp(wantedRow, 0, rows.length - 1), clamp(wantedColumn, 0, columns.length - 1)];
    pointedAt.set(caption, [row, column]);
    grid.querySelector(".pointed")?.classList.remove("pointed");
    cells[row][column].classList.add("pointed");
    fill(working, explain(row, column));
  }

  /** The entry that was clicked, to which the table returns when the pointer leaves. @type {[number, number] | undefined} */
  let clicked;
  grid.addEventListener("click", () => {
    clicked = pointedAt.get(caption);
  });
  grid.addEventListener("pointerleave", ({ pointerType }) => pointerType === "mouse" && clicked && point(...clicked));
  grid.addEventListener("pointerover", ({ target }) => {
    const row =
      target instanceof HTMLTableCellElement && /** @type {HTMLTableRowElement} */ (target.parentElement).rowIndex;
    if (row && target.cellIndex) point(row - 1, target.cellIndex - 1);
  });
  /** @param {KeyboardEvent} event */
  const onkeydown = (event) => {
    if (!(event.key in ARROW_KEYS)) return;
    event.preventDefault();
    const [[row, column], [down, across]] = [pointedAt.get(caption) ?? [0, 0], ARROW_KEYS[event.key]];
    point(row + down, column + across);
  };
  if (marked) cells[marked[0]][marked[1]].classList.add("marked");
  point(...(marked ?? pointedAt.get(caption) ?? [0, 1]));
  const scroller = scrollingFrame(grid, {
    tabindex: 0,
    role: "group",
    "aria-label": `${caption}. Arrow keys move between entries.`,
    onkeydown,
  });
  const save = () => saveCsv(caption, [["", ...columns], ...rows.map((label, row) => [label, ...values[row]])]);
  const buttons = saveBar({ CSV: save }, caption);
  return el("figure", { class: "heat-table" }, el("figcaption", {}, caption), working, scroller, buttons);
}
