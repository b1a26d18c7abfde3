/** Values as digits in shaded boxes or, where digits do not fit, as a heat map. */
/** @import { Field } from "./field.js" */
/** @import { Frame, Layer } from "./frame.js" */
import { formatScore } from "../core/format.js";
import { channels } from "../core/theme.js";
import { DRAWING } from "./drawing.js";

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
export const HEAT_COLOURS = HEAT_STOPS.map((rgb) => `rgb(${rgb})`);
export const HEAT_GRADIENT = `linear-gradient(to right, ${HEAT_COLOURS})`;

/** @param {Field} field */
function shadesPerUnit({ low, high }) {
  return (SHADES - 1) / (high - low || 1);
}

/** @type {ImageData | null} */
let pixels = null;
const sheet = document.createElement("canvas");

/** One sample for each cell or each pixel, whichever is fewer.
 * @param {Frame} frame @param {number} panel @param {Field} field */
function drawHeat(frame, panel, field) {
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
  const { values, stride, low, filled } = field;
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
    frame.ctx.roundRect(x - width / 2, y - height / 2, width, height, DRAWING.corner_radius * frame.font + grow);
  else frame.ctx.rect(x - width / 2, y - height / 2, width, height);
}

/** @param {Field} field @param {number} cell */
function isFilled({ filled }, cell) {
  return !filled || filled.rank[cell] < filled.upTo;
}

/** A cell's one number, or its several, each after its matrix's letter.
 * @param {Frame} frame @param {number} panel @param {Field[]} stack @param {number} i @param {number} j */
function drawNumbers(frame, panel, stack, i, j) {
  const { ctx, theme, box, font } = frame;
  const [x, middle] = frame.centre(panel, i, j);
  const inset = stack.length > 1 ? box.width / 2 - DRAWING.padding * font : 0;
  stack.forEach((field, line) => {
    const cell = i * field.stride + j;
    const text = field.label ? field.label(i, j) : formatScore(field.values[cell]);
    if (!text || !isFilled(field, cell)) return;
    const y = middle + (line - (stack.length - 1) / 2) * font * DRAWING.line_height;
    ctx.fillStyle = Number.isNaN(field.values[cell]) && !inset ? theme.muted : theme.text;
    ctx.textAlign = inset ? "right" : "center";
    frame.write(text, x + inset, y, font);
    if (!inset || !field.badge) return;
    Object.assign(ctx, { fillStyle: frame.colour(field.badge.colour), textAlign: "left" });
    frame.setFont(0.72 * font, 700);
    frame.write(field.badge.tag, x - inset, y, 0.72 * font);
    frame.setFont(font);
  });
}

/** @param {Frame} frame @param {number} panel @param {Field} shading @param {Field[]} stack */
function drawDigits(frame, panel, shading, stack) {
  const { ctx, theme } = frame;
  const [low, high] = [channels(theme["cell-low"]), channels(theme["cell-high"])];
  const stops = DRAWING.tint_stops.map((share) => low.map((channel, c) => channel + (high[c] - channel) * share));
  const tints = ramp(stops).map((rgb) => `rgb(${rgb})`);
  const scale = shadesPerUnit(shading);
  frame.setFont(frame.font);
  frame.eachCell((i, j) => {
    const cell = i * shading.stride + j;
    if (cell >= shading.values.length) return;
    ctx.beginPath();
    traceBox(frame, panel, i, j);
    if (!stack.some((field) => isFilled(field, cell))) {
      const isOutsideBand = shading.filled && shading.filled.rank[cell] > shading.values.length;
      ctx.strokeStyle = theme.line;
      if (frame.detail === "arrows" && !isOutsideBand) ctx.stroke();
      return;
    }
    const shade = isFilled(shading, cell) ? Math.floor((shading.values[cell] - shading.low) * scale) || 0 : 0;
    ctx.fillStyle = tints[Math.max(0, Math.min(shade, SHADES - 1))];
    ctx.fill();
    drawNumbers(frame, panel, stack, i, j);
  });
}

/**
 * @param {Field[]} shadings one for each panel
 * @param {Field[]} [stack] puts several numbers in each cell
 * @returns {Layer}
 */
export function cellsLayer(shadings, stack) {
  return (frame) =>
    frame.eachPanel((panel) => {
      if (frame.detail === "heat") drawHeat(frame, panel, shadings[panel]);
      else drawDigits(frame, panel, shadings[panel], stack ?? [shadings[panel]]);
    });
}
