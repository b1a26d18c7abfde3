/** A progressive alignment beside the exact one, without refinement and with it. */
/** @import { MultipleReply } from "#api" */
/** @import { LessonFigure } from "../lesson-figure.js" */
import { el, fill } from "../../core/dom.js";
import { familyRequest } from "../../multiple/params.js";
import { refinementVerdict, showComparison } from "../../multiple/refinement.js";

/** @param {LessonFigure} figure */
export function start(figure) {
  const [verdict, comparison] = [el("p", { role: "status" }), el("div", { class: "comparison" })];
  figure.body.append(el("div", { class: "stack result" }, verdict, comparison));
  figure.follow(
    ["refinements"],
    "multiple",
    (params) => ({ ...familyRequest(params, params.sequences), refinements: Number(params.refinements), steps: true }),
    (/** @type {MultipleReply} */ reply) => {
      fill(verdict, refinementVerdict(reply));
      showComparison(comparison, reply);
      figure.drawn();
    },
  );
}
