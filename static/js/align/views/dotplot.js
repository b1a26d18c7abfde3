/** The dot plot, with the optimal path over it. Pairs too long for matrices are shown this way. */
/** @import { DotPlotReply } from "#api" */
/** @import { Frame } from "../../grid/frame.js" */
/** @import { Bench } from "../../figure/bench.js" */
/** @import { View } from "../../figure/stage.js" */
import { el } from "../../core/dom.js";
import { readOptional } from "../../core/form.js";
import { channels, theme } from "../../core/theme.js";
import { corners } from "../../grid/marks.js";
import { viewAnswer } from "./view.js";

// A bin this many pixels wide says nothing, and single letters can be told apart.
const LETTER_PIXELS = 7;
// Cells this large get a round dot and a faint border.
const ROOMY_PIXELS = 14;
const DOT_RADIUS = 0.34; // of a cell's height

/** The bits are for the same strand, the other strand and the mirror. The first that is set gives the ink.
 * @template Ink @param {number} kinds @param {Ink[]} inks */
function inkOf(kinds, inks) {
  return kinds ? inks.find((_, bit) => kinds & (1 << bit)) : undefined;
}

/** @param {Frame} frame @param {number[][]} dots */
function drawRoundDots(frame, dots) {
  const { ctx, theme, viewport } = frame;
  const { cellWidth, cellHeight } = viewport;
  Object.assign(ctx, { strokeStyle: theme.line, lineWidth: 0.5 });
  frame.eachCell((i, j) => {
    if (!i || !j) return;
    const [x, y] = frame.centre(0, i, j);
    ctx.strokeRect(x - cellWidth / 2, y - cellHeight / 2, cellWidth, cellHeight);
    const ink = inkOf(dots[i - 1][j - 1], [theme.text, theme.x_gap, theme.y_gap]);
    if (!ink) return;
    ctx.fillStyle = ink;
    ctx.beginPath();
    ctx.arc(x, y, DOT_RADIUS * cellHeight, 0, 2 * Math.PI);
    ctx.fill();
  });
}

/** @param {number[][]} dots @returns {HTMLCanvasElement} */
function sheetOf(dots) {
  const { text, x_gap, y_gap } = theme();
  const image = new ImageData(dots.length || 1, dots[0]?.length || 1);
  const inks = [text, x_gap, y_gap].map((colour) => [...channels(colour), 255]);
  dots.forEach((column, i) => {
    column.forEach((kinds, j) => {
      const ink = inkOf(kinds, inks);
      if (ink) image.data.set(ink, 4 * (j * image.width + i));
    });
  });
  const sheet = el("canvas", { width: image.width, height: image.height });
  sheet.getContext("2d")?.putImageData(image, 0, 0);
  return sheet;
}

/** @param {Frame} frame @param {HTMLCanvasElement} sheet @param {number} binSize */
function drawDots(frame, sheet, binSize) {
  const { ctx, viewport, scene } = frame;
  if (binSize > 1 && viewport.cellHeight >= LETTER_PIXELS) {
    ctx.fillStyle = frame.theme.muted;
    frame.eachCell((i, j) => {
      const [x, y] = frame.centre(0, i, j);
      if (i && scene.x[i - 1] === scene.y[j - 1])
        ctx.fillRect(
          x - viewport.cellWidth / 4,
          y - viewport.cellHeight / 4,
          viewport.cellWidth / 2,
          viewport.cellHeight / 2,
        );
    });
    return;
  }
  ctx.translate(...frame.centre(0, 0.5, 0.5));
  ctx.scale(viewport.cellWidth * binSize, viewport.cellHeight * binSize);
  if (scene.transposed) ctx.transform(0, 1, 1, 0, 0, 0);
  ctx.imageSmoothingEnabled = viewport.cellHeight * binSize < 1;
  ctx.drawImage(sheet, 0, 0);
}

/** @param {Bench} bench @param {HTMLElement} panel @returns {View} */
export function create(bench, panel) {
  /** @type {() => DotPlotReply | null} */
  const answer = viewAnswer(
    bench,
    panel,
    "dot-plot",
    ["window", "identities", "strands", "mirror"],
    ({ x, y, window, identities, strands, mirror }) => ({
      x,
      y,
      window: readOptional(window, "window"),
      threshold: readOptional(identities, "threshold"),
      both_strands: Boolean(strands),
      mirror: Boolean(mirror),
    }),
    undefined,
    { threshold: "identities" },
  );
  /** @type {{key: unknown[], sheet: HTMLCanvasElement} | null} */
  let drawn = null;

  return {
    picture() {
      const plot = answer();
      const path = bench.params.state.overlay ? corners(bench.alignment?.path ?? []) : [];
      /** @param {Frame} frame */
      const dots = (frame) => {
        if (plot && (drawn?.key[0] !== plot || drawn.key[1] !== frame.theme))
          drawn = { key: [plot, frame.theme], sheet: sheetOf(plot.dots) };
        const { ctx, viewport, panels } = frame;
        frame.eachPanel(() => {
          // Broad and pale, beneath the dots that it would otherwise hide.
          Object.assign(ctx, {
            strokeStyle: frame.theme.pair,
            globalAlpha: 0.35,
            lineJoin: "round",
            lineWidth: Math.max(7, viewport.cellHeight * 0.9),
          });
          ctx.beginPath();
          for (const [i, j] of path) ctx.lineTo(...frame.centre(0, i, j));
          ctx.stroke();
          ctx.globalAlpha = 1;
          if (plot?.bin_size === 1 && viewport.cellHeight >= ROOMY_PIXELS) drawRoundDots(frame, plot.dots);
          else if (plot && drawn) drawDots(frame, drawn.sheet, plot.bin_size);
        });
        Object.assign(ctx, { strokeStyle: frame.theme.line, lineWidth: 1 });
        ctx.strokeRect(panels[0].left, panels[0].top, viewport.width, viewport.height);
      };
      return { titles: [""], square: true, layers: [dots] };
    },
    findings() {
      const plot = answer();
      if (!plot) return [];
      const { window, threshold, both_strands, mirror, bin_size, notes } = plot;
      return [
        el(
          "p",
          {},
          window === 1
            ? "A dot marks each pair of identical letters."
            : `A dot marks the middle of each window of ${window} letters with at least ${threshold} identical.`,
        ),
        both_strands &&
          el(
            "p",
            {},
            "Orange dots, which run ↗, compare x with y's other strand instead, and so mark complementary letters.",
          ),
        mirror &&
          el(
            "p",
            {},
            "Green dots, which run ↗, match y read backwards. A line of them across the diagonal is a mirror palindrome, like ATGCGTA.",
          ),
        bench.params.state.overlay && el("p", {}, "The blue band is the optimal path."),
        bin_size > 1 &&
          el(
            "p",
            { class: "hint" },
            `One dot covers ${bin_size} × ${bin_size} cells. Zoomed right in, the dots are single identical letters.`,
          ),
        ...notes
          .filter(({ code }) => code === "window_too_long")
          .map(({ message }) => el("p", { class: "hint" }, message)),
      ];
    },
  };
}
