/** An exercise's rules, as the student needs them in sight. */
/** @import { Matrices, Place } from "../figure/matrices.js" */
/** @import { Posed } from "./posed.js" */

import { el } from "../core/dom.js";
import { bareTable } from "../core/figures.js";
import { formatScore } from "../core/format.js";
import { recurrence } from "../figure/recurrence.js";

/** Only the letters that occur, with the chosen cell's pair lit. @param {Matrices} matrices @param {string} name @param {Place} place */
function pairTable(matrices, name, place) {
  const { x, y } = matrices;
  const [columns, rows] = [[...new Set(x)], [...new Set(y)]];
  /** @param {string} a @param {string} b */
  const entry = (a, b) => {
    const score = formatScore(matrices.pairScore(name, x.indexOf(a) + 1, y.indexOf(b) + 1));
    return a === x[place.i - 1] && b === y[place.j - 1] ? el("mark", {}, score) : score;
  };
  // The notation may have another letter for the table.
  const term = matrices.model.states.flatMap(({ transitions }) => transitions).find((t) => t.table === name)?.term;
  const letter = /(\p{L}+)\(/u.exec(term ?? "")?.[1] ?? name;
  return bareTable(
    [letter, ...columns],
    rows.map((b) => [b, ...columns.map((a) => entry(a, b))]),
  );
}

/** The recurrence, and any table of scores that it reads. @param {Posed} posed @param {Place} place */
export function rulesInSight({ matrices, answer }, place) {
  const pairSteps = matrices.model.states.flatMap(({ transitions }) => transitions).filter(({ di, dj }) => di && dj);
  const names = new Set(pairSteps.flatMap(({ table: name }) => name ?? []));
  if (answer.scoring.match !== undefined) names.delete("s");
  const { states } = matrices.model;
  const { name, meaning } = states[place.state];
  return [
    recurrence(matrices.model, place, null),
    states.length > 1 && el("p", { class: "hint" }, `${name} is ${meaning}.`),
    ...[...names].map((tableName) => pairTable(matrices, tableName, place)),
  ];
}
