/** What stands beside the chosen cell: its candidates as arrows to choose, the scores that it needs, and feedback. */
/** @import { Candidate } from "../figure/matrices.js" */
/** @import { ArrowChoice } from "./arrows.js" */
/** @import { Attempt } from "./attempt.js" */

import { el } from "../core/dom.js";
import { formatScore, formatTerm } from "../core/format.js";
import { candidateFormula, filledIn, math } from "../figure/formula.js";
import { plainFormula } from "../problem/notation.js";
import { arrowChoices } from "./arrows.js";
import { feedback } from "./sheet.js";
import { typedIn } from "./work.js";

/** A cell's value as the student has it. @param {Attempt} attempt @param {string} key */
function ownText({ posed, work, marking }, key) {
  // Some borders are right in more than one way, and the sums go by the rules' own.
  const isOwn = posed.blanks.includes(key) && marking.value(work, key)?.status !== "right";
  return isOwn ? typedIn(work, key).replace("-", "−") || "?" : posed.trueText(key);
}

/** @param {Attempt} attempt @param {ArrowChoice} choice */
function arrowButton(attempt, { bit, glyph, key, move, transition, candidates }) {
  const { posed, chosen } = attempt;
  const [only] = candidates.length === 1 ? candidates : [];
  const formula = only ? candidateFormula(posed.matrices, posed.place(chosen), only) : math(transition.formula);
  // With several matrices, the cell that is read may be out of sight.
  const source = only?.source && posed.matrices.names.length > 1 && ownText(attempt, posed.key(only.source));
  const content = [el("b", {}, glyph), formula, source && source !== "?" && el("small", {}, `from ${source}`)];
  if (!posed.asks.includes("arrows")) return el("span", { class: "candidate", "data-move": move }, content);
  const attributes = {
    class: "candidate",
    "data-move": move,
    "aria-pressed": String(Boolean(((attempt.work.arrows[chosen] ?? 0) >> bit) & 1)),
    "data-keep-focus": bit,
    onclick: () => attempt.toggleArrow(bit),
  };
  return el("button", attributes, content, key && el("kbd", {}, key));
}

/** @param {Attempt} attempt */
export function arrowButtons(attempt) {
  const { posed, chosen } = attempt;
  if (!posed.blanks.includes(chosen)) return [el("p", { class: "hint" }, "This cell is given.")];
  const starts = posed.matrices.candidates(posed.place(chosen)).filter(({ source }) => !source);
  const buttons = arrowChoices(posed, chosen).map((choice) => arrowButton(attempt, choice));
  const words = buttons.length
    ? `Or start here with ${formatScore(starts[0]?.gain ?? 0)}, which`
    : "A path starts here, so it";
  const isAsked = buttons.length > 0 && posed.asks.includes("arrows");
  const prompt = isAsked && el("p", { class: "hint" }, "Choose each arrow that gives its value:");
  return [prompt, ...buttons, starts.length > 0 && el("p", { class: "hint" }, `${words} takes no arrow.`)];
}

/** Such as "s(A,T) = −2, d = 2". @param {Attempt} attempt */
export function neededScores({ posed, chosen }) {
  const { i, j, state } = posed.place(chosen);
  const { x, y } = posed.matrices;
  const terms = posed.matrices.candidates({ i, j, state }).flatMap(({ transition, gain }) => {
    if (!transition?.term || transition.jumps || !/\p{L}/u.test(transition.term)) return [];
    const term = plainFormula(filledIn(transition.term, { i, j, a: x[i - 1], b: y[j - 1] }));
    const isLonePenalty = /^− \S+$/.test(term);
    return isLonePenalty
      ? `${term.slice(2)} = ${formatScore(-gain)}`
      : `${term.replace(/^\+ /, "")} = ${formatScore(gain)}`;
  });
  return [...new Set(terms)].map((term) => el("span", {}, term));
}

/** The sums among the student's own values; or, with the answer, among the right ones. @param {Attempt} attempt */
function help(attempt) {
  const { posed, chosen, work, marking } = attempt;
  const { matrices } = posed;
  const place = posed.place(chosen);
  const candidates = matrices.candidates(place);
  const isAnswer = attempt.help === "answer";
  /** @param {Candidate} candidate */
  const line = (candidate) => {
    const { transition, source, gain, total, wins } = candidate;
    const isSum = source && Boolean(transition?.term);
    const before = source && (isAnswer ? posed.trueText(posed.key(source)) : ownText(attempt, posed.key(source)));
    return el(
      "li",
      {},
      candidateFormula(matrices, place, candidate),
      before && ` = ${before}${isSum ? ` ${formatTerm(gain)}` : ""}`,
      isAnswer && isSum && ` = ${matrices.format(total)}`,
      isAnswer && wins && " ✓",
    );
  };
  const sources = [...new Set(candidates.flatMap(({ source }) => (source ? posed.key(source) : [])))];
  const wrong = sources.filter((key) => (marking.value(work, key)?.status ?? "right") !== "right");
  const names = wrong.map((key) => posed.name(key)).join(", ");
  const caveat = isAnswer
    ? `These use the right value of ${names}, and not yours.`
    : `Correct ${names} first: yours is wrong.`;
  const best = matrices.model.objective === "max" ? "largest" : "smallest";
  return el(
    "div",
    { class: "feedback", "data-mark": "next" },
    isAnswer && el("b", {}, `${posed.name(chosen)} = ${posed.trueText(chosen)}. `),
    candidates.length > 1 ? `Take the ${best} of:` : "There is one way into this cell:",
    el("ul", {}, candidates.map(line)),
    wrong.length > 0 && caveat,
  );
}

/** On the value and, apart from it, on the arrows. Neither gives the answer away. @param {Attempt} attempt @param {string} key */
function cellFeedback({ posed, marking, work, chosen }, key) {
  const cell = marking.cells.get(key);
  // A hint stays while the student types their correction.
  const value = key === chosen && cell?.value?.status === "wrong" ? cell.value : marking.value(work, key);
  if (!cell || !value || work.shown.includes(key)) return [];
  const arrows = value.status !== "wrong" && cell.pointers?.status === "wrong" && cell.pointers;
  return [
    feedback(`${posed.name(key)} = ${cell.written}`, value, value.hint || value.message),
    arrows && el("p", { class: "feedback", "data-mark": "arrows" }, el("b", {}, "Check its arrows. "), arrows.hint),
  ];
}

/** @param {Attempt} attempt */
export function coaching(attempt) {
  if (attempt.reminder) return [];
  const own = cellFeedback(attempt, attempt.chosen);
  const isHelped = attempt.help && attempt.posed.blanks.includes(attempt.chosen);
  const said = own.length || isHelped ? own : cellFeedback(attempt, attempt.previous);
  return [...said, isHelped && help(attempt)];
}
