/** @import { MultipleReply, Note } from "#api" */
/** @import { Refusal } from "../core/api.js" */
/** @import { Params, Store } from "../core/store.js" */
import { addressedStore } from "../core/address.js";
import { releaseClickedTabs } from "../core/clicker.js";
import { fill, find, findInput } from "../core/dom.js";
import { plural } from "../core/format.js";
import { isRoutine, quietenIfRoutine } from "../core/routine-notes.js";
import { runSections } from "../core/sections.js";
import { ProblemForm } from "../problem/form.js";
import { bindManyField } from "../problem/many.js";
import { PROTEIN_MATRIX, pick } from "../problem/params.js";
import { schemeInWords } from "../problem/statement.js";
import { cubeSection } from "./cube.js";
import { guideSection } from "./guide-section.js";
import { remember, resume } from "./memory.js";
import { mergesSection } from "./merges.js";
import { completeFamily, EXAMPLE_ROWS, essentialFamily, familyRequest, POSITIONS, SCHEME_KEYS } from "./params.js";
import { refinementSection } from "./refinement.js";
import { givenSection, resultSection } from "./result.js";

/** @typedef {{store: Store<Params>, keys: string[], request: (params: Params) => ReturnType<typeof familyRequest>}} Asking */

/** For a place in the last family that this one lacks. @type {Record<string, Params>} */
const WAYS_BACK = {
  no_such_merge: { merge: "1" },
  no_such_slice: { slice: "" },
  no_such_sequence: { cube_x: "1", cube_y: "2", cube_z: "3" },
};
const KEYS = [...SCHEME_KEYS, "sequences", "tree"];
const KEPT_BY_EXAMPLES = ["view", "tree", "aligned"];

const example =
  new URLSearchParams(find("#example optgroup option").getAttribute("value") ?? "").get("sequences") ?? "";
/** `slice` follows from the cube's chosen cell, and so is no part of a link. @param {Params} given */
const complete = (given) => ({ ...completeFamily(given, example), slice: "" });
await resume();
const store = await addressedStore({
  complete,
  essential: (params) => essentialFamily(params, example),
  milestones: [...KEYS, "aligned", "view", "method", "refinements", "merge"],
});
store.watch(null, (params) => remember(essentialFamily(params, example)));
const form = new ProblemForm(store, (given) => complete({ ...pick(store.state, KEPT_BY_EXAMPLES), ...given }));
const sequences = bindManyField(store, "sequences", { isFamily: true, reset: POSITIONS });
const examples = [...findInput("#example").querySelectorAll("option")].map(({ value }) => new URLSearchParams(value));
/** @param {string} text */
const exampleWith = (text) => examples.find((link) => link.get("sequences") === text);
store.watch(["sequences"], (params) => fill(find("#credit"), exampleWith(params.sequences)?.get("credit")));

/** @param {Params} params */
function isExample({ view, aligned, sequences: text }) {
  return view === "sum" ? aligned === EXAMPLE_ROWS : exampleWith(text) !== undefined;
}

/** Why the default gap costs are not those of Align and Search. @param {MultipleReply} reply @param {Params} params */
function aboutDefaultGap({ labels, scoring }, { gap, view, method }) {
  if (gap || labels.length < 3) return "";
  if (view === "exact" || (view === "alignment" && method === "exact"))
    return "The exact method takes only linear gaps.";
  if (!PROTEIN_MATRIX.test(scoring.matrix ?? "")) return "";
  return "These costs were tuned on real protein families, and so differ from those for a pair.";
}

/** The server's notes in this page's terms. @param {Note[]} notes @param {Params} params */
function pageNotes(notes, { view, gap }) {
  const own = notes.map(({ code, message }) => {
    if (view === "sum") return { code, message: message.replace(/^In sequences/, "In the aligned rows") };
    const advice = code === "gaps_dropped" ? " To keep them, paste the rows under “Score your own”." : "";
    return { code, message: message + advice };
  });
  if (view !== "exact" || ["", "linear"].includes(gap)) return own;
  const message = "The cube takes linear gaps, so your gap costs are not used here. To set its own, choose Linear.";
  return [{ code: "linear_only", message }, ...own];
}

/** @param {MultipleReply} reply of any of the routes */
function showShared(reply) {
  const { labels, kind, scoring, gap_cost } = reply;
  // The form states the defaults too, which is enough for an example.
  const notes = reply.notes.filter((note) => !(isExample(store.state) && isRoutine(note)));
  form.showUsed({ scoring, gap_cost, notes: pageNotes(notes, store.state) });
  quietenIfRoutine(notes);
  fill(find("#scores-used"), reply.notes.find(({ code }) => code === "default_scoring")?.message);
  fill(find("#gap-reason"), aboutDefaultGap(reply, store.state));
  form.suitExampleScores(kind);
  const field = store.state.view === "sum" ? "aligned" : "sequences";
  if (store.state.view !== "exact") fill(find(`[data-many="${field}"] small`), plural(labels.length, "row"));
}

/** @param {Refusal} refusal */
function mend({ code }) {
  if (!Object.hasOwn(WAYS_BACK, code)) return form.suitScores(code);
  store.set(WAYS_BACK[code]);
  return true;
}

/** @type {Asking} */
const asking = { store, keys: KEYS, request: (params) => familyRequest(params, sequences()) };
const sections = {
  alignment: resultSection(asking),
  tree: guideSection(asking),
  merges: mergesSection(asking),
  refinement: refinementSection(asking),
  exact: cubeSection(asking),
  sum: givenSection(store),
};
releaseClickedTabs();
runSections(store, sections, {
  showShared,
  statement: (reply, params) => [plural(reply.labels.length, "sequence"), ...schemeInWords(reply, params)],
  mend,
});
