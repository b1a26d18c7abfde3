/** One pair under two settings, side by side. */
/** @import { Alignment, AlignReplyWithMatrices } from "#api" */
/** @import { Bench } from "../../figure/bench.js" */
/** @import { View } from "../../figure/stage.js" */
import { el } from "../../core/dom.js";
import { table } from "../../core/figures.js";
import { formatCount, formatPercent, formatScore, plural } from "../../core/format.js";
import { Matrices } from "../../figure/matrices.js";
import { pathLayers } from "../../figure/paths.js";
import { bestField } from "../../figure/scene.js";
import { Timeline } from "../../figure/timeline.js";
import { cellsLayer } from "../../grid/cells.js";
import { USUAL_NOTATION } from "../../problem/notation.js";
import { problemRequest, unprefixed } from "../../problem/params.js";
import { viewAnswer } from "./view.js";

const KEYS = ["b_mode", "b_gap", "b_open", "b_extend", "b_matrix", "b_match", "b_mismatch"];
const FIELDS = {
  mode: "b_mode",
  gap: "b_gap",
  "gap.model": "b_gap",
  "gap.open": "b_open",
  "gap.extend": "b_extend",
  "scoring.match": "b_scoring.match",
  "scoring.mismatch": "b_scoring.mismatch",
  x: "b_scoring",
  y: "b_scoring",
};

/** @param {Alignment | undefined} alignment */
function pairsOf(alignment) {
  const path = alignment?.path ?? [];
  return new Set(
    path.flatMap(([i, j], k) => (k && i === path[k - 1][0] + 1 && j === path[k - 1][1] + 1 ? [`${i},${j}`] : [])),
  );
}

/** @param {Bench} bench @param {HTMLElement} panel @returns {View} */
export function create(bench, panel) {
  const answer = viewAnswer(
    bench,
    panel,
    "align",
    KEYS,
    (params) => {
      const { matrix, match, mismatch, ...rules } = unprefixed(params, "b_");
      return {
        ...problemRequest({
          ...params,
          ...rules,
          ...(matrix && { matrix, match, mismatch }),
          band: "",
          ...USUAL_NOTATION,
        }),
        tie_break: params.tie_break,
        max_alignments: 1,
      };
    },
    (/** @type {AlignReplyWithMatrices} */ reply) => {
      const matrices = new Matrices(reply);
      return { reply, matrices, moment: new Timeline(matrices, "row", false).at("", reply.alignments[0]) };
    },
    FIELDS,
  );

  return {
    picture(showing) {
      const other = answer();
      if (!showing || !other) return null;
      const sides = [showing, { ...showing, ...other }];
      return {
        titles: ["A", "B"],
        characters: Math.max(...sides.map(({ matrices }) => matrices.characters)),
        layers: [
          cellsLayer(sides.map(({ matrices }) => bestField(matrices))),
          ...sides.flatMap((side, k) => pathLayers({ ...side, panel: k })),
        ],
      };
    },

    findings() {
      const [first, second] = [bench.live.state.reply, answer()?.reply];
      if (!first || !second) return [];
      const alignments = [bench.alignment, second.alignments[0]];
      const [ofA, ofB] = alignments.map(pairsOf);
      const shared = [...ofA].filter((pair) => ofB.has(pair)).length;
      return [
        table(
          ["", "A", "B"],
          [
            ["Score", ...[first, second].map(({ score }) => formatScore(score))],
            ["Best alignments", ...[first, second].map(({ alignment_count }) => formatCount(alignment_count ?? 1))],
            ["Identity", ...alignments.map((a) => (a ? formatPercent(a.identity, a.length) : "–"))],
          ],
        ),
        el("p", {}, `They share ${plural(shared, "pair")} of letters. B's alignment:`),
        el("pre", { class: "scrolls", tabindex: 0 }, alignments[1] ? `${alignments[1].x}\n${alignments[1].y}` : "none"),
      ];
    },
  };
}
