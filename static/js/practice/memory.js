/** What the browser keeps, so that work survives a visit to another page. Nothing here reaches the server. */
/** @import { Params } from "../core/store.js" */
import { versionedStorage } from "../core/storage.js";
import { essentialProblem, pick, TEXTBOOK } from "../problem/params.js";
import { COLLECTED, essentialPractice } from "./params.js";

const { load, save } = versionedStorage(1);
const LAST_VIEW = "alignlab.practice.view"; // for this tab
const WORKS = "alignlab.practice.works"; // for this browser
const MOST_WORKS = 30;

/** @param {Params} params */
export function rememberView(params) {
  save("sessionStorage", LAST_VIEW, {
    link: essentialPractice(params),
    collected: pick(params, Object.keys(COLLECTED)),
  });
}

/** Whether taking other sequences would part the student from their work. @param {Params} last @param {Params} carried */
function keepsItsProblem(last, carried) {
  if (last.source === "own" && (last.work || last.view === "assign" || last.view === "class")) return true;
  const isExample = !("x" in carried) || (carried.x === TEXTBOOK.x && carried.y === TEXTBOOK.y);
  return Boolean(last.assignment) || (isExample && Boolean(last.homework || last.source === "own"));
}

/**
 * A link's parameters with what this tab had collected. The bar's link, which has `resume`, leads back to where the
 * page was left, with the sequences and notation that it brings.
 * @param {Params} given @param {(given: Params) => Params} complete @returns {Params}
 */
export function withMemory({ resume, ...given }, complete) {
  const { link: last = { source: "drawn" }, collected } = load("sessionStorage", LAST_VIEW);
  if (!resume) return { ...given, ...collected };
  if (keepsItsProblem(last, given)) return { ...last, ...collected };
  const lastProblem = "x" in given ? essentialProblem(complete(last)) : {};
  const settings = Object.entries(last).filter(([key]) => !(key in lastProblem));
  return { ...Object.fromEntries(settings), ...given, ...collected };
}

/** @returns {[string, string][]} the oldest first */
function works() {
  const saved = load("localStorage", WORKS).works;
  return Array.isArray(saved) ? saved : [];
}

/** @param {string} key */
export function recallWork(key) {
  return works().find(([own]) => own === key)?.[1] ?? "";
}

/** @param {string} key @param {string} work empty, to forget it */
export function rememberWork(key, work) {
  const others = works().filter(([own]) => own !== key);
  save("localStorage", WORKS, { works: (work ? [...others, [key, work]] : others).slice(-MOST_WORKS) });
}
