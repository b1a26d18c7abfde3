/** Values as digits in shaded boxes or, where digits do not fit, as a heat map. */
/** @import { Field } from "./field.js" */
/** @import { Frame, Layer } from "./frame.js" */
import { formatScore } from "../core/format.js";
import { channels } from "../core/theme.js";

/** Cells whose rank is not below `upTo` are drawn empty. @typedef {{rank: Int32Array, upTo: number}} Filled */

const SHADES = 64;
// Blue to yellow with rising lightness, which every kind of colour vision can order.
const HEAT_STOPS = [
  [16, 34, 84],
  [62, 84, 124],
  [128, 130, 132],
  [196, 178, 110],
  [255, 232, 90],
];

/** @param {number[][]} stops */
function ramp(stops) {
  return Array.from({ length: SHADES }, (_, shade) => {
    const place = (shade / SHADES) * (stops.length - 1);
    const k = Math.floor(place);
    return stops[k].map((channel, c) => Math.round(channel + (stops[k + 1][c] - channel) * (place - k)));
  });
}

const HEAT = new Uint32Array(new Uint8Array(ramp(HEAT_STOPS).flatMap((rgb) => [...rgb, 255])).buffer);
export const HEAT_GRADIENT = `linear-gradient(to right, ${HEAT_STOPS.map((rgb) => `rgb(${rgb})`)})`;

/** @param {Field} field */
function shadesPerUnit({ low, high }) {
  return (SHADES - 1) / (high - low || 1);
}

/** @type {ImageData | null} */
let pixels = null;
const sheet = document.createElement("canvas");

/** One sample for each cell or each pixel, whichever is fewer.
 * @param {Frame} frame @param {number} panel @param {Field} field @param {Filled | undefined} filled */
function drawHeat(frame, panel, field, filled) {
  const { ctx, viewport, scene } = frame;
  const { firstColumn, lastColumn, firstRow, lastRow } = viewport.visible;
  const [columns, rows] = [lastColumn - firstColumn + 1, lastRow - firstRow + 1];
  const width = Math.min(columns, Math.ceil(viewport.width));
  const height = Math.min(rows, Math.ceil(viewport.height));
  if (pixels?.width !== width || pixels.height !== height) {
    pixels = new ImageData(width, height);
    Object.assign(sheet, { width, height });
  }
  const out = new Uint32Array(pixels.data.buffer);
  const { values, stride, low } = field;
  const scale = shadesPerUnit(field);
  const [columnStride, rowStride] = scene.transposed ? [1, stride] : [stride, 1];
  const rowOffsets = Int32Array.from(
    { length: height },
    (_, y) => (firstRow + Math.floor(((y + 0.5) * rows) / height)) * rowStride,
  );
  const rank = filled && filled.upTo < filled.rank.length ? filled.rank : null;
  const upTo = filled?.upTo ?? 0;
  for (let x = 0; x < width; x++) {
    const columnOffset = (firstColumn + Math.floor(((x + 0.5) * columns) / width)) * columnStride;
    for (let y = 0; y < height; y++) {
      const cell = columnOffset + rowOffsets[y];
      const shade = (values[cell] - low) * scale;
      const isEmpty = Number.isNaN(shade) || (rank !== null && rank[cell] >= upTo);
      out[y * width + x] = isEmpty ? 0 : HEAT[shade > 0 ? Math.min(shade | 0, SHADES - 1) : 0];
    }
  }
  sheet.getContext("2d")?.putImageData(pixels, 0, 0);
  const { cellWidth, cellHeight } = viewport;
  const [x, y] = frame.centre(panel, ...frame.orient(firstColumn, firstRow));
  ctx.imageSmoothingEnabled = false;
  ctx.drawImage(sheet, x - cellWidth / 2, y - cellHeight / 2, columns * cellWidth, rows * cellHeight);
  ctx.strokeStyle = frame.theme.line;
  ctx.strokeRect(
    frame.panels[panel].left - 0.5,
    frame.panels[panel].top - 0.5,
    viewport.width + 1,
    viewport.height + 1,
  );
}

/** @param {Frame} frame @param {number} panel @param {number} i @param {number} j @param {number} [grow] in pixels */
export function traceBox(frame, panel, i, j, grow = 0) {
  const [x, y] = frame.centre(panel, i, j);
  const [width, height] = [frame.box.width + 2 * grow, frame.box.height + 2 * grow];
  if (frame.detail === "arrows")
    frame.ctx.roundRect(x - width / 2, y - height / 2, width, height, Math.min(7, height / 6));
  else frame.ctx.rect(x - width / 2, y - height / 2, width, height);
}

/** @param {Frame} frame @param {number} panel @param {Field} shading @param {Field[]} stack @param {Filled | undefined} filled */
function drawDigits(frame, panel, shading, stack, filled) {
  const { ctx, theme, box, font } = frame;
  const [low, high] = [channels(theme["cell-low"]), channels(theme["cell-high"])];
  // Most of the colour goes to the best values, so that the ridge which the path follows stands out.
  const stops = [0, 0.06, 0.18, 0.45, 1].map((share) => low.map((channel, c) => channel + (high[c] - channel) * share));
  const tints = ramp(stops).map((rgb) => `rgb(${rgb})`);
  const scale = shadesPerUnit(shading);
  frame.setFont(font, 500);
  frame.eachCell((i, j) => {
    const cell = i * shading.stride + j;
    if (cell >= shading.values.length) return;
    const isFilled = !filled || filled.rank[cell] < filled.upTo;
    if (!isFilled && (frame.detail === "digits" || filled.rank[cell] > filled.rank.length)) return;
    ctx.beginPath();
    traceBox(frame, panel, i, j);
    if (!isFilled) {
      ctx.strokeStyle = theme.line;
      ctx.setLineDash([3, 3]);
      ctx.stroke();
      return;
    }
    const shade = Math.floor((shading.values[cell] - shading.low) * scale) || 0;
    ctx.fillStyle = tints[Math.max(0, Math.min(shade, SHADES - 1))];
    ctx.fill();
    const [x, middle] = frame.centre(panel, i, j);
    stack.forEach((field, line) => {
      const value = field.values[cell];
      const y = middle + (line - (stack.length - 1) / 2) * font * 1.08 + font * 0.05;
      const inset = stack.length > 1 ? box.width / 2 - 3 : 0;
      ctx.fillStyle = Number.isNaN(value) && stack.length === 1 ? theme.muted : theme.text;
      ctx.textAlign = inset ? "right" : "center";
      ctx.fillText(field.label ? field.label(i, j) : formatScore(value), x + inset, y);
      ctx.textAlign = "left";
      if (inset && field.name) ctx.fillText(field.name, x - inset, y, font * 0.75);
    });
  });
}

/**
 * @param {Field[]} shadings one for each panel
 * @param {{filled?: Filled, stack?: Field[]}} [options] `stack` puts several numbers in each cell
 * @returns {Layer}
 */
export function cellsLayer(shadings, { filled, stack } = {}) {
  return (frame) =>
    frame.eachPanel((panel) => {
      if (frame.detail === "heat") drawHeat(frame, panel, shadings[panel], filled);
      else drawDigits(frame, panel, shadings[panel], stack ?? [shadings[panel]], filled);
    });
}
