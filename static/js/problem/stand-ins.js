/** A very long sequence stays in the tab. Its field, the address and every link hold a comment that stands for it. */
import { Refusal } from "../core/api.js";
import { shortened } from "../core/format.js";
import { versionedStorage } from "../core/storage.js";
import { madeUp, mentionsMadeUp } from "./made-up.js";

// More than this would make the address, and typing in the field, unwieldy.
export const LONGEST_IN_ADDRESS = 200_000;
const LONGEST_NAME = 24;
const TOO_LONG = "loaded, but too long to show";
const STAND_IN = new RegExp(`^# .*: ${TOO_LONG} \\(id \\w+\\)$`);
const FIELDS = ["x", "y"];

const storage = versionedStorage(1);
/** By stand-in. All are kept, so that Back can return to one. @type {Map<string, string>} */
const texts = new Map();

/** FNV-1a, so that two sequences of one name get different stand-ins. @param {string} text */
function checksum(text) {
  let sum = 0x811c9dc5;
  for (let k = 0; k < text.length; k++) sum = Math.imul(sum ^ text.charCodeAt(k), 0x01000193);
  return (sum >>> 0).toString(36);
}

/** What a field and the address should hold for this text. @param {string} field @param {string} text */
export function withStandIn(field, text) {
  if (text.length <= LONGEST_IN_ADDRESS) return text;
  const name = shortened(/^\s*>\s*(\S+)/.exec(text)?.[1] ?? "Your sequence", LONGEST_NAME);
  const standIn = `# ${name}: ${TOO_LONG} (id ${checksum(text)})`;
  texts.set(standIn, text);
  storage.save("sessionStorage", `long-${field}`, { standIn, text });
  return standIn;
}

/** Whether a link lacks this sequence. @param {string} value of a field */
export function isStandIn(value) {
  return STAND_IN.test(value);
}

/** From before a reload, or from another page. @param {string} standIn @returns {string | undefined} */
function saved(standIn) {
  const entries = FIELDS.map((field) => storage.load("sessionStorage", `long-${field}`));
  return entries.find((entry) => entry.standIn === standIn)?.text;
}

/** The text that a field's value stands for. If that is lost, the value itself. @param {string} value */
export function fullText(value) {
  const text = texts.get(value) ?? (isStandIn(value) ? saved(value) : madeUp(value));
  if (text) texts.set(value, text);
  return text ?? value;
}

/** The server would drop the comment, and read only what was typed beside it. @param {string} field */
export function editedStandIn(field) {
  const advice = "Undo your change to keep it, or delete the whole line to replace it.";
  return new Refusal(field, `The line with # stands for text that is too long to edit here. ${advice}`);
}

/** The full text, for a request. @param {string} value @param {string} field */
export function textToSend(value, field) {
  const text = fullText(value);
  if (isStandIn(text)) throw new Refusal(field, "This sequence was too long for the link. Open its file, or paste it.");
  if (text.includes(TOO_LONG) || mentionsMadeUp(text)) throw editedStandIn(field);
  return text;
}
