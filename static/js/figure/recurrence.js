/** The general recurrence and its borders, with the lines that give the inspected cell lit. */
/** @import { ModelDeclaration, StateDeclaration } from "#api" */
/** @import { Candidate, Place } from "./matrices.js" */
import { el } from "../core/dom.js";
import { formatScore } from "../core/format.js";
import { plainFormula } from "../problem/notation.js";
import { filledIn, math } from "./formula.js";
import { contains } from "./matrices.js";

// A matrix has a corner and two borders.
const BORDERS = 3;
const CHARACTERS_IN_A_ROW = 72;

/** @param {string} formula @param {boolean} isLit @param {string} [move] @param {string} [condition] */
function line(formula, isLit, move, condition) {
  return el(
    "li",
    { class: isLit && "lit", "data-move": move },
    math(formula),
    condition ? el("small", {}, condition) : null,
  );
}

/** Borders of equal value share a line. @param {ModelDeclaration["borders"]} borders @param {ModelDeclaration["borders"][number]} [lit] */
function borderLines(borders, lit) {
  const values = new Set(borders.map(({ formula }) => formula.split(" = ")[1]));
  return [...values].map((value) => {
    const alike = borders.filter(({ formula }) => formula.endsWith(` = ${value}`));
    const cells = alike.map(({ formula }) => formula.split(" = ")[0]);
    return line(
      [...cells, value].join(" = "),
      alike.some((border) => border === lit),
    );
  });
}

/** @param {ModelDeclaration} model @param {StateDeclaration} state @param {Place | null} place if it is in this state @param {Candidate[] | null} winners */
function stateRule({ objective, borders }, { name, cell, starts, transitions }, place, winners) {
  const own = borders.filter(({ state }) => state === name);
  const border = place && winners ? own.find(({ where }) => contains(where, place.i, place.j)) : undefined;
  const won = place && winners && !border ? winners.map(({ transition }) => transition) : [];
  const inside = starts.filter(({ where }) => where.i_max > 0 && where.j_max > 0);
  const lines = [
    ...inside.map(({ score }) => line(formatScore(score), won.includes(null), "start")),
    ...transitions.map((t) => line(t.formula, won.includes(t), t.arrival, t.condition)),
  ];
  const head = `${filledIn(cell, { i: "i", j: "j" })} = ${lines.length > 1 ? objective : ""}`;
  return el(
    "div",
    { class: place ? "rule current" : "rule" },
    el("div", { class: "cases" }, math(head), el("ul", { class: lines.length > 1 && "braced" }, lines)),
    el("ul", { class: "borders" }, borderLines(own, border)),
    own.length < BORDERS && el("small", {}, "On a border, leave out lines that need i−1 or j−1 below 0."),
  );
}

/** @param {ModelDeclaration} model @param {Place | null} place @param {Candidate[] | null} winners null while the cell's value is not shown */
export function recurrence(model, place, winners) {
  const widths = model.states.map(({ transitions }) =>
    Math.max(0, ...transitions.map((t) => plainFormula(t.formula).length)),
  );
  const hasRoom = widths.reduce((sum, width) => sum + width) <= CHARACTERS_IN_A_ROW;
  const fitsInARow = hasRoom && model.states.length <= 3 && model.borders.length === BORDERS * model.states.length;
  return el(
    "div",
    {
      class: fitsInARow ? "recurrence fits-in-a-row" : "recurrence",
      role: "group",
      "aria-label": "The general recurrence",
      "aria-live": "off",
    },
    model.states.map((state, k) => stateRule(model, state, k === place?.state ? place : null, winners)),
    model.band_rule ? el("small", {}, model.band_rule) : null,
  );
}
