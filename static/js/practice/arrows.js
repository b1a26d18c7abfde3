/** The arrows that a cell can have, with the keys that draw them. */
/** @import { Posed } from "./posed.js" */
import { arrowGlyph } from "../figure/formula.js";
import { arrowMark } from "./sheet.js";

/** @type {Record<string, string>} */
const DIRECTION_KEYS = { "↖": "d", "←": "l", "↑": "u" };
// These two ask for a hint and mark the path.
/** @type {Record<string, string>} */
const STAND_IN_KEYS = { h: "b", t: "c" };

/** One for each transition into the cell. @param {Posed} posed @param {string} cellKey */
export function arrowChoices(posed, cellKey) {
  const { matrices } = posed;
  const place = posed.place(cellKey);
  const candidates = matrices.candidates(place);
  const hasStates = matrices.names.length > 1;
  /** @type {Set<string>} */
  const takenKeys = new Set();
  return matrices.model.states[place.state].transitions.flatMap((t, bit) => {
    const own = candidates.filter(({ transition }) => transition === t);
    if (!own.length) return [];
    const isClosing = t.move === "skip" && t.from_rows;
    const glyph = arrowGlyph(place, own[0], posed.answer.transposed);
    const tag = hasStates ? matrices.model.states[matrices.names.indexOf(t.from)].tag : "";
    const byState = STAND_IN_KEYS[tag.toLowerCase()] ?? tag.toLowerCase();
    const usual = t.move === "start" ? "r" : isClosing ? "e" : DIRECTION_KEYS[glyph];
    const wanted = hasStates && t.move !== "skip" && t.move !== "start" ? byState : usual;
    const key = /^[a-z]$/.test(wanted ?? "") && !takenKeys.has(wanted) ? wanted : "";
    takenKeys.add(key);
    return { bit, move: t.arrival, glyph, tag, key, transition: t, candidates: own };
  });
}

/** @typedef {ReturnType<typeof arrowChoices>[number]} ArrowChoice */

/** The chosen arrows, in the gutters round a cell. @param {ArrowChoice[]} choices @param {number} bits */
export function arrowMarks(choices, bits) {
  const chosen = choices.filter(({ bit }) => (bits >> bit) & 1);
  return [...new Set(chosen.map(({ glyph }) => glyph))].map((glyph) => {
    const same = chosen.filter((choice) => choice.glyph === glyph);
    const sources = same.map(({ tag }) => tag).join("");
    return arrowMark(glyph, same[0].move, sources);
  });
}
