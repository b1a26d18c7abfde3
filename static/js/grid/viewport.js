/** Which part of a grid is in view, and how large. Columns and rows are the screen's, after any transposition. */
import { clamp } from "../core/format.js";

const LARGEST_FITTED_CELL = 150;
const LARGEST_ZOOMED_CELL = 110;

export class Viewport {
  columns = 1;
  rows = 1;
  room = { width: 1, height: 1 };
  #fitted = { width: 1, height: 1 };
  zoom = 1;
  /** The point at the middle of the view, in cells. */
  centre = { column: 0, row: 0 };

  /** @param {number} columns @param {number} rows @param {{width: number, height: number}} room @param {number} widest cell, over its height */
  fit(columns, rows, room, widest) {
    Object.assign(this, { columns, rows, room });
    this.#fitted = fittedCell(columns, rows, room, widest);
    this.zoom = clamp(this.zoom, 1, this.#closest);
    this.panBy(0, 0);
  }

  get #closest() {
    return Math.max(2, LARGEST_ZOOMED_CELL / this.#fitted.height);
  }

  get cellWidth() {
    return this.#fitted.width * this.zoom;
  }

  get cellHeight() {
    return this.#fitted.height * this.zoom;
  }

  get width() {
    return Math.min(this.room.width, this.columns * this.cellWidth);
  }

  get height() {
    return Math.min(this.room.height, this.rows * this.cellHeight);
  }

  /** The left edge of the view, in cells. */
  get left() {
    return this.centre.column - this.width / 2 / this.cellWidth;
  }

  get top() {
    return this.centre.row - this.height / 2 / this.cellHeight;
  }

  get visible() {
    return {
      firstColumn: Math.max(0, Math.floor(this.left)),
      lastColumn: Math.min(this.columns - 1, Math.floor(this.left + this.width / this.cellWidth)),
      firstRow: Math.max(0, Math.floor(this.top)),
      lastRow: Math.min(this.rows - 1, Math.floor(this.top + this.height / this.cellHeight)),
    };
  }

  /** @param {number} dx @param {number} dy in pixels */
  panBy(dx, dy) {
    const halfAcross = this.width / 2 / this.cellWidth;
    const halfDown = this.height / 2 / this.cellHeight;
    this.centre = {
      column: clamp(this.centre.column - dx / this.cellWidth, halfAcross, this.columns - halfAcross),
      row: clamp(this.centre.row - dy / this.cellHeight, halfDown, this.rows - halfDown),
    };
  }

  /** Zoom, keeping the given point (in cells) still. @param {number} factor @param {{column: number, row: number}} about */
  zoomBy(factor, about) {
    const zoom = clamp(this.zoom * factor, 1, this.#closest);
    const shrink = this.zoom / zoom;
    this.zoom = zoom;
    this.centre = {
      column: about.column + (this.centre.column - about.column) * shrink,
      row: about.row + (this.centre.row - about.row) * shrink,
    };
    this.panBy(0, 0);
  }

  /** Pan as little as will show this cell and its neighbours. @param {number} column @param {number} row */
  reveal(column, row) {
    const across = Math.max(0, this.width / 2 / this.cellWidth - 1.5);
    const down = Math.max(0, this.height / 2 / this.cellHeight - 1.5);
    this.centre = {
      column: clamp(this.centre.column, column + 0.5 - across, column + 0.5 + across),
      row: clamp(this.centre.row, row + 0.5 - down, row + 0.5 + down),
    };
    this.panBy(0, 0);
  }
}

/** @param {number} columns @param {number} rows @param {{width: number, height: number}} room @param {number} widest */
export function fittedCell(columns, rows, room, widest) {
  const height = Math.min(room.height / rows, (1.15 * room.width) / columns, LARGEST_FITTED_CELL);
  return { width: Math.min(room.width / columns, height * widest), height };
}
