/** The tab of the merges: each as a matrix of profile against profile, in the workbench's own figure. */
/** @import { MergeReply } from "#api" */
/** @import { Section } from "../core/sections.js" */
/** @import { Asking } from "./main.js" */
import { onClicker } from "../core/clicker.js";
import { el, fill, find, refill } from "../core/dom.js";
import { readNumber } from "../core/form.js";
import { PNG_DENSITY, saveButton, saveCanvas } from "../core/saving.js";
import { Bench, POSITION } from "../figure/bench.js";
import { MatrixFigure } from "../figure/figure.js";
import { partsOf } from "../figure/parts.js";
import { NOTATION_KEYS, notationRequest } from "../problem/notation.js";
import { ownStore } from "./own-store.js";
import { plainRows } from "./rows.js";
import { StepScores } from "./step-scores.js";
import { stopOnLeaving } from "./stepper.js";
import { treeFigure } from "./tree.js";

const FIGURE_NAMES = {
  view: "matrices",
  step: "step",
  cell: "cell",
  alignment: "alignment",
  zoom: "zoom",
  speed: "speed",
};

/** A profile has no column of gaps alone, so such a column on one side is new. @param {MergeReply} reply */
function mergedRows({ labels, kind, x, merged }) {
  const letters = merged.rows.map((row) => [...row]);
  const sides = [letters.slice(0, x.rows.length), letters.slice(x.rows.length)];
  const areNew = sides.map((rows) => letters[0].map((_, column) => rows.every((row) => row[column] === "-")));
  /** @param {number} row */
  const sideOf = (row) => (row < x.rows.length ? 0 : 1);
  return plainRows({
    labels: merged.members.map((member, row) => `${"xy"[sideOf(row)]}: ${labels[member]}`),
    rows: merged.rows,
    kind,
    divider: x.rows.length,
    isMarked: (row, column) => areNew[sideOf(row)][column],
  });
}

/** @param {Asking} asking @returns {Section} */
export function mergesSection({ store, keys, request }) {
  const root = find("#section-merges");
  const [part, holder] = [partsOf(root), find("[data-own-controls]", root)];
  const bench = new Bench(ownStore(holder, store, FIGURE_NAMES));
  const { stage } = new MatrixFigure(find(".matrix-figure", holder), bench, { keysFrom: document.body });
  holder.append(saveButton("PNG", () => saveCanvas("merge", stage.grid.snapshot(PNG_DENSITY))));
  stopOnLeaving(bench, store);
  /** @type {StepScores | null} */
  let scores = null;
  bench.watch(() => {
    const place = bench.live.state.pointed ?? bench.picked ?? bench.moment?.current;
    if (scores && place && !bench.live.state.isPlaying) fill(part("step-scores"), scores.explain(place));
  });

  /** @param {number} merge from 0 */
  const open = (merge) => store.set({ merge: String(merge + 1), ...POSITION });

  let mergeCount = 0;
  // A clicker goes from merge to merge, unless the player is part of the way through a matrix.
  onClicker(root, (step) => {
    if (store.state.step !== "") return false;
    const next = Number(store.state.merge) - 1 + step;
    if (next >= 0 && next < mergeCount) open(next);
    return true;
  });

  /** @param {MergeReply} reply */
  function chooser({ merge, joins }) {
    /** @param {string} text @param {number} other */
    const button = (text, other) =>
      el("button", { disabled: !joins[other], "data-keep-focus": text, onclick: () => open(other) }, text);
    return [el("div", { class: "segmented" }, button("Previous merge", merge - 1), button("Next merge", merge + 1))];
  }

  return {
    route: "multiple/merge",
    keys: [...keys, "merge", ...NOTATION_KEYS],
    request: (params) => ({
      ...request(params),
      ...notationRequest(params),
      tree: params.tree,
      merge: readNumber(params.merge, "merge") - 1,
    }),
    show(/** @type {MergeReply} */ reply) {
      mergeCount = reply.joins.length;
      refill(part("chooser-of-merge"), chooser(reply));
      fill(
        part("tree"),
        treeFigure(reply.joins, reply.labels, {
          made: reply.joins.length,
          lit: reply.merge,
          pick: open,
          isCompact: true,
        }),
      );
      fill(part("merged"), mergedRows(reply));
      holder.hidden = !reply.matrix;
      scores = reply.matrix && new StepScores(reply);
      if (reply.matrix) bench.accept(reply.matrix, 0);
    },
  };
}
