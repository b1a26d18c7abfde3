/** The animation as numbered steps: first one for each cell filled, then one for each cell traced back. */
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
  /** @param {Matrices} matrices @param {string} direction row, column or diagonal, as on screen @param {boolean} transposed */
  constructor(matrices, direction, transposed) {
    const { n, m, model } = matrices;
    this.matrices = matrices;
    const byScreen = direction === "diagonal" ? "diagonal" : (direction === "column") === transposed ? "j" : "i";
    const everyCell = fillOrder(n, m, readsWholeColumns(matrices) ? "strict" : byScreen);
    const [low, high] = model.band;
    /** @param {number} cell */
    const inBand = (cell) => {
      const diagonal = (cell % (m + 1)) - Math.floor(cell / (m + 1));
      return diagonal >= low && diagonal <= high;
    };
    this.order = low > -n || high < m ? everyCell.filter(inBand) : everyCell;
    // Cells outside a band are never filled.
    this.rank = new Int32Array(everyCell.length).fill(2 ** 31 - 1);
    for (let step = 0; step < this.order.length; step++) this.rank[this.order[step]] = step;
    this.fillSteps = this.order.length + Number(model.extra_cell);
  }

  /** Where things stand at a step; an empty step is the end. @param {string} step @param {Alignment | undefined} alignment */
  at(step, alignment) {
    const { names, n, m, model } = this.matrices;
    /** @type {Place[]} */
    const path = (alignment?.path ?? []).map(([i, j, name]) => ({ state: names.indexOf(name), i, j }));
    if (model.extra_cell) path.push({ state: 0, i: n + 1, j: 0 });
    const last = this.fillSteps + path.length;
    const number = /^\d+$/.test(step) ? Math.min(Number(step), last) : last;
    const filled = Math.min(number, this.fillSteps);
    const traced = number - filled;
    const cell = this.order[Math.max(0, filled - 1)] ?? (n + 1) * (m + 1);
    const [i, j] = [Math.floor(cell / (m + 1)), cell % (m + 1)];
    const isDone = step === "" || number === last;
    const current = (step === "" ? path.at(-1) : path[path.length - traced]) ?? {
      state: this.matrices.bestState(i, j),
      i,
      j,
    };
    return { number, last, filled, traced, path, current, isDone, timeline: this };
  }

  /** @param {{i: number, j: number}} cell @param {number} filled */
  isFilled({ i, j }, filled) {
    const { n, m } = this.matrices;
    return i > n ? filled === this.fillSteps : this.rank[i * (m + 1) + j] < filled;
  }
}

/** @typedef {ReturnType<Timeline["at"]>} Moment */
