/** A canvas grid with a colour key beneath it, which is saved with the picture. */
/** @import { Frame } from "../grid/frame.js" */
/** @import { Listeners } from "../grid/view.js" */
import { el, fill } from "../core/dom.js";
import { shortened } from "../core/format.js";
import { isPresenting } from "../core/presenting.js";
import { PNG_DENSITY, saveBar, saveCanvas } from "../core/saving.js";
import { theme } from "../core/theme.js";
import { HEAT_COLOURS } from "../grid/cells.js";
import { GridView } from "../grid/view.js";

/** One colour is a swatch and several are a ramp, between the words `before` and `label`.
 * @typedef {{before?: string, colours: string[], label: string}} KeyEntry */

// The key in a saved picture, in pixels of the screen.
const KEY = { font: 13, line: 20, margin: 12, space: 6, swatch: 12, ramp: 80 };
const LONGEST_NAME = 24;

/** The colours of `cellsLayer`, from low to high, at this frame's zoom. @param {Frame} frame */
export function cellShades({ detail, theme }) {
  return detail === "heat" ? HEAT_COLOURS : [theme["cell-low"], theme["cell-high"]];
}

/** A narrow grid has no room to name its axes, and on a projector its names are too small. @param {Frame} frame @returns {KeyEntry[]} */
function axesInWords({ hasNames, scene }) {
  const [x, y] = scene.axisLabels ?? scene.names.map((name) => shortened(name, LONGEST_NAME));
  if (hasNames && !isPresenting()) return [];
  return [`Across: ${x}`, `Down: ${y}`].map((label) => ({ colours: [], label }));
}

/** @param {KeyEntry} entry */
function keyItem({ before, colours, label }) {
  const isRamp = colours.length > 1;
  const style = `background: ${isRamp ? `linear-gradient(to right, ${colours})` : colours[0]}`;
  return el("li", {}, before, colours.length > 0 && el("i", { class: isRamp && "is-ramp", style }), label);
}

/** @param {CanvasRenderingContext2D} ctx @param {KeyEntry} entry @param {number} middle the line's height */
function drawEntry(ctx, { before, colours, label }, middle) {
  let left = KEY.margin;
  /** @param {string} words */
  const write = (words) => {
    ctx.fillStyle = theme().text;
    ctx.fillText(words, left, middle);
    left += ctx.measureText(words).width + KEY.space;
  };
  if (before) write(before);
  if (colours.length) {
    const width = colours.length > 1 ? KEY.ramp : KEY.swatch;
    const paint = ctx.createLinearGradient(left, 0, left + width, 0);
    for (const [k, colour] of colours.entries()) paint.addColorStop(k / Math.max(1, colours.length - 1), colour);
    Object.assign(ctx, { fillStyle: paint, strokeStyle: theme().edge });
    ctx.fillRect(left, middle - KEY.swatch / 2, width, KEY.swatch);
    ctx.strokeRect(left, middle - KEY.swatch / 2, width, KEY.swatch);
    left += width + KEY.space;
  }
  write(label);
}

/** @param {HTMLCanvasElement} picture at PNG_DENSITY @param {KeyEntry[]} entries */
function withKey(picture, entries) {
  const keyHeight = entries.length * KEY.line + KEY.margin;
  const canvas = el("canvas", { width: picture.width, height: picture.height + keyHeight * PNG_DENSITY });
  const ctx = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  ctx.fillStyle = theme().surface;
  ctx.fillRect(0, 0, canvas.width, canvas.height);
  ctx.drawImage(picture, 0, 0);
  ctx.translate(0, picture.height);
  ctx.scale(PNG_DENSITY, PNG_DENSITY);
  Object.assign(ctx, { font: `${KEY.font}px ${theme().font}`, textBaseline: "middle" });
  for (const [k, entry] of entries.entries()) drawEntry(ctx, entry, KEY.margin + k * KEY.line);
  return canvas;
}

/**
 * @param {HTMLElement} host the key and the buttons are put after it
 * @param {string} label also names the saved file
 * @param {Listeners & {key: (frame: Frame) => KeyEntry[], savers?: Record<string, () => unknown>}} options
 */
export function keyedGrid(host, label, { key, savers, ...listeners }) {
  const list = el("ul", { class: "key", "aria-label": "Key" });
  /** @type {KeyEntry[]} */
  let entries = [];
  /** @param {Frame} frame */
  function painted(frame) {
    const next = [...axesInWords(frame), ...key(frame)];
    if (JSON.stringify(next) !== JSON.stringify(entries)) fill(list, next.map(keyItem));
    entries = next;
  }
  const grid = new GridView(host, label, { ...listeners, painted });
  const savePicture = () => saveCanvas(label, withKey(grid.snapshot(PNG_DENSITY), entries));
  host.after(el("div", { class: "grid-foot result" }, list, saveBar({ PNG: savePicture, ...savers }, label)));
  return grid;
}
