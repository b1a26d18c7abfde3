/** The best path through the cube, and the seven candidates of a cell on it. */
/** @import { CubeReply } from "#api" */
/** @import { LessonFigure } from "../lesson-figure.js" */
import { el, fill } from "../../core/dom.js";
import { CubeCells } from "../../multiple/cube-cells.js";
import { CubePicture } from "../../multiple/cube-picture.js";
import { familyRequest } from "../../multiple/params.js";
import { RowsView } from "../../multiple/rows.js";

/** @param {LessonFigure} figure */
export function start(figure) {
  const [picture, alignment, inspector] = [
    new CubePicture(figure.store),
    new RowsView(),
    el("div", { class: "stack" }),
  ];
  figure.body.append(
    el("div", { class: "cube-beside result" }, el("div", {}, picture.root, alignment.root), inspector),
  );
  /** @type {CubeCells | null} */
  let cells = null;

  function draw() {
    if (!cells) return;
    const { reply, k } = cells;
    const place = reply.path.findLastIndex((cell) => cell[2] === k);
    picture.draw(reply, reply.path, reply.path[place]);
    alignment.light(place ? place - 1 : null);
    fill(inspector, cells.inspect(reply.path[place]));
    figure.drawn();
  }

  figure.follow(
    ["slice"],
    "multiple/cube",
    (params) => ({ ...familyRequest(params, params.sequences), slice: Number(params.slice) }),
    (/** @type {CubeReply} */ reply) => {
      cells = new CubeCells(reply);
      const rows = reply.rows.map(({ row }) => row);
      alignment.show({ labels: [..."xyz"], rows, kind: reply.kind, scores: reply.column_scores });
      draw();
    },
  );
  figure.store.onChange(["turn", "tilt"], draw);
}
