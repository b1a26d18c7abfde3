/** Once a long pair's bins grow coarse under the zoom, the part in view is plotted again in finer ones. */
/** @import { DotPlotReply } from "#api" */
/** @import { Frame } from "../../grid/frame.js" */
import { post, Refusal } from "../../core/api.js";
import { DotSheet } from "./dot-sheet.js";

const COARSE_PIXELS = 3;
const SETTLES_MS = 150;
// Of the view's width, this share is added on each side, so that a small pan needs no new plot.
const MARGIN = 0.25;

/** Letters of one sequence, 0-based and half-open. @typedef {{start: number, end: number}} Stretch */

/** @param {DotPlotReply} plot @param {number} cellPixels */
function isCoarse({ bin_size }, cellPixels) {
  return bin_size > 1 && bin_size * cellPixels > COARSE_PIXELS;
}

/** @param {Frame} frame @returns {Stretch[]} of x and y */
export function inView({ visible: { iMin, iMax, jMin, jMax } }) {
  return [
    { start: Math.max(0, iMin - 1), end: iMax },
    { start: Math.max(0, jMin - 1), end: jMax },
  ];
}

export class CloseUp {
  /** @type {{stretches: Stretch[], sheet: DotSheet} | null} */
  #latest = null;
  #asking = new AbortController();
  #timer = 0;

  /** @param {DotPlotReply} plot of the whole pair @param {string[][]} letters of x and y @param {() => void} redraw */
  constructor(plot, letters, redraw) {
    this.plot = plot;
    this.letters = letters;
    this.redraw = redraw;
  }

  /** The finer sheet, if there is one for all that is in view. Asks for the next when the view comes to rest.
   * @param {Frame} frame */
  sheetFor(frame) {
    clearTimeout(this.#timer);
    const { cellHeight } = frame.viewport;
    if (!isCoarse(this.plot, cellHeight)) return null;
    const wanted = inView(frame);
    const covers = this.#latest?.stretches.every(
      ({ start, end }, k) => start <= wanted[k].start && end >= wanted[k].end,
    );
    const sheet = covers ? this.#latest?.sheet : null;
    if (!sheet || isCoarse(sheet.plot, cellHeight)) this.#timer = setTimeout(() => this.#ask(wanted), SETTLES_MS);
    return sheet;
  }

  /** @param {Stretch[]} wanted */
  async #ask(wanted) {
    const { method, window, threshold, spaced_seed, both_strands, mirror } = this.plot;
    const stretches = wanted.map(({ start, end }, k) => {
      const margin = Math.ceil(MARGIN * (end - start)) + window;
      return { start: Math.max(0, start - margin), end: Math.min(this.letters[k].length, end + margin) };
    });
    // A view so wide that even its own plot is coarse would otherwise ask for ever.
    if (JSON.stringify(stretches) === JSON.stringify(this.#latest?.stretches)) return;
    // Under a title, no stretch can be mistaken for another format.
    const [x, y] = stretches.map(({ start, end }, k) => `>part\n${this.letters[k].slice(start, end).join("")}`);
    const rule = method === "words" ? { spaced_seed } : { window, threshold };
    this.#asking.abort();
    this.#asking = new AbortController();
    const { signal } = this.#asking;
    try {
      const plot = await post("dot-plot", { x, y, ...rule, both_strands, mirror }, { signal });
      this.#latest = { stretches, sheet: new DotSheet(plot, stretches[0].start, stretches[1].start) };
      this.redraw();
    } catch (error) {
      // The coarse plot stays, and is still true.
      if (!signal.aborted && !(error instanceof Refusal)) throw error;
    }
  }
}
