/** The number of paths to each cell. */
/** @import { PathCountReply } from "#api" */
/** @import { Bench } from "../../figure/bench.js" */
/** @import { View } from "../../figure/stage.js" */
import { el } from "../../core/dom.js";
import { facts } from "../../core/figures.js";
import { formatCount, formatLog, formatReal } from "../../core/format.js";
import { fieldPicture } from "../../figure/scene.js";
import { fieldOf } from "../../grid/field.js";
import { viewAnswer } from "./view.js";

const MOST_DIGITS = 7;

/** @param {PathCountReply} reply @param {{i: number, j: number}} cell */
function cellSum({ paths_to: exact, log10_paths_to: logs }, { i, j }) {
  const opening = `Paths to (${i}, ${j}): `;
  if (!logs[i]) return [];
  if (!i || !j) return [opening, el("b", {}, "1"), ", straight along the border."];
  if (!exact) return [opening, "about ", el("b", {}, formatLog(logs[i][j]))];
  const neighbours = [exact[i - 1][j - 1], exact[i - 1][j], exact[i][j - 1]];
  return [opening, `${neighbours.map(formatCount).join(" + ")} = `, el("b", {}, formatCount(exact[i][j]))];
}

/** @param {Bench} bench @param {HTMLElement} panel @returns {View} */
export function create(bench, panel) {
  const request = () => ({ n: bench.letters.x.length, m: bench.letters.y.length });
  const answer = viewAnswer(bench, panel, "path-counts", [], request, (/** @type {PathCountReply} */ reply) => {
    /** @param {number} i @param {number} j */
    const label = (i, j) => {
      const [exact, log] = [reply.paths_to?.[i][j], reply.log10_paths_to[i][j]];
      return exact && exact.length <= MOST_DIGITS
        ? exact
        : (10 ** (log % 1)).toExponential(1).replace(/e\+(\d)/, (_, carry) => `e${Math.floor(log) + Number(carry)}`);
    };
    return { reply, field: { ...fieldOf(reply.log10_paths_to), label, ends: ["1", formatCount(reply.paths)] } };
  });

  return {
    picture(showing) {
      const counted = answer();
      return (
        showing &&
        counted &&
        fieldPicture(showing, counted.field, "", Math.min(MOST_DIGITS, counted.reply.paths.length), false)
      );
    },
    findings(showing) {
      const [reply, focus] = [answer()?.reply, showing?.focus];
      if (!reply || !focus) return [];
      const stirling = reply.log10_stirling;
      return [
        el("p", {}, cellSum(reply, focus)),
        facts({
          "All paths (the Delannoy number)": formatCount(reply.paths),
          "The binomial, C(n+m, n)": formatCount(reply.binomial),
          "The binomial by Stirling's formula": stirling < 6 ? formatReal(10 ** stirling) : formatLog(stirling),
        }),
        el(
          "p",
          {},
          "n and m are the two lengths. The binomial is smaller, because it counts alignments as one if they differ only in the order of adjacent gaps.",
        ),
      ];
    },
  };
}
