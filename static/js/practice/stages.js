/** The bar of stages, and what the page asks for in each. */
/** @import { Attempt, Stage } from "./attempt.js" */
import { el } from "../core/dom.js";
import { feedback } from "./sheet.js";

/** @type {Record<Stage, string>} */
const TITLES = { borders: "Borders", fill: "Fill", traceback: "Traceback", alignment: "Alignment", end: "Result" };
export const PART_SUBJECTS = { score: "The score", path: "The traceback", alignment: "The alignment" };

/** @param {Attempt} attempt */
export function stageButtons(attempt) {
  return attempt.stages.map((stage, index) => {
    const isDone = attempt.isDone(stage);
    const attributes = {
      "aria-current": stage === attempt.stage && "step",
      "data-keep-focus": stage,
      class: isDone && "done",
      onclick: () => attempt.goTo(stage),
    };
    const title = stage === "end" && attempt.store.state.assignment ? "Hand in" : TITLES[stage];
    // A tick says "right", which only marking can.
    const doneSign = attempt.isMarked ? "✓" : "●";
    return el("button", attributes, el("span", { class: "number" }, isDone ? doneSign : index + 1), title);
  });
}

/** @param {Attempt} attempt */
function cellInstruction({ posed, stage }) {
  const where = stage === "borders" ? "In each border cell" : "In each empty cell";
  const arrows = posed.asks.includes("arrows") ? ", choose its arrows (on a tie, all of them)" : "";
  return `${where}, type the value${arrows}, then press Enter.`;
}

/** @param {Attempt} attempt */
function tracebackInstruction({ posed }) {
  const score = posed.asks.includes("score") ? "Type the best score, then press Enter." : "Then press Enter.";
  if (!posed.asks.includes("path")) return score;
  const across = posed.matrices.names.length > 1 ? ", each in its own matrix" : "";
  return `Choose every cell of one optimal path${across}, with its first and last, in either direction. Choose one again to take it off. ${score}`;
}

/** @param {Attempt} attempt */
function alignmentInstruction({ posed }) {
  const { mode } = posed.answer;
  const which = posed.asks.includes("path") ? "your path" : "one optimal alignment";
  const how = `Write ${which} as two rows, with - for a gap.`;
  if (posed.matrices.model.extra_cell)
    return `${how} Give all of x, with a dot under each letter outside the matches. Then press Enter.`;
  return mode === "global"
    ? `${how} Then press Enter.`
    : `${how} Give only the part that is aligned. Then press Enter.`;
}

/** @param {Attempt} attempt */
export function instruction(attempt) {
  if (attempt.isAtCells) return cellInstruction(attempt);
  if (attempt.stage === "traceback") return tracebackInstruction(attempt);
  return attempt.stage === "alignment"
    ? alignmentInstruction(attempt)
    : "To change an answer, choose its cell or its stage.";
}

/** The marked cells, from the end backwards. @param {Attempt} attempt */
export function pathInWords({ posed, answers }) {
  const places = answers.path.map((key) => posed.place(key));
  places.sort((a, b) => b.i - a.i || b.j - a.j || a.state - b.state);
  const names = places.map((place) => posed.name(posed.key(place)));
  return names.length ? `Your path: ${names.join(" → ")}` : "No cell is marked yet.";
}

/** @param {Attempt} attempt @param {("score" | "path" | "alignment")[]} parts */
export function partFeedback({ marking, work }, parts) {
  return parts.map((part) =>
    work.shown.includes(part) && marking.part(work, part)?.status === "right"
      ? el("p", { class: "feedback" }, `${PART_SUBJECTS[part]} was shown to you.`)
      : feedback(PART_SUBJECTS[part], marking.part(work, part)),
  );
}
