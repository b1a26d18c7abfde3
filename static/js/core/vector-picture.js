/** Saving an SVG that the page's style sheets colour. */
import { el, svg } from "./dom.js";
import { download } from "./download.js";
import { fileName, PNG_DENSITY, saveBar, saveCanvas } from "./saving.js";
import { theme } from "./theme.js";

const KEPT_STYLES = [
  "fill",
  "stroke",
  "stroke-width",
  "opacity",
  "font-family",
  "font-size",
  "font-weight",
  "text-anchor",
  "dominant-baseline",
  "white-space",
];

/** The picture as a file that needs no style sheet, on an opaque background. @param {SVGSVGElement} picture */
function standalone(picture) {
  // A fraction of a pixel would leave a see-through edge.
  const [width, height] = [picture.viewBox.baseVal.width, picture.viewBox.baseVal.height].map(Math.ceil);
  const copy = /** @type {SVGSVGElement} */ (picture.cloneNode(true));
  const originals = picture.querySelectorAll("*");
  copy.querySelectorAll("*").forEach((node, k) => {
    const style = getComputedStyle(originals[k]);
    node.setAttribute("style", KEPT_STYLES.map((name) => `${name}: ${style.getPropertyValue(name)}`).join("; "));
  });
  const background = svg("rect", { width, height, fill: theme().surface });
  const file = svg("svg", { width, height, viewBox: `0 0 ${width} ${height}` }, background, [...copy.childNodes]);
  return new XMLSerializer().serializeToString(file);
}

/** @param {string} markup of an SVG with a width and a height @param {number} density pixels to each of its own */
export async function svgAsCanvas(markup, density) {
  const image = el("img", { src: `data:image/svg+xml,${encodeURIComponent(markup)}` });
  await image.decode();
  const canvas = el("canvas", { width: image.width * density, height: image.height * density });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas;
}

/** @param {string} name @param {string} markup */
export async function saveAsPng(name, markup) {
  saveCanvas(name, await svgAsCanvas(markup, PNG_DENSITY));
}

/** @param {string} name @param {string} markup */
export function saveAsSvg(name, markup) {
  download(fileName(name, "svg"), new Blob([markup], { type: "image/svg+xml" }));
}

/** @param {string} name @param {Element} picture an SVG with a viewBox */
export function pictureSaveBar(name, picture) {
  const markup = () => standalone(/** @type {SVGSVGElement} */ (picture));
  return saveBar({ PNG: () => saveAsPng(name, markup()), SVG: () => saveAsSvg(name, markup()) }, name);
}
