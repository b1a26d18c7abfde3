/** Two rows of letters that slide by drag, tap or key. */
/** @import { Rows } from "./sliding.js" */
import { el, refill } from "../core/dom.js";
import { formatSigned } from "../core/format.js";
import { columnsOfRow, gappedRow, slide, widthOf, withoutEmptyColumns } from "./sliding.js";

/** @type {Record<string, number>} */
const ARROW_KEYS = { ArrowLeft: -1, ArrowRight: 1 };

/** @param {string} x @param {string} y */
function kindOf(x, y) {
  if (x === "-" && y === "-") return "empty";
  if (x === "-" || y === "-") return "gap";
  return x === y ? "match" : "mismatch";
}

export class SlidingRows {
  /** @type {Rows} */
  #rows = [[], []];
  /** @type {string[][]} */
  #letters = [];
  /** Of the columns, once they are known. @type {number[]} */
  #scores = [];
  /** @type {{row: number, letter: number, tapBy: number, from: number, pitch: number, before: Rows, hasMoved: boolean} | null} */
  #drag = null;
  node = el("div", {
    class: "sliding-rows",
    role: "group",
    "aria-label": "The alignment. The arrow keys slide a letter.",
  });

  /** @param {(row_x: string, row_y: string) => void} changed */
  constructor(changed) {
    this.changed = changed;
    this.node.addEventListener("pointermove", (event) => this.#dragTo(event));
    this.node.addEventListener("pointerup", () => this.#drop(true));
    this.node.addEventListener("pointercancel", () => this.#drop(false));
  }

  /** @param {string} rowX @param {string} rowY @param {number[]} [scores] */
  show(rowX, rowY, scores = []) {
    if (this.#drag?.hasMoved) return;
    this.#rows = [columnsOfRow(rowX), columnsOfRow(rowY)];
    this.#letters = [rowX, rowY].map((row) => [...row.replaceAll("-", "")]);
    this.#scores = scores;
    this.node.style.setProperty("--letters", String(this.#letters[0].length));
    this.#draw();
  }

  /** @param {Rows} rows */
  #written(rows) {
    return rows.map((row, k) => gappedRow(row, this.#letters[k], widthOf(rows)));
  }

  /** @param {Rows} rows @param {number} row @param {number} letter @param {number} by @returns {Rows} */
  #slid([x, y], row, letter, by) {
    return row === 0 ? [slide(x, letter, by), y] : [x, slide(y, letter, by)];
  }

  /** @param {Rows} rows */
  #settle(rows) {
    const [rowX, rowY] = this.#written(withoutEmptyColumns(rows));
    this.show(rowX, rowY);
    this.changed(rowX, rowY);
  }

  /** @param {PointerEvent} event @param {number} row @param {number} letter @param {number} tapBy */
  #grab(event, row, letter, tapBy) {
    const pitch = /** @type {Element} */ (event.currentTarget).parentElement?.offsetWidth ?? 1;
    this.#drag = { row, letter, tapBy, from: event.clientX, pitch, before: this.#rows, hasMoved: false };
    // The letters are drawn afresh as they move, so the whole figure holds the pointer.
    this.node.setPointerCapture(event.pointerId);
  }

  /** @param {PointerEvent} event */
  #dragTo({ clientX }) {
    const drag = this.#drag;
    if (!drag) return;
    const by = Math.round((clientX - drag.from) / drag.pitch);
    drag.hasMoved ||= by !== 0;
    if (!drag.hasMoved) return;
    this.#rows = this.#slid(drag.before, drag.row, drag.letter, by);
    this.#scores = [];
    this.#draw();
  }

  /** @param {boolean} isMeant false if the page took the touch to scroll */
  #drop(isMeant) {
    const drag = this.#drag;
    this.#drag = null;
    if (drag?.hasMoved) this.#settle(this.#rows);
    else if (drag && isMeant) this.#settle(this.#slid(this.#rows, drag.row, drag.letter, drag.tapBy));
  }

  /** What makes a button move a letter. @param {number} row @param {number} letter @param {number} tapBy columns, for a tap */
  #handle(row, letter, tapBy) {
    /** @param {number} by */
    const move = (by) => this.#settle(this.#slid(this.#rows, row, letter, by));
    return {
      type: "button",
      onpointerdown: (/** @type {PointerEvent} */ event) => this.#grab(event, row, letter, tapBy),
      // Only the keyboard's click, which has no count. That of a finger would land on whatever its tap has put there.
      onclick: (/** @type {MouseEvent} */ event) => event.detail === 0 && move(tapBy),
      onkeydown: (/** @type {KeyboardEvent} */ event) => event.key in ARROW_KEYS && move(ARROW_KEYS[event.key]),
    };
  }

  /** @param {number} row @param {number} letter */
  #letterButton(row, letter) {
    const name = `${this.#letters[row][letter]}, letter ${letter + 1} of ${"xy"[row]}`;
    const attributes = { ...this.#handle(row, letter, 1), "aria-label": `Slide ${name}`, "data-keep-focus": name };
    return el("button", attributes, this.#letters[row][letter]);
  }

  /** A gap after a row's last letter is only what the other row leaves over. @param {number} row @param {number} column */
  #gapButton(row, column) {
    const next = this.#rows[row].findIndex((own) => own > column);
    if (next < 0) return el("span", { class: "gap" }, "–");
    const label = `Close the gap in ${"xy"[row]}, column ${column + 1}`;
    // The keyboard does this with the next letter, which keeps the focus.
    return el("button", { ...this.#handle(row, next, -1), "aria-label": label, tabindex: -1, class: "gap" }, "–");
  }

  #draw() {
    const [x, y] = this.#written(this.#rows).map((row) => [...row]);
    /** @param {number} row @param {number} column */
    const place = (row, column) => {
      const letter = this.#rows[row].indexOf(column);
      return letter < 0 ? this.#gapButton(row, column) : this.#letterButton(row, letter);
    };
    const columns = x.map((_, k) =>
      el(
        "div",
        { "data-kind": kindOf(x[k], y[k]) },
        place(0, k),
        el("i"),
        place(1, k),
        el("small", {}, k < this.#scores.length && formatSigned(this.#scores[k])),
      ),
    );
    refill(this.node, columns);
  }
}
