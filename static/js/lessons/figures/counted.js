/** Scores from the pairs of letters in a small alignment, whose rows may first be clustered as for BLOSUM. */
/** @import { CountedReply } from "#api" */
/** @import { LessonFigure } from "../lesson-figure.js" */
import { el, fill } from "../../core/dom.js";
import { heatTable } from "../../core/figures.js";
import { formatReal, plural } from "../../core/format.js";
import { clusterTable, countedScoresTable } from "../../scoring/counting.js";

/** @param {CountedReply} reply */
function countsTable({ alphabet, counts, joint, total }) {
  const letters = [...alphabet];
  return heatTable({
    caption: "Pairs counted",
    rows: letters,
    value: (a, b) => counts[a][b],
    format: formatReal,
    explain: (a, b) =>
      `${letters[a]} with ${letters[b]} is ${formatReal(counts[a][b])} of ${formatReal(total)} pairs, so p = ${formatReal(joint[a][b])}.`,
  });
}

/** @param {CountedReply} reply */
function clustersPart({ blocks: [rows] }) {
  const clusters = new Set(rows.map(({ cluster }) => cluster)).size;
  return el("div", {}, el("p", { class: "tally" }, el("b", {}, plural(clusters, "cluster"))), clusterTable(rows));
}

/** @param {LessonFigure} figure */
export function start(figure) {
  const isBlosum = "level" in figure.store.state;
  const content = figure.body.appendChild(el("div", { class: "tables result" }));
  figure.follow(
    ["rows", "level"],
    isBlosum ? "derive/blosum" : "derive/log-odds",
    ({ rows, level }) => ({ alignments: rows, ...(isBlosum && { level: Number(level) }) }),
    (/** @type {CountedReply} */ reply) => {
      fill(content, isBlosum ? clustersPart(reply) : countsTable(reply), countedScoresTable(reply, "Scores"));
      figure.drawn();
    },
  );
}
