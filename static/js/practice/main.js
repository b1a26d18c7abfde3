/** @import { Params } from "../core/store.js" */

import { addressedStore } from "../core/address.js";
import { el, find, findAll } from "../core/dom.js";
import { showNotes } from "../core/result.js";
import { runSections } from "../core/sections.js";
import { ProblemForm } from "../problem/form.js";
import { pick, TEXTBOOK } from "../problem/params.js";
import { chosen, pairInWords, schemeInWords } from "../problem/statement.js";
import { assignSection } from "./assign.js";
import { classSection } from "./class.js";
import { exerciseSection } from "./exercise.js";
import { homeworkSection, withProblemNotes } from "./homework.js";
import { rememberView, withMemory } from "./memory.js";
import { completePractice, DEFAULTS, EXERCISE_KEYS, essentialPractice } from "./params.js";
import { Posed } from "./posed.js";
import { worksheetsSection } from "./worksheets.js";

const SEEDS = 1e6;
const LONGEST_QUOTED = 30;

const store = await addressedStore({
  complete: (given) => completePractice(withMemory(given, completePractice)),
  essential: essentialPractice,
  milestones: [...EXERCISE_KEYS, "view", "student", "assignment"],
});
// A link with `resume`, which a fragment may hold too, depends on this tab's memory. Setting nothing makes the store
// write the address afresh, so that it names the view and can be shared.
if (new URLSearchParams(location.search).has("resume") || location.hash) store.set({});
store.watch(null, rememberView);
// From an assignment, the bar would otherwise lead straight to its solution.
if (store.state.assignment) for (const link of findAll("a[data-carry]")) link.removeAttribute("data-carry");

const form = new ProblemForm(store, (given) =>
  completePractice({ ...given, ...pick(store.state, Object.keys(DEFAULTS)) }),
);
for (const button of findAll("[data-act=new-exercise]")) {
  button.addEventListener("click", () => store.set({ work: "", seed: String(Math.floor(Math.random() * SEEDS)) }));
}
for (const button of findAll("[data-view]")) {
  button.addEventListener("click", () => store.set({ view: button.dataset.view }));
}

/** Sequences that came with a link or from another page are never passed over in silence. @param {Params} params */
function unusedSequences({ x, y, assignment }) {
  if (assignment || (x === TEXTBOOK.x && y === TEXTBOOK.y) || !x.trim() || !y.trim()) return [];
  const pair = x.length + y.length <= 2 * LONGEST_QUOTED ? `${x} and ${y}` : "your sequences";
  const use = el("button", { class: "offer", onclick: () => store.set({ source: "own" }) }, `Use ${pair}`);
  return [{ message: "These sequences were drawn at random.", action: use }];
}

/** @param {any} reply of the open tab */
function showAboutProblem(reply) {
  const { view, source, assignment } = store.state;
  if (view === "homework") form.showUsed(withProblemNotes(reply));
  else if (source === "own" && reply instanceof Posed && !assignment) form.showUsed(reply.used);
  else showNotes(find("#notes"), source === "own" || view === "class" ? [] : unusedSequences(store.state));
}

const sharedAnswers = el("ul", { class: "notes" }, el("li", {}, "The link includes your answers to the exercise."));
find("#share-content").before(sharedAnswers);
store.watch(["work"], ({ work }) => {
  sharedAnswers.hidden = !work;
});

// Homework sets no notes until it is checked, and the exercise's would not be true of it.
store.watch(["view"], () => showNotes(find("#notes"), []));

const sections = {
  exercise: exerciseSection(store),
  homework: homeworkSection(store),
  assign: assignSection(store),
  worksheets: worksheetsSection(store),
  class: classSection(store),
};
/** The other tabs state their problems themselves. @param {any} reply of the open tab @param {Params} params */
function statement(reply, params) {
  return params.view === "homework" ? [pairInWords(params), chosen("mode"), ...schemeInWords(reply, params)] : [];
}

runSections(store, sections, {
  showShared: showAboutProblem,
  statement,
  mend: ({ code }) => store.state.view !== "homework" && form.suitScores(code),
});
