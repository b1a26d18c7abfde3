/** The k best local alignments that share no pair of letters. */
/** @import { BestLocalReply } from "#api" */
/** @import { Bench } from "../bench.js" */
/** @import { View } from "./view.js" */
import { el } from "../../core/dom.js";
import { formatScore } from "../../core/format.js";
import { cellsLayer } from "../../grid/cells.js";
import { corners, drawLines, outlineCells, penWidth } from "../../grid/marks.js";
import { problemRequest } from "../../problem/params.js";
import { POSITION } from "../bench.js";
import { bestField, pathLayer } from "../scene.js";
import { viewAnswer } from "./view.js";

/** @param {Bench} bench @returns {View} */
export function create(bench) {
  const { params } = bench;
  /** @type {() => BestLocalReply | null} */
  const answer = viewAnswer(bench, "best", "best-local", ["k"], (state) =>
    state.mode === "local" ? { ...problemRequest(state), tie_break: state.tie_break, count: Number(state.k) } : null,
  );
  const chosen = () => answer()?.alignments[Number(params.state.rank) - 1] ?? answer()?.alignments[0];

  return {
    alignment: chosen,
    picture(showing) {
      const found = answer()?.alignments;
      if (!showing || !found) return null;
      const { matrices, moment } = showing;
      /** @type {import("../../grid/frame.js").Layer} */
      const others = (frame) => {
        const paths = found.map(({ path }) => path.map(([i, j]) => [i, j]));
        if (frame.detail === "heat") drawLines(frame, paths.map(corners), { colour: "#f9a8d4", width: 1.4 });
        else
          outlineCells(
            frame,
            paths.flat().map(([i, j]) => ({ panel: 0, i, j })),
            { colour: frame.theme.text, width: penWidth(frame, 1.3), dashed: true },
          );
      };
      const field = bestField(matrices);
      return {
        titles: [""],
        characters: matrices.characters,
        scale: field,
        layers: [cellsLayer([field]), others, pathLayer({ ...showing, moment: moment.timeline.at("", chosen()) })],
      };
    },
    findings() {
      if (params.state.mode !== "local")
        return [
          el(
            "button",
            { class: "primary", onclick: () => params.set({ ...POSITION, mode: "local" }) },
            "Switch to local mode",
          ),
        ];
      const buttons = (answer()?.alignments ?? []).map((alignment, k) => {
        const { score, x_start, x_end, y_start, y_end } = alignment;
        const attributes = {
          "aria-pressed": String(alignment === chosen()),
          "data-keep-focus": k,
          onclick: () => params.set({ rank: String(k + 1) }),
        };
        return el(
          "button",
          attributes,
          el("b", {}, formatScore(score)),
          `x ${x_start + 1}–${x_end}, y ${y_start + 1}–${y_end}`,
        );
      });
      return [el("div", { class: "choices" }, buttons)];
    },
  };
}
