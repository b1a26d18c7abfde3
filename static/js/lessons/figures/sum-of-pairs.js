/** An alignment's columns, each with its pairs. */
/** @import { MultipleReply } from "#api" */
/** @import { LessonFigure } from "../lesson-figure.js" */
import { el, fill } from "../../core/dom.js";
import { formatScore } from "../../core/format.js";
import { familyRequest } from "../../multiple/params.js";
import { ScoredView } from "../../multiple/scored.js";

/** @param {LessonFigure} figure */
export function start(figure) {
  const total = el("p", { class: "tally" });
  const view = new ScoredView(
    figure.body.appendChild(el("div", { class: "stack result" }, total)),
    figure.store,
    "column",
  );
  figure.follow(
    ["sequences"],
    "multiple",
    (params) => ({ ...familyRequest(params, params.sequences), method: "given" }),
    (/** @type {MultipleReply} */ reply) => {
      fill(total, el("b", {}, `Sum of pairs ${formatScore(reply.score)}`));
      view.show(reply, { scores: reply.column_scores });
      figure.drawn();
    },
  );
}
