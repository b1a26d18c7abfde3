/** The fields that state a problem, on whichever page has them. */
/** @import { AlignReply, Note } from "#api" */
/** @import { Params, Store } from "../core/store.js" */
import { el, fill, find, findAll } from "../core/dom.js";
import { bindControls } from "../core/form.js";
import { plural } from "../core/format.js";
import { showNotes } from "../core/result.js";
import { carryKeptProblem, carryNotation, carryOwnProblem } from "./carrying.js";
import { bindMatrixEditor } from "./matrix-editor.js";
import { gapLabels, NOTATION_KEYS, RESTATING_KEYS, restatedAfter } from "./notation.js";
import {
  catalogue,
  completeProblem,
  essentialNotation,
  essentialProblem,
  hasOwnAutomaton,
  hasSecondTable,
  PROBLEM_KEYS,
  PROTEIN_MATRIX,
  pick,
  signNotes,
} from "./params.js";
import { bindSequenceFields } from "./sequences.js";
import { fullText, isStandIn, withStandIn } from "./stand-ins.js";

const KIND_NAMES = { dna: "DNA", rna: "RNA", protein: "protein", text: "text" };
// Beside the problem, what tells one example from another.
const TELLING_KEYS = ["database", "program", "entry", "mask", "sequences"];
const BASES_IN_ANY_FORMAT = /^[ACGTUN\s\d/]+$/i;
const TELLING_CHARACTERS = 200;
const AXES = ["x", "y"];
const SCORING_KEYS = ["matrix", "match", "mismatch", "matrix_text"];

/** @param {string} query */
function parsed(query) {
  return Object.fromEntries(new URLSearchParams(query));
}

/** Links marked `data-carry` take the sequences and scoring to their page; the others in the bar and those to lessons, the notation.
 * @param {Store<Params>} store */
export function carryProblem(store) {
  store.watch(PROBLEM_KEYS, async (params) => {
    await carryOwnProblem(essentialProblem(params), essentialNotation(params));
    carryNotation(essentialNotation(params), findAll('.masthead nav a:not([data-carry]), a[href^="lessons"]'));
  });
}

/** For a page that has no pair of its own. @param {Store<Params>} store */
function passOnProblem(store) {
  store.watch(PROBLEM_KEYS, (params) => {
    carryNotation(essentialNotation(params), findAll('.masthead nav a, a[href^="lessons"]'));
    carryKeptProblem(essentialNotation(params));
  });
}

/** A comment that stands for a sequence reads as a sentence, and is replaced as a whole. @param {Store<Params>} store */
function markStandIns(store) {
  for (const area of /** @type {HTMLTextAreaElement[]} */ (findAll("[data-sequence] textarea"))) {
    store.watch([area.name], ({ [area.name]: value }) => {
      area.classList.toggle("stands-in", isStandIn(value) || fullText(value) !== value);
    });
    area.addEventListener("focus", () => area.matches(".stands-in") && area.select());
  }
}

/** @param {Store<Params>} store */
function warnInShareDialog(store) {
  const warning = el("ul", { class: "notes" });
  document.querySelector("#share-content")?.before(warning);
  store.watch(AXES, (params) => {
    const missing = AXES.filter((axis) => isStandIn(params[axis])).join(" and ");
    const message = `The link holds the settings, but has no room for ${missing}. Send your files with it.`;
    showNotes(warning, missing ? [{ message }] : []);
  });
}

/** The gap's fields take the notation's letters. @param {Store<Params>} store */
function labelGapFields(store) {
  const labels = /** @type {const} */ (["open", "extend"]).map((key) => ({
    key,
    node: find(`[data-field="gap.${key}"] > span`),
  }));
  store.watch(RESTATING_KEYS, (params) => {
    const own = gapLabels(catalogue, params);
    for (const { key, node } of labels) fill(node, own?.[key] ?? catalogue.gap_fields[key].label);
  });
}

/** @param {string | undefined} kind */
function isNucleic(kind) {
  return kind === "dna" || kind === "rna";
}

/** A reply that is not about the form's sequences leaves no old lengths behind.
 * @param {AlignReply["sequences"] | undefined} sequences @param {number | undefined} queryLength of a search */
function showLengths(sequences, queryLength) {
  for (const axis of /** @type {const} */ (["x", "y"])) {
    const summary = document.querySelector(`#${axis}-summary`);
    if (!summary) continue;
    if (sequences)
      fill(summary, `${plural([...sequences[axis].sequence].length, "letter")}, ${KIND_NAMES[sequences.kind]}`);
    else fill(summary, queryLength ? plural(queryLength, "letter") : "");
  }
}

export class ProblemForm {
  /** What was said when a file was read; the fields hold only its clean result. @type {Note[]} */
  #fileNotes = [];
  /** @type {object | undefined} */
  #lastScoring;
  /** Loaded when first needed. @type {Promise<void> | undefined} */
  #automatonEditor;
  /** Scores that came with an example give way when the user's letters do not suit them. A link's are chosen. */
  #isExampleScoring = !location.hash && !["x", "y", ...SCORING_KEYS].some((key) => key in parsed(location.search));
  /** Whether the example's own letters were DNA or RNA. @type {boolean | undefined} */
  #wasNucleic;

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
      const sequences = AXES.filter((axis) => axis in changes).map((axis) => [axis, withStandIn(axis, changes[axis])]);
      store.set({ ...reset, ...changes, ...Object.fromEntries(sequences) });
    };
    bindControls(store, (key, value) => {
      if (SCORING_KEYS.includes(key)) this.#isExampleScoring = false;
      if (AXES.includes(key)) {
        this.#fileNotes = [];
        return { ...reset, [key]: withStandIn(key, value) };
      }
      if (key === "transpose" || !PROBLEM_KEYS.includes(key)) return {};
      return RESTATING_KEYS.includes(key) ? { ...reset, ...restatedAfter(catalogue, store.state, key, value) } : reset;
    });
    labelGapFields(store);
    bindSequenceFields(edit);
    bindMatrixEditor(store, edit, () => this.#lastScoring);
    this.#bindMenu("#example", (query) => complete(this.#inOwnNotation(parsed(query))), true, edit);
    this.#bindMenu("#preset", (query) => ({ ...store.state, ...this.#preset(parsed(query)), ...reset }), false, edit);
    if (document.querySelector("[data-sequence]")) carryProblem(store);
    else passOnProblem(store);
    markStandIns(store);
    warnInShareDialog(store);
    store.watch(PROBLEM_KEYS, () => find(".sidebar").classList.add("is-edited"));
    store.watch(["gap", "automaton"], (params) => {
      for (const part of findAll("#second-table")) part.hidden = !hasSecondTable(params);
    });
    store.watch(["gap"], (params) => {
      if (!hasOwnAutomaton(params) || !document.querySelector("#automaton-editor")) return;
      this.#automatonEditor ??= import("./automaton-editor.js").then((editor) =>
        editor.bindAutomatonEditor(store, edit),
      );
    });
  }

  /** An example keeps the chosen notation, unless it is from another book. @param {Params} example */
  #inOwnNotation(example) {
    return "notation" in example ? example : { ...pick(this.store.state, NOTATION_KEYS), ...example };
  }

  /** What a preset sets, as the notation writes it. @param {Params} given */
  #preset(given) {
    const whole = completeProblem({ ...pick(this.store.state, ["x", "mode", ...NOTATION_KEYS]), ...given });
    const keys = ["matrix", "match", "mismatch", "gap", "open", "extend", "extend_first", "objective", "mode"];
    // A tie rule that the user chose stays, but one tool's does not outlast its preset.
    const setsTies = "tie_break" in given || this.store.state.tie_break === "needle";
    return pick(whole, setsTies ? [...keys, "tie_break"] : keys);
  }

  /** A menu shows the entry that the parameters match, if any does.
   * @param {string} selector @param {(query: string) => Params} apply @param {boolean} isExample @param {(changes: Params, notes: Note[]) => void} edit */
  #bindMenu(selector, apply, isExample, edit) {
    const menu = document.querySelector(selector);
    if (!(menu instanceof HTMLSelectElement)) return;
    menu.addEventListener("change", () => {
      this.#isExampleScoring = isExample;
      this.#wasNucleic = undefined;
      edit(apply(menu.value), []);
    });
    /** @param {Params} params */
    const key = (params) => JSON.stringify([essentialProblem(params), isExample && pick(params, TELLING_KEYS)]);
    this.store.watch([...PROBLEM_KEYS, ...TELLING_KEYS], (params) => {
      const current = key(params);
      /** @param {string} query */
      const hasOtherLetters = (query) => isExample && (parsed(query).x ?? params.x) !== params.x;
      /** @param {string} query */
      const matches = (query) => Boolean(query) && !hasOtherLetters(query) && key(apply(query)) === current;
      if (!matches(menu.value)) menu.value = [...menu.options].find(({ value }) => matches(value))?.value ?? "";
      if (!isExample) fill(find("#preset-convention"), menu.selectedOptions[0]?.dataset.convention);
    });
  }

  /** Scores that the user did not choose follow the letters. Chosen ones stay, and a note offers the change.
   * @param {string} code of a refusal @returns {boolean} whether the scores were changed */
  suitScores(code) {
    if (code !== "unknown_letter" || !this.store.state.matrix) return false;
    if (this.#isExampleScoring) this.store.set({ matrix: "" });
    else showNotes(find("#notes"), [this.#offer("The scores lack some of these letters.")]);
    return this.#isExampleScoring;
  }

  /** A long pair may get no reply to say what its letters are, so they are judged by their ends.
   * @returns {boolean} whether an example's protein scores were dropped */
  suitScoresUnasked() {
    const { state } = this.store;
    const areBases = AXES.every((axis) => BASES_IN_ANY_FORMAT.test(fullText(state[axis]).slice(-TELLING_CHARACTERS)));
    const isOutgrown = this.#isExampleScoring && PROTEIN_MATRIX.test(state.matrix) && areBases;
    if (isOutgrown) this.store.set({ matrix: "" });
    return isOutgrown;
  }

  /** Take away what the last reply said of the fields. */
  showUnanswered() {
    showLengths(undefined, undefined);
    fill(find("#gap-cost"));
    showNotes(find("#notes"), [...signNotes(this.store.state), ...this.#fileNotes]);
  }

  /** @param {string} message */
  #offer(message) {
    const onclick = () => this.store.set({ matrix: "" });
    return {
      message,
      action: el("button", { type: "button", class: "offer", onclick }, "Use scores that suit the letters"),
    };
  }

  /** A button that does what a note suggests. @param {string} code */
  #remedy(code) {
    const { store } = this;
    /** @type {Record<string, [string, () => void]>} */
    const remedies = {
      maybe_dna: ["Read as DNA", () => store.set({ kind: "dna" })],
      maybe_protein: ["Read as protein", () => store.set({ kind: "protein" })],
      other_strand: ["Reverse complement y", () => find("[data-sequence=y] [data-act=complement]").click()],
      empty_alignment_wins: ["Find y within x", () => store.set({ mode: "overlap", free_ends: "x_end,x_start" })],
    };
    if (document.querySelector("#view-band"))
      remedies.linear_space = ["Show the band", () => store.set({ view: "band" })];
    const [text, onclick] = remedies[code] ?? [];
    return text ? el("button", { type: "button", class: "offer", "data-code": code, onclick }, text) : undefined;
  }

  /** For a page whose examples' gap costs go with their scores. @param {string} kind of the letters */
  suitExampleScores(kind) {
    if (this.#hasOutgrownExample(kind)) this.store.set({ matrix: "", gap: "" });
  }

  /** Whether the example's scores were for another kind of letters. @param {string} kind */
  #hasOutgrownExample(kind) {
    const { matrix, objective } = this.store.state;
    if (!this.#isExampleScoring || !matrix || objective === "min") return false;
    this.#wasNucleic ??= isNucleic(kind);
    return isNucleic(kind) ? PROTEIN_MATRIX.test(matrix) : this.#wasNucleic && kind === "protein";
  }

  /** Say beside the fields how the server read them.
   * @param {Pick<AlignReply, "notes" | "scoring"> & Partial<AlignReply> & {query_length?: number}} reply */
  showUsed({ sequences, query_length, gap_cost, gap_rule, scoring, notes, model }) {
    if (sequences?.x.sequence && sequences.y.sequence && this.#hasOutgrownExample(sequences.kind)) {
      this.store.set({ matrix: "" });
      return;
    }
    this.#lastScoring = scoring;
    find(".sidebar").classList.remove("is-edited");
    showLengths(sequences, query_length);
    const rule = gap_rule ?? (gap_cost && `A gap of g letters costs ${gap_cost}.`);
    fill(find("#gap-cost"), gap_cost !== "∞" && rule?.replace(/ ([+−=]) /g, "\u00a0$1\u00a0"));
    if (model) find("[name=names]").setAttribute("placeholder", model.states.map(({ name }) => name).join(", "));

    const isWarned = notes.some(({ code }) => code === "protein_scores_on_dna");
    const hasLetters = Boolean(sequences?.x.sequence && sequences.y.sequence);
    const isUnsuited =
      isWarned || (hasLetters && isNucleic(sequences?.kind) && PROTEIN_MATRIX.test(scoring?.matrix ?? ""));
    const warning = `The sequences look like DNA or RNA, but ${scoring?.matrix ?? "your matrix"} scores amino acids.`;
    const said = notes
      .filter(({ code }) => code !== "protein_scores_on_dna")
      .map(({ code, message }) => ({ message, action: this.#remedy(code) }));
    // The list may have to scroll, so what asks for a decision comes first.
    showNotes(find("#notes"), [
      ...(isUnsuited ? [this.#offer(warning)] : []),
      ...said.filter(({ action }) => action),
      ...signNotes(this.store.state),
      ...this.#fileNotes,
      ...said.filter(({ action }) => !action),
    ]);
  }
}
