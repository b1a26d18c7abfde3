/** @import { Note } from "#api" */
/** @import { Params } from "../core/store.js" */
import { addressedStore, changedFrom } from "../core/address.js";
import { find, findAll } from "../core/dom.js";
import { quietenIfRoutine } from "../core/routine-notes.js";
import { runSections } from "../core/sections.js";
import { withWayOut } from "../core/way-out.js";
import { ProblemForm } from "../problem/form.js";
import { completeProblem, essentialProblem, PROBLEM_KEYS, pick } from "../problem/params.js";
import { bayes } from "./bayes.js";
import { evalue } from "./evalue.js";
import { growth, karlin } from "./formulas.js";
import { islandsSection } from "./islands.js";
import { latticeSection } from "./lattice.js";
import { maxima } from "./maxima.js";
import { shufflesSection } from "./shuffles.js";
import { statement } from "./statement.js";
import { verdicts } from "./verdicts.js";
import { outsideTheory } from "./ways-out.js";

/** @type {Params} */
const DEFAULTS = {
  view: "shuffles",
  shuffles: "10000",
  side: "y",
  null_model: "shuffle",
  window: "10",
  seed: "1",
  background: "usual",
  frequencies: "",
  database: "0",
  prior: "0",
  gapless: "1",
  random: "",
  diagonal: "",
  per_letter: "",
  maximum_of: "2",
  lattice_x: "GATTA",
  lattice_y: "GCTA",
  lattice_match: "1",
  lattice_mismatch: "-1",
  lattice_gap: "2",
  beta: "0",
  site: "",
};

const example = Object.fromEntries(new URLSearchParams(find("#example optgroup option").getAttribute("value") ?? ""));

/** @param {Params} given */
function complete(given) {
  return { ...completeProblem(given, example), ...pick({ ...DEFAULTS, ...given }, Object.keys(DEFAULTS)) };
}

const store = await addressedStore({
  complete,
  essential: (params) => ({ ...essentialProblem(params), ...changedFrom(params, DEFAULTS) }),
  milestones: [...PROBLEM_KEYS, "view"],
});
const form = new ProblemForm(store, (given) => complete({ view: store.state.view, ...given }), { diagonal: "" });
const sections = {
  shuffles: shufflesSection(store),
  karlin: withWayOut(karlin, outsideTheory(store, "λ and K do not apply")),
  evalue: withWayOut(evalue, outsideTheory(store, "E-values do not apply")),
  bayes: withWayOut(bayes, outsideTheory(store, "The Bayes factor does not apply")),
  verdicts,
  maxima,
  islands: islandsSection(store),
  growth,
  lattice: latticeSection(store),
};
for (const button of findAll("[data-compare]")) button.addEventListener("click", () => store.set({ view: "verdicts" }));

/** Some views work on other sequences than the form's, or on none. @param {any} reply */
function aboutTheForm(reply) {
  const { view, random } = store.state;
  if (view === "maxima" || view === "lattice") return { notes: reply.notes };
  return view === "islands" && random ? { ...reply, sequences: undefined } : reply;
}

/** @param {{notes: Note[]}} reply of the open tab */
function showShared(reply) {
  // Shuffles says this one beside the p-values that it is about.
  const notes = reply.notes.filter(({ code }) => code !== "no_law" || store.state.view !== "shuffles");
  form.showUsed(aboutTheForm({ ...reply, notes }));
  quietenIfRoutine(notes);
}

runSections(store, sections, {
  showShared,
  statement,
  mend: ({ code }) => form.suitScores(code),
});
