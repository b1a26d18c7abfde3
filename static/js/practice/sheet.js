/** Matrices as tables of fields, moved through by the arrow keys. */
/** @import { Mark } from "#api" */
import { el } from "../core/dom.js";

/** A cell's key is "i,j,state". @param {number} i @param {number} j @param {string} state */
export const keyOf = (i, j, state) => `${i},${j},${state}`;

/** @param {string} key @returns {{i: number, j: number, state: string}} */
export function cellOfKey(key) {
  const [i, j, state] = key.split(",");
  return { i: Number(i), j: Number(j), state };
}

/** @type {Record<string, [number, number]>} */
const ARROW_KEYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

export class Sheet {
  /** @type {Map<string, HTMLInputElement>} */
  fields = new Map();

  /** @param {string[]} x @param {string[]} y @param {string[]} states @param {boolean} transposed
   * @param {(key: string) => void} choose @param {boolean} [isUpsideDown] row 0 is at the bottom */
  constructor(x, y, states, transposed, choose, isUpsideDown = false) {
    const [top, side] = transposed ? [y, x] : [x, y];
    /** @param {string} letter @param {number} index @param {string} scope */
    const heading = (letter, index, scope) => el("th", { scope }, letter, el("sub", {}, index));
    /** @param {number} column @param {number} row @param {string} state */
    const cell = (column, row, state) => {
      const [i, j] = transposed ? [row, column] : [column, row];
      const key = keyOf(i, j, state);
      const attributes = {
        "aria-label": `${state}(${i},${j})`,
        tabindex: -1,
        autocomplete: "off",
        autocapitalize: "off",
        enterkeyhint: "next",
      };
      const field = el("input", {
        ...attributes,
        onfocus: () => choose(key),
        onkeydown: (event) => this.#move(event, key, transposed, isUpsideDown),
      });
      this.fields.set(key, field);
      return el("td", {}, field, el("span"));
    };
    this.tables = states.map((state) => {
      const head = el(
        "tr",
        {},
        el("th", { class: "state" }, state),
        ["", ...top].map((letter, column) => heading(letter, column, "col")),
      );
      const rows = ["", ...side].map((letter, row) =>
        el(
          "tr",
          {},
          heading(letter, row, "row"),
          ["", ...top].map((_, column) => cell(column, row, state)),
        ),
      );
      return el(
        "div",
        { class: "scrolls" },
        el("table", { class: "sheet" }, isUpsideDown ? [...rows.reverse(), head] : [head, ...rows]),
      );
    });
    // Tab goes from one matrix to the next, and not through every cell.
    for (const state of states) this.fields.get(keyOf(0, 0, state))?.setAttribute("tabindex", "0");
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

/** @param {HTMLElement} cell @param {(Mark | null | undefined)[]} marks of its value and its arrows */
export function showWorstMark(cell, marks) {
  const worst = ["wrong", "carried", "right"].find((status) => marks.some((mark) => mark?.status === status));
  if (worst) cell.dataset.mark = worst;
  else delete cell.dataset.mark;
}

/** @param {string} subject @param {Mark | null | undefined} mark */
export function feedback(subject, mark) {
  if (!mark) return null;
  const verdict = { right: "is right.", carried: "carries a slip.", wrong: "is wrong." }[mark.status];
  return el("p", { class: "feedback", "data-mark": mark.status }, el("b", {}, `${subject} ${verdict} `), mark.message);
}

/** @type {Record<string, string>} */
const GUTTERS = {
  "↖": "left:-.45rem;top:-.45rem",
  "←": "left:-.45rem;top:50%",
  "↑": "left:50%;top:-.45rem",
  "↙": "left:-.45rem;top:calc(100% + .2rem)",
  "↗": "left:calc(100% + .2rem);top:-.45rem",
  "↓": "left:50%;top:calc(100% + .35rem)",
  "=": "left:50%;top:calc(100% + .3rem)",
};

/** An arrow in the gutter beside a cell. @param {string} glyph @param {string} move @param {string} [sources] their tags */
export function arrowMark(glyph, move, sources = "") {
  return el("span", { class: "arrow", "data-move": move, style: GUTTERS[glyph] }, glyph, el("small", {}, sources));
}
