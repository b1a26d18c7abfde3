/** A published substitution matrix, with the odds that each entry stands for. */
/** @import { ExploreReply } from "#api" */
/** @import { LessonFigure } from "../lesson-figure.js" */
import { el, fill } from "../../core/dom.js";
import { heatTable } from "../../core/figures.js";
import { formatReal, formatScore } from "../../core/format.js";

/** @param {number} odds */
function howCommon(odds) {
  if (odds === 1) return "about as common between relatives as by chance";
  if (odds > 1) return `about ${formatReal(odds, 2)} times as common between relatives as by chance`;
  return `about ${formatReal(1 / odds, 2)} times as common by chance as between relatives`;
}

/** @param {LessonFigure} figure */
export function start(figure) {
  const content = figure.body.appendChild(el("div", { class: "tables result" }));
  figure.follow(
    ["matrix"],
    "matrix/explore",
    ({ matrix }) => ({ scoring: { matrix } }),
    (/** @type {ExploreReply} */ { name, alphabet, scores, group_starts, lambda }) => {
      const letters = [...alphabet];
      /** @param {number} a @param {number} b */
      const explain = (a, b) =>
        `${letters[a]} with ${letters[b]} scores ${formatScore(scores[a][b])}: the pair is ${howCommon(Math.exp((lambda ?? 0) * scores[a][b]))}.`;
      fill(
        content,
        heatTable({
          caption: name,
          rows: letters,
          groupStarts: group_starts,
          value: (a, b) => scores[a][b],
          format: formatScore,
          explain,
        }),
      );
      figure.drawn();
    },
  );
}
