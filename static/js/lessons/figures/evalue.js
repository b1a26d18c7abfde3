/** One score's E-value, as the database grows. */
/** @import { EvalueReply } from "#api" */
/** @import { LessonFigure } from "../lesson-figure.js" */
import { el, fill } from "../../core/dom.js";
import { facts } from "../../core/figures.js";
import { formatLog, formatReal, formatScore } from "../../core/format.js";
import { problemRequest } from "../../problem/params.js";
import { databaseSize } from "../../significance/request.js";

/** @param {LessonFigure} figure */
export function start(figure) {
  const content = figure.body.appendChild(el("div", { class: "stack tiles result", role: "status" }));
  figure.follow(
    ["database"],
    "evalue",
    (params) => ({ ...problemRequest(params), database_sequences: databaseSize(params) }),
    (/** @type {EvalueReply} */ reply) => {
      const numbers = facts({
        "Score S": formatScore(reply.score),
        λ: formatReal(reply.parameters.lambda),
        K: formatReal(reply.parameters.K),
        "Bit score": formatReal(reply.bit_score),
        "E by the formula": formatLog(reply.log10_uncorrected_evalue),
        "E, corrected": formatLog(reply.log10_evalue),
        "p-value": formatLog(reply.log10_p),
      });
      const meaning = `In a database of this size, chance alone is expected to give ${formatLog(reply.log10_evalue)} alignments this good.`;
      fill(content, numbers, el("p", {}, meaning));
      figure.drawn();
    },
  );
}
