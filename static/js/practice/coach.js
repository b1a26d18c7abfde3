/** What stands beside the chosen cell: the arrows that it can have, and hints in steps. */
/** @import { Candidate, Matrices, Place } from "../align/matrices.js" */
import { arrowGlyph, candidateFormula } from "../align/formula.js";
import { el } from "../core/dom.js";
import { formatTerm } from "../core/format.js";
import { arrowMark } from "./sheet.js";

/** @type {Record<string, string>} */
const DIRECTION_KEYS = { "↖": "d", "←": "l", "↑": "u" };
// These two ask for a hint and mark the path.
/** @type {Record<string, string>} */
const STAND_IN_KEYS = { h: "b", t: "c" };
export const HINT_STEPS = 3;

/** One for each transition into the cell. @param {Matrices} matrices @param {Place} place @param {boolean} transposed */
export function arrowChoices(matrices, place, transposed) {
  const { transitions } = matrices.model.states[place.state];
  const candidates = matrices.candidates(place);
  const hasStates = matrices.names.length > 1;
  return transitions.flatMap((t, bit) => {
    const candidate = candidates.find(({ transition }) => transition === t);
    if (!candidate) return [];
    const isClosing = t.move === "skip" && t.from_rows;
    const glyph = arrowGlyph(place, candidate, transposed);
    const tag = hasStates ? matrices.model.states[matrices.names.indexOf(t.from)].tag : "";
    const byState = STAND_IN_KEYS[tag.toLowerCase()] ?? tag.toLowerCase();
    const usual = t.move === "start" ? "r" : isClosing ? "e" : DIRECTION_KEYS[glyph];
    return {
      bit,
      move: t.arrival,
      glyph,
      tag,
      from: hasStates ? t.from : "",
      label: t.move === "start" ? "new match" : isClosing ? "end a match" : "",
      key: hasStates && t.move !== "skip" && t.move !== "start" ? byState : usual,
    };
  });
}

/** The chosen arrows, in the gutters round a cell. @param {ReturnType<typeof arrowChoices>} choices @param {number} bits */
export function arrowMarks(choices, bits) {
  const chosen = choices.filter(({ bit }) => (bits >> bit) & 1);
  return [...new Set(chosen.map(({ glyph }) => glyph))].map((glyph) => {
    const same = chosen.filter((choice) => choice.glyph === glyph);
    const sources = same.map(({ tag }) => tag).join("");
    return arrowMark(glyph, same[0].move, sources);
  });
}

/** The formula; then its numbers; then the answer. @param {Matrices} matrices @param {Place} place @param {number} level from 1 */
export function hint(matrices, place, level) {
  const candidates = matrices.candidates(place);
  /** @param {Candidate} candidate */
  const line = (candidate) => {
    const { transition, source, gain, total, wins } = candidate;
    const isSum = source && Boolean(transition?.term);
    const numbers =
      source && level > 1 && ` = ${matrices.format(matrices.value(source))}${isSum ? ` ${formatTerm(gain)}` : ""}`;
    return el(
      "li",
      {},
      candidateFormula(matrices, place, candidate),
      numbers,
      level > 2 && isSum && ` = ${matrices.format(total)}`,
      level > 2 && wins && " ✓",
    );
  };
  return el(
    "div",
    { class: "feedback" },
    candidates.length > 1 ? "Take the largest of:" : "There is one way into this cell:",
    el("ul", {}, candidates.map(line)),
  );
}
