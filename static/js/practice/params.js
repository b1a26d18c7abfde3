/** The Practice page's parameters: as links hold them, and as requests. */
/** @import { Params } from "../core/store.js" */
import { changedFrom } from "../core/address.js";
import { readList, readNumber, readOptional } from "../core/form.js";
import { isOn, notationRequest } from "../problem/notation.js";
import {
  completeProblem,
  essentialNotation,
  essentialProblem,
  PROBLEM_KEYS,
  pick,
  problemRequest,
} from "../problem/params.js";
import { AS_DETECTED } from "./reading.js";

/** What an exercise is drawn from. @type {Params} */
const RECIPE = {
  seed: "1",
  exercise_mode: "global",
  gaps: "linear",
  alphabet: "dna",
  n: "5",
  m: "4",
  must_contain_gap: "1",
  optima: "any",
  local_differs: "",
};
/** `cells` counts if `blanks` is "chosen". It lists i.j, or i.j.k for the matrix numbered k. @type {Params} */
const TASKS = { blanks: "", cells: "", arrows: "1", asks: "alignment,path,score" };
/** @type {Params} */
const HANDOUT = { title: "", personal: "", student_feedback: "none" };
/** These hold students' names and answers, and are kept out of the address. @type {Params} */
export const COLLECTED = { hand_ins: "", hand_in_files: "" };
/** @type {Params} */
export const DEFAULTS = {
  source: "drawn",
  ...RECIPE,
  ...TASKS,
  ...HANDOUT,
  view: "exercise",
  assignment: "",
  student: "",
  feedback: "instant",
  work: "",
  homework: "",
  ...AS_DETECTED,
  variants: "",
  students: "",
  follow_through: "1",
  sheet: "questions",
};
/** All that decides an exercise, apart from the student's name. */
export const EXERCISE_KEYS = ["source", ...Object.keys(RECIPE), ...Object.keys(TASKS), ...PROBLEM_KEYS];
const RELEASED_SETTINGS = ["blanks", "feedback", "arrows", "variants", "sheet", "view"];

/**
 * Release 1.0 wrote x and y into every link, for the homework tab, after the settings of its drawn exercise.
 * So sequences are the exercise's own only in a link that shows no sign of having been written by it.
 * @param {Params} given
 */
function sourceOf(given) {
  const keys = Object.keys(given);
  if (!("x" in given || "y" in given) || keys.some((key) => key in RECIPE || key === "work")) return "drawn";
  const isLikeReleased = RELEASED_SETTINGS.includes(keys[0]) && "mode" in given && given.view !== "assign";
  return isLikeReleased ? "drawn" : "own";
}

/** @param {Params} given @returns {Params} */
export function completePractice(given) {
  const all = { ...DEFAULTS, ...COLLECTED, source: sourceOf(given), ...("cells" in given && { blanks: "chosen" }) };
  // Release 1.0's worksheets took no notice of these.
  const isReleasedWorksheet = given.view === "worksheets" && !("source" in given) && all.source === "drawn";
  const ignored = isReleasedWorksheet ? pick(TASKS, ["blanks", "arrows"]) : {};
  return { ...completeProblem(given), ...pick({ ...all, ...given, ...ignored }, Object.keys(all)) };
}

/** @param {Params} params @returns {Params} */
function problemInLink(params) {
  return params.source === "own" ? essentialProblem(params) : essentialNotation(params);
}

/** @param {Params} params @returns {Params} */
export function essentialPractice(params) {
  const problem = params.assignment ? problemInLink(params) : essentialProblem(params);
  const blanks = params.cells ? pick(params, ["blanks"]) : {};
  return { source: params.source, ...blanks, ...changedFrom(params, DEFAULTS), ...problem };
}

/** What a student needs, and nothing of the teacher's other tabs. @param {Params} params @returns {Params} */
export function assignmentParams(params) {
  const tasks = { ...params, cells: params.blanks === "chosen" ? params.cells : "" };
  const recipe = params.source === "own" ? pick(RECIPE, ["seed"]) : RECIPE;
  const settings = changedFrom(tasks, { ...recipe, ...TASKS, ...HANDOUT });
  return { assignment: "1", source: params.source, ...settings, ...problemInLink(params) };
}

/** @param {Params} params @returns {"instant" | "end" | "none"} */
export function feedbackOf({ assignment, feedback, student_feedback }) {
  const chosen = assignment ? student_feedback : feedback;
  return chosen === "instant" || chosen === "end" ? chosen : "none";
}

/** @param {string} cells the parameter @returns {{i: number, j: number, state: number}[]} */
export function readCells(cells) {
  return readList(cells).map((cell) => {
    const [i, j = "", state = "0"] = cell.split(".");
    return { i: readNumber(i, "cells"), j: readNumber(j, "cells"), state: readNumber(state, "cells") };
  });
}

/** @param {{i: number, j: number, state: number}[]} cells */
export function writeCells(cells) {
  return cells.map(({ i, j, state }) => (state ? `${i}.${j}.${state}` : `${i}.${j}`)).join(",");
}

/** @param {Params} params */
function drawnRequest(params) {
  return {
    ...pick(params, ["gaps", "alphabet", "optima"]),
    n: readNumber(params.n, "n"),
    m: readNumber(params.m, "m"),
    ...notationRequest(params),
    extend_first: isOn(params.extend_first),
    mode: params.exercise_mode,
    must_contain_gap: Boolean(params.must_contain_gap),
    local_differs: Boolean(params.local_differs),
  };
}

/** The options that /exercises, /worksheets and /hand-ins/mark share. @param {Params} params */
export function exerciseOptions(params) {
  const isChosen = params.blanks === "chosen";
  return {
    ...(params.source === "own" ? { request: problemRequest(params) } : drawnRequest(params)),
    seed: readNumber(params.seed, "seed"),
    blanks: isChosen ? undefined : readOptional(params.blanks, "blanks"),
    cells: isChosen ? readCells(params.cells) : undefined,
    asks: [...(params.arrows ? ["arrows"] : []), ...readList(params.asks)],
  };
}
