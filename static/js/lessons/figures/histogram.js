/** The real score among the scores of many shuffles. */
/** @import { SignificanceReply } from "#api" */
/** @import { LessonFigure } from "../lesson-figure.js" */
import { Chart } from "../../charts/chart.js";
import { el, fill } from "../../core/dom.js";
import { formatCount, formatScore, plural } from "../../core/format.js";
import { PROBLEM_KEYS, problemRequest } from "../../problem/params.js";
import { histogramFigure } from "../../significance/shuffles.js";

/** @param {LessonFigure} figure */
export function start(figure) {
  const [verdict, host] = [el("p", { class: "tally", role: "status" }), el("div", { class: "chart" })];
  figure.body.append(el("div", { class: "stack result" }, verdict, host));
  const chart = new Chart(host);
  figure.follow(
    PROBLEM_KEYS,
    "significance",
    (params) => ({ ...problemRequest(params), shuffles: Number(params.shuffles) }),
    (/** @type {SignificanceReply} */ reply) => {
      const { score, at_least_as_good, shuffles } = reply;
      const share = `${formatCount(at_least_as_good)} of ${plural(shuffles, "shuffle")} did as well.`;
      fill(verdict, el("b", {}, `Score ${formatScore(score)}`), share);
      chart.show((colours) => histogramFigure(reply, colours));
      figure.drawn();
    },
  );
}
