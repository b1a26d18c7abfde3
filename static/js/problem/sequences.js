/** The sequence fields: files, several records, and the reverse complement. */
/** @import { ComplementReply, FileRecord, Note, SequencesReply } from "#api" */
/** @import { Params } from "../core/store.js" */
import { post, Refusal } from "../core/api.js";
import { el, find, findAll, findInput } from "../core/dom.js";
import { plural } from "../core/format.js";
import { acceptFiles, postFor, readFiles } from "./files.js";
import { fullText, LONGEST_IN_ADDRESS, withStandIn } from "./stand-ins.js";

const REVERSED = "reverse complement";

/** @param {{id: string, description: string, sequence: string}} record */
export function asText({ id, description, sequence }) {
  return id ? `>${`${id} ${description}`.trim()}\n${sequence}` : sequence;
}

/** The records in text that was just pasted; null for a keystroke, one line, or text that the field's own request will refuse.
 * @param {HTMLInputElement} area @param {Event} event @returns {Promise<SequencesReply | null>} */
export async function pastedRecords(area, event) {
  const { inputType = "", data } = /** @type {InputEvent} */ (event);
  const text = fullText(area.value);
  const isKeystroke = data?.length === 1 || /^(delete|history|insertLineBreak)/.test(inputType);
  if (isKeystroke || !text.trim().includes("\n")) return null;
  try {
    const reply = await post("sequences", new Blob([text]));
    return fullText(area.value) === text ? reply : null;
  } catch (error) {
    if (error instanceof Refusal) return null;
    throw error;
  }
}

/** A browser takes many seconds to lay out a megabyte in a field, so such a paste never enters it, and replaces it.
 * @param {HTMLInputElement} area @param {ClipboardEvent} event */
function divertLongPaste(area, event) {
  const text = event.clipboardData?.getData("text/plain") ?? "";
  if (text.length <= LONGEST_IN_ADDRESS) return;
  event.preventDefault();
  area.value = withStandIn(area.name, text);
  area.dispatchEvent(new InputEvent("input", { inputType: "insertFromPaste", bubbles: true }));
}

/** @param {(changes: Params, notes: Note[]) => void} edit */
export function bindSequenceFields(edit) {
  const fields = findAll("[data-sequence]");
  const names = fields.map((field) => field.dataset.sequence ?? "");
  const choosers = fields.map((field) => findInput("select", field));
  /** @type {FileRecord[][]} */
  const offered = names.map(() => []);

  /** @param {number} k @param {FileRecord[]} records @param {number} chosen -1 to keep the field's text */
  function offer(k, records, chosen) {
    offered[k] = records;
    const options = records.map(({ id, sequence }, value) =>
      el("option", { value }, `${id || `Row ${value + 1}`} (${plural(sequence.length, "letter")})`),
    );
    choosers[k].replaceChildren(el("option", { value: -1, disabled: true }, `Choose among ${records.length} records`));
    for (const option of options) choosers[k].append(option);
    Object.assign(choosers[k], { value: chosen, hidden: records.length < 2 });
  }

  /** @param {number} k @param {File[]} files */
  async function load(k, files) {
    const replies = await readFiles(fields[k], names[k], "sequences", files);
    if (replies.length) use(k, replies);
  }

  /** @param {number} k @param {SequencesReply[]} replies */
  function use(k, replies) {
    const records = replies.flatMap((reply) => reply.records);
    const notes = replies.flatMap((reply) => reply.notes);
    const fillsBoth = records.length === 2 && names.length === 2;
    const chosen = names.map((_, field) => (fillsBoth ? field : field === k ? 0 : -1));
    /** @type {Params} */
    const changes = {};
    chosen.forEach((record, field) => {
      if (record >= 0) changes[names[field]] = asText(records[record]);
      if (record >= 0 || (records.length > 2 && offered[field].length < 2))
        offer(field, fillsBoth ? [] : records, record);
    });
    if (fillsBoth) notes.push({ code: "both_filled", message: "The two records fill x and y. Back undoes this." });
    edit(changes, notes);
  }

  /** @param {number} k */
  async function complement(k) {
    const area = findInput("textarea", fields[k]);
    const sequence = fullText(area.value);
    /** @type {ComplementReply | null} */
    const other = await postFor(names[k], "reverse-complement", { sequence });
    // What was typed while the reply was on its way stays.
    if (!other || fullText(area.value) !== sequence) return;
    const { description } = other;
    const marked = description.endsWith(REVERSED)
      ? description.slice(0, -REVERSED.length)
      : `${description} ${REVERSED}`;
    edit({ [names[k]]: asText({ ...other, description: marked.trim() }) }, other.notes);
  }

  fields.forEach((field, k) => {
    acceptFiles(field, (files) => load(k, files));
    find("[data-act=complement]", field).addEventListener("click", () => complement(k));
    choosers[k].addEventListener("change", () =>
      edit({ [names[k]]: asText(offered[k][Number(choosers[k].value)]) }, []),
    );
    const area = findInput("textarea", field);
    area.addEventListener("paste", (event) => divertLongPaste(area, event));
    area.addEventListener("input", async (event) => {
      choosers[k].value = "-1";
      const pasted = await pastedRecords(area, event);
      if (pasted && pasted.records.length > 1) use(k, [pasted]);
    });
  });
}
