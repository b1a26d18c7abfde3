/** @import { Note } from "#api" */
/** @import { Params } from "../core/store.js" */
import { addressedStore, changedFrom } from "../core/address.js";
import { find, findAll } from "../core/dom.js";
import { bindControls } from "../core/form.js";
import { showNotes } from "../core/result.js";
import { runSections } from "../core/sections.js";
import { carryProblem } from "../problem/form.js";
import { bindManyField } from "../problem/many.js";
import { bindMatrixEditor } from "../problem/matrix-editor.js";
import { completeProblem, essentialProblem, pick } from "../problem/params.js";
import { countingSections } from "./counting.js";
import { exploreSection } from "./explore.js";
import { divergence, gapsSection } from "./laws.js";
import { pamSection } from "./pam.js";
import { statement } from "./statement.js";

/** @param {string} name */
const firstSample = (name) => find(`[data-fills="${name}"]`).dataset.sample ?? "";

/** @type {Params} */
const DEFAULTS = {
  view: "explore",
  other_matrix: "",
  other_match: "1",
  other_mismatch: "-1",
  groups: "",
  trusted: firstSample("trusted"),
  blocks: firstSample("blocks"),
  pseudocount: "0",
  units: "2",
  level: "80",
  source: "dayhoff",
  family: firstSample("family"),
  distance: "250",
  pam_units: "",
  length: "1000",
  per_site: "3",
  seed: "1",
  linear_d: "8",
  affine_d: "12",
  affine_e: "2",
  suited_pam: "160",
  log_e: "5",
  gapped: firstSample("gapped"),
};

const store = await addressedStore({
  complete(given) {
    const problem = completeProblem(given);
    return {
      ...problem,
      matrix: problem.matrix || "BLOSUM62",
      ...pick({ ...DEFAULTS, ...given }, Object.keys(DEFAULTS)),
    };
  },
  essential: (params) => ({ ...essentialProblem(params), ...changedFrom(params, DEFAULTS) }),
  milestones: ["view", "matrix", "matrix_text", "trusted", "blocks", "family", "gapped"],
});
bindControls(store);
carryProblem(store);
bindMatrixEditor(
  store,
  (changes) => store.set(changes),
  () => undefined,
);
for (const button of findAll("[data-fills]")) {
  button.addEventListener("click", () => store.set({ [button.dataset.fills ?? ""]: button.dataset.sample ?? "" }));
}

const [trusted, blocks, family, gapped] = ["trusted", "blocks", "family", "gapped"].map((name) =>
  bindManyField(store, name, { keepGaps: true, isFamily: true }),
);
const sections = {
  explore: exploreSection(store),
  ...countingSections(store, trusted, blocks),
  pam: pamSection(store, family),
  divergence,
  gaps: gapsSection(gapped),
};

/** @param {{notes: Note[]}} reply of the open tab */
function showShared({ notes }) {
  // Log-odds says this one beneath the scores that it is about.
  const general = notes.filter(({ code }) => code !== "unseen_pairs" || store.state.view !== "logodds");
  showNotes(find("#notes"), general);
}

runSections(store, sections, { showShared, statement });
