/** @import { Section } from "../core/sections.js" */
/** @import { Params } from "../core/store.js" */

import { addressedStore, changedFrom } from "../core/address.js";
import { releaseClickedTabs } from "../core/clicker.js";
import { find } from "../core/dom.js";
import { readNumber, readOptional } from "../core/form.js";
import { plural } from "../core/format.js";
import { quietenIfRoutine } from "../core/routine-notes.js";
import { runSections } from "../core/sections.js";
import { withWayOut } from "../core/way-out.js";
import { ProblemForm } from "../problem/form.js";
import { bindManyField } from "../problem/many.js";
import {
  completeProblem,
  essentialProblem,
  gapRequest,
  PROBLEM_KEYS,
  pick,
  scoringRequest,
} from "../problem/params.js";
import { textToSend } from "../problem/stand-ins.js";
import { chosen, schemeInWords, sequenceInBrief } from "../problem/statement.js";
import { noteShortQuery, suitedDatabase, unsuitedScheme } from "./arrival.js";
import { hitsSection } from "./hits.js";
import { methodsSection } from "./methods.js";
import { pairsSection } from "./pairs.js";
import { scoresSection } from "./scores.js";
import { stepsSection } from "./steps.js";

/** What a search depends on. An empty value lets the server choose. @type {Params} */
const SEARCH_DEFAULTS = {
  database: "proteins",
  library: "",
  method: "blast",
  program: "",
  genetic_code: "1",
  max_evalue: "10",
  max_hits: "50",
  max_segments: "25",
  mask: "",
  adjust_composition: "1",
  word_size: "",
  word_threshold: "",
  ktup: "",
  two_hit: "",
};
/** @type {Params} */
const DEFAULTS = {
  ...SEARCH_DEFAULTS,
  view: "hits",
  entry: "",
  stage: "0",
  correction: "raw",
  reads: "",
  pairs_mode: "overlap",
  both_strands: "1",
};
const KEYS = [...PROBLEM_KEYS, ...Object.keys(SEARCH_DEFAULTS)];

const example = Object.fromEntries(new URLSearchParams(find("#example optgroup option").getAttribute("value") ?? ""));

/** @param {Params} given */
function complete(given) {
  const problem = completeProblem({ mode: "local", ...given }, example);
  // The bar's link asks for a library that suits the problem. Any other link that names none means the proteins.
  const unnamed = given.suit ? suitedDatabase(problem) : DEFAULTS.database;
  const database = "library" in given ? "own" : unnamed;
  return { ...problem, ...pick({ ...DEFAULTS, database, ...given }, Object.keys(DEFAULTS)) };
}

const store = await addressedStore({
  complete,
  essential: (params) => ({ ...essentialProblem(params), ...changedFrom(params, DEFAULTS) }),
  milestones: [...KEYS, "view", "entry"],
});
const form = new ProblemForm(store, complete, { entry: "" });
const library = bindManyField(store, "library");
// Word sizes for protein make no sense for DNA, and an entry belongs to its library.
for (const name of ["database", "program"]) {
  find(`[name=${name}]`).addEventListener("input", () =>
    store.set({ word_size: "", word_threshold: "", ktup: "", entry: "" }),
  );
}

/** @param {Params} params */
function request(params) {
  return {
    query: textToSend(params.x, "query"),
    ...(params.database === "own" ? { library: library() } : { database: params.database }),
    method: params.method,
    program: params.program || undefined,
    kind: params.kind || undefined,
    genetic_code: readNumber(params.genetic_code, "genetic_code"),
    scoring: scoringRequest(params),
    gap: gapRequest(params),
    max_evalue: readNumber(params.max_evalue, "max_evalue"),
    max_hits: readNumber(params.max_hits, "max_hits"),
    max_segments: readNumber(params.max_segments, "max_segments"),
    mask: Boolean(params.mask),
    adjust_composition: Boolean(params.adjust_composition),
    word_size: readOptional(params.word_size, "word_size"),
    threshold: readOptional(params.word_threshold, "threshold"),
    ktup: readOptional(params.ktup, "ktup"),
    two_hit: params.two_hit ? params.two_hit === "on" : undefined,
  };
}

/** @typedef {{store: typeof store, keys: string[], request: typeof request}} Searching */
const searching = { store, keys: KEYS, request };
/** @param {Section} section */
const guarded = (section) => withWayOut(section, (refusal) => unsuitedScheme(store, refusal));
const sections = {
  hits: guarded(hitsSection(searching)),
  steps: guarded(stepsSection(searching)),
  scores: guarded(scoresSection(searching)),
  methods: guarded(methodsSection(searching)),
  pairs: pairsSection(store),
};
/** @param {any} reply of the open tab @param {Params} params */
function statement(reply, params) {
  const scheme = schemeInWords(reply, params);
  if (params.view === "pairs") return [plural(reply.ids.length, "sequence"), chosen("pairs_mode"), ...scheme];
  const subject = params.view === "steps" ? reply.entry : chosen("database");
  return [`${sequenceInBrief(params.x)} against ${subject}`, params.view === "hits" && chosen("method"), ...scheme];
}

/** @param {any} reply of the open tab */
function showShared(reply) {
  form.showUsed({ ...reply, sequences: undefined });
  noteShortQuery(reply, store.state);
  quietenIfRoutine(reply.notes);
}

releaseClickedTabs();
runSections(store, sections, { showShared, statement });
