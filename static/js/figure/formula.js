/** The notation's formulas as MathML, and a candidate as a formula and as the column that it adds. */
/** @import { TransitionDeclaration } from "#api" */
/** @import { Candidate, Matrices, Place } from "./matrices.js" */
import { el, mathml } from "../core/dom.js";
import { formatScore } from "../core/format.js";
import { plainFormula } from "../problem/notation.js";

const TOKEN = /(\p{L}[\p{L}\p{N}]*(?:_(?!\{)[\p{L}\p{N}]*)*)(?:_\{(.*?)\})?| ([-−+=≥]) |“(.*?)”|./gu;
// MathML drops an ordinary space at either end of a text.
const NO_BREAK_SPACE = "\u00a0";

/** @param {string} template @param {Record<string, string | number>} values for its {i}, {j}, {a}, {b} and {g} */
export function filledIn(template, values) {
  return template.replace(/(?<!_)\{(\w)\}/g, (whole, name) => String(values[name] ?? whole));
}

/** `_{…}` is a subscript, a sign between spaces an operator, and “…” plain words. @param {string} formula */
export function math(formula) {
  const parts = [...formula.matchAll(TOKEN)].map(([whole, name, subscript, operator, words]) => {
    if (operator) return mathml("mo", operator);
    if (!name || name === "max" || name === "min")
      return mathml("mtext", (words ?? whole).replaceAll(" ", NO_BREAK_SPACE));
    const base = mathml("mi", name);
    base.classList.toggle("descends", /[gjpqyQ]/.test(name));
    return subscript ? mathml("msub", base, mathml("mtext", subscript)) : base;
  });
  return mathml("math", parts);
}

/** Such as F(4,5), in the notation. @param {Matrices} matrices @param {Place} place */
export function placeFormula({ model }, { state, i, j }) {
  return filledIn(model.states[state].cell, { i, j });
}

/** Its name where that is short, and otherwise its letter. @param {{name: string, tag: string}} state */
export function shortName({ name, tag }) {
  return name.length > 2 ? tag : name;
}

/** A matrix's sign, as on the pointers that come from it. @param {import("../grid/frame.js").Badge} own */
export function badge({ tag, colour }) {
  return el("b", { class: "badge", style: `--own: var(--${colour})`, "aria-hidden": "true" }, tag);
}

/** What a transition adds, in short, for the diagram. @param {TransitionDeclaration} t */
export function transitionLabel({ term }) {
  const bare = term.replace(/\((\{[ai]\},\{[bj]\}|\{[ab]\})\)/, "");
  return plainFormula(filledIn(bare, { a: "x", b: "y", g: "·" })).replaceAll(" ", "") || "0";
}

/** @param {Matrices} matrices @param {Place} place @param {Candidate} candidate */
export function candidateFormula(matrices, { i, j }, { transition, source, gain }) {
  if (!transition || !source) return math(formatScore(gain));
  const term = filledIn(transition.term, {
    i,
    j,
    a: matrices.x[i - 1],
    b: matrices.y[j - 1],
    g: i - source.i + j - source.j,
  });
  return math(`${placeFormula(matrices, source)} ${term}`.trim());
}

/** @param {Place} place @param {Candidate} candidate @param {boolean} transposed */
export function arrowGlyph({ i, j }, { source }, transposed) {
  if (!source) return "●";
  const back = [Math.sign(i - source.i), Math.sign(j - source.j)];
  const [across, down] = transposed ? back.reverse() : back;
  return ["↘→↗", "↓=↑", "↙←↖"][across + 1][down + 1];
}

/** The letters that a step adds to the two rows. @param {Matrices} matrices @param {Place} place @param {Candidate} candidate
 * @returns {{move: string, x: string, y: string}[]} */
export function columnsOf({ x, y }, { i, j }, { transition, source }) {
  if (!transition || !source) return [];
  const { move } = transition;
  if (move === "pair") return [{ move, x: x[i - 1], y: y[j - 1] }];
  if (move === "y_gap") return y.slice(source.j, j).map((letter) => ({ move, x: "-", y: letter }));
  return x.slice(source.i, i).map((letter) => ({ move, x: letter, y: move === "skip" ? "." : "-" }));
}

/** The best alignment that ends in a place.
 * @param {Matrices} matrices @param {Place} place @param {number} [enough] columns, after which its start is not sought */
export function columnsEndingAt(matrices, place, enough = Infinity) {
  const columns = [];
  for (const step of matrices.followPointers(place)) {
    columns.unshift(...columnsOf(matrices, step.place, step.candidate));
    if (columns.length >= enough) break;
  }
  return columns;
}

/** @param {{move: string, x: string, y: string}[]} columns */
export function smallAlignment(columns) {
  return el(
    "span",
    { class: "columns" },
    columns.map(({ move, x, y }) => el("span", { "data-move": move }, el("span", {}, x), el("span", {}, y))),
  );
}
