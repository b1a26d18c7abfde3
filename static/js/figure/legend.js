/** The legend, which lists what the last frame drew and nothing else. */
/** @import { Child } from "../core/dom.js" */
/** @import { Frame } from "../grid/frame.js" */
/** @import { Picture } from "./scene.js" */
import { el, fill, svg } from "../core/dom.js";
import { formatScore, shortened } from "../core/format.js";
import { HEAT_GRADIENT } from "../grid/cells.js";
import { DRAWING } from "../grid/drawing.js";
import { badge } from "./formula.js";

const LONGEST_NAME = 16;
/** The turn of a pointer to the upper left. Transposing mirrors every pointer in this line. */
const DIAGONAL = 225;
/** By colour: the words, and the turn in degrees of a pointer when x runs across. */
const POINTERS = {
  pair: { words: "pair", turn: DIAGONAL },
  x_gap: { words: "x against a gap", turn: 180 },
  y_gap: { words: "y against a gap", turn: 270 },
  skip: { words: "between matches", turn: 180 },
  danger: { words: "a step with no arrow", turn: DIAGONAL },
};

/** The dot plot's marks: their colours and words. */
const DOTS = {
  "same strand": { colour: "text", words: "match" },
  "other strand": { colour: "x_gap", words: "other strand (↗ is an inversion or a palindrome)" },
  mirror: { colour: "y_gap", words: "mirror image" },
  "identical letters": { colour: "muted", words: "identical letters" },
};

/** @param {string} colour @param {number} turn */
function dart(colour, turn) {
  const points = DRAWING.dart.join(" ");
  const style = `color: var(--${colour}); rotate: ${turn}deg`;
  return svg("svg", { class: `dart ${colour}`, viewBox: "-0.6 -0.6 1.2 1.2", style }, svg("polygon", { points }));
}

/** @param {Frame} frame @param {Picture["scale"]} scale @returns {(Child[] | false | undefined)[]} */
function entries({ drawn, scene, detail, hasNames }, scale) {
  const [x, y] = scene.names.map((name) => shortened(name, LONGEST_NAME));
  const pointers = Object.entries(POINTERS).map(([colour, { words, turn }]) => {
    const mirrored = scene.transposed ? 2 * DIAGONAL - turn : turn;
    if (drawn.has(`edge ${colour}`)) return [dart(colour, mirrored + 180), words];
    return drawn.has(`dart ${colour}`) && [dart(colour, mirrored), words];
  });
  const darts = pointers.flatMap((entry) => (entry ? [entry[0]] : []));
  const badges = (scene.badges ?? []).map(
    (own, k) => drawn.has(`badge ${own.tag}`) && [badge(own), `from ${scene.titles[k]}`],
  );
  const dots = Object.entries(DOTS).map(
    ([mark, { colour, words }]) =>
      drawn.has(mark) && [el("i", { class: "dot", style: `color: var(--${colour})` }), words],
  );
  const ramp = el("i", { class: "ramp", style: detail === "heat" && `background-image: ${HEAT_GRADIENT}` });
  return [
    !hasNames && [scene.transposed ? `${y} across, ${x} down` : `${x} across, ${y} down`],
    ...(scene.badges && darts.length ? [[...darts, "from the same matrix"]] : pointers),
    ...badges,
    ...dots,
    drawn.has("path band") && [el("i", { class: "swatch path-band" }), "optimal path"],
    drawn.has("filled band") && [el("i", { class: "swatch path-band" }), "cells filled; the line is their best path"],
    drawn.has("same cell") && ["round: from the same i and j"],
    drawn.has("bare edge") && [dart("edge", 0), "not the best way in"],
    drawn.has("weights") && ["two weights: open, extend"],
    drawn.has("chosen") && [el("i", { class: "swatch chosen" }), "chosen path"],
    drawn.has("optimal") && [el("i", { class: "swatch other" }), scene.otherPaths ?? "also optimal"],
    scale && detail === "heat" && ["zoom in for the numbers"],
    scale && detail === "digits" && !drawn.has("numbers alone") && ["zoom in for the arrows"],
    scale && [scale.ends?.[0] ?? formatScore(scale.low), ramp, scale.ends?.[1] ?? formatScore(scale.high)],
  ];
}

/** @param {HTMLElement} legend @param {Frame} frame @param {Picture["scale"]} scale */
export function showLegend(legend, frame, scale) {
  const { drawn, detail, scene, hasNames } = frame;
  const key = [
    [...drawn].sort(),
    frame.ctx.canvas.width,
    detail,
    hasNames,
    scene.titles,
    scene.names,
    scene.transposed,
    scale?.low,
    scale?.high,
  ].join();
  if (legend.dataset.key === key) return;
  Object.assign(legend.dataset, { key, detail });
  fill(
    legend,
    entries(frame, scale).map((entry) => entry && el("li", {}, entry)),
  );
  legend.querySelector(".ramp")?.closest("li")?.classList.add("scale");
  // Where one line is too short, the last and least needed entries go whole, and are not cut.
  while (legend.scrollWidth > legend.clientWidth && legend.lastChild) legend.lastChild.remove();
}
