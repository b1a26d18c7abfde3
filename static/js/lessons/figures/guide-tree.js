/** A guide tree, one step at a time. */
/** @import { MultipleReply } from "#api" */
/** @import { LessonFigure } from "../lesson-figure.js" */
import { el, fill } from "../../core/dom.js";
import { GuideSteps } from "../../multiple/guide.js";
import { familyRequest } from "../../multiple/params.js";
import { treeFigure } from "../../multiple/tree.js";

/** @param {LessonFigure} figure */
export function start(figure) {
  const content = figure.body.appendChild(el("div", { class: "tree-beside result" }));
  /** @type {GuideSteps | null} */
  let steps = null;

  function draw() {
    if (!steps) return;
    const step = Number(figure.store.state.join);
    const tree = treeFigure(steps.joins, steps.labels, steps.treeState(step));
    fill(content, el("div", { class: "stack guide-working" }, steps.content(step)), tree);
    figure.drawn();
  }

  figure.follow(
    ["tree"],
    "multiple",
    (params) => ({ ...familyRequest(params, params.sequences), tree: params.tree, refinements: 0, steps: true }),
    (/** @type {MultipleReply} */ reply) => {
      steps = new GuideSteps(reply);
      draw();
    },
  );
  figure.store.onChange(["join"], draw);
}
