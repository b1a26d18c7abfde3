/** The quiet buttons that save a figure, and the names of their files. */
import { el } from "./dom.js";
import { download } from "./download.js";

const LONGEST_STEM = 70;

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

/** One figure's buttons, in a row. @param {Record<string, () => unknown>} savers by format */
export function saveBar(savers) {
  const buttons = Object.entries(savers).map(([label, save]) => saveButton(label, save));
  return el("div", { class: "save-bar" }, buttons);
}

/** @param {string} name of the file, with or without ".png" @param {HTMLCanvasElement} canvas */
export function saveCanvas(name, canvas) {
  canvas.toBlob((picture) => picture && download(fileName(name, "png"), picture));
}
