/** Every path at once, weighted by its score. */
/** @import { TemperatureReply } from "#api" */
/** @import { Bench } from "../../figure/bench.js" */
/** @import { View } from "../../figure/stage.js" */
import { el } from "../../core/dom.js";
import { facts } from "../../core/figures.js";
import { formatLog, formatPercent, formatReal } from "../../core/format.js";
import { fieldPicture } from "../../figure/scene.js";
import { fieldOf } from "../../grid/field.js";
import { problemRequest } from "../../problem/params.js";
import { viewAnswer } from "./view.js";

/** @param {Bench} bench @param {HTMLElement} panel @returns {View} */
export function create(bench, panel) {
  const request = (/** @type {Record<string, string>} */ params) => ({
    ...problemRequest(params),
    beta: 10 ** Number(params.beta),
  });
  const answer = viewAnswer(bench, panel, "temperature", ["beta"], request, (/** @type {TemperatureReply} */ reply) => {
    const { values, stride } = fieldOf(reply.probabilities);
    /** @param {number} i @param {number} j */
    const label = (i, j) =>
      reply.probabilities[i][j] < 0.005 ? "" : `${Math.round(100 * reply.probabilities[i][j])}%`;
    // The root lifts the faint edge of the cloud into view.
    return { reply, field: { values: values.map(Math.sqrt), stride, low: 0, high: 1, label, ends: ["0%", "100%"] } };
  });

  return {
    picture(showing) {
      const field = answer()?.field;
      return showing && field ? fieldPicture(showing, field, "", 4.4, false) : null;
    },
    findings(showing) {
      const [reply, focus] = [answer()?.reply, showing?.focus];
      if (!reply || !focus) return [];
      const share = reply.log10_optimal_share;
      return [
        facts({
          "ln Z, over all paths": formatReal(reply.log_partition, 5),
          "ln Z / β": formatReal(reply.log_partition / reply.beta, 4),
          "One optimal path's chance": share > -3 ? formatPercent(10 ** share) : formatLog(share),
          [`Chance of visiting (${focus.i}, ${focus.j})`]: formatPercent(reply.probabilities[focus.i]?.[focus.j] ?? 1),
        }),
        el("p", {}, "As β rises, the cloud condenses onto the optimal paths, and ln Z / β closes in on their score."),
      ];
    },
  };
}
