/** Matrices as tables of fields, moved through by the arrow keys. */
/** @import { Mark } from "#api" */

import { el } from "../core/dom.js";
import { scrollingFrame } from "../core/scrolling.js";

/** A cell's key is "i,j,state". @param {number} i @param {number} j @param {string} state */
export const keyOf = (i, j, state) => `${i},${j},${state}`;

/** @param {string} key @returns {{i: number, j: number, state: string}} */
export function cellOfKey(key) {
  const [i, j, state] = key.split(",");
  return { i: Number(i), j: Number(j), state };
}

/** @type {Record<string, [number, number]>} */
const ARROW_KEYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

// The stylesheets draw a small matrix larger, and a wide one smaller.
const FEW_LETTERS = { across: 6, down: 5 };
const MANY_LETTERS_ACROSS = 6;

/** @typedef {{x: string[], y: string[], states: string[], transposed: boolean, isUpsideDown?: boolean}} Layout */

/** A table for each matrix, with the letters and indices on its edges.
 * @param {Layout} layout @param {(key: string, name: string) => HTMLElement} cell makes a td */
export function matrixTables({ x, y, states, transposed, isUpsideDown }, cell) {
  const [top, side] = transposed ? [y, x] : [x, y];
  const [across, down] = transposed ? ["y, j", "x, i"] : ["x, i", "y, j"];
  /** @param {string} letter @param {number} index @param {string} scope */
  const heading = (letter, index, scope) => el("th", { scope }, el("small", {}, index), el("span", {}, letter));
  return states.map((state) => {
    /** @param {number} column @param {number} row */
    const cellAt = (column, row) => {
      const [i, j] = transposed ? [row, column] : [column, row];
      return cell(keyOf(i, j, state), `${state}(${i},${j})`);
    };
    const head = el(
      "tr",
      {},
      el("td", { class: "axis" }, `${down} ${isUpsideDown ? "↑" : "↓"}`),
      ["", ...top].map((letter, column) => heading(letter, column, "col")),
    );
    const rows = ["", ...side].map((letter, row) =>
      el(
        "tr",
        {},
        heading(letter, row, "row"),
        ["", ...top].map((_, column) => cellAt(column, row)),
      ),
    );
    const caption = el("caption", {}, el("b", {}, state), el("span", { class: "axis" }, `${across} →`));
    const table = el("table", { class: "sheet" }, caption, isUpsideDown ? [...rows.reverse(), head] : [head, ...rows]);
    table.classList.toggle("many-columns", top.length >= MANY_LETTERS_ACROSS);
    table.classList.toggle("few-cells", top.length <= FEW_LETTERS.across && side.length <= FEW_LETTERS.down);
    return scrollingFrame(table, {});
  });
}

/** @param {import("../figure/matrices.js").Matrices} matrices @param {boolean} transposed @returns {Layout} */
export function layoutOf({ x, y, names }, transposed) {
  return { x, y, states: names, transposed };
}

export class Sheet {
  /** @type {Map<string, HTMLInputElement>} */
  fields = new Map();

  /** @param {Layout} layout @param {(key: string) => void} choose */
  constructor(layout, choose) {
    this.tables = matrixTables(layout, (key, name) => {
      const field = el("input", {
        "aria-label": name,
        autocomplete: "off",
        inputmode: "decimal",
        enterkeyhint: "next",
        onfocus: () => {
          this.#tabThrough(key);
          choose(key);
        },
        onkeydown: (event) => this.#move(event, key, layout.transposed, Boolean(layout.isUpsideDown)),
      });
      this.fields.set(key, field);
      return el("td", {}, field, el("span"));
    });
    this.#tabThrough(keyOf(0, 0, ""));
  }

  /** Tab goes to the same cell of the next matrix, and not through every cell. @param {string} key */
  #tabThrough(key) {
    const { i, j } = cellOfKey(key);
    for (const [own, field] of this.fields) field.tabIndex = own.startsWith(keyOf(i, j, "")) ? 0 : -1;
  }

  /** @param {string} key */
  focus(key) {
    this.fields.get(key)?.focus();
    this.fields.get(key)?.select();
  }

  /** Scroll a wide matrix sideways to this cell, and leave the page where it is. @param {string} key */
  reveal(key) {
    const field = this.fields.get(key);
    const frame = field?.closest(".scrolls");
    if (!field || !frame) return;
    const beyond = field.getBoundingClientRect().right + field.offsetWidth - frame.getBoundingClientRect().right;
    frame.scrollLeft += Math.max(0, beyond);
  }

  /** @param {(cell: HTMLElement, key: string, field: HTMLInputElement) => void} decorate */
  each(decorate) {
    for (const [key, field] of this.fields) decorate(/** @type {HTMLElement} */ (field.parentElement), key, field);
  }

  /** @param {KeyboardEvent} event @param {string} key @param {boolean} transposed @param {boolean} isUpsideDown */
  #move(event, key, transposed, isUpsideDown) {
    if (!(event.key in ARROW_KEYS)) return;
    event.preventDefault();
    const { i, j, state } = cellOfKey(key);
    const [across, down] = ARROW_KEYS[event.key];
    const onwards = isUpsideDown ? -down : down;
    const [di, dj] = transposed ? [onwards, across] : [across, onwards];
    this.focus(keyOf(i + di, j + dj, state));
  }
}

/** @param {HTMLElement} cell @param {Mark | null | undefined} mark of its value */
export function showMark(cell, mark) {
  if (mark) cell.dataset.mark = mark.status;
  else delete cell.dataset.mark;
}

/** @param {string} subject @param {Mark | null | undefined} mark @param {string} [words] in place of its message */
export function feedback(subject, mark, words = mark?.message) {
  if (!mark) return null;
  const verdict = { right: "is right.", carried: "carries a slip.", wrong: "is wrong." }[mark.status];
  return el("p", { class: "feedback", "data-mark": mark.status }, el("b", {}, `${subject} ${verdict} `), words);
}

/** @type {Record<string, string>} */
const GUTTERS = {
  "↖": "left:-.45rem;top:-.45rem",
  "←": "left:-.45rem;top:50%",
  "↑": "left:50%;top:-.45rem",
  "↙": "left:-.45rem;top:calc(100% + .2rem)",
  "↗": "left:calc(100% + .2rem);top:-.45rem",
  "↓": "left:50%;top:calc(100% + .35rem)",
  "=": "left:50%;top:calc(100% + .4rem)",
};

/** An arrow in the gutter beside a cell. @param {string} glyph @param {string} move @param {string} [sources] their tags */
export function arrowMark(glyph, move, sources = "") {
  return el(
    "span",
    { class: "arrow", "data-move": move, "data-glyph": glyph, style: GUTTERS[glyph] },
    glyph,
    el("small", {}, sources),
  );
}
