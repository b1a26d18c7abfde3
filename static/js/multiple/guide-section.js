/** The tab in which the guide tree is built. */
/** @import { MultipleReply } from "#api" */
/** @import { Section } from "../core/sections.js" */
/** @import { Asking } from "./main.js" */
import { fill, find } from "../core/dom.js";
import { plural } from "../core/format.js";
import { partsOf } from "../figure/parts.js";
import { chosen } from "../problem/statement.js";
import { GuideSteps, TABLE_STEPS } from "./guide.js";
import { stepNumber, stepper } from "./stepper.js";
import { treeFigure } from "./tree.js";

/** @param {number} step @param {number} last */
function captionOf(step, last) {
  if (step === last) return "Done";
  return ["Scores", "Distances"][step] ?? `Join ${step + 1 - TABLE_STEPS} of ${last - TABLE_STEPS}`;
}

/** @param {Asking} asking @returns {Section} */
export function guideSection({ store, keys, request }) {
  const root = find("#section-tree");
  const part = partsOf(root);
  /** @type {GuideSteps | null} */
  let steps = null;

  function position() {
    if (!steps) return null;
    const { last } = steps;
    const number = stepNumber(store.state.join, last);
    return { number, split: last, last, caption: captionOf(number, last), isDecisive: true };
  }
  const player = stepper(find("[data-own-controls]", root), store, { step: "join" }, position);

  function draw() {
    if (!steps) return;
    const step = stepNumber(store.state.join, steps.last);
    const pick = (/** @type {number} */ join) => player.goTo(join + TABLE_STEPS);
    fill(part("working"), steps.content(step));
    fill(part("tree"), treeFigure(steps.joins, steps.labels, { ...steps.treeState(step), pick }));
    player.draw();
  }
  store.onChange(["join"], draw);

  return {
    route: "multiple",
    keys,
    request: (params) => ({ ...request(params), tree: params.tree, refinements: 0, steps: true }),
    show(/** @type {MultipleReply} */ reply) {
      steps = new GuideSteps(reply);
      const size = `${plural(reply.labels.length, "sequence")}, in ${plural(steps.joins.length, "join")}`;
      fill(find(".verdict", root), `${chosen("tree")} builds the guide tree of ${size}.`);
      draw();
    },
  };
}
