/** A heuristic's work on one pair, stage by stage. */
/** @import { ExplainReply } from "#api" */
/** @import { LessonFigure } from "../lesson-figure.js" */
import { keyedGrid } from "../../charts/keyed-grid.js";
import { el, fill } from "../../core/dom.js";
import { facts } from "../../core/figures.js";
import { formatCount, formatPercent, formatScore } from "../../core/format.js";
import { isUsedBy, STAGES, stageKey, stageScene } from "../../search/stage-picture.js";

/** @param {ExplainReply} reply @param {number} stage */
function numbers({ method, words, touched, share_touched, found_score, optimal_score }, stage) {
  const cells = touched.flat().filter((bits) => isUsedBy(bits, stage));
  return facts({
    "Words listed": method === "blast" && formatCount(words.flat().length),
    "Cells in this stage": formatCount(cells.length),
    "Cells in all stages": formatPercent(share_touched),
    "Final score": found_score === null ? "nothing" : formatScore(found_score),
    "Best possible": formatScore(optimal_score),
  });
}

/** @param {LessonFigure} figure */
export function start(figure) {
  const { store, body } = figure;
  const [host, words] = [el("div", { class: "grid plot" }), el("div", { class: "stack tiles", role: "status" })];
  body.append(el("div", { class: "beside result" }, el("div", {}, host), words));
  const stage = () => Number(store.state.stage) - 1;
  const grid = keyedGrid(host, "Cells that the heuristic used", { key: ({ theme }) => stageKey(stage(), theme) });
  /** @type {ExplainReply | null} */
  let shown = null;

  function draw() {
    if (!shown) return;
    const [name, meaning] = STAGES[shown.method][stage()];
    grid.show(stageScene(shown, stage(), null));
    fill(words, el("p", {}, el("b", {}, `${name}. `), meaning), numbers(shown, stage()));
    figure.drawn();
  }

  figure.follow(
    ["x", "entry", "word_threshold", "ktup"],
    "search/explain",
    ({ x, entry, method, word_threshold, ktup }) => ({
      query: x,
      database: "proteins",
      entry,
      method,
      ...(method === "blast" ? { threshold: Number(word_threshold) } : { ktup: Number(ktup) }),
    }),
    (/** @type {ExplainReply} */ reply) => {
      shown = reply;
      draw();
    },
  );
  store.watch(["stage"], draw);
}
