/** Notes that only say how the input was read, or which default was taken, should not look like warnings. */
/** @import { Note } from "#api" */
import { find } from "./dom.js";

const ROUTINE_CODES = ["default_scoring", "default_gap", "one_to_a_line"];

/** @param {Pick<Note, "code">} note */
export function isRoutine({ code }) {
  return ROUTINE_CODES.includes(code);
}

/** Call it once the list is filled, since the form may add notes of its own. @param {Pick<Note, "code">[]} notes */
export function quietenIfRoutine(notes) {
  const list = find("#notes");
  list.classList.toggle("is-routine", list.children.length === notes.filter(isRoutine).length);
}
