/** The matrices as pictures for the grid. */
/** @import { Field } from "../grid/field.js" */
/** @import { Layer, Scene } from "../grid/frame.js" */
/** @import { Matrices, Place } from "./matrices.js" */
/** @import { Moment } from "./timeline.js" */
import { formatScore } from "../core/format.js";
import { cellsLayer, traceBox } from "../grid/cells.js";
import { ringCell } from "../grid/marks.js";
import { oncePerResult } from "./matrices.js";
import {
  cellOf,
  focusLayer,
  otherPathsLayer,
  pathCellsLayer,
  pathLayers,
  pathPointersLayer,
  pointersLayer,
} from "./paths.js";

/** When `merged`, all the states share one panel. @typedef {{matrices: Matrices, moment: Moment, focus: Place | null, merged: boolean, panel?: number}} Showing */
/** @typedef {Pick<Scene, "titles" | "layers"> & Partial<Scene> & {scale?: {low: number, high: number, ends?: string[]}, readout?: Field}} Picture
 * `readout` is what its cells say, where that is not the matrices' values */

/** The best of each cell's states. */
export const bestField = oncePerResult((matrices) => matrices.bestField());

export const pairScoreField = oncePerResult((matrices) => {
  const { n, m, substitution } = matrices;
  const values = new Float64Array((n + 1) * (m + 1)).fill(Number.NaN);
  for (let i = 1; i <= n; i++) for (let j = 1; j <= m; j++) values[i * (m + 1) + j] = matrices.pairScore("s", i, j);
  const entries = [...new Set(substitution.tables.s.flat())];
  /** @type {Field} */
  const field = {
    values,
    stride: m + 1,
    low: Math.min(...entries),
    high: Math.max(...entries),
    label: (i, j) => (i && j ? formatScore(values[i * (m + 1) + j]) : ""),
  };
  return field;
});

/** The best of each cell, once all its states are filled. @param {Showing} showing @returns {Field} */
export function filledBestField({ matrices, moment }) {
  return { ...bestField(matrices), filled: moment.timeline.filledCells(moment.filled) };
}

/** @param {Showing} showing @returns {Layer} */
export function extraCellLayer({ matrices: { n, model, score }, moment }) {
  return (frame) => {
    if (!model.extra_cell || frame.detail === "heat" || !frame.shows(n + 1, 0)) return;
    const { ctx, theme, font } = frame;
    ctx.beginPath();
    traceBox(frame, 0, n + 1, 0);
    Object.assign(ctx, { strokeStyle: theme.muted, fillStyle: theme.text, textAlign: "center", lineWidth: 1 });
    ctx.stroke();
    frame.setFont(font, 700);
    if (moment.filled === moment.timeline.fillSteps)
      frame.write(formatScore(score), ...frame.centre(0, n + 1, 0), font);
  };
}

/** @param {Showing} showing @returns {Picture} */
export function valuesPicture(showing) {
  const { matrices, moment, merged } = showing;
  const hasStates = matrices.names.length > 1;
  const isStacked = merged && hasStates;
  const fields = matrices.fields.map((field, state) => ({
    ...field,
    filled: moment.timeline.filledCells(moment.filled, state),
  }));
  // Badges reach over the edges of the boxes, so every outline goes beneath them.
  const layers = [extraCellLayer, otherPathsLayer, pathCellsLayer, focusLayer, pointersLayer, pathPointersLayer];
  return {
    titles: isStacked ? [""] : matrices.names,
    badges: hasStates && !merged ? matrices.model.states : undefined,
    hasSameCellPointers:
      !merged && matrices.model.states.some(({ transitions }) => transitions.some(({ move }) => move === "silent")),
    x: matrices.model.extra_cell ? [...matrices.x, ""] : matrices.x,
    characters: matrices.characters,
    lines: isStacked ? matrices.names.length : 1,
    scale: matrices.fields[0],
    layers: [
      isStacked ? cellsLayer([filledBestField(showing)], fields) : cellsLayer(fields),
      ...layers.map((layer) => layer(showing)),
    ],
  };
}

/** Any one value for each cell, under the chosen path. @param {Showing} showing @param {Field} field @param {string} title @param {number} characters
 * @param {boolean} [withPath] @returns {Picture} */
export function fieldPicture(showing, field, title, characters, withPath = true) {
  const { focus } = showing;
  /** @type {Layer} */
  const ring = (frame) => {
    if (focus) ringCell(frame, cellOf(showing, focus));
  };
  return {
    titles: [title],
    characters,
    scale: field,
    readout: field,
    layers: [cellsLayer([field]), ...(withPath ? pathLayers(showing) : []), ring],
  };
}
