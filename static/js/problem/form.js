/** @import { ProblemReply } from "./types.js" */
/** @import { Params, Store } from "../core/store.js" */
import { fill, find, findAll, findInput } from "../core/dom.js";
import { plural } from "../core/format.js";
import { pageLink } from "../core/link.js";
import { showNotes } from "../core/result.js";
import { essentialProblem, PROBLEM_KEYS } from "./params.js";

const KIND_NAMES = { dna: "DNA", rna: "RNA", protein: "protein", text: "text" };

/** @param {Store<Params>} store @param {(given: Params) => Params} complete */
function bindExamples(store, complete) {
  const menu = findInput("#example");
  /** @param {string} query */
  const example = (query) => complete(Object.fromEntries(new URLSearchParams(query)));
  menu.addEventListener("change", () => store.set(example(menu.value)));
  const options = /** @type {HTMLOptionElement[]} */ (findAll("option:enabled", menu));
  store.watch(PROBLEM_KEYS, (params) => {
    const current = JSON.stringify(essentialProblem(params));
    /** @param {string} query */
    const isCurrent = (query) => Boolean(query) && JSON.stringify(essentialProblem(example(query))) === current;
    if (!isCurrent(menu.value)) menu.value = options.find(({ value }) => isCurrent(value))?.value ?? "";
  });
}

/** Links marked `data-carry` take the sequences and scoring to their page. @param {Store<Params>} store */
export function carryProblem(store) {
  store.watch(PROBLEM_KEYS, async (params) => {
    for (const link of findAll("a[data-carry]")) {
      link.setAttribute("href", await pageLink(link.dataset.carry ?? "", essentialProblem(params)));
    }
  });
}

/** @param {Store<Params>} store @param {(given: Params) => Params} complete */
export function bindProblemForm(store, complete) {
  bindExamples(store, complete);
  carryProblem(store);
}

/** Say beside the fields how the server read them. @param {ProblemReply} reply */
export function showProblemUsed(reply) {
  for (const axis of /** @type {const} */ (["x", "y"])) {
    const { sequence } = reply.sequences[axis];
    fill(find(`#${axis}-summary`), `${plural([...sequence].length, "letter")}, ${KIND_NAMES[reply.sequences.kind]}`);
  }
  fill(find("#gap-cost"), `A gap of g letters costs ${reply.gap_cost.replaceAll(" ", "\u00a0")}.`);
  showNotes(find("#notes"), reply.notes);
}
