/** A dot plot's bins as an image, to be laid over the grid. */
/** @import { DotPlotReply } from "#api" */
/** @import { Frame } from "../../grid/frame.js" */
/** @import { Theme } from "../../core/theme.js" */
import { el } from "../../core/dom.js";
import { channels } from "../../core/theme.js";

// A line of smaller dots would fade to grey.
const SMALLEST_DOT_PIXELS = 1.1;
// So few dots make no line, and each must be seen by itself.
const FEW_DOTS = 60;
const LONE_DOT_PIXELS = 3;
const OVERVIEW_PIXELS = 180;

/** In the order of their bits in a reply. `mark` is what the legend knows each by.
 * @type {{mark: string, colour: keyof Theme}[]} */
const KINDS = [
  { mark: "same strand", colour: "text" },
  { mark: "other strand", colour: "x_gap" },
  { mark: "mirror", colour: "y_gap" },
];

/** Where several kinds of dot meet, the first gives the colour. @param {number} bits */
export function kindOf(bits) {
  return bits ? KINDS.find((_, bit) => bits & (1 << bit)) : undefined;
}

/** @typedef {{theme: Theme, merged: number, canvas: HTMLCanvasElement, marks: Set<string>}} Painted */

export class DotSheet {
  /** @type {Painted | null} */
  #painted = null;
  /** @type {Painted | null} */
  #overview = null;

  /** @param {DotPlotReply} plot @param {number} [i] letters of x before the plot's first @param {number} [j] */
  constructor(plot, i = 0, j = 0) {
    this.plot = plot;
    this.i = i;
    this.j = j;
    this.count = plot.dots.reduce((sum, column) => sum + column.filter(Boolean).length, 0);
  }

  /** @param {Theme} theme @param {number} merged bins to each side of a pixel */
  #paint(theme, merged) {
    const { dots } = this.plot;
    const [width, height] = [dots.length, dots[0]?.length].map((bins) => Math.ceil((bins || 1) / merged));
    const pixels = new Uint8Array(width * height);
    dots.forEach((column, i) => {
      column.forEach((bits, j) => {
        if (bits) pixels[Math.floor(j / merged) * width + Math.floor(i / merged)] |= bits;
      });
    });
    const inks = new Map(KINDS.map((kind) => [kind, [...channels(theme[kind.colour]), 255]]));
    const image = new ImageData(width, height);
    const marks = new Set();
    pixels.forEach((bits, pixel) => {
      const kind = kindOf(bits);
      if (!kind) return;
      image.data.set(inks.get(kind) ?? [], 4 * pixel);
      marks.add(kind.mark);
    });
    const canvas = el("canvas", { width, height });
    canvas.getContext("2d")?.putImageData(image, 0, 0);
    return { theme, merged, canvas, marks };
  }

  /** @param {Frame} frame */
  draw(frame) {
    const { ctx, viewport, scene, theme } = frame;
    const { bin_size, method } = this.plot;
    const binPixels = viewport.cellHeight * bin_size;
    // Windows of single cells may be dense, and merging those would blacken the plot.
    const isSparse = bin_size > 1 || method === "words";
    const dotPixels = this.count <= FEW_DOTS ? LONE_DOT_PIXELS : SMALLEST_DOT_PIXELS;
    const merged = isSparse ? Math.ceil(dotPixels / binPixels) : 1;
    if (this.#painted?.theme !== theme || this.#painted.merged !== merged) this.#painted = this.#paint(theme, merged);
    for (const mark of this.#painted.marks) frame.drawn.add(mark);
    ctx.save();
    ctx.translate(...frame.centre(0, this.i + 0.5, this.j + 0.5));
    ctx.scale(viewport.cellWidth * bin_size * merged, viewport.cellHeight * bin_size * merged);
    if (scene.transposed) ctx.transform(0, 1, 1, 0, 0, 0);
    ctx.imageSmoothingEnabled = binPixels * merged < 1;
    ctx.drawImage(this.#painted.canvas, 0, 0);
    ctx.restore();
  }

  /** The whole plot, for the minimap. @param {Frame} frame */
  drawOverview({ ctx, scene, theme }) {
    if (this.#overview?.theme !== theme) {
      const bins = Math.max(1, scene.x.length, scene.y.length) / this.plot.bin_size;
      this.#overview = this.#paint(theme, Math.ceil(bins / OVERVIEW_PIXELS));
    }
    if (scene.transposed) ctx.transform(0, 1, 1, 0, 0, 0);
    ctx.drawImage(this.#overview.canvas, 1, 1, scene.x.length, scene.y.length);
  }
}
