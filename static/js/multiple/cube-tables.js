/** Beneath the cube: its three projections, and what more sequences would cost. */
/** @import { CubeReply } from "#api" */
/** @import { Params } from "../core/store.js" */
import { el } from "../core/dom.js";
import { table } from "../core/figures.js";
import { exactSum, formatCount, formatReal, formatScore, formatTerm } from "../core/format.js";
import { workbenchLink } from "../problem/links.js";
import { pairParams } from "./result.js";
import { plainRows } from "./rows.js";

/** From the smallest up, each with how many of the last it holds. @typedef {[string, number][]} Units */
/** @type {Units} */
const TIMES = [
  ["ms", 0.001],
  ["seconds", 1000],
  ["minutes", 60],
  ["hours", 60],
  ["days", 24],
  ["years", 365],
];
/** @type {Units} */
const SIZES = [
  ["bytes", 1],
  ["kB", 1000],
  ["MB", 1000],
  ["GB", 1000],
  ["TB", 1000],
];

/** In the largest unit of which there are at least two. @param {number} amount @param {Units} units */
function inUnits(amount, units) {
  let [[name, size], ...larger] = units;
  for (const [next, ratio] of larger) {
    if (amount < 2 * size * ratio) break;
    [name, size] = [next, size * ratio];
  }
  return amount < size ? `under 1 ${name}` : `${formatReal(Number((amount / size).toPrecision(2)), 2)} ${name}`;
}

/** @param {CubeReply} reply */
export function growthTable({ growth }) {
  const lines = growth.map(({ count, cells, candidates, bytes, seconds, progressive_cells }) => [
    count,
    formatCount(cells),
    formatCount(candidates),
    inUnits(bytes, SIZES),
    inUnits(seconds, TIMES),
    formatCount(progressive_cells),
  ]);
  const headings = ["Sequences", "Cells", "Candidates in each", "Memory", "Time, roughly", "Cells, if progressive"];
  return table(headings, lines, { name: "Cost of exact alignment" });
}

/** @param {number[]} scores */
function sumOf([first, ...others]) {
  return `${formatScore(first)} ${others.map(formatTerm).join(" ")} = ${formatScore(others.reduce(exactSum, first))}`;
}

/** @param {CubeReply} reply */
export function projectionSums({ projections }) {
  const [own, optimal] = [projections.map(({ score }) => score), projections.map(({ optimal_score }) => optimal_score)];
  const isShort = projections.some(({ score, optimal_score }) => score < optimal_score);
  const lesson = isShort
    ? "No one alignment gives all three pairs their best."
    : "Here one alignment gives every pair its best.";
  return `The projections add up to ${sumOf(own)}, and the pairwise optima to ${sumOf(optimal)}. ${lesson}`;
}

/** @param {CubeReply} reply @param {Params} params */
export function projectionCards(reply, params) {
  return reply.projections.map(({ pair, rows, score, optimal_rows, optimal_score }, number) => {
    const labels = pair.map((row) => reply.labels[row]);
    const title = pair.map((row) => "xyz"[row]).join(" and ");
    return el(
      "div",
      { class: "stack" },
      el("h4", { class: `pair-${number}` }, `${title} in the cube: ${formatScore(score)}`),
      plainRows({ labels, rows, kind: reply.kind }),
      el("h4", {}, `Their own best: ${formatScore(optimal_score)}`),
      plainRows({ labels, rows: optimal_rows, kind: reply.kind }),
      workbenchLink(`Open ${title} on the Align page`, pairParams(reply, pair, params)),
    );
  });
}
