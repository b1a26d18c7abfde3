/** The scores and gap costs that a reply says it used. */
/** @import { MultipleReply } from "#api" */
import { exactSum } from "../core/format.js";

/** @typedef {Pick<MultipleReply, "substitution" | "gap">} FamilyScheme */

/** @param {FamilyScheme} scheme @param {string} a @param {string} b @returns {number} */
export function pairScore({ substitution: { alphabet, read_as, tables } }, a, b) {
  const [row, column] = [a, b].map((letter) => [...alphabet].indexOf(read_as[letter] ?? letter));
  return tables.s[row][column];
}

/** Of a gap's first letter, and of each further one. @param {FamilyScheme} scheme */
export function gapCosts({ gap: { open = 0, extend = open, extend_first } }) {
  return { d: extend_first ? exactSum(open, extend) : open, e: extend };
}
