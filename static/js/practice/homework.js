/** @import { CauseReply, HomeworkReply, Note, TableFileReply } from "#api" */
/** @import { Refusal } from "../core/api.js" */
/** @import { Section } from "../core/sections.js" */
/** @import { Params, Store } from "../core/store.js" */
import { el, fill, find, findInput, refill } from "../core/dom.js";
import { showNotes } from "../core/result.js";
import { acceptFiles, readFiles } from "../problem/files.js";
import { usedParams } from "../problem/links.js";
import { completeProblem, PROBLEM_KEYS, problemRequest, TEXTBOOK } from "../problem/params.js";
import { showFindings, withoutMarks } from "./findings.js";
import { AS_DETECTED, readingControls, readingRequest } from "./reading.js";

/** The notes on the problem stand above the tabs' content. All others concern the paste, and stand beside it. */
const READING_NOTES = new Set([
  ...["orientation", "indices", "no_borders", "untitled", "stand_ins", "infinity_sign", "spreadsheet_error"],
  ...["other_family", "other_names", "gap_matrices_exchanged", "local_gap_matrices", "affine_for_linear"],
  ...["letters_taken", "other_letters", "table_unread", "line_unread", "arrows_unchecked"],
]);

/** The server fills an empty sequence from the table's edge. @type {Record<string, Params>} */
const EMPTIED_BY_REFUSAL = { other_sequences: { x: "", y: "" }, other_x: { x: "" }, other_y: { y: "" } };

/** @param {HomeworkReply} reply */
export function withProblemNotes(reply) {
  return { ...reply, notes: reply.notes.filter(({ code }) => !READING_NOTES.has(code)) };
}

/** The form's parameters for the problem that the homework solves. @param {Params} params @param {CauseReply["changes"]} changes */
function adopted(params, changes) {
  const { scoring, gap, ...plain } = /** @type {Record<string, any>} */ (changes);
  const given = Object.entries(plain).filter(([, value]) => value !== null);
  return completeProblem({
    ...params,
    ...Object.fromEntries(given.map(([key, value]) => [key, String(value)])),
    ...(scoring && { matrix: "simple" }),
    ...(gap && { extend_first: "0" }),
    ...usedParams({ scoring, gap }),
  });
}

/** @param {Params} params */
function hasExampleRules({ mode, matrix, gap, open }) {
  return mode === "global" && ["", TEXTBOOK.matrix].includes(matrix) && gap === TEXTBOOK.gap && open === TEXTBOOK.open;
}

/** @param {string} text @param {() => void} onclick */
function offer(text, onclick) {
  fill(find("#homework-offer"), el("button", { class: "primary", onclick }, text));
}

/** @param {Store<Params>} store @returns {Section} */
export function homeworkSection(store) {
  const area = findInput("[name=homework]");
  const corrections = /** @type {HTMLDetailsElement} */ (find("#corrections"));
  /** What was said once about this paste, and is no longer in the replies. @type {Note[]} */
  let earlierNotes = [];
  /** Sequences that the user did not choose follow the table's edges: the example's, or the last ones taken. */
  let unchosen = { x: TEXTBOOK.x, y: TEXTBOOK.y };
  const isPairUnchosen = () => store.state.x === unchosen.x && store.state.y === unchosen.y;

  /** @param {string} code of the refusal that the table's letters met */
  function useTableLetters(code) {
    store.set({ ...EMPTIED_BY_REFUSAL[code], ...(hasExampleRules(store.state) && { matrix: "" }) });
  }

  area.addEventListener("paste", () => {
    earlierNotes = [];
    store.set(AS_DETECTED);
  });
  const field = find("[data-field=homework]");
  acceptFiles(field, async ([file]) => {
    /** @type {TableFileReply[]} */
    const [reply] = await readFiles(field, "homework", "table-file", [file]);
    if (!reply) return;
    earlierNotes = reply.notes;
    store.set({ ...AS_DETECTED, homework: reply.text });
  });

  /** @param {import("../core/sections.js").Parts} parts @param {string} heading */
  function showNothing(parts, heading) {
    for (const name of ["why", "sheets", "reading-notes"]) parts.fill(name);
    fill(find("#homework-offer"));
    fill(find(".verdict", parts.root), heading);
    find("#as-read").hidden = true;
    parts.root.classList.remove("is-read");
  }

  return {
    route: "check-matrix",
    keys: [...PROBLEM_KEYS, ...Object.keys(AS_DETECTED), "homework"],
    isWaiting: ({ homework }) => !homework.trim(),
    request: (params) => ({ ...problemRequest(params), matrix: params.homework, reading: readingRequest(params) }),
    fieldNames: { matrix: "homework" },

    showWaiting(parts) {
      showNothing(parts, "Set the problem in the form, then type or paste your matrix");
      corrections.hidden = true;
    },

    /** An earlier verdict must not stand beside text that was not checked. */
    showRefusal(/** @type {Refusal} */ { field, code }, parts) {
      if (field === "reading.matrices") return store.set({ tables: "" });
      if (code === "other_sequences" && isPairUnchosen()) return useTableLetters(code);
      showNothing(parts, "Not checked");
      if (code in EMPTIED_BY_REFUSAL) offer("Use the table's letters", () => useTableLetters(code));
      corrections.hidden = false;
      refill(find("#reading-controls"), readingControls(store, null));
    },

    show(/** @type {HomeworkReply} */ reply, parts) {
      const { cause, notes, reading, sequences } = reply;
      const taken = notes.filter(({ code }) => code === "letters_taken");
      if (taken.length) {
        earlierNotes = [...earlierNotes.filter(({ code }) => code !== "letters_taken"), ...taken];
        const pair = {
          x: store.state.x.trim() || sequences.x.sequence,
          y: store.state.y.trim() || sequences.y.sequence,
        };
        if (!store.state.x.trim() && !store.state.y.trim()) unchosen = pair;
        store.set(pair);
      }
      const isFromTable = isPairUnchosen() && unchosen.x !== TEXTBOOK.x;
      if (isFromTable && cause?.code === "other_letters") return useTableLetters("other_sequences");
      const areRulesUnset = isFromTable && hasExampleRules(store.state) && Boolean(cause?.fits);
      if (areRulesUnset)
        fill(
          find(".verdict", parts.root),
          `Now set your homework's rules in the form. Its numbers fit ${cause?.fits}.`,
        );
      fill(find("#homework-offer"));
      if (cause && Object.keys(cause.changes).length) {
        const what = "x" in cause.changes ? "those sequences" : "those rules";
        offer(`Check it with ${what}`, () => store.set(adopted(store.state, cause.changes)));
      }
      const own = notes.filter(({ code }) => READING_NOTES.has(code) && code !== "letters_taken");
      showNotes(parts.get("reading-notes"), [...earlierNotes, ...own]);
      find("#as-read").hidden = corrections.hidden = false;
      parts.root.classList.add("is-read");
      corrections.open ||= reading.is_in_doubt;
      refill(find("#reading-controls"), readingControls(store, reading));
      showFindings(areRulesUnset ? withoutMarks(reply) : reply, store.state, parts);
    },
  };
}
