/** An alignment as a path across an empty grid. */
/** @import { GivenReply } from "#api" */
/** @import { Frame } from "../grid/frame.js" */
/** @import { LessonFigure } from "./lesson-figure.js" */
import { el } from "../core/dom.js";
import { PNG_DENSITY, saveButton, saveCanvas } from "../core/saving.js";
import { takePen } from "../grid/marks.js";
import { drawDart } from "../grid/pointers.js";
import { GridView } from "../grid/view.js";

// As shares of a cell's height.
const [DOT_RADIUS, LINE_WIDTH, HEAD_LENGTH] = [0.07, 0.08, 0.36];

/** @param {number} di @param {number} dj */
function moveOf(di, dj) {
  if (di && dj) return "pair";
  return di ? "x_gap" : "y_gap";
}

/** @param {Frame} frame @param {number[][]} path */
function drawPath(frame, path) {
  const { ctx, viewport } = frame;
  ctx.fillStyle = frame.theme.edge;
  frame.eachCell((i, j) => {
    ctx.beginPath();
    ctx.arc(...frame.centre(0, i, j), DOT_RADIUS * viewport.cellHeight, 0, 2 * Math.PI);
    ctx.fill();
  });
  path.slice(1).forEach(([i, j], k) => {
    const [fromI, fromJ] = path[k];
    const colour = moveOf(i - fromI, j - fromJ);
    const [[x0, y0], [x1, y1]] = [frame.centre(0, fromI, fromJ), frame.centre(0, i, j)];
    takePen(frame, { colour: frame.colour(colour), width: LINE_WIDTH * viewport.cellHeight });
    ctx.moveTo(x0, y0);
    ctx.lineTo(x1, y1);
    ctx.stroke();
    const turn = Math.atan2(y1 - y0, x1 - x0);
    drawDart(frame, [(x0 + x1) / 2, (y0 + y1) / 2], turn, HEAD_LENGTH * viewport.cellHeight, { colour });
  });
}

/** @param {LessonFigure} figure */
export function pathPicture({ actions }) {
  const host = el("div", { class: "grid path" });
  const grid = new GridView(host, "The alignment's path");
  actions.append(saveButton("PNG", () => saveCanvas("path", grid.snapshot(PNG_DENSITY))));
  return {
    host,
    /** @param {GivenReply} reply */
    show({ sequences, transposed, alignment }) {
      const path = alignment.path.map(([i, j]) => [i, j]);
      grid.show({
        x: [...sequences.x.sequence],
        y: [...sequences.y.sequence],
        names: ["x", "y"],
        titles: [""],
        transposed,
        square: true,
        layers: [(frame) => drawPath(frame, path)],
      });
    },
  };
}
