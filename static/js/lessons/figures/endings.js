/** The three ways in which an alignment can end, each after the best alignment of what is left. */
/** @import { AlignReplyWithMatrices } from "#api" */
/** @import { Candidate, Place } from "../../figure/matrices.js" */
/** @import { LessonFigure } from "../lesson-figure.js" */
import { el, fill } from "../../core/dom.js";
import { formatTerm } from "../../core/format.js";
import {
  candidateFormula,
  columnsEndingAt,
  columnsOf,
  math,
  placeFormula,
  smallAlignment,
} from "../../figure/formula.js";
import { Matrices } from "../../figure/matrices.js";
import { problemRequest } from "../../problem/params.js";

/** @param {Matrices} matrices @param {Place} place @param {Candidate} candidate */
function ending(matrices, place, candidate) {
  const { source, gain, total, wins } = candidate;
  if (!source) return null;
  const last = columnsOf(matrices, place, candidate);
  const [{ move, x, y }] = last;
  /** @type {Record<string, string>} */
  const titles = { pair: `${x} paired with ${y}`, x_gap: `${x} of x against a gap`, y_gap: `${y} of y against a gap` };
  return el(
    "li",
    { "data-move": move, class: wins && "wins" },
    el("b", {}, titles[move]),
    el(
      "p",
      { class: "split" },
      el("span", { class: "rest" }, smallAlignment(columnsEndingAt(matrices, source))),
      smallAlignment(last),
    ),
    candidateFormula(matrices, place, candidate),
    el(
      "p",
      {},
      `${matrices.format(matrices.value(source))} ${formatTerm(gain)} = `,
      el("b", {}, matrices.format(total)),
      wins && " ✓ best",
    ),
  );
}

/** @param {LessonFigure} figure */
export function start(figure) {
  const { store, body } = figure;
  const content = body.appendChild(el("div", { class: "stack result", role: "status" }));
  /** @type {Matrices | null} */
  let shown = null;

  function draw() {
    const matrices = shown;
    if (!matrices) return;
    const place = { state: 0, i: Number(store.state.i), j: Number(store.state.j) };
    const [x, y] = [matrices.x.slice(0, place.i), matrices.y.slice(0, place.j)].map((letters) => letters.join(""));
    const endings = matrices.candidates(place).map((candidate) => ending(matrices, place, candidate));
    const answer = math(`${placeFormula(matrices, place)} = ${matrices.format(matrices.value(place))}`);
    fill(
      content,
      el("p", { class: "tally" }, el("b", {}, answer), `is the best score for ${x} against ${y}.`),
      el("ul", { class: "endings" }, endings),
    );
    figure.drawn();
  }

  figure.follow([], "align", problemRequest, (/** @type {AlignReplyWithMatrices} */ reply) => {
    shown = new Matrices(reply);
    draw();
  });
  store.watch(["i", "j"], draw);
}
