/** Every question that the recursion asks for one cell, with or without a memory of its answers. */
/** @import { AlignReplyWithMatrices } from "#api" */
/** @import { Place } from "../../figure/matrices.js" */
/** @import { LessonFigure } from "../lesson-figure.js" */
import { el, fill, findAll } from "../../core/dom.js";
import { plural } from "../../core/format.js";
import { math, placeFormula } from "../../figure/formula.js";
import { Matrices } from "../../figure/matrices.js";
import { problemRequest } from "../../problem/params.js";

/** @param {Matrices} matrices @param {Place} root @param {boolean} remembers */
function callTree(matrices, root, remembers) {
  const asked = new Set();
  let calls = 0;

  /** @param {Place} place @param {string} [move] by which its parent reads it @returns {HTMLElement} */
  function branch(place, move) {
    const cell = `${place.i},${place.j}`;
    const isRepeat = asked.has(cell);
    asked.add(cell);
    calls++;
    const isKnown = place.i === 0 || place.j === 0 || (isRepeat && remembers);
    const candidates = isKnown ? [] : matrices.candidates(place);
    const branches = candidates.map(({ source, transition }) => source && branch(source, transition?.move));
    const node = el(
      "span",
      { class: isRepeat ? "call again" : "call", "data-cell": cell },
      math(placeFormula(matrices, place)),
      isRepeat && el("small", {}, remembers ? "known" : "again"),
    );
    return el("li", { "data-move": move }, node, branches.length > 0 && el("ul", {}, branches));
  }

  const node = el("ul", { class: "call-tree" }, branch(root));
  return { node, calls, different: asked.size };
}

/** @param {LessonFigure} figure */
export function start(figure) {
  const { store, body } = figure;
  const verdict = el("p", { class: "tally", role: "status" });
  const host = el("div", { class: "scrolls", tabindex: 0, role: "group", "aria-label": "The tree of questions" });
  body.append(el("div", { class: "stack result" }, verdict, host));
  host.addEventListener("pointerover", ({ target }) => {
    const cell = /** @type {Element} */ (target).closest("[data-cell]")?.getAttribute("data-cell");
    for (const node of findAll("[data-cell]", host)) node.classList.toggle("lit", node.dataset.cell === cell);
  });
  /** @type {Matrices | null} */
  let matrices = null;

  function draw() {
    if (!matrices) return;
    const { i, j, remembers } = store.state;
    const { node, calls, different } = callTree(matrices, { state: 0, i: Number(i), j: Number(j) }, Boolean(remembers));
    const repeats = `${calls - different} ${remembers ? "looked up" : "worked out again"}`;
    fill(verdict, el("b", {}, plural(calls, "question")), `${different} different, ${repeats}.`);
    fill(host, node);
    figure.drawn();
  }

  figure.follow([], "align", problemRequest, (/** @type {AlignReplyWithMatrices} */ reply) => {
    matrices = new Matrices(reply);
    draw();
  });
  store.watch(["i", "j", "remembers"], draw);
}
