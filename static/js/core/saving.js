/** The quiet buttons that save a figure, and the names of their files. */
/** @import { Value } from "./csv.js" */
import { csvText } from "./csv.js";
import { el } from "./dom.js";
import { download } from "./download.js";

const LONGEST_STEM = 70;
/** Pixels in a saved picture to each on the screen: enough for print. */
export const PNG_DENSITY = 3;

/** Such as "3-scores.csv". @param {string} title in any words @param {string} extension */
export function fileName(title, extension) {
  const words = title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["alignlab"];
  if (words.length > 1 && words.at(-1) === extension) words.pop();
  return `${words.join("-").slice(0, LONGEST_STEM)}.${extension}`;
}

/** @param {string} label the format, such as "PNG" @param {() => unknown} save */
export function saveButton(label, save) {
  const attributes = { type: "button", class: "save", "aria-label": `Save as ${label}`, title: `Save as ${label}` };
  return el("button", { ...attributes, onclick: () => save() }, label);
}

/** One figure's buttons, in a row. @param {Record<string, () => unknown>} savers by format
 * @param {string} [name] of the figure, which tells a screen reader's user one row from another */
export function saveBar(savers, name) {
  const buttons = Object.entries(savers).map(([label, save]) => saveButton(label, save));
  return el("div", { class: "save-bar", role: "group", "aria-label": name }, buttons);
}

/** @param {string} name @param {Value[][]} rows */
export function saveCsv(name, rows) {
  download(fileName(name, "csv"), new Blob([csvText(rows)], { type: "text/csv" }));
}

/** @param {string} name of the file, with or without ".png" @param {HTMLCanvasElement} canvas */
export function saveCanvas(name, canvas) {
  canvas.toBlob((picture) => picture && download(fileName(name, "png"), picture));
}
