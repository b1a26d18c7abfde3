/** One drawing of a scene: where each panel and cell is, and how much detail fits. */
/** @import { Theme } from "../core/theme.js" */
/** @import { Viewport } from "./viewport.js" */
import { clamp } from "../core/format.js";
import { fittedCell } from "./viewport.js";

/** @typedef {{panel: number, i: number, j: number}} Cell */
/** @typedef {(frame: Frame) => void} Layer */
/**
 * @typedef {object} Scene
 * @property {string[]} x the letter of each i, from 1
 * @property {string[]} y
 * @property {[string, string]} names of the two axes
 * @property {string[]} titles one for each panel; all panels pan and zoom together
 * @property {boolean} transposed
 * @property {Layer[]} layers
 * @property {number} [characters] in the longest number
 * @property {number} [lines] numbers to a cell
 * @property {boolean} [square] whether cells must not be stretched
 * @property {Cell | null} [focus] whose letters are lit
 */

const SMALLEST_DIGITS = 8.5;
const SMALLEST_CELL_WITH_ARROWS = 21;
const DIGIT_WIDTH = 0.6;
const PANEL_GAP = 12;
const NAME_BAND = 20;

/** @param {Scene} scene @param {number} width @param {number} height @param {Viewport} viewport */
function arrange(scene, width, height, viewport) {
  const sizes = [scene.x.length + 1, scene.y.length + 1];
  const [columns, rows] = scene.transposed ? sizes.reverse() : sizes;
  const widest = scene.square ? 1 : 1.7;
  const count = scene.titles.length;
  const options = Array.from({ length: count }, (_, k) => {
    const across = k + 1;
    const down = Math.ceil(count / across);
    const outer = {
      width: (width - NAME_BAND) / across - PANEL_GAP,
      height: (height - NAME_BAND) / down - PANEL_GAP / 2,
    };
    const letter = clamp(0.42 * Math.min(outer.width / (columns + 1), outer.height / (rows + 1)), 13, 44);
    const withIndices = count === 1 || letter > 16;
    const margin = {
      left: letter * 1.4 + (withIndices ? 6 + 8 * String(rows).length : 8),
      top: letter * 1.35 + (withIndices ? 15 : 2),
    };
    const room = { width: Math.max(1, outer.width - margin.left), height: Math.max(1, outer.height - margin.top) };
    const cell = fittedCell(columns, rows, room, widest);
    return { across, down, letter, withIndices, margin, room, size: Math.min(cell.width / 1.3, cell.height) };
  });
  const best = options.reduce((a, b) => (b.size >= a.size ? b : a));
  viewport.fit(columns, rows, best.room, widest);
  return best;
}

export class Frame {
  /**
   * @param {CanvasRenderingContext2D} ctx @param {Scene} scene @param {Viewport} viewport @param {Theme} theme
   * @param {number} width @param {number} height
   */
  constructor(ctx, scene, viewport, theme, width, height) {
    this.ctx = ctx;
    this.scene = scene;
    this.viewport = viewport;
    this.theme = theme;
    const { across, down, letter, withIndices, margin } = arrange(scene, width, height, viewport);
    this.axis = { letter, withIndices, ...margin };
    const pitch = { x: margin.left + viewport.width + PANEL_GAP, y: margin.top + viewport.height + PANEL_GAP / 2 };
    const left = (width + NAME_BAND - across * pitch.x) / 2;
    const top = (height + NAME_BAND - down * pitch.y) / 2;
    this.panels = scene.titles.map((_, k) => ({
      left: Math.round(left + (k % across) * pitch.x + margin.left),
      top: Math.round(top + Math.floor(k / across) * pitch.y + margin.top),
    }));

    const { cellWidth, cellHeight } = viewport;
    const lines = scene.lines ?? 1;
    /** @param {number} gutter */
    const fontFor = (gutter) =>
      Math.min(
        (cellHeight - gutter - 2) / (lines > 1 ? lines * 1.08 : 1.3),
        (cellWidth - gutter - 3) / (DIGIT_WIDTH * Math.max(2.4, scene.characters ?? 3)),
      );
    const side = Math.min(cellWidth, cellHeight);
    const wideGutter = side * (lines > 1 || side < 32 ? 0.24 : 0.31);
    const arrowsFit = cellHeight >= SMALLEST_CELL_WITH_ARROWS && fontFor(wideGutter) >= SMALLEST_DIGITS + 0.5;
    /** @type {"arrows" | "digits" | "heat"} */
    this.detail = arrowsFit ? "arrows" : fontFor(1) >= SMALLEST_DIGITS ? "digits" : "heat";
    this.gutter = { arrows: wideGutter, digits: 1, heat: 0 }[this.detail];
    // Large digits give up a little size for air around them.
    this.font = Math.min(fontFor(this.gutter), 4 + 0.72 * fontFor(this.gutter));
    this.box = { width: cellWidth - this.gutter, height: cellHeight - this.gutter };

    const { firstColumn, lastColumn, firstRow, lastRow } = viewport.visible;
    const [iMin, jMin] = this.orient(firstColumn, firstRow);
    const [iMax, jMax] = this.orient(lastColumn, lastRow);
    this.visible = { iMin, iMax, jMin, jMax };
  }

  /** Turns (i, j) into (column, row), and back. @param {number} a @param {number} b @returns {[number, number]} */
  orient(a, b) {
    return this.scene.transposed ? [b, a] : [a, b];
  }

  /** The middle of a cell, in pixels. @param {number} panel @param {number} i @param {number} j @returns {[number, number]} */
  centre(panel, i, j) {
    const [column, row] = this.orient(i, j);
    const { left, top, cellWidth, cellHeight } = this.viewport;
    return [
      this.panels[panel].left + (column + 0.5 - left) * cellWidth,
      this.panels[panel].top + (row + 0.5 - top) * cellHeight,
    ];
  }

  /** @param {number} i @param {number} j */
  shows(i, j) {
    const { iMin, iMax, jMin, jMax } = this.visible;
    return i >= iMin && i <= iMax && j >= jMin && j <= jMax;
  }

  /** The place under a pixel, in cells and their fractions. @param {number} x @param {number} y */
  locate(x, y) {
    const { left, top, width, height, cellWidth, cellHeight } = this.viewport;
    const panel = this.panels.findIndex((p) => x >= p.left && x < p.left + width && y >= p.top && y < p.top + height);
    if (panel < 0) return null;
    const origin = this.panels[panel];
    return { panel, column: left + (x - origin.left) / cellWidth, row: top + (y - origin.top) / cellHeight };
  }

  /** Draw in each panel, clipped to it. @param {(panel: number) => void} draw */
  eachPanel(draw) {
    const { ctx, viewport } = this;
    this.panels.forEach(({ left, top }, panel) => {
      ctx.save();
      ctx.beginPath();
      ctx.rect(left - 2, top - 2, viewport.width + 4, viewport.height + 4);
      ctx.clip();
      draw(panel);
      ctx.restore();
    });
  }

  /** @param {(i: number, j: number) => void} visit */
  eachCell(visit) {
    const { iMin, iMax, jMin, jMax } = this.visible;
    for (let i = iMin; i <= iMax; i++) for (let j = jMin; j <= jMax; j++) visit(i, j);
  }

  /** @param {number} size @param {number} [weight] */
  setFont(size, weight = 400) {
    this.ctx.font = `${weight} ${size.toFixed(1)}px ${this.theme.font}`;
  }
}
