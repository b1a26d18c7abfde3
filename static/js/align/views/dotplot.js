/** The dot plot, with the optimal path over it. Pairs too long for matrices are shown this way. */
/** @import { Alignment, DotPlotReply } from "#api" */
/** @import { Frame } from "../../grid/frame.js" */
/** @import { Bench } from "../../figure/bench.js" */
/** @import { View } from "../../figure/stage.js" */
import { el } from "../../core/dom.js";
import { clamp, formatCount } from "../../core/format.js";
import { corners, ringCell } from "../../grid/marks.js";
import { bookOf, isOn } from "../../problem/notation.js";
import { catalogue } from "../../problem/params.js";
import { keepPlotted } from "./dot-asking.js";
import { CloseUp, inView } from "./dot-close-up.js";
import { dotFindings } from "./dot-findings.js";
import { alignPartInView } from "./dot-part.js";
import { DotSheet, kindOf } from "./dot-sheet.js";

// A bin this many pixels wide says nothing, and single letters can be told apart.
const LETTER_PIXELS = 7;
// Cells this large get a round dot and a faint border.
const ROOMY_PIXELS = 14;
const DOT_RADIUS = 0.34; // of a cell's height
const LABEL = { font: 13, height: 20, padding: 5, distance: 14 }; // in pixels

/** @typedef {{plot: DotPlotReply, x: string[], y: string[], sheet: DotSheet, closeUp: CloseUp}} Plotted */
/** @typedef {Alignment["path"]} Path */

/** @param {Frame} frame @param {number[][]} dots */
function drawRoundDots(frame, dots) {
  const { ctx, theme, viewport } = frame;
  const { cellWidth, cellHeight } = viewport;
  Object.assign(ctx, { strokeStyle: theme.line, lineWidth: 0.5 });
  frame.eachCell((i, j) => {
    if (!i || !j) return;
    const [x, y] = frame.centre(0, i, j);
    ctx.strokeRect(x - cellWidth / 2, y - cellHeight / 2, cellWidth, cellHeight);
    const kind = kindOf(dots[i - 1][j - 1]);
    if (!kind) return;
    frame.drawn.add(kind.mark);
    ctx.fillStyle = theme[kind.colour];
    ctx.beginPath();
    ctx.arc(x, y, DOT_RADIUS * cellHeight, 0, 2 * Math.PI);
    ctx.fill();
  });
}

/** @param {Frame} frame */
function drawIdenticalLetters(frame) {
  const { ctx, viewport, scene } = frame;
  const { cellWidth, cellHeight } = viewport;
  ctx.fillStyle = frame.theme.muted;
  frame.drawn.add("identical letters");
  frame.eachCell((i, j) => {
    const [x, y] = frame.centre(0, i, j);
    if (i && scene.x[i - 1] === scene.y[j - 1])
      ctx.fillRect(x - cellWidth / 4, y - cellHeight / 4, cellWidth / 2, cellHeight / 2);
  });
}

/** @param {Frame} frame @param {Plotted} plotted */
function drawDots(frame, { plot, sheet, closeUp }) {
  const { cellHeight } = frame.viewport;
  if (plot.bin_size === 1 && cellHeight >= ROOMY_PIXELS) drawRoundDots(frame, plot.dots);
  else if (plot.bin_size > 1 && cellHeight >= LETTER_PIXELS) drawIdenticalLetters(frame);
  else (closeUp.sheetFor(frame) ?? sheet).draw(frame);
}

/** Broad and pale, beneath the dots that it would otherwise hide. @param {Frame} frame @param {Path} path */
function drawPath(frame, path) {
  const { ctx, viewport, theme } = frame;
  if (path.length) frame.drawn.add("path band");
  const lineWidth = Math.max(7, viewport.cellHeight * 0.9);
  Object.assign(ctx, { strokeStyle: theme.pair, globalAlpha: 0.5, lineJoin: "round", lineWidth });
  ctx.beginPath();
  for (const [i, j] of path) ctx.lineTo(...frame.centre(0, i, j));
  ctx.stroke();
  ctx.globalAlpha = 1;
}

/** @param {{i: number, j: number}} place */
function positionOf({ i, j }) {
  return `x ${formatCount(i)}, y ${formatCount(j)}`;
}

/** Beside the mark itself, since on a phone the panel is out of sight. @param {Frame} frame @param {{i: number, j: number}} place */
function labelPosition(frame, place) {
  if (!frame.shows(place.i, place.j)) return;
  const { ctx, theme, viewport, panels } = frame;
  const text = positionOf(place);
  frame.setFont(LABEL.font, 700);
  const width = ctx.measureText(text).width + 2 * LABEL.padding;
  const [x, y] = frame.centre(0, place.i, place.j);
  const left = clamp(x - width / 2, panels[0].left, Math.max(panels[0].left, panels[0].left + viewport.width - width));
  const reach = LABEL.distance + viewport.cellHeight / 2;
  const above = y - reach - LABEL.height;
  const top = above >= panels[0].top ? above : y + reach;
  ctx.fillStyle = theme.text;
  ctx.fillRect(left, top, width, LABEL.height);
  Object.assign(ctx, { fillStyle: theme.surface, textAlign: "left" });
  frame.write(text, left + LABEL.padding, top + LABEL.height / 2, LABEL.font);
}

/** @param {DotPlotReply} plot @param {() => void} redraw @returns {Plotted} */
function prepared(plot, redraw) {
  const [x, y] = [[...plot.sequences.x.sequence], [...plot.sequences.y.sequence]];
  return { plot, x, y, sheet: new DotSheet(plot), closeUp: new CloseUp(plot, [x, y], redraw) };
}

/** @param {Bench} bench @param {HTMLElement} panel @returns {View} */
export function create(bench, panel) {
  /** @type {Plotted | null} */
  let latest = null;
  /** @type {import("./dot-close-up.js").Stretch[]} */
  let stretchesInView = [];
  /** A long path's corners take a while to find. @type {WeakMap<Alignment, Path>} */
  const knownCorners = new WeakMap();
  const windowFields = /** @type {HTMLElement | null} */ (panel.querySelector("[data-part=window-fields]"));

  keepPlotted(bench, panel, (plot) => {
    latest = plot && prepared(plot, () => bench.refresh());
    bench.refresh();
  });
  bench.watch(() => {
    const { dot_method, window, identities } = bench.params.state;
    const isTooLargeForWindows = !dot_method && !window && !identities && latest?.plot.method === "words";
    if (windowFields) windowFields.hidden = isTooLargeForWindows || ["words", "spaced"].includes(dot_method);
  });

  /** Null while the plot and the alignment are of different pairs. */
  function current() {
    const [own, aligned] = [latest?.plot.sequences, bench.live.state.reply?.sequences];
    const isSamePair = own?.x.sequence === aligned?.x.sequence && own?.y.sequence === aligned?.y.sequence;
    return !aligned || isSamePair ? latest : null;
  }

  /** @returns {Path} */
  function overlaidPath() {
    const { alignment } = bench;
    if (!alignment || !bench.params.state.overlay) return [];
    if (!knownCorners.has(alignment)) knownCorners.set(alignment, corners(alignment.path));
    return knownCorners.get(alignment) ?? [];
  }

  return {
    axes() {
      if (!latest) return null;
      const { plot, x, y } = latest;
      const params = bench.params.state;
      const transposed = params.transpose ? isOn(params.transpose) : bookOf(catalogue, params).transposed;
      return { x, y, names: [plot.sequences.x.id || "x", plot.sequences.y.id || "y"], transposed };
    },
    picture(showing) {
      const [plotted, path] = [current(), overlaidPath()];
      /** @param {Frame} frame */
      const dots = (frame) => {
        const { ctx, viewport, panels } = frame;
        frame.eachPanel(() => {
          drawPath(frame, path);
          if (plotted) drawDots(frame, plotted);
        });
        Object.assign(ctx, { strokeStyle: frame.theme.line, lineWidth: 1 });
        ctx.strokeRect(panels[0].left, panels[0].top, viewport.width, viewport.height);
        if (!showing && frame.scene.focus) {
          ringCell(frame, frame.scene.focus);
          labelPosition(frame, frame.scene.focus);
        }
        stretchesInView = inView(frame);
      };
      return { titles: [""], square: true, layers: [dots], overview: (frame) => plotted?.sheet.drawOverview(frame) };
    },
    findings(showing) {
      const plotted = current();
      if (!plotted) return [];
      const shown = { hasPath: overlaidPath().length > 0, isAligned: Boolean(bench.live.state.reply) };
      const findings = dotFindings(plotted.plot, shown);
      if (showing) return findings;
      const place = bench.live.state.pointed ?? bench.picked;
      const where = place ? `At ${positionOf(place)}` : "Choose a place in the plot to see its position.";
      return [el("p", {}, where), alignPartInView(bench, plotted, () => stretchesInView), ...findings];
    },
  };
}
