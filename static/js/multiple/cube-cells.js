/** The cells of two slices of the cube: as a scene for the grid, and one at a time for the inspector. */
/** @import { CubeReply } from "#api" */
/** @import { Field } from "../grid/field.js" */
/** @import { Cell, Layer, Scene } from "../grid/frame.js" */
import { el } from "../core/dom.js";
import { exactSum, formatScore, formatTerm } from "../core/format.js";
import { math } from "../figure/formula.js";
import { cellsLayer } from "../grid/cells.js";
import { fieldOf } from "../grid/field.js";
import { drawLines, outlineCells, outlinePath, ringCell } from "../grid/marks.js";
import { cubeLetters } from "./cube-picture.js";
import { gapCosts, pairScore } from "./scheme.js";

const PAIRS = [
  [0, 1],
  [0, 2],
  [1, 2],
];

/** Cells are filled slice by slice, and row by row within a slice. */
export class CubeOrder {
  /** @param {CubeReply} reply */
  constructor({ path }) {
    this.corner = path[path.length - 1];
    const [n, m, l] = this.corner;
    this.row = n + 1;
    this.slice = this.row * (m + 1);
    this.cells = this.slice * (l + 1);
  }

  /** @param {number} rank from 0 */
  cellAt(rank) {
    return [rank % this.row, Math.floor((rank % this.slice) / this.row), Math.floor(rank / this.slice)];
  }

  /** @param {number[]} cell */
  rankOf([i, j, k]) {
    return i + j * this.row + k * this.slice;
  }

  /** The cell that a parameter names, if the cube has it. @param {string} text */
  named(text) {
    const cell = text.split(",").map(Number);
    const isInside = this.corner.every(
      (last, axis) => Number.isInteger(cell[axis]) && cell[axis] >= 0 && cell[axis] <= last,
    );
    return isInside && cell.length === 3 ? cell : null;
  }
}

export class CubeCells {
  /** @param {CubeReply} reply */
  constructor(reply) {
    this.reply = reply;
    this.letters = cubeLetters(reply);
    this.order = new CubeOrder(reply);
    /** The slice that can be explained. */
    this.k = reply.slices[reply.slices.length - 1].k;
    const [low, high] = reply.value_range;
    const stride = this.letters[1].length + 1;
    const rank = Int32Array.from({ length: this.order.slice }, (_, cell) =>
      this.order.rankOf([Math.floor(cell / stride), cell % stride, 0]),
    );
    this.fields = reply.slices.map(({ k, values }) => ({ ...fieldOf(values), low, high, k, rank }));
    this.characters = this.fields.reduce(
      (most, { values }) => values.reduce((own, value) => Math.max(own, String(value).length), most),
      2,
    );
  }

  /** @param {number[]} cell */
  #value([i, j, k]) {
    return this.reply.slices.find((slice) => slice.k === k)?.values[i][j] ?? Number.NaN;
  }

  /** Those whose source is inside the cube. @param {number[]} cell */
  #candidates(cell) {
    const { d } = gapCosts(this.reply);
    return this.reply.moves.flatMap((move) => {
      const source = cell.map((index, axis) => index - move[axis]);
      if (source.some((index) => index < 0)) return [];
      const column = cell.map((index, axis) => (move[axis] ? this.letters[axis][index - 1] : "-"));
      const terms = PAIRS.map(([a, b]) => {
        if (move[a] && move[b]) return pairScore(this.reply, column[a], column[b]);
        return move[a] || move[b] ? -d : 0;
      });
      const total = terms.reduce(exactSum, this.#value(source));
      return [{ source, column, terms, total, wins: total === this.#value(cell) }];
    });
  }

  /** @param {number[]} cell @returns {Cell} */
  #onGrid([i, j, k]) {
    return { panel: this.fields.findIndex((field) => field.k === k), i, j };
  }

  /** @param {Cell} cell */
  inCube({ panel, i, j }) {
    return [i, j, this.fields[panel].k];
  }

  /** @param {number} filled how many cells are @param {number[][]} path as much as is traced @param {number[]} focus
   * @returns {Scene} */
  scene(filled, path, focus) {
    const [x, y, z] = this.letters;
    /** @type {Field[]} */
    const fields = this.fields.map(({ rank, ...field }) => ({
      ...field,
      filled: { rank, upTo: filled - field.k * this.order.slice },
    }));
    const onPath = path.map((cell) => this.#onGrid(cell)).filter(({ panel }) => panel >= 0);
    const isExplained = focus[2] === this.k;
    const isKnown = this.order.rankOf(focus) < filled;
    /** @type {Layer} */
    const marks = (frame) => {
      if (frame.detail === "heat") {
        for (const { panel, i, j } of onPath) drawLines(frame, [[[i, j]]], { colour: "#fff", width: 4 }, panel);
      } else outlinePath(frame, onPath, "chosen");
      if (!isExplained) return;
      for (const { source, wins } of frame.detail === "heat" ? [] : this.#candidates(focus)) {
        const isWinner = wins && isKnown;
        outlineCells(
          frame,
          [this.#onGrid(source)],
          { colour: frame.theme.pair, width: isWinner ? 3.5 : 1.5, dashed: !isWinner },
          1.5,
        );
      }
      ringCell(frame, this.#onGrid(focus));
    };
    return {
      x,
      y,
      names: [this.reply.labels[0], this.reply.labels[1]],
      titles: this.fields.map(({ k }) => (k ? `k = ${k}, letter ${z[k - 1]} of z` : "k = 0")),
      transposed: false,
      characters: this.characters,
      focus: isExplained ? this.#onGrid(focus) : null,
      layers: [cellsLayer(fields), marks],
    };
  }

  /** @param {number[]} cell in slice k @param {number} [filled] how many cells are */
  inspect(cell, filled = Infinity) {
    /** @param {number[]} own */
    const isKnown = (own) => this.order.rankOf(own) < filled;
    /** @param {number[]} own @param {number} value */
    const shown = (own, value) => (isKnown(own) ? formatScore(value) : "?");
    const candidates = this.#candidates(cell);
    const lines = candidates.map(({ source, column, terms, total, wins }) =>
      el(
        "li",
        { class: wins && isKnown(cell) ? "wins" : "", "data-move": "pair" },
        el("span", { class: "triple" }, column.join(" ")),
        el(
          "span",
          { class: "working" },
          math(`F(${source})`),
          el(
            "span",
            { class: "sum" },
            `${shown(source, this.#value(source))} ${terms.map(formatTerm).join(" ")} = `,
            el("b", {}, shown(cell, total)),
          ),
        ),
        el("span", { class: "tick" }, wins && isKnown(cell) && el("span", { role: "img", "aria-label": "wins" }, "✓")),
      ),
    );
    let remark = "Each line is a last column of x, y and z. It adds the pairs x with y, x with z, and y with z.";
    if (!candidates.length) remark = "Nothing is aligned yet.";
    else if (candidates.length < this.reply.moves.length)
      remark += " On a face of the cube, some of the seven fall outside it.";
    return [
      el(
        "h3",
        { class: "equation" },
        math(`F(${cell}) = ${shown(cell, this.#value(cell))}`),
        candidates.length > 1 && el("span", {}, "the max of"),
      ),
      el("ul", { class: "candidates seven" }, lines),
      el("p", { class: "hint" }, remark),
    ];
  }
}
