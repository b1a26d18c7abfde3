/** The form in a few words, for the line that stands for it on a projector. */
/** @import { ScoringUsed } from "#api" */
/** @import { Params } from "../core/store.js" */
import { find } from "../core/dom.js";
import { formatSigned, shortened } from "../core/format.js";
import { essentialProblem } from "./params.js";

const LONGEST_SEQUENCE = 24;

/** The words of a menu's chosen entry. @param {string} name */
export function chosen(name) {
  return /** @type {HTMLSelectElement} */ (find(`select[name=${name}]`)).selectedOptions[0]?.text ?? "";
}

/** A record's name, or else its first letters. @param {string} text as typed */
export function sequenceInBrief(text) {
  return shortened(/^\s*>\s*(\S+)/.exec(text)?.[1] ?? text.replace(/\s/g, ""), LONGEST_SEQUENCE);
}

/** @param {ScoringUsed} scoring */
function scoresInWords({ matrix, match, mismatch }) {
  if (match == null || mismatch == null) return matrix ?? "your own matrix";
  return `match ${formatSigned(match)}, mismatch ${formatSigned(mismatch)}`;
}

/** For a reply that does not write out the gap's formula. @param {Params} params */
function typedGaps(params) {
  const { open, extend } = essentialProblem(params);
  return open && `gaps: ${chosen("gap")}, ${[open, extend].filter(Boolean).join(" and ")}`;
}

/** @param {{scoring?: ScoringUsed, gap_rule?: string, gap_cost?: string}} reply @param {Params} params */
export function schemeInWords({ scoring, gap_rule, gap_cost }, params) {
  const cost = gap_cost && `A gap of g letters costs ${gap_cost}.`;
  const gaps = gap_cost === "∞" ? "no gaps" : (gap_rule ?? cost ?? typedGaps(params));
  return [scoring ? scoresInWords(scoring) : chosen("matrix"), params.band && `band ${params.band}`, gaps];
}

/** @param {Params} params */
export function pairInWords({ x, y }) {
  return `${sequenceInBrief(x)} and ${sequenceInBrief(y)}`;
}
