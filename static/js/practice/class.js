/** Marking a class: the teacher's assignment, the hand-ins that were pasted or dropped, and what comes of them. */
/** @import { ClassReply, HandInRow, HandInsReply } from "#api" */
/** @import { Watch } from "../core/api.js" */
/** @import { Parts, Section } from "../core/sections.js" */
/** @import { Params, Store } from "../core/store.js" */
import { Refusal } from "../core/api.js";
import { el, fill, find, findInput, onClick } from "../core/dom.js";
import { download } from "../core/download.js";
import { showBesideField } from "../core/errors.js";
import { facts } from "../core/figures.js";
import { plural } from "../core/format.js";
import { decodeLink } from "../core/link.js";
import { showNotes } from "../core/result.js";
import { acceptFiles, postFor } from "../problem/files.js";
import { pick } from "../problem/params.js";
import { classPicture } from "./class-picture.js";
import { markedMatrix, marksTable, nameOf } from "./class-table.js";
import { COLLECTED, completePractice, EXERCISE_KEYS, exerciseOptions } from "./params.js";
import { Posed, postExercise } from "./posed.js";

/** @typedef {{assignment: object, personal: boolean, follow_through: boolean, text: string, hand_ins: HandInsReply["hand_ins"]}} ClassRequest */
/** @typedef {{verdict: string, posed: Posed, request: ClassRequest, marked: ClassReply | null}} Outcome */

/** What was read from each file. @param {Params} params @returns {HandInsReply[]} */
function filesOf({ hand_in_files }) {
  return hand_in_files ? JSON.parse(hand_in_files) : [];
}

/** @param {Params} params @returns {ClassRequest} */
function classRequest(params) {
  return {
    assignment: exerciseOptions(params),
    personal: Boolean(params.personal),
    follow_through: Boolean(params.follow_through),
    text: params.hand_ins,
    hand_ins: filesOf(params).flatMap((file) => file.hand_ins),
  };
}

/** @param {ClassRequest} request @param {Watch} watch @returns {Promise<Outcome>} */
async function markClass(request, watch) {
  const hasHandIns = request.text.trim() || request.hand_ins.length;
  const [posed, marked] = await Promise.all([
    Posed.ask(request.assignment, watch),
    hasHandIns ? postExercise("hand-ins/mark", request, watch) : null,
  ]);
  return { verdict: marked?.verdict ?? "Paste or drop the class's hand-ins", posed, request, marked };
}

/** None for text that is no link, or a damaged one. @param {string} text @returns {Promise<Params>} */
async function paramsIn(text) {
  try {
    return await decodeLink(new URL(text.trim()));
  } catch {
    return {};
  }
}

/** @param {string} text */
async function assignmentIn(text) {
  const given = await paramsIn(text);
  if ("work" in given)
    throw new Refusal("assignment_link", "This is a student's hand-in. Paste the link that you gave out.");
  if (!("assignment" in given)) throw new Refusal("assignment_link", "This is not the whole link of an assignment.");
  return given;
}

/** @param {Store<Params>} store */
function bindAssignmentLink(store) {
  const field = findInput("#assignment-link");
  /** @type {(() => void) | null} */
  let clearError = null;
  field.addEventListener("input", async () => {
    const outcome = field.value.trim() ? await assignmentIn(field.value).catch((refusal) => refusal) : null;
    clearError?.();
    clearError = outcome instanceof Refusal ? showBesideField(outcome) : null;
    if (!outcome || outcome instanceof Refusal) return;
    const collected = pick(store.state, [...Object.keys(COLLECTED), "follow_through"]);
    store.set(completePractice({ ...outcome, ...collected, view: "class", assignment: "", student: "" }));
  });
}

/** @param {Store<Params>} store */
function bindFiles(store) {
  acceptFiles(find("[data-field=hand_ins]"), async (files) => {
    /** @param {File} file @returns {Promise<HandInsReply | null>} */
    const read = (file) => postFor("hand_ins", `hand-ins/read?name=${encodeURIComponent(file.name)}`, file);
    const replies = (await Promise.all(files.map(read))).filter(Boolean);
    store.set({ hand_in_files: JSON.stringify([...filesOf(store.state), ...replies]) });
  });
  store.watch(["hand_in_files"], (params) => {
    const files = filesOf(params);
    const count = files.flatMap((file) => file.hand_ins).length;
    const remove = el("button", { class: "offer", onclick: () => store.set({ hand_in_files: "" }) }, "Remove them");
    fill(
      find("#hand-in-files"),
      files.length ? [`${plural(count, "hand-in")} from ${plural(files.length, "file")}.`, remove] : [],
    );
  });
}

/** @param {string} title @param {boolean} isProjected @param {...(HTMLElement | HTMLElement[])} content */
function openDialog(title, isProjected, ...content) {
  const dialog = /** @type {HTMLDialogElement} */ (find("#class-dialog"));
  fill(find("h2", dialog), title);
  fill(find("#class-dialog-content"), ...content);
  dialog.classList.toggle("projected", isProjected);
  dialog.showModal();
}

/** @param {Outcome} outcome @param {HandInRow} row */
async function openStudent({ request, posed }, row) {
  /** @type {ClassReply} */
  const { rows } = await postExercise("hand-ins/mark", {
    ...request,
    text: "",
    hand_ins: [{ link: row.link }],
    details: true,
  });
  if (rows[0].details) openDialog(`${nameOf(row)}: ${row.percent}%`, false, await markedMatrix(rows[0].details, posed));
}

/** @param {Posed} posed @param {Params} params */
function assignmentInWords(posed, { title, personal }) {
  const { exercise, matrices, blanks } = posed;
  const own = `${exercise.title} of each student's own sequences, of ${matrices.n} and ${matrices.m} letters`;
  const heading = [title, personal ? own : posed.verdict].filter(Boolean).join(": ");
  return [el("b", {}, `${heading}. `), `${plural(blanks.length, "blank")}. ${posed.statement}`];
}

/** @param {Store<Params>} store @returns {Section} */
export function classSection(store) {
  /** @type {Outcome | undefined} */
  let last;
  bindAssignmentLink(store);
  bindFiles(store);
  onClick("#save-gradebook", () => last?.marked && download("gradebook.csv", last.marked.gradebook_csv));
  onClick("#project-class", () => {
    if (last?.marked)
      openDialog("Where the class went wrong", true, [
        el("p", { class: "statement" }, last.posed.statement),
        classPicture(last.marked, last.posed, last.request.personal),
      ]);
  });
  return {
    route: (request, watch) => markClass(/** @type {ClassRequest} */ (request), watch),
    keys: [...EXERCISE_KEYS, "personal", "title", "follow_through", ...Object.keys(COLLECTED)],
    fieldNames: { text: "hand_ins" },
    request: classRequest,
    show(/** @type {Outcome} */ outcome, /** @type {Parts} */ parts) {
      const { posed, marked, request } = outcome;
      last = outcome;
      parts.fill("assignment", assignmentInWords(posed, store.state));
      showNotes(parts.get("class-notes"), [
        ...(marked?.notes ?? []),
        ...filesOf(store.state).flatMap(({ notes }) => notes),
      ]);
      find("#class-marks").hidden = !marked;
      find("#class-whole").hidden = !marked?.counted;
      if (!marked) return;
      const { counted, mean, median } = marked;
      parts.fill("figures", counted > 0 && facts({ Students: counted, Mean: `${mean}%`, Median: `${median}%` }));
      parts.fill("picture", counted > 0 && classPicture(marked, posed, request.personal));
      parts.fill(
        "marks",
        marksTable(marked, (row) => openStudent(outcome, row)),
      );
    },
  };
}
