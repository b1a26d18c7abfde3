import { heatTable } from "../core/figures.js";
import { formatReal, formatScore } from "../core/format.js";

/**
 * @param {{alphabet: string, background: number[], scores: number[][], lambda: number, target_frequencies: number[][]}} reply
 * @param {number[]} [groupStarts]
 */
export function targetTable({ alphabet, background, scores, lambda, target_frequencies: target }, groupStarts) {
  const letters = [...alphabet];
  return heatTable({
    caption: "Target frequencies, per 1,000 aligned pairs",
    rows: letters,
    groupStarts,
    value: (a, b) => 1000 * target[a][b],
    format: (value) => value.toFixed(0),
    explain: (a, b) =>
      `p(${letters[a]},${letters[b]}) = q(${letters[a]})·q(${letters[b]})·exp(λs) = ${formatReal(background[a])} × ${formatReal(background[b])} × exp(${formatReal(lambda)} × ${formatScore(scores[a][b])}) = ${formatReal(target[a][b])}`,
  });
}
