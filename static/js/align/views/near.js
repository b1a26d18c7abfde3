/** The cells through which a path comes within a margin of the optimum. */
/** @import { NearOptimalReply } from "#api" */
/** @import { Bench } from "../../figure/bench.js" */
/** @import { View } from "../../figure/stage.js" */
import { el, findInput } from "../../core/dom.js";
import { facts } from "../../core/figures.js";
import { exactSum, formatPercent, formatScore, plural } from "../../core/format.js";
import { fieldPicture } from "../../figure/scene.js";
import { fieldOf } from "../../grid/field.js";
import { problemRequest } from "../../problem/params.js";
import { viewAnswer } from "./view.js";

/** @param {Bench} bench @param {HTMLElement} panel @returns {View} */
export function create(bench, panel) {
  const answer = viewAnswer(
    bench,
    panel,
    "near-optimal",
    [],
    problemRequest,
    (/** @type {NearOptimalReply} */ reply) => {
      const field = fieldOf(reply.through);
      const slider = findInput("[name=margin]");
      slider.max = String(
        Math.max(10, Math.min(Math.ceil(field.high - field.low), 100), Number(bench.params.state.margin) || 0),
      );
      slider.value = bench.params.state.margin;
      return { field, score: reply.score };
    },
  );
  /** @type {{key: unknown[], field: import("../../grid/field.js").Field, count: number} | null} */
  let within = null;

  function cellsWithin() {
    const through = answer();
    const margin = Number(bench.params.state.margin) || 0;
    if (!through) return null;
    if (within?.key[0] !== through || within.key[1] !== margin) {
      const { field, score } = through;
      const values = field.values.map((value) =>
        Math.abs(exactSum(score, -value)) <= margin ? -Math.abs(score - value) : Number.NaN,
      );
      /** @param {number} i @param {number} j */
      const label = (i, j) =>
        Number.isNaN(values[i * field.stride + j]) ? "" : formatScore(field.values[i * field.stride + j]);
      const shown = {
        values,
        stride: field.stride,
        low: -margin - 1,
        high: 0,
        label,
        ends: [`${margin} short`, "optimal"],
      };
      within = { key: [through, margin], field: shown, count: values.filter((value) => !Number.isNaN(value)).length };
    }
    return within;
  }

  return {
    picture(showing) {
      const cells = cellsWithin();
      return showing && cells && fieldPicture(showing, cells.field, "", showing.matrices.characters + 0.5);
    },
    findings(showing) {
      const [cells, through, focus] = [cellsWithin(), answer(), showing?.focus];
      if (!cells || !through || !focus) return [];
      const best = through.field.values[focus.i * through.field.stride + focus.j] ?? Number.NaN;
      return [
        el(
          "p",
          {},
          `${plural(cells.count, "cell")}, ${formatPercent(cells.count, cells.field.values.length)} of the matrix. Where the band is thin, the alignment is sure; where it is wide, other alignments are nearly as good.`,
        ),
        facts({
          [`Best path through (${focus.i}, ${focus.j})`]: Number.isNaN(best) ? "none" : formatScore(best),
          Optimal: formatScore(through.score),
        }),
      ];
    },
  };
}
