/** A candidate written as a formula, as arithmetic, and as the column that it adds. */
/** @import { TransitionDeclaration } from "#api" */
/** @import { Candidate, Matrices, Place } from "./matrices.js" */
import { el, mathml } from "../core/dom.js";
import { formatScore, formatTerm } from "../core/format.js";

/** Ix is written with a subscript. @param {string} name */
export function stateSymbol(name) {
  return /^[A-Z][a-z]$/.test(name) ? mathml("msub", mathml("mi", name[0]), mathml("mi", name[1])) : mathml("mi", name);
}

/** @param {Element} name @param {string} inside */
function applied(name, inside) {
  return mathml("mrow", name, mathml("mtext", `(${inside})`));
}

/** @param {Matrices} matrices @param {Place} place */
export function placeSymbol({ names }, { state, i, j }) {
  return applied(stateSymbol(names[state]), `${i},${j}`);
}

/** What a transition adds, in short, for the diagram. @param {TransitionDeclaration} t @param {string} objective */
export function transitionLabel(t, objective) {
  const sign = objective === "max" ? "−" : "+";
  if (t.jumps) return `${sign}γ(g)`;
  const constant = t.symbol ? sign + t.symbol : t.score ? formatTerm(t.score).replace(" ", "") : "";
  return (t.table ? `+${t.table}` : "") + constant || "0";
}

/** @param {Matrices} matrices @param {Place} place @param {Candidate} candidate */
export function candidateFormula(matrices, { i, j }, { transition: t, source, gain }) {
  if (!t || !source) return mathml("math", mathml("mn", formatScore(gain)));
  const sign = mathml("mo", matrices.model.objective === "max" ? "−" : "+");
  const terms = [placeSymbol(matrices, source)];
  if (t.table)
    terms.push(mathml("mo", "+"), applied(mathml("mi", t.table), `${matrices.x[i - 1]},${matrices.y[j - 1]}`));
  if (t.jumps) terms.push(sign, applied(mathml("mi", "γ"), String(i - source.i + j - source.j)));
  else if (t.symbol) terms.push(sign, mathml("mi", t.symbol));
  else if (t.score) terms.push(mathml("mo", t.score < 0 ? "−" : "+"), mathml("mn", Math.abs(t.score)));
  return mathml("math", terms);
}

/** @param {Place} place @param {Candidate} candidate @param {boolean} transposed */
export function arrowGlyph({ i, j }, { source }, transposed) {
  if (!source) return "●";
  const back = [Math.sign(i - source.i), Math.sign(j - source.j)];
  const [across, down] = transposed ? back.reverse() : back;
  return ["↘→↗", "↓↻↑", "↙←↖"][across + 1][down + 1];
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

/** @param {{move: string, x: string, y: string}[]} columns */
export function smallAlignment(columns) {
  return el(
    "span",
    { class: "columns" },
    columns.map(({ move, x, y }) => el("span", { "data-move": move }, el("span", {}, x), el("span", {}, y))),
  );
}
