/** What stands beside the chosen cell: the arrows that it can have, and hints in steps. */
/** @import { Candidate, Matrices, Place } from "../align/matrices.js" */
import { arrowGlyph, candidateFormula } from "../align/formula.js";
import { el } from "../core/dom.js";
import { formatTerm } from "../core/format.js";

/** @type {Record<string, string>} */
const MOVE_KEYS = { pair: "d", x_gap: "l", y_gap: "u", start: "r" };
export const HINT_STEPS = 3;

/** One for each transition into the cell. @param {Matrices} matrices @param {Place} place */
export function arrowChoices(matrices, place) {
  const { transitions } = matrices.model.states[place.state];
  const candidates = matrices.candidates(place);
  const hasStates = matrices.names.length > 1;
  return transitions.flatMap((t, bit) => {
    const candidate = candidates.find(({ transition }) => transition === t);
    if (!candidate) return [];
    const isClosing = t.move === "skip" && t.from_rows;
    const usual = t.move === "skip" ? (isClosing ? "e" : "l") : MOVE_KEYS[t.move];
    return {
      bit,
      move: t.move,
      glyph: arrowGlyph(place, candidate, false),
      from: hasStates ? t.from : "",
      label: t.move === "start" ? "new match" : isClosing ? "end a match" : "",
      key: hasStates && t.move !== "skip" && t.move !== "start" ? t.from.slice(-1).toLowerCase() : usual,
    };
  });
}

/** The chosen arrows, in the gutters round a cell. @param {ReturnType<typeof arrowChoices>} choices @param {number} bits */
export function arrowMarks(choices, bits) {
  /** @type {Record<string, string>} */
  const places = {
    "↖": "left:-.45rem;top:-.45rem",
    "←": "left:-.45rem;top:50%",
    "↑": "left:50%;top:-.45rem",
    "↙": "left:-.45rem;top:calc(100% + .2rem)",
  };
  const chosen = choices.filter(({ bit }) => (bits >> bit) & 1);
  return [...new Set(chosen.map(({ glyph }) => glyph))].map((glyph) => {
    const same = chosen.filter((choice) => choice.glyph === glyph);
    const sources = same.map(({ from }) => from.slice(-1)).join("");
    return el(
      "span",
      { class: "arrow", "data-move": same[0].move, style: places[glyph] },
      glyph,
      el("small", {}, sources),
    );
  });
}

/** The formula; then its numbers; then the answer. @param {Matrices} matrices @param {Place} place @param {number} level from 1 */
export function hint(matrices, place, level) {
  const candidates = matrices.candidates(place);
  /** @param {Candidate} candidate */
  const line = (candidate) => {
    const { source, gain, total, wins } = candidate;
    const numbers = source && level > 1 && ` = ${matrices.format(matrices.value(source))} ${formatTerm(gain)}`;
    return el(
      "li",
      {},
      candidateFormula(matrices, place, candidate),
      numbers,
      level > 2 && source && ` = ${matrices.format(total)}`,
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
