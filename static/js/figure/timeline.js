/** The animation as numbered steps: first one for each state of each cell filled, then one for each cell traced back. */
/** @import { Alignment } from "#api" */
/** @import { Matrices, Place } from "./matrices.js" */

/** Whether a cell can read one that is not above and to the left of it. @param {Matrices} matrices */
export function readsWholeColumns({ model }) {
  return model.states.some(({ transitions }) => transitions.some(({ from_rows }) => from_rows));
}

/**
 * Cell numbers (i·(m+1) + j) in the order of filling, borders first.
 * @param {number} n @param {number} m @param {"i" | "j" | "diagonal" | "strict"} outer what advances slowest
 */
export function fillOrder(n, m, outer) {
  const order = new Int32Array((n + 1) * (m + 1));
  if (outer === "strict") return order.map((_, cell) => cell);
  let next = 0;
  /** @param {number} i @param {number} j */
  const add = (i, j) => {
    order[next++] = i * (m + 1) + j;
  };
  for (let i = 0; i <= n; i++) add(i, 0);
  for (let j = 1; j <= m; j++) add(0, j);
  if (outer === "i") for (let i = 1; i <= n; i++) for (let j = 1; j <= m; j++) add(i, j);
  else if (outer === "j") for (let j = 1; j <= m; j++) for (let i = 1; i <= n; i++) add(i, j);
  else
    for (let sum = 2; sum <= n + m; sum++)
      for (let j = Math.max(1, sum - n); j <= Math.min(m, sum - 1); j++) add(sum - j, j);
  return order;
}

export class Timeline {
  /** @type {{order: Int32Array, rank: Int32Array} | null} */
  #sequence = null;

  /** @param {Matrices} matrices @param {string} direction row, column or diagonal, as on screen @param {boolean} transposed */
  constructor(matrices, direction, transposed) {
    const { n, m, model } = matrices;
    this.matrices = matrices;
    const byScreen = direction === "diagonal" ? "diagonal" : (direction === "column") === transposed ? "j" : "i";
    /** @type {Parameters<typeof fillOrder>[2]} */
    this.outer = readsWholeColumns(matrices) ? "strict" : byScreen;
    this.isBanded = model.band[0] > -n || model.band[1] < m;
    this.cellsInBand = this.isBanded ? this.#filling.order.length : (n + 1) * (m + 1);
    this.states = model.states.length;
    this.cells = this.cellsInBand + Number(model.extra_cell);
    this.fillSteps = this.cellsInBand * this.states + Number(model.extra_cell);
  }

  /** The cells in turn, and each cell's turn. A finished matrix needs neither, so they are made when first asked for. */
  get #filling() {
    if (this.#sequence) return this.#sequence;
    const { n, m, model } = this.matrices;
    const everyCell = fillOrder(n, m, this.outer);
    const [low, high] = model.band;
    /** @param {number} cell */
    const inBand = (cell) => {
      const diagonal = (cell % (m + 1)) - Math.floor(cell / (m + 1));
      return diagonal >= low && diagonal <= high;
    };
    const order = this.isBanded ? everyCell.filter(inBand) : everyCell;
    // Cells outside a band are never filled.
    const rank = new Int32Array(everyCell.length).fill(2 ** 31 - 1);
    for (let step = 0; step < order.length; step++) rank[order[step]] = step;
    this.#sequence = { order, rank };
    return this.#sequence;
  }

  /** A link's step counts whole cells: "44" has filled 44 of them, and "44.2" only two states of the last.
   * @param {string} step @returns {number} Infinity if it is empty */
  #numberOf(step) {
    const [, whole, part] = /^(\d+)(?:\.([1-9]))?$/.exec(step) ?? [];
    if (!whole) return Infinity;
    const cells = Number(whole);
    if (cells > this.cellsInBand) return cells + this.cellsInBand * (this.states - 1);
    return Math.max(0, (cells - 1) * this.states + Math.min(Number(part ?? this.states), this.states));
  }

  /** The reverse. @param {number} number */
  stepOf(number) {
    if (number > this.cellsInBand * this.states) return String(number - this.cellsInBand * (this.states - 1));
    const [cells, part] = [Math.ceil(number / this.states), number % this.states];
    return part ? `${cells}.${part}` : String(cells);
  }

  /** The place that a step fills, from 1. @param {number} number @returns {Place} */
  placeAt(number) {
    const { n, m, model } = this.matrices;
    const turn = Math.max(0, number - 1);
    const cell = this.#filling.order[Math.floor(turn / this.states)];
    if (cell === undefined) return { state: 0, i: n + 1, j: 0 };
    return { state: model.fill_order[turn % this.states], i: Math.floor(cell / (m + 1)), j: cell % (m + 1) };
  }

  /** The next step that has something to explain: a state that no path reaches has not. @param {number} number @param {number} direction */
  neighbour(number, direction) {
    /** @param {number} step */
    const isIdle = (step) =>
      this.states > 1 && step > 0 && step < this.fillSteps && Number.isNaN(this.matrices.value(this.placeAt(step)));
    let next = number + direction;
    while (isIdle(next)) next += direction;
    return next;
  }

  /** The last step of a run of border cells that hold 0, if this step is in one. @param {number} number */
  endOfZeroBorder(number) {
    /** @param {number} step */
    const isZeroBorder = (step) => {
      const place = this.placeAt(step);
      return step <= this.fillSteps && (place.i === 0 || place.j === 0) && this.matrices.value(place) === 0;
    };
    let last = number;
    while (isZeroBorder(last) && isZeroBorder(this.neighbour(last, 1))) last = this.neighbour(last, 1);
    return last;
  }

  /** Where things stand at a link's step; an empty one is the end. @param {string} step @param {Alignment | undefined} alignment */
  at(step, alignment) {
    const { names, n, model } = this.matrices;
    /** @type {Place[]} */
    const path = (alignment?.path ?? []).map(([i, j, name]) => ({ state: names.indexOf(name), i, j }));
    if (model.extra_cell) path.push({ state: 0, i: n + 1, j: 0 });
    const last = this.fillSteps + path.length;
    const number = Math.min(this.#numberOf(step), last);
    const filled = Math.min(number, this.fillSteps);
    const traced = number - filled;
    const current = (step === "" ? path.at(-1) : path[path.length - traced]) ?? this.placeAt(filled);
    return { number, last, filled, traced, path, current, isDone: number === last, timeline: this };
  }

  /** The cells in which a state is filled by now; with no state, those in which all are.
   * @param {number} filled @param {number} [state] @returns {import("../grid/field.js").Field["filled"]} nothing, for every cell */
  filledCells(filled, state) {
    if (filled === this.fillSteps && !this.isBanded) return undefined;
    const turn = state === undefined ? this.states - 1 : this.matrices.model.fill_order.indexOf(state);
    return { rank: this.#filling.rank, upTo: Math.ceil((filled - turn) / this.states) };
  }

  /** @param {{state?: number, i: number, j: number}} place @param {number} filled */
  isFilled({ state, i, j }, filled) {
    const { n, m } = this.matrices;
    if (i > n) return filled === this.fillSteps;
    const cells = this.filledCells(filled, state);
    return !cells || cells.rank[i * (m + 1) + j] < cells.upTo;
  }
}

/** @typedef {ReturnType<Timeline["at"]>} Moment */
