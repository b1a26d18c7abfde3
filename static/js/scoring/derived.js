/** What every derived matrix has: its table of scores, and the ways to take it elsewhere. */
/** @import { Params } from "../core/store.js" */
import { el } from "../core/dom.js";
import { download } from "../core/download.js";
import { heatTable } from "../core/figures.js";
import { formatReal, formatScore } from "../core/format.js";
import { workbenchLink } from "../problem/links.js";
import { essentialProblem } from "../problem/params.js";

/** @param {{text: string, alphabet: string}} matrix @param {string} name @param {Params} params */
export function matrixActions({ text, alphabet }, name, params) {
  const letters = [...alphabet];
  // The sequences brought along may use letters that a small matrix lacks.
  const suits = [...`${params.x}\n${params.y}`.replace(/^>.*|\s/gm, "").toUpperCase()].every((letter) =>
    letters.includes(letter),
  );
  /** @type {Params} */
  const pair = suits
    ? {}
    : { x: alphabet + letters[0], y: letters.slice(1).join("") + alphabet.slice(-1) + letters[0] };
  return [
    el(
      "button",
      { onclick: () => download(`${name}.txt`, `# ${name}, from AlignLab\n${text}`) },
      "Download the matrix",
    ),
    workbenchLink(
      "Align with this matrix",
      essentialProblem({ ...params, ...pair, matrix: "custom", matrix_text: text }),
      "button",
    ),
  ];
}

/**
 * @param {{alphabet: string, scores: number[][], log_odds: (number | null)[][], units_per_bit: number}} reply
 * @param {string} caption @param {(a: number, b: number) => string} odds the ratio, written out
 */
export function scoresTable({ alphabet, scores, log_odds, units_per_bit }, caption, odds) {
  const letters = [...alphabet];
  return heatTable({
    caption,
    rows: letters,
    value: (a, b) => scores[a][b],
    format: formatScore,
    explain(a, b) {
      const [name, exact, score] = [`s(${letters[a]},${letters[b]})`, log_odds[a][b], formatScore(scores[a][b])];
      if (exact === null) return `${name}: this pair has probability 0, and log 0 is −∞. It is given ${score} instead.`;
      return `${name} = ${units_per_bit} × log₂(${odds(a, b)}) = ${formatReal(Math.abs(exact) < 1e-9 ? 0 : exact)}, which rounds to ${score}`;
    },
  });
}
