/** Arrows, outlines and lines drawn over the cells. Arrows keep to the gutters, so they never cross a digit. */
/** @import { Cell, Frame } from "./frame.js" */
import { traceBox } from "./cells.js";

/** @typedef {{colour: string, width: number, dashed?: boolean}} Pen */

/** @param {Frame} frame @param {Pen} pen */
function take({ ctx }, { colour, width, dashed }) {
  ctx.strokeStyle = colour;
  ctx.fillStyle = colour;
  ctx.lineWidth = width;
  ctx.lineJoin = "round";
  ctx.setLineDash(dashed ? [2 * width + 1, width + 2] : []);
  ctx.beginPath();
}

/** A line width that grows with the cells. @param {Frame} frame @param {number} weight */
export function penWidth(frame, weight) {
  return weight * Math.max(0.9, Math.min(frame.viewport.cellHeight / 42, 2));
}

/** @param {Frame} frame @param {[number, number][]} points @param {Pen} pen */
function arrowThrough(frame, points, pen) {
  const { ctx } = frame;
  const [[x0, y0], [x1, y1]] = points.slice(-2);
  const length = Math.hypot(x1 - x0, y1 - y0) || 1;
  const [ux, uy] = [(x1 - x0) / length, (y1 - y0) / length];
  const head = Math.max(4, Math.min(frame.gutter * 0.62, 3.2 + pen.width * 2.2));
  take(frame, pen);
  for (const [x, y] of points.slice(0, -1)) ctx.lineTo(x, y);
  ctx.lineTo(x1 - ux * head * 0.8, y1 - uy * head * 0.8);
  ctx.stroke();
  const wing = head * 0.42 + pen.width * 0.4;
  ctx.beginPath();
  ctx.moveTo(x1, y1);
  ctx.lineTo(x1 - ux * head - uy * wing, y1 - uy * head + ux * wing);
  ctx.lineTo(x1 - ux * head + uy * wing, y1 - uy * head - ux * wing);
  ctx.fill();
}

/** Whether one short arrow can join the two. @param {Cell} a @param {Cell} b */
export function areNeighbours(a, b) {
  return a.panel === b.panel && Math.abs(a.i - b.i) <= 1 && Math.abs(a.j - b.j) <= 1;
}

/** From a cell back to its source. @param {Frame} frame @param {Cell} from @param {Cell} to @param {Pen} pen */
export function drawArrow(frame, from, to, pen) {
  const [x0, y0] = frame.centre(from.panel, from.i, from.j);
  const [x1, y1] = frame.centre(to.panel, to.i, to.j);
  if (x0 === x1 && y0 === y1) return;
  const [w, h] = [frame.box.width / 2, frame.box.height / 2];
  const [sx, sy] = [Math.sign(Math.round(x1 - x0)), Math.sign(Math.round(y1 - y0))];
  if (areNeighbours(from, to)) {
    arrowThrough(
      frame,
      [
        [x0 + sx * w, y0 + sy * h],
        [x1 - sx * w, y1 - sy * h],
      ],
      pen,
    );
    return;
  }
  // Leave by a corner, follow one gutter across and one down, and enter by a corner.
  const half = frame.gutter / 2;
  const [outX, outY] = [sx || -1, sy || -1];
  const [inX, inY] = [sx ? -sx : -1, sy ? -sy : -1];
  const leave = { x: x0 + outX * (w + half), y: y0 + outY * (h + half) };
  const enter = { x: x1 + inX * (w + half), y: y1 + inY * (h + half) };
  /** @type {[number, number][]} */
  const route = [
    [x0 + outX * w, y0 + outY * h],
    [leave.x, leave.y],
    [enter.x, leave.y],
    [enter.x, enter.y],
    [x1 + inX * (w - 2), y1 + inY * (h - 2)],
  ];
  arrowThrough(frame, route, pen);
}

/** @param {Frame} frame @param {Cell[]} cells @param {Pen} pen @param {number} [grow] */
export function outlineCells(frame, cells, pen, grow = 0) {
  frame.eachPanel((panel) => {
    take(frame, pen);
    for (const cell of cells) {
      if (cell.panel === panel && frame.shows(cell.i, cell.j)) traceBox(frame, panel, cell.i, cell.j, grow);
    }
    frame.ctx.stroke();
  });
}

/** Mark one cell so that it can be found at any zoom. @param {Frame} frame @param {Cell} cell */
export function ringCell(frame, cell) {
  const isHeat = frame.detail === "heat";
  const grow = isHeat ? Math.max(1, 6 - frame.box.height / 2) : penWidth(frame, 1.2);
  if (isHeat) outlineCells(frame, [cell], { colour: "#000", width: 4 }, grow);
  outlineCells(
    frame,
    [cell],
    { colour: isHeat ? "#fff" : frame.theme.accent, width: penWidth(frame, isHeat ? 2 : 3.4) },
    grow,
  );
}

/** Lines through the middles of cells, in every panel, haloed so that they show on any shade.
 * @param {Frame} frame @param {ArrayLike<number>[][]} lines of [i, j] @param {Pen} pen @param {number} [only] this panel */
export function drawLines(frame, lines, pen, only) {
  frame.eachPanel((panel) => {
    if (only !== undefined && panel !== only) return;
    take(frame, { colour: "#000c", width: pen.width + 2 });
    frame.ctx.lineCap = "round";
    for (const line of lines) {
      frame.ctx.moveTo(...frame.centre(panel, line[0][0], line[0][1]));
      for (const point of line) frame.ctx.lineTo(...frame.centre(panel, point[0], point[1]));
    }
    frame.ctx.stroke();
    Object.assign(frame.ctx, { strokeStyle: pen.colour, lineWidth: pen.width });
    frame.ctx.stroke();
  });
}

/** A path without the points in the middle of its straight runs. @template {ArrayLike<any>} P @param {P[]} path */
export function corners(path) {
  return path.filter((point, k) => {
    const [before, after] = [path[k - 1], path[k + 1]];
    return !before || !after || point[0] * 2 !== before[0] + after[0] || point[1] * 2 !== before[1] + after[1];
  });
}
