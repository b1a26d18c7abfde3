/** Dayhoff's scores at any distance. */
/** @import { PamReply } from "#api" */
/** @import { LessonFigure } from "../lesson-figure.js" */
import { el, fill } from "../../core/dom.js";
import { pamScoresTable } from "../../scoring/pam.js";

/** @param {LessonFigure} figure */
export function start(figure) {
  const content = figure.body.appendChild(el("div", { class: "stack result" }));
  figure.follow(
    ["distance"],
    "derive/pam",
    ({ distance, units_per_bit }) => ({ distance: Number(distance), units_per_bit: Number(units_per_bit) }),
    (/** @type {PamReply} */ reply) => {
      const { distance, identity } = reply;
      fill(
        content,
        el(
          "p",
          { class: "tally" },
          el("b", {}, `${Math.round(100 * identity)}% of letters`),
          `are as they were, after ${distance} PAM.`,
        ),
        el("div", { class: "tables" }, pamScoresTable(reply, "Scores at this distance")),
      );
      figure.drawn();
    },
  );
}
