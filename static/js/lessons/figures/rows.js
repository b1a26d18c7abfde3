/** An alignment that the reader makes by hand, scored column by column. */
/** @import { GivenReply } from "#api" */
/** @import { LessonFigure } from "../lesson-figure.js" */
import { el, fill } from "../../core/dom.js";
import { formatScore, plural } from "../../core/format.js";
import { PROBLEM_KEYS, problemRequest } from "../../problem/params.js";
import { pathPicture } from "../path-picture.js";
import { SlidingRows } from "../sliding-rows.js";

/** @param {GivenReply} reply @param {boolean} isScored @param {boolean} hasGoal */
function tally({ score, optimal_score, shortfall, alignment: { identity, gaps, length } }, isScored, hasGoal) {
  const same = plural(identity, "match", "matches");
  const mismatches = plural(length - identity - gaps, "mismatch", "mismatches");
  const others = `${mismatches}, ${plural(gaps, "letter")} against a gap`;
  const goal = shortfall ? `The best possible is ${formatScore(optimal_score)}.` : "✓ No alignment does better.";
  return [
    el("b", {}, isScored ? `Score ${formatScore(score)}` : same),
    el("span", {}, isScored ? `${same}, ${others}.` : `${others}.`),
    hasGoal && el("span", { class: shortfall ? "goal" : "goal reached" }, goal),
  ];
}

/** @param {LessonFigure} figure */
export function start(figure) {
  const { store, body, actions } = figure;
  const isScored = !store.state.counts_only;
  const verdict = el("p", { class: "tally", role: "status" });
  /** @type {number[]} */
  let scores = [];
  const rows = new SlidingRows((row_x, row_y) => {
    const isUnchanged = row_x === store.state.row_x && row_y === store.state.row_y;
    if (isUnchanged) rows.show(row_x, row_y, scores);
    else store.set({ row_x, row_y });
  });
  /** Where the chosen tab starts. */
  let first = store.state;
  store.watch(["choice"], (params) => {
    first = params;
  });
  const path = store.state.with_path ? pathPicture(figure) : null;
  body.append(el("div", { class: "by-hand result" }, el("div", { class: "stack" }, rows.node, verdict), path?.host));

  figure.follow(
    [...PROBLEM_KEYS, "row_x", "row_y"],
    "score-alignment",
    (params) => ({ ...problemRequest(params), x: params.row_x, y: params.row_y }),
    (/** @type {GivenReply} */ reply) => {
      const { x, y, column_scores } = reply.alignment;
      if (x !== store.state.row_x || y !== store.state.row_y) return;
      scores = isScored ? column_scores : [];
      rows.show(x, y, scores);
      // The best score is kept back until the reader has tried something.
      fill(verdict, tally(reply, isScored, Boolean(store.state.goal) && store.state !== first));
      path?.show(reply);
      figure.drawn();
    },
  );

  const onclick = () => store.set({ row_x: first.row_x, row_y: first.row_y });
  actions.prepend(el("button", { type: "button", class: "small", onclick }, "Start again"));
}
