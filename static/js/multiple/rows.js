/** A multiple alignment that scrolls both ways, with its names and tracks pinned. Only what is near the view exists. */
/** @import { Branching, ScoredRows } from "#api" */

import { el, fill } from "../core/dom.js";
import { clamp, formatScore, plural } from "../core/format.js";
import { fadeCutEdge } from "../core/scrolling.js";
import { colourOf, logo } from "./letters.js";
import { bareTree, membersOf } from "./tree.js";

// Rows and columns are made in blocks of this many, so that most scroll events need no work.
const BLOCK = 16;
const MOST_COLUMNS_WRITTEN_LARGE = 16;
const MOST_LETTERS_SPOKEN = 400;
/** @type {Record<string, number>} */
const KEY_STEPS = { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity };

/**
 * @typedef {object} Shown
 * @property {string[]} labels
 * @property {string[]} [descriptions] shown on pointing at a label
 * @property {string[]} rows
 * @property {string} kind
 * @property {Branching[]} [tree] which also orders the rows
 * @property {ScoredRows} [conservation] for the logo, the consensus and the bars
 * @property {number[]} [scores] one for each column
 * @property {boolean[]} [barred] for each column, whether a bar stands above it
 * @property {number} [divider] the row above which a line is drawn
 * @property {(row: number, column: number) => boolean} [isMarked]
 */
/**
 * @typedef {object} Listeners
 * @property {(column: number | null) => void} [point]
 * @property {(column: number) => void} [pick]
 * @property {(row: number) => void} [tick] gives each row a checkbox
 */

/** @param {number} from @param {number} length @param {number} pitch @param {number} count */
function blocksInView(from, length, pitch, count) {
  const first = Math.floor(from / pitch / BLOCK) * BLOCK;
  return [Math.min(first, count), Math.min(count, Math.ceil((from + length) / pitch / BLOCK) * BLOCK)];
}

/** A long alignment has no room for its columns' scores. @param {ScoredRows} alignment */
export function scoresIfShort({ column_scores }) {
  return column_scores.length <= MOST_COLUMNS_WRITTEN_LARGE ? column_scores : undefined;
}

export class RowsView {
  /** @type {Shown} */
  #shown = { labels: [], rows: [], kind: "text" };
  /** In the input's order. @type {string[][]} */
  #letters = [];
  /** From top to bottom. @type {number[]} */
  #order = [];
  #drawnFor = "";
  #lit = 0;
  #head = el("div", { class: "head" });
  #body = el("div", { class: "letters" });
  #foot = el("div", { class: "foot" });

  /** @param {Listeners} [on] */
  constructor(on = {}) {
    this.on = on;
    this.root = el("div", { class: on.pick ? "rows-view picks" : "rows-view", tabindex: 0, role: "group" });
    this.root.addEventListener("scroll", () => this.#draw());
    // In the next frame, since drawing can change the height.
    new ResizeObserver(() => requestAnimationFrame(() => this.#draw())).observe(this.root);
    for (const part of [this.#head, this.#body, this.#foot]) {
      part.addEventListener(
        "pointermove",
        (event) => event.pointerType === "mouse" && on.point?.(this.#columnAt(event)),
      );
      part.addEventListener("pointerleave", () => on.point?.(null));
      part.addEventListener("click", (event) => on.pick?.(this.#columnAt(event)));
    }
    this.root.addEventListener("keydown", (event) => {
      if (!on.pick || event.target !== this.root || !Object.hasOwn(KEY_STEPS, event.key)) return;
      event.preventDefault();
      const column = clamp(this.#lit + KEY_STEPS[event.key], 0, this.width - 1);
      on.pick(column);
      this.reveal(column);
    });
  }

  /** In columns. */
  get width() {
    return this.#letters[0]?.length ?? 0;
  }

  /** Its letters, in the input's order. @param {number} column */
  column(column) {
    return this.#letters.map((row) => row[column]);
  }

  get #pitch() {
    return this.#body.getBoundingClientRect().width / this.width;
  }

  /** @param {MouseEvent} event */
  #columnAt({ clientX }) {
    return clamp(Math.floor((clientX - this.#body.getBoundingClientRect().left) / this.#pitch), 0, this.width - 1);
  }

  /** @param {Shown} shown */
  show(shown) {
    const { labels, rows, tree, conservation, scores } = shown;
    this.#shown = shown;
    this.#letters = rows.map((row) => [...row]);
    this.#order = tree ? (membersOf(tree).at(-1) ?? []) : rows.map((_, row) => row);
    const digits = (scores ?? []).reduce((most, score) => Math.max(most, formatScore(score).length), 0);
    this.root.style.cssText = `--rows: ${rows.length}; --columns: ${this.width}; --digits: ${digits}`;
    this.root.classList.toggle("is-short", this.width <= MOST_COLUMNS_WRITTEN_LARGE);
    const isSpoken = rows.length * this.width <= MOST_LETTERS_SPOKEN;
    const size = `${plural(rows.length, "row")} and ${plural(this.width, "column")}`;
    const keys = this.on.pick ? " Arrow keys move between columns." : "";
    this.root.setAttribute("aria-label", `Alignment: ${isSpoken ? rows.join(" over ") : size}.${keys}`);
    const most = conservation && `Logo, 0 to ${Number(conservation.most_bits.toFixed(1))} bits`;
    const tracks = [conservation && "Consensus", conservation && "Conservation", scores && "Score"];
    const names = el(
      "div",
      { class: "names" },
      this.#order.map((row) => this.#name(labels[row], row)),
    );
    fill(
      this.root,
      el("div", { class: "corner top" }, most && el("span", {}, most), el("span", {}, "Column")),
      this.#head,
      el("div", { class: "side" }, tree?.length ? bareTree(tree) : null, names),
      this.#body,
      el(
        "div",
        { class: "corner bottom" },
        tracks.map((name) => name && el("span", {}, name)),
      ),
      this.#foot,
    );
    this.#drawnFor = "";
    this.#draw();
  }

  /** @param {string} label @param {number} row */
  #name(label, row) {
    const { tick } = this.on;
    const own = {
      title: `${label} ${this.#shown.descriptions?.[row] ?? ""}`.trim(),
      class: row === this.#shown.divider && "divided",
    };
    if (!tick) return el("div", own, el("span", {}, label));
    return el(
      "label",
      own,
      el("input", { type: "checkbox", value: row, onchange: () => tick(row) }),
      el("span", {}, label),
    );
  }

  /** @param {number[]} rows */
  showTicked(rows) {
    for (const box of this.root.querySelectorAll("input")) box.checked = rows.includes(Number(box.value));
  }

  /** @param {number | null} column */
  light(column) {
    this.#lit = column ?? 0;
    this.root.style.setProperty("--lit", String(this.#lit));
    this.root.classList.toggle("is-lit", column !== null);
  }

  /** @param {number} column */
  reveal(column) {
    const room = this.root.clientWidth - (this.root.querySelector(".side")?.clientWidth ?? 0);
    const [left, { scrollLeft }] = [column * this.#pitch, this.root];
    if (left < scrollLeft || left + this.#pitch > scrollLeft + room) this.root.scrollLeft = left - room / 2;
  }

  #draw() {
    const { scrollLeft, scrollTop, clientWidth, clientHeight, scrollHeight } = this.root;
    if (!this.width || !clientWidth) return;
    fadeCutEdge(this.root);
    this.root.classList.toggle("goes-down", scrollTop + clientHeight < scrollHeight - 2);
    const [first, last] = blocksInView(scrollLeft, clientWidth, this.#pitch, this.width);
    const rowPitch = this.#body.clientHeight / this.#order.length;
    const [top, bottom] = blocksInView(scrollTop, clientHeight, rowPitch, this.#order.length);
    const wanted = String([first, last, top, bottom]);
    if (wanted === this.#drawnFor) return;
    this.#drawnFor = wanted;
    const columns = Array.from({ length: last - first }, (_, k) => first + k);
    for (const part of [this.#head, this.#body, this.#foot]) {
      part.style.cssText = `--first: ${first}; --drawn: ${columns.length}; --top: ${top}`;
    }
    fill(
      this.#body,
      this.#order.slice(top, bottom).map((row) => this.#line(row, columns)),
    );
    this.#drawTracks(columns);
  }

  /** @param {number} row @param {number[]} columns */
  #line(row, columns) {
    const { kind, isMarked, divider } = this.#shown;
    const line = el("div", { class: row === divider ? "line divided" : "line", "aria-hidden": "true" });
    for (const column of columns) {
      // Built by hand, because a scroll can make thousands of these.
      const cell = line.appendChild(document.createElement("span"));
      cell.textContent = this.#letters[row][column];
      cell.className = colourOf(cell.textContent, kind) + (isMarked?.(row, column) ? " marked" : "");
    }
    return line;
  }

  /** @param {number[]} columns */
  #drawTracks(columns) {
    const { kind, conservation, scores, barred } = this.#shown;
    /** @param {string} name @param {(column: number) => Node} cell */
    const track = (name, cell) => el("div", { class: `line ${name}`, "aria-hidden": "true" }, columns.map(cell));
    const step = this.width <= MOST_COLUMNS_WRITTEN_LARGE ? 1 : 10;
    const ruler = track("ruler", (k) =>
      el("span", { class: barred?.[k] && "barred" }, (k === 0 || (k + 1) % step === 0) && k + 1),
    );
    const sums = scores && track("sums", (k) => el("span", {}, formatScore(scores[k])));
    if (!conservation) {
      fill(this.#head, ruler);
      fill(this.#foot, sums);
      return;
    }
    const consensus = [...conservation.consensus];
    const heights = columns.map((k) => conservation.bits[k] / conservation.most_bits);
    const stacks = columns.map((k) => this.column(k));
    fill(this.#head, logo(stacks, heights, kind), ruler);
    fill(
      this.#foot,
      track("consensus", (k) => el("span", {}, consensus[k])),
      track("bars", (k) => el("span", { style: `--share: ${conservation.conservation[k]}` })),
      sums,
    );
  }
}

/** One that only shows. @param {Shown} shown */
export function plainRows(shown) {
  const view = new RowsView();
  view.show(shown);
  return view.root;
}
