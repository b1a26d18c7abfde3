/** The scores and gap costs that a reply says it used. */
/** @import { MultipleReply } from "#api" */
import { codesOf } from "../core/compact.js";
import { exactSum } from "../core/format.js";

/** @typedef {Pick<MultipleReply, "substitution" | "gap">} FamilyScheme */

/** @param {FamilyScheme} scheme @param {string} a @param {string} b @returns {number} */
export function pairScore({ substitution }, a, b) {
  const [row, column] = codesOf([a, b], substitution);
  return substitution.tables.s[row][column];
}

/** Of a gap's first letter, and of each further one. @param {FamilyScheme} scheme */
export function gapCosts({ gap: { open = 0, extend = open, extend_first } }) {
  return { d: extend_first ? exactSum(open, extend) : open, e: extend };
}
