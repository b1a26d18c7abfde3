/** The fields that state a problem, on whichever page has them. */
/** @import { AlignReply, Note } from "#api" */
/** @import { Params, Store } from "../core/store.js" */
import { fill, find, findAll } from "../core/dom.js";
import { bindControls } from "../core/form.js";
import { plural } from "../core/format.js";
import { pageLink } from "../core/link.js";
import { showNotes } from "../core/result.js";
import { bindMatrixEditor } from "./matrix-editor.js";
import { completeProblem, essentialProblem, hasOwnAutomaton, PROBLEM_KEYS, pick, signNotes } from "./params.js";
import { bindSequenceFields } from "./sequences.js";

const KIND_NAMES = { dna: "DNA", rna: "RNA", protein: "protein", text: "text" };
// Beside the problem, what tells one search example from another.
const TELLING_KEYS = ["database", "program", "entry", "mask"];
const SCORING_KEYS = ["matrix", "match", "mismatch", "matrix_text"];

/** @param {string} query */
function parsed(query) {
  return Object.fromEntries(new URLSearchParams(query));
}

/** Links marked `data-carry` take the sequences and scoring to their page. @param {Store<Params>} store */
export function carryProblem(store) {
  store.watch(PROBLEM_KEYS, async (params) => {
    for (const link of findAll("a[data-carry]")) {
      link.setAttribute("href", await pageLink(link.dataset.carry ?? "", essentialProblem(params)));
    }
  });
}

export class ProblemForm {
  /** What was said when a file was read; the fields hold only its clean result. @type {Note[]} */
  #fileNotes = [];
  /** @type {object | undefined} */
  #lastScoring;
  /** Loaded when first needed. @type {Promise<void> | undefined} */
  #automatonEditor;
  /** Scores that came with an example give way when the user's letters do not suit them. */
  #isExampleScoring = !location.search && !location.hash;

  /**
   * @param {Store<Params>} store
   * @param {(given: Params) => Params} complete turns an example's link into all of the page's parameters
   * @param {Params} [reset] what any edit of the problem puts back
   */
  constructor(store, complete, reset = {}) {
    this.store = store;
    /** @param {Params} changes @param {Note[]} notes */
    const edit = (changes, notes) => {
      this.#fileNotes = notes;
      store.set({ ...reset, ...changes });
    };
    bindControls(store, (key) => {
      if (SCORING_KEYS.includes(key)) this.#isExampleScoring = false;
      if (key === "x" || key === "y") this.#fileNotes = [];
      return PROBLEM_KEYS.includes(key) ? reset : {};
    });
    bindSequenceFields(edit);
    bindMatrixEditor(store, edit, () => this.#lastScoring);
    this.#bindMenu("#example", (query) => complete(parsed(query)), true, edit);
    this.#bindMenu(
      "#preset",
      (query) => ({
        ...store.state,
        ...pick(completeProblem({ x: "", ...parsed(query) }), [
          ...SCORING_KEYS.slice(0, 3),
          "gap",
          "open",
          "extend",
          "objective",
        ]),
        ...parsed(query),
        ...reset,
      }),
      false,
      edit,
    );
    carryProblem(store);
    store.watch(["gap"], (params) => {
      if (!hasOwnAutomaton(params) || !document.querySelector("#automaton-editor")) return;
      this.#automatonEditor ??= import("./automaton-editor.js").then((editor) =>
        editor.bindAutomatonEditor(store, edit),
      );
    });
  }

  /** A menu shows the entry that the parameters match, if any does.
   * @param {string} selector @param {(query: string) => Params} apply @param {boolean} isExample @param {(changes: Params, notes: Note[]) => void} edit */
  #bindMenu(selector, apply, isExample, edit) {
    const menu = document.querySelector(selector);
    if (!(menu instanceof HTMLSelectElement)) return;
    menu.addEventListener("change", () => {
      this.#isExampleScoring = isExample;
      edit(apply(menu.value), []);
    });
    /** @param {Params} params */
    const key = (params) => JSON.stringify([essentialProblem(params), isExample && pick(params, TELLING_KEYS)]);
    this.store.watch([...PROBLEM_KEYS, ...TELLING_KEYS], (params) => {
      const current = key(params);
      /** @param {string} query */
      const matches = (query) => Boolean(query) && key(apply(query)) === current;
      if (!matches(menu.value)) menu.value = [...menu.options].find(({ value }) => matches(value))?.value ?? "";
      if (!isExample) fill(find("#preset-convention"), menu.selectedOptions[0]?.dataset.convention);
    });
  }

  /** @param {string} code of a refusal or a note @returns {boolean} whether the scores were changed */
  suitScores(code) {
    const isUnsuited = code === "unknown_letter" || code === "protein_scores_on_dna";
    if (!this.#isExampleScoring || !isUnsuited || !this.store.state.matrix) return false;
    this.store.set({ matrix: "" });
    return true;
  }

  /** Say beside the fields how the server read them.
   * @param {Pick<AlignReply, "notes" | "scoring"> & Partial<AlignReply>} reply */
  showUsed({ sequences, gap_cost, scoring, notes }) {
    if (notes.some(({ code }) => this.suitScores(code))) return;
    this.#lastScoring = scoring;
    for (const axis of sequences ? /** @type {const} */ (["x", "y"]) : []) {
      const letters = [...(sequences?.[axis].sequence ?? "")].length;
      fill(find(`#${axis}-summary`), `${plural(letters, "letter")}, ${KIND_NAMES[sequences?.kind ?? "text"]}`);
    }
    fill(
      find("#gap-cost"),
      gap_cost && gap_cost !== "∞" && `A gap of g letters costs ${gap_cost.replaceAll(" ", "\u00a0")}.`,
    );
    showNotes(find("#notes"), [...signNotes(this.store.state), ...this.#fileNotes, ...notes]);
  }
}
