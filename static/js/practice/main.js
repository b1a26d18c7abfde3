/** @import { Params } from "../core/store.js" */
import { addressedStore, changedFrom } from "../core/address.js";
import { find, onClick } from "../core/dom.js";
import { readNumber } from "../core/form.js";
import { runSections } from "../core/sections.js";
import { ProblemForm } from "../problem/form.js";
import { CARRIED_KEYS, isOn, notationRequest } from "../problem/notation.js";
import { completeProblem, essentialProblem, PROBLEM_KEYS, pick } from "../problem/params.js";
import { exerciseSection } from "./exercise.js";
import { homeworkSection, withProblemNotes } from "./homework.js";
import { AS_DETECTED } from "./reading.js";
import { worksheetsSection } from "./worksheets.js";

/** What an exercise is made from. @type {Params} */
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
/** @type {Params} */
const DEFAULTS = {
  ...RECIPE,
  view: "exercise",
  blanks: "",
  feedback: "instant",
  arrows: "1",
  work: "",
  homework: "",
  ...AS_DETECTED,
  variants: "4",
  sheet: "questions",
};
const EXERCISE_KEYS = [...Object.keys(RECIPE), "blanks"];

/** @param {Params} given */
function complete(given) {
  return { ...completeProblem(given), ...pick({ ...DEFAULTS, ...given }, Object.keys(DEFAULTS)) };
}

const store = await addressedStore({
  complete,
  essential: (params) => ({ ...changedFrom(params, DEFAULTS), ...essentialProblem(params) }),
  milestones: [...PROBLEM_KEYS, ...EXERCISE_KEYS, "view"],
});
const form = new ProblemForm(store, (given) => complete({ ...given, ...pick(store.state, Object.keys(DEFAULTS)) }));
// Answers belong to their exercise. Back brings both again.
for (const name of EXERCISE_KEYS) find(`[name=${name}]`).addEventListener("input", () => store.set({ work: "" }));
onClick("#new-exercise", () => store.set({ work: "", seed: String(Math.floor(Math.random() * 1e6)) }));

/** @param {Params} params */
function recipe(params) {
  return {
    ...pick(params, ["gaps", "alphabet", "optima"]),
    ...Object.fromEntries(["seed", "n", "m"].map((key) => [key, readNumber(params[key], key)])),
    ...notationRequest(params),
    extend_first: isOn(params.extend_first),
    mode: params.exercise_mode,
    must_contain_gap: Boolean(params.must_contain_gap),
    local_differs: Boolean(params.local_differs),
  };
}

const sections = {
  exercise: exerciseSection(store, [...EXERCISE_KEYS, ...CARRIED_KEYS], recipe),
  homework: homeworkSection(store),
  worksheets: worksheetsSection(store, [...Object.keys(RECIPE), ...CARRIED_KEYS], recipe),
};
runSections(store, sections, (reply) =>
  store.state.view === "homework" ? form.showUsed(withProblemNotes(reply)) : find("#notes").replaceChildren(),
);
