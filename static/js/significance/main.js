/** @import { Params } from "../core/store.js" */
import { addressedStore, changedFrom } from "../core/address.js";
import { find } from "../core/dom.js";
import { runSections } from "../core/sections.js";
import { ProblemForm } from "../problem/form.js";
import { completeProblem, essentialProblem, PROBLEM_KEYS, pick } from "../problem/params.js";
import { bayes, evalue, growth, karlin } from "./formulas.js";
import { islandsSection } from "./islands.js";
import { shuffles } from "./shuffles.js";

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
const sections = { shuffles, karlin, evalue, bayes, islands: islandsSection(store), growth };
runSections(
  store,
  sections,
  (reply) =>
    form.showUsed(store.state.view === "islands" && store.state.random ? { ...reply, sequences: undefined } : reply),
  ({ code }) => form.suitScores(code),
);
