/** The k best local alignments, or all above a threshold, that share no pair of letters. */
/** @import { Alignment, BestLocalReply } from "#api" */
/** @import { Layer } from "../../grid/frame.js" */
/** @import { Bench } from "../../figure/bench.js" */
/** @import { View } from "../../figure/stage.js" */
import { el } from "../../core/dom.js";
import { readOptional } from "../../core/form.js";
import { formatScore, plural } from "../../core/format.js";
import { POSITION } from "../../figure/bench.js";
import { badge } from "../../figure/formula.js";
import { pathLayers } from "../../figure/paths.js";
import { bestField } from "../../figure/scene.js";
import { cellsLayer } from "../../grid/cells.js";
import { DRAWING } from "../../grid/drawing.js";
import { corners, drawLines, outlinePath } from "../../grid/marks.js";
import { drawBadge } from "../../grid/pointers.js";
import { problemRequest } from "../../problem/params.js";
import { viewAnswer } from "./view.js";

// The em of a number's badge, in pixels, over a heat map.
const OVER_HEAT = 22;

/** Each path's number, where it ends. @param {Alignment[]} found @returns {Layer} */
function numbersLayer(found) {
  return (frame) => {
    const { cellWidth, cellHeight } = frame.viewport;
    const em = frame.detail === "heat" ? OVER_HEAT : 1.2 * frame.font;
    found.forEach(({ x_end: i, y_end: j }, k) => {
      if (!frame.shows(i, j)) return;
      const [x, y] = frame.centre(0, i, j);
      const corner = /** @type {[number, number]} */ ([
        x + cellWidth / 2 - DRAWING.slots.here.nudge[0] * em,
        y - cellHeight / 2,
      ]);
      drawBadge(frame, corner, "here", { tag: String(k + 1), colour: "accent" }, true, em);
    });
  };
}

/** @param {Bench} bench @param {HTMLElement} panel @returns {View} */
export function create(bench, panel) {
  const { params } = bench;
  /** @type {() => BestLocalReply | null} */
  const answer = viewAnswer(bench, panel, "best-local", ["k", "min_score"], (state) => {
    if (state.mode !== "local") return null;
    const min_score = readOptional(state.min_score, "min_score");
    const howMany = min_score === undefined ? { count: Number(state.k) } : { min_score };
    return { ...problemRequest(state), tie_break: state.tie_break, ...howMany };
  });
  const chosen = () => answer()?.alignments[Number(params.state.rank) - 1] ?? answer()?.alignments[0];

  return {
    alignment: chosen,
    picture(showing) {
      const found = answer()?.alignments;
      if (!showing || !found) return null;
      const { matrices, moment } = showing;
      const paths = found.filter((own) => own !== chosen()).map(({ path }) => path.map(([i, j]) => [i, j]));
      /** @type {Layer} */
      const others = (frame) => {
        if (paths.length) frame.drawn.add("optimal");
        if (frame.detail === "heat") drawLines(frame, paths.map(corners), { colour: "#f9a8d4", width: 1.4 });
        else
          outlinePath(
            frame,
            paths.flat().map(([i, j]) => ({ panel: 0, i, j })),
            "optimal",
          );
      };
      const field = bestField(matrices);
      return {
        titles: [""],
        characters: matrices.characters,
        gutter: DRAWING.gutter,
        otherPaths: "the others",
        scale: field,
        layers: [
          cellsLayer([field]),
          others,
          ...pathLayers({ ...showing, moment: moment.timeline.at("", chosen()) }),
          numbersLayer(found),
        ],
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
          badge({ tag: String(k + 1), colour: "accent" }),
          el("b", {}, formatScore(score)),
          `at x ${x_start + 1}–${x_end}, y ${y_start + 1}–${y_end}`,
        );
      });
      const cut = answer()?.notes.find(({ code }) => code === "more_alignments")?.message;
      const tally =
        answer() && params.state.min_score.trim() && `The threshold leaves ${plural(buttons.length, "alignment")}.`;
      return [tally ? el("p", {}, cut ?? tally) : null, el("div", { class: "choices" }, buttons)];
    },
  };
}
