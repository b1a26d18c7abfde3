/** A field that holds many sequences, typed or from a file. */
/** @import { SequencesReply } from "#api" */
/** @import { Params, Store } from "../core/store.js" */
import { Refusal } from "../core/api.js";
import { fill, find, findInput } from "../core/dom.js";
import { plural } from "../core/format.js";
import { acceptFiles, readFiles } from "./files.js";
import { asText } from "./sequences.js";
import { editedStandIn, LONGEST_IN_ADDRESS } from "./stand-ins.js";

const TOO_LARGE = "Too large for a link: after a reload, open the file again.";

/**
 * @param {Store<Params>} store @param {string} name of the parameter and the field
 * @param {object} [options]
 * @param {boolean} [options.keepGaps]
 * @param {boolean} [options.isFamily] whether each bare line of a file is a sequence
 * @param {Params} [options.reset] what any change of the text puts back
 * @returns {() => string} reads the text
 */
export function bindManyField(store, name, { keepGaps = false, isFamily = false, reset = {} } = {}) {
  const field = find(`[data-many="${name}"]`);
  const requestField = field.dataset.field?.split(" ")[0] ?? name;
  /** A large file stays in memory, and the parameter holds a comment that stands for it. */
  let held = { standIn: "", text: "" };
  acceptFiles(field, async ([file]) => {
    /** @type {SequencesReply[]} */
    const [reply] = await readFiles(field, requestField, isFamily ? "sequences?family=true" : "sequences", [file]);
    if (!reply) return;
    const text = reply.records
      .map((record) => asText({ ...record, sequence: (keepGaps && record.aligned) || record.sequence }))
      .join("\n");
    const standIn = `# ${file.name}: ${plural(reply.records.length, "sequence")}. ${TOO_LARGE}`;
    const isLarge = text.length > LONGEST_IN_ADDRESS;
    held = { standIn, text };
    fill(
      find(".hint", field),
      isLarge && `${TOO_LARGE} To add a sequence, add it to the file. `,
      reply.notes.filter(({ code }) => !keepGaps || code !== "gaps_dropped").map(({ message }) => `${message} `),
    );
    store.set({ ...reset, [name]: isLarge ? standIn : text });
  });
  findInput("textarea", field).addEventListener("input", () => {
    fill(find(".hint", field));
    store.set(reset);
  });
  return () => {
    const value = store.state[name];
    if (value === held.standIn) return held.text;
    if (held.standIn && value.includes(held.standIn)) throw editedStandIn(requestField);
    if (value.includes(TOO_LARGE))
      throw new Refusal(
        requestField,
        "The line with # stands for a file that was too large for the link. Open it again.",
      );
    return value;
  };
}
