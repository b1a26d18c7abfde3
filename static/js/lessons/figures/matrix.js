/** The workbench's own figure, in any of its views. */
/** @import { AlignReplyWithMatrices } from "#api" */
/** @import { LessonFigure } from "../lesson-figure.js" */
import { loadView } from "../../align/views/load.js";
import { find } from "../../core/dom.js";
import { PNG_DENSITY, saveButton, saveCanvas } from "../../core/saving.js";
import { Bench } from "../../figure/bench.js";
import { MatrixFigure } from "../../figure/figure.js";
import { PROBLEM_KEYS, problemRequest } from "../../problem/params.js";

const MOST_ALIGNMENTS = 20;

/** @param {LessonFigure} figure */
export function start(figure) {
  const { store, body, actions } = figure;
  const bench = new Bench(store);
  const { stage } = new MatrixFigure(find(".matrix-figure", body), bench, { loadView });
  const findings = body.querySelector(".findings");
  figure.follow(
    PROBLEM_KEYS,
    "align",
    (params) => ({ ...problemRequest(params), max_alignments: MOST_ALIGNMENTS }),
    (/** @type {AlignReplyWithMatrices} */ reply, problem) => {
      if (bench.live.state.reply) store.set({ alignment: "1", cell: "" });
      bench.accept(reply, 0, problem);
    },
  );
  bench.watch(() => {
    const isWaitingForView = findings && !findings.hasChildNodes();
    if (bench.live.state.reply && !isWaitingForView) figure.drawn();
  });
  figure.leadToWorkbench(find("a", actions));
  actions.append(saveButton("PNG", () => saveCanvas("matrix", stage.grid.snapshot(PNG_DENSITY))));
}
