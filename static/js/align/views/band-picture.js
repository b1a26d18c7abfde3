/** One band and its best path: in the matrix, and straightened out so that a thin one can be seen. */
/** @import { FilledBand } from "#api" */
/** @import { Picture } from "../../figure/scene.js" */
/** @import { Layer } from "../../grid/frame.js" */
import { el, svg } from "../../core/dom.js";
import { formatSigned } from "../../core/format.js";
import { cellsLayer } from "../../grid/cells.js";
import { fieldOf } from "../../grid/field.js";
import { drawLines, outlinePath } from "../../grid/marks.js";

/** Every cell of a path, from its corners. @param {[number, number][]} corners */
function cellsAlong(corners) {
  return corners.flatMap(([i, j], k) => {
    const [nextI, nextJ] = corners[k + 1] ?? [i + 1, j];
    const [di, dj] = [Math.sign(nextI - i), Math.sign(nextJ - j)];
    const length = Math.max(nextI - i, nextJ - j);
    return Array.from({ length }, (_, step) => ({ panel: 0, i: i + step * di, j: j + step * dj }));
  });
}

/** @param {FilledBand} band @returns {Layer} */
function shadedBand({ low, high }) {
  return (frame) => {
    const { ctx, theme, visible, panels, viewport } = frame;
    const [first, last] = [visible.iMin - 1, visible.iMax + 1];
    const outline = [
      [first, first + low - 0.5],
      [last, last + low - 0.5],
      [last, last + high + 0.5],
      [first, first + high + 0.5],
    ];
    frame.drawn.add("filled band");
    frame.eachPanel(() => {
      Object.assign(ctx, { fillStyle: theme.pair, strokeStyle: theme.pair, lineWidth: 1 });
      ctx.beginPath();
      for (const [i, j] of outline) ctx.lineTo(...frame.centre(0, i, j));
      ctx.stroke();
      ctx.globalAlpha = 0.45;
      ctx.fill();
    });
    Object.assign(ctx, { strokeStyle: theme.line, lineWidth: 1 });
    ctx.strokeRect(panels[0].left, panels[0].top, viewport.width, viewport.height);
  };
}

/** @param {FilledBand} band @param {number} [characters] in the longest value @returns {Picture} */
export function bandPicture(band, characters) {
  const { values, corners } = band;
  if (!values) {
    /** Thin, so that it leaves a narrow band in sight. @type {Layer} */
    const path = (frame) =>
      frame.eachPanel(() => {
        Object.assign(frame.ctx, {
          strokeStyle: frame.theme.text,
          lineWidth: Math.max(1, frame.viewport.cellHeight / 6),
        });
        frame.ctx.beginPath();
        for (const [i, j] of corners ?? []) frame.ctx.lineTo(...frame.centre(0, i, j));
        frame.ctx.stroke();
      });
    return { titles: [""], square: true, layers: [shadedBand(band), path] };
  }
  const numbers = fieldOf(values);
  const rank = Int32Array.from(numbers.values, (value) => Number(Number.isNaN(value)));
  const field = { ...numbers, filled: { rank, upTo: 1 } };
  /** @type {Layer} */
  const path = (frame) => {
    frame.drawn.add("numbers alone");
    if (!corners) return;
    if (frame.detail === "heat") drawLines(frame, [corners], { colour: "#fff", width: 1.5 });
    else outlinePath(frame, cellsAlong(corners), "chosen");
  };
  return { titles: [""], characters, focus: null, scale: field, readout: field, layers: [cellsLayer([field]), path] };
}

/** The band with its diagonals laid flat, on the scale of the widest one.
 * @param {FilledBand} band @param {FilledBand} widest @param {number} n */
export function straightened({ low, high, corners }, widest, n) {
  const picture = svg(
    "svg",
    {
      viewBox: `0 ${widest.low - 0.5} ${n || 1} ${widest.high - widest.low + 1}`,
      preserveAspectRatio: "none",
      "aria-hidden": "true",
    },
    svg("rect", { x: 0, y: low - 0.5, width: n, height: high - low + 1 }),
    svg("polyline", { points: (corners ?? []).map(([i, j]) => `${i},${j - i}`).join(" ") }),
  );
  const axes = `i runs across, and j − i runs down from ${formatSigned(widest.low)} to ${formatSigned(widest.high)}`;
  const path = corners
    ? "The line is its best path, which steps at each gap."
    : "Its best path turns too often to draw.";
  const caption = `Laid flat, the band is the shaded part: ${axes}. ${path}`;
  return el("figure", { class: "flat-band" }, picture, el("figcaption", { class: "hint" }, caption));
}
