/** Why one cell holds its value: every candidate, the winners, and the alignment that ends there. */
/** @import { TransitionDeclaration } from "#api" */
/** @import { Candidate, Matrices, Place } from "./matrices.js" */
/** @import { Moment } from "./timeline.js" */
import { el } from "../core/dom.js";
import { exactSum, formatTerm, plural } from "../core/format.js";
import { stateDiagram } from "./diagram.js";
import {
  arrowGlyph,
  badge,
  candidateFormula,
  columnsEndingAt,
  columnsOf,
  math,
  placeFormula,
  shortName,
  smallAlignment,
} from "./formula.js";
import { recurrence } from "./recurrence.js";

const CANDIDATES_AT_ONCE = 6;
const ENDING_COLUMNS = 22;

/** @typedef {{matrices: Matrices, moment: Moment, transposed: boolean, isPlaying: boolean, pick: (place: Place) => void}} Context */

/** Cells outside a band are never filled, and are known once the fill is over. @param {Context} context @param {Place} place */
function isKnown({ moment: { timeline, filled } }, place) {
  return timeline.isFilled(place, filled) || filled === timeline.fillSteps;
}

/** A penalty and a table's entry are shown apart. @param {TransitionDeclaration} transition @param {number} gain */
function addedTerms({ table, score, move }, gain) {
  if (!table || !score) return formatTerm(gain);
  const terms = [formatTerm(exactSum(gain, -score)), formatTerm(score)];
  return (move === "pair" ? terms : terms.reverse()).join(" ");
}

/** Whether a step opens or extends a gap, where the model tells the two apart. @param {Matrices} matrices @param {Candidate} candidate */
function gapRemark({ model }, { transition }) {
  const extendsGaps = model.states.some(({ transitions }) => transitions.some(({ symbol }) => symbol === "e"));
  return extendsGaps ? { d: "opens", e: "extends" }[transition?.symbol ?? ""] : undefined;
}

/** @param {Context} context @param {Place} place @param {Candidate} candidate */
function candidateRow(context, place, candidate) {
  const { matrices, transposed } = context;
  const { source, gain, total, transition } = candidate;
  const wins = candidate.wins && isKnown(context, place);
  const before = source && isKnown(context, source) ? matrices.format(matrices.value(source)) : "?";
  const result = el(
    "b",
    {},
    isKnown(context, place) || (before !== "?" && !transition?.term) ? matrices.format(total) : "?",
  );
  const columns = columnsOf(matrices, place, candidate);
  const sum = transition?.term ? `${before} ${addedTerms(transition, gain)} = ` : "= ";
  const remark = gapRemark(matrices, candidate);
  return el(
    "li",
    { class: wins ? "wins" : "", "data-move": transition?.arrival ?? "start" },
    el(
      "span",
      { class: "glyph", "aria-hidden": "true" },
      transition?.move !== "silent" && arrowGlyph(place, candidate, transposed),
      source && source.state !== place.state && badge(matrices.model.states[source.state]),
    ),
    el(
      "span",
      { class: "working" },
      candidateFormula(matrices, place, candidate),
      source ? el("span", { class: "sum" }, sum, result) : el("span", { class: "reason" }, candidate.reason),
    ),
    remark ? el("span", { class: "reason" }, remark) : null,
    smallAlignment(columns.length > 3 ? [] : columns),
    el("span", { class: "tick" }, wins && el("span", { role: "img", "aria-label": "wins" }, "✓")),
  );
}

/** Long jumps can number hundreds, so the weakest fold away. @param {Context} context @param {Place} place @param {Candidate[]} all */
function candidateList(context, place, all) {
  const { matrices } = context;
  const ranked = [...all].sort(
    (a, b) => Number(matrices.isBetter(b.total, a.total)) - Number(matrices.isBetter(a.total, b.total)),
  );
  const folded = all.length > CANDIDATES_AT_ONCE ? new Set(ranked.slice(CANDIDATES_AT_ONCE - 2)) : new Set();
  /** @param {boolean} isFolded */
  const rows = (isFolded) =>
    el(
      "ul",
      { class: "candidates" },
      all.filter((c) => folded.has(c) === isFolded).map((c) => candidateRow(context, place, c)),
    );
  const more = el("details", {}, el("summary", {}, `${plural(folded.size, "more candidate")}, none better`));
  more.addEventListener("toggle", () => more.append(rows(true)), { once: true });
  return [rows(false), folded.size > 0 && more];
}

/** @param {Matrices} matrices @param {Place} place @param {Candidate[]} candidates */
function explanation(matrices, { state, i, j }, candidates) {
  const [low, high] = matrices.model.band;
  if (i > matrices.n) return "The extra cell closes the last match, and holds the total score.";
  if (j - i < low || j - i > high) return "This cell is outside the band, so it is never filled.";
  const { name, meaning } = matrices.model.states[state];
  if (!candidates.length) {
    return `No alignment ends in ${name} on this border: ${name} is ${meaning}${i && j ? "" : ", and here there is no such letter, or the overhang is free"}.`;
  }
  if (candidates.every(({ total }) => Number.isNaN(total))) {
    return `No alignment ends in ${name} here, since every candidate comes from a cell that none reaches.`;
  }
  if ((i === 0) !== (j === 0) && candidates.every(({ transition }) => transition?.move.endsWith("gap"))) {
    return `A border cell: ${plural(i + j, "letter")} of ${i ? "x" : "y"} against none of ${i ? "y" : "x"}, so all of it is one gap.`;
  }
  return `${name} is ${meaning}.`;
}

/** @param {Matrices} matrices @param {Place} place */
function bestEndingHere(matrices, place) {
  const columns = columnsEndingAt(matrices, place, ENDING_COLUMNS + 1);
  const isCut = columns.length > ENDING_COLUMNS;
  const none = Number.isNaN(matrices.value(place)) ? "There is none." : "It is empty: a path starts here.";
  return [
    el("h3", {}, "Best alignment ending here"),
    el("p", { class: "ending" }, isCut && "… ", columns.length ? smallAlignment(columns.slice(-ENDING_COLUMNS)) : none),
  ];
}

/** @param {Context} context @param {Place} place */
export function inspectCell(context, place) {
  const { matrices, moment, isPlaying, pick } = context;
  const candidates = matrices.candidates(place);
  const isFilled = moment.timeline.isFilled(place, moment.filled);
  /** @param {Place} cell */
  const shown = (cell) => (isKnown(context, cell) ? matrices.format(matrices.value(cell)) : "?");
  const tabs = matrices.model.states.map((own, state) =>
    el(
      "button",
      {
        "aria-pressed": String(state === place.state),
        "aria-label": `${own.name} = ${shown({ ...place, state })}`,
        "data-keep-focus": own.name,
        onclick: () => pick({ ...place, state }),
      },
      `${shortName(own)} = ${shown({ ...place, state })}`,
    ),
  );
  const winners = isFilled ? candidates.filter(({ wins }) => wins) : [];
  // Following a long path back on every frame would slow the animation.
  const showsEnding = isFilled && !(isPlaying && matrices.n + matrices.m > 200);
  const numbers = [
    el(
      "h2",
      { class: "equation" },
      math(`${placeFormula(matrices, place)} = ${shown(place)}`),
      candidates.length > 1 && el("span", {}, `the ${matrices.model.objective} of`),
    ),
    ...candidateList(context, place, candidates),
    tabs.length > 1 &&
      place.i <= matrices.n &&
      el("div", { class: "segmented", role: "group", "aria-label": "State" }, tabs),
  ];
  const meaning = [
    el(
      "p",
      { class: "hint" },
      winners.length > 1 && el("b", {}, "A tie: every winner gets an arrow. "),
      explanation(matrices, place, candidates),
    ),
    ...(showsEnding ? bestEndingHere(matrices, place) : []),
    stateDiagram(
      matrices.model,
      winners.map(({ transition }) => transition),
      place.state,
    ),
  ];
  return [
    el(
      "div",
      { class: "inspected" },
      recurrence(matrices.model, place, isFilled && place.i <= matrices.n ? winners : null),
      el("div", { class: "numbers" }, numbers),
      el("div", { class: "meaning" }, meaning),
    ),
  ];
}
