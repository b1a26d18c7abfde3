/** One drawing of a scene: where each panel and cell is, and how much detail fits. */
/** @import { Theme } from "../core/theme.js" */
/** @import { Viewport } from "./viewport.js" */
import { DRAWING } from "./drawing.js";
import { arrange, cellNeeds, PANEL_GAP, SMALLEST_DIGITS, SMALLEST_DIGITS_WITH_POINTERS } from "./layout.js";

/** @typedef {{panel: number, i: number, j: number}} Cell */
/** @typedef {(frame: Frame) => void} Layer */
/** A matrix's sign in the pointers that come from it. @typedef {{tag: string, colour: string}} Badge */
/**
 * @typedef {object} Scene
 * @property {string[]} x the letter of each i, from 1
 * @property {string[]} y
 * @property {[string, string]} names of the two axes
 * @property {[string, string]} [axisLabels] for axes that number things from 1, and are no positions in a sequence
 * @property {string[]} titles one for each panel; all panels pan and zoom together
 * @property {Badge[]} [badges] one for each panel
 * @property {boolean} [hasSameCellPointers]
 * @property {boolean} transposed
 * @property {Layer[]} layers
 * @property {number} [characters] in the longest number
 * @property {number} [lines] numbers to a cell
 * @property {[number, number]} [gutter] in ems. Such a scene has no use for digits without gutters
 * @property {number} [across] panels side by side; by default, what gives the largest digits
 * @property {string} [otherPaths] what the legend calls the dashed outlines
 * @property {boolean} [square] whether cells must not be stretched
 * @property {(frame: Frame) => void} [overview] draws the minimap's content, with one unit to a cell
 * @property {Cell | null} [focus] whose letters are lit
 */

const LARGEST_DIGITS = 46;
// Of the room that a cell has to spare, its gutters take this share and its box the rest.
const SPARE_FOR_GUTTERS = 0.5;

/** How much fits in a cell of this size. @param {Scene} scene @param {number} width @param {number} height */
function detailOf(scene, width, height) {
  const needs = cellNeeds(scene);
  const font = Math.min(width / needs.width, height / needs.height, LARGEST_DIGITS);
  if (font >= SMALLEST_DIGITS_WITH_POINTERS) {
    const box = {
      width: needs.box.width * font + (1 - SPARE_FOR_GUTTERS) * (width - needs.width * font),
      height: needs.box.height * font + (1 - SPARE_FOR_GUTTERS) * (height - needs.height * font),
    };
    return { detail: /** @type {const} */ ("arrows"), font, box };
  }
  const bare = Math.min((width - 1) / needs.box.width, (height - 1) / needs.box.height);
  if (bare >= SMALLEST_DIGITS && !scene.gutter)
    return { detail: /** @type {const} */ ("digits"), font: bare, box: { width: width - 1, height: height - 1 } };
  return { detail: /** @type {const} */ ("heat"), font: bare, box: { width, height } };
}

export class Frame {
  /** The kinds of mark that the layers have drawn, for the legend. @type {Set<string>} */
  drawn = new Set();

  /**
   * @param {CanvasRenderingContext2D} ctx @param {Scene} scene @param {Viewport} viewport @param {Theme} theme
   * @param {number} width @param {number} height
   */
  constructor(ctx, scene, viewport, theme, width, height) {
    this.ctx = ctx;
    this.scene = scene;
    this.viewport = viewport;
    this.theme = theme;
    this.width = width;
    const { columns, rows, across, down, nameBand, axis, room, widest } = arrange(scene, width, height);
    viewport.fit(columns, rows, room, widest);
    this.axis = axis;
    this.hasNames = nameBand > 0;
    const pitch = { x: axis.left + viewport.width + PANEL_GAP.x, y: axis.top + viewport.height + PANEL_GAP.y };
    const left = (width + nameBand - across * pitch.x) / 2;
    const top = (height + nameBand - down * pitch.y) / 2;
    this.panels = scene.titles.map((_, k) => ({
      left: Math.round(left + (k % across) * pitch.x + axis.left),
      top: Math.round(top + Math.floor(k / across) * pitch.y + axis.top),
    }));

    const { detail, font, box } = detailOf(scene, viewport.cellWidth, viewport.cellHeight);
    this.detail = detail;
    this.font = font;
    this.box = box;

    const { firstColumn, lastColumn, firstRow, lastRow } = viewport.visible;
    const [iMin, jMin] = this.orient(firstColumn, firstRow);
    const [iMax, jMax] = this.orient(lastColumn, lastRow);
    this.visible = { iMin, iMax, jMin, jMax };
  }

  /** One of the theme's colours, by a name that the server gave. @param {string} name */
  colour(name) {
    return this.theme[/** @type {keyof Theme} */ (name)];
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
    const reach = 2 + 1.3 * this.axis.overhang;
    this.panels.forEach(({ left, top }, panel) => {
      ctx.save();
      ctx.beginPath();
      ctx.rect(left - reach, top - 2, viewport.width + reach + 2, viewport.height + 4);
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
    this.ctx.font = `${weight} ${size.toFixed(1)}px ${DRAWING.font}`;
  }

  /** Capitals and digits, with their middle at this height. @param {string} text @param {number} x @param {number} y @param {number} size */
  write(text, x, y, size) {
    this.ctx.fillText(text, x, y + 0.355 * size);
  }
}
