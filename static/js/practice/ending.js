/** The last stage: how the exercise went and, for an assignment, the hand-in. */
/** @import { Params } from "../core/store.js" */
/** @import { Attempt } from "./attempt.js" */
import { el, fill } from "../core/dom.js";
import { download } from "../core/download.js";
import { facts } from "../core/figures.js";
import { plural } from "../core/format.js";
import { packLink } from "../core/link.js";
import { copyable } from "../core/share.js";
import { usedParams, workbenchLink } from "../problem/links.js";
import { essentialNotation, essentialProblem } from "../problem/params.js";
import { assignmentParams } from "./params.js";
import { PART_SUBJECTS, partFeedback } from "./stages.js";
import { numberIn, typedIn } from "./work.js";

/** @param {Attempt} attempt */
function askedParts(attempt) {
  return [...attempt.partsOf("traceback"), ...attempt.partsOf("alignment")];
}

/** @param {Attempt} attempt @returns {string[]} */
function unanswered(attempt) {
  const { work, posed } = attempt;
  const empty = posed.blanks.filter((key) => numberIn(typedIn(work, key)) === null);
  const parts = askedParts(attempt).filter((part) => !attempt.isAnswered(part));
  return [
    ...(empty.length ? [plural(empty.length, "cell")] : []),
    ...parts.map((part) => PART_SUBJECTS[part].toLowerCase()),
  ];
}

/** Values and arrows are counted apart. @param {Attempt} attempt @returns {string[]} */
function mistakes(attempt) {
  const { work, posed, marking } = attempt;
  const values = posed.blanks.filter((key) => marking.value(work, key)?.status === "wrong");
  const arrows = posed.blanks.filter((key) => marking.arrows(work, key)?.status === "wrong");
  const parts = askedParts(attempt).filter((part) => marking.part(work, part)?.status === "wrong");
  return [
    ...(values.length ? [`${plural(values.length, "value")}, from ${posed.name(values[0])}`] : []),
    ...(arrows.length ? [`the arrows of ${plural(arrows.length, "cell")}, from ${posed.name(arrows[0])}`] : []),
    ...parts.map((part) => PART_SUBJECTS[part].toLowerCase()),
  ];
}

/** @param {Attempt} attempt */
function tally(attempt) {
  const [wrong, missing, shown] = [mistakes(attempt), unanswered(attempt), attempt.work.shown.length];
  const isFinished = !wrong.length && !missing.length;
  let headline = "Not finished yet.";
  if (!attempt.isMarked && isFinished) headline = "Everything is answered.";
  else if (isFinished)
    headline = shown ? `Finished, with ${plural(shown, "answer")} shown to you.` : "All correct. Well done!";
  return el(
    "p",
    { id: "tally", class: isFinished && attempt.isMarked && "finished" },
    el("b", {}, headline),
    wrong.length > 0 && ` To correct: ${wrong.join("; ")}.`,
    missing.length > 0 && ` Still to do: ${missing.join(", ")}.`,
  );
}

/** Those that the matrices do not show. @param {Attempt} attempt */
function ownAnswers({ work, posed }) {
  const hasScore = posed.asks.includes("score") && work.score.trim();
  const hasRows = posed.asks.includes("alignment") && (work.x + work.y).trim();
  return facts({
    "Your score": Boolean(hasScore) && work.score,
    "Your alignment": Boolean(hasRows) && el("pre", {}, `${work.x}\n${work.y}`),
  });
}

/** @param {Attempt} attempt */
function solutionLink({ store, posed }) {
  const { x, y, mode, threshold } = /** @type {Params} */ (posed.exercise.request);
  const drawn = {
    x,
    y,
    mode,
    ...(threshold && { threshold }),
    ...essentialNotation(store.state),
    ...usedParams(posed.answer),
  };
  return workbenchLink(
    "See the solution",
    store.state.source === "own" ? essentialProblem(store.state) : drawn,
    "button",
  );
}

/** @param {Attempt} attempt */
function handIn({ store, answers, posed }) {
  const { student, title } = store.state;
  const params = { ...assignmentParams(store.state), student, work: JSON.stringify(answers) };
  const panel = el("div", { class: "stack" });
  packLink(params).then((fragment) => {
    const link = location.origin + location.pathname + fragment;
    const text = `AlignLab hand-in\nName: ${student}\nAssignment: ${title || posed.exercise.title}\n\n${link}\n`;
    const fileName = `hand-in-${student.replace(/[^\p{L}\p{N}]+/gu, "-")}.txt`;
    fill(
      panel,
      el("p", {}, "Nothing has been sent. Give your teacher this link or the file. Both carry your name and answers."),
      copyable("Your hand-in link", link),
      el("button", { onclick: () => download(fileName, text) }, "Save as a file"),
      el("p", { class: "hint" }, "If you change an answer, copy or save it again."),
    );
  });
  return panel;
}

/** @param {Attempt} attempt */
export function ending(attempt) {
  const isAssignment = Boolean(attempt.store.state.assignment);
  const check = () => {
    attempt.edit(() => ({ isHandedIn: true }));
    attempt.goTo("end");
  };
  const isUnchecked = attempt.feedback === "end" && !attempt.isMarked;
  const isWaiting =
    attempt.isMarked && (!attempt.marking.marks || attempt.marking.work.editedAt !== attempt.work.editedAt);
  return [
    isWaiting ? el("p", {}, "Checking…") : tally(attempt),
    ownAnswers(attempt),
    ...partFeedback(attempt, askedParts(attempt)),
    isUnchecked && el("button", { class: "primary", onclick: check }, "Check everything"),
    isAssignment && handIn(attempt),
    !isAssignment && !isUnchecked && solutionLink(attempt),
  ];
}
