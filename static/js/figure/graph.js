/** The problem as an edit graph: a node for each cell, and an edge with its weight for each single step. */
/** @import { Point, Role } from "../grid/drawing.js" */
/** @import { Frame, Layer } from "../grid/frame.js" */
/** @import { Matrices } from "./matrices.js" */
/** @import { Step } from "./paths.js" */
/** @import { Picture, Showing } from "./scene.js" */
import { formatScore } from "../core/format.js";
import { cellsLayer } from "../grid/cells.js";
import { DIGIT_WIDTH, DRAWING } from "../grid/drawing.js";
import { takePen } from "../grid/marks.js";
import { drawDart } from "../grid/pointers.js";
import { oncePerResult, span } from "./matrices.js";
import { eachFilledCell, focusLayer, optimalSteps, otherPathsLayer, pathCellsLayer, tracedSteps } from "./paths.js";
import { extraCellLayer, filledBestField } from "./scene.js";

const MOVES = [
  { di: 1, dj: 1, colour: "pair" },
  { di: 1, dj: 0, colour: "x_gap" },
  { di: 0, dj: 1, colour: "y_gap" },
];
// The room for labels is judged from this many rows and columns.
const SAMPLED = 40;

/** @typedef {typeof MOVES[number]} Move */

/** An edge has several weights where states charge differently, as for opening and extending.
 * @param {Matrices} matrices @param {number} i @param {number} j @param {Move} move that enters the cell */
function weightsOf(matrices, i, j, { di, dj }) {
  const [low, high] = matrices.model.band;
  const sourceDiagonal = j - dj - (i - di);
  if (i > matrices.n || sourceDiagonal < low || sourceDiagonal > high) return [];
  const steps = matrices.names
    .flatMap((_, state) => matrices.candidates({ state, i, j }))
    .filter(({ source }) => source?.i === i - di && source.j === j - dj);
  return [...new Set(steps.map(({ gain }) => formatScore(gain)))];
}

/** In ems of the nodes' digits. @param {string[]} weights @returns {Point} */
function labelSize(weights) {
  const characters = Math.max(1, ...weights.map(({ length }) => length));
  const lines = Math.max(1, weights.length);
  return [(characters * DIGIT_WIDTH + 0.3) * DRAWING.weight_size, lines * DRAWING.line_height * DRAWING.weight_size];
}

/** From an edge's middle to one of its weights, in ems. @param {number} line @param {number} lines @param {boolean} isLevel */
function labelOffset(line, lines, isLevel) {
  const pitch = DRAWING.line_height * DRAWING.weight_size;
  if (!isLevel) return (line - (lines - 1) / 2) * pitch;
  const below = line - Math.ceil(lines / 2);
  return below >= 0 ? DRAWING.weight_lift + below * pitch : -DRAWING.weight_lift + (below + 1) * pitch;
}

/** Room for the largest label, and for some of the edge on each side of it. */
const graphGutter = oncePerResult((matrices) => {
  const [is, js] = [matrices.n, matrices.m].map((length) => span(0, Math.min(length, SAMPLED)));
  const sizes = is.flatMap((i) => js.flatMap((j) => MOVES.map((move) => labelSize(weightsOf(matrices, i, j, move)))));
  return /** @type {Point} */ ([0, 1].map((k) => Math.max(...sizes.map((size) => size[k])) + 2 * DRAWING.edge_stub));
});

/** With no role, the bare edge and its weights; with one, the edge as a pointer.
 * @param {Frame} frame @param {Matrices} matrices @param {number} i @param {number} j @param {Move} move @param {Role} [role] */
function drawEdge(frame, matrices, i, j, move, role) {
  const weights = weightsOf(matrices, i, j, move);
  if (!weights.length) return;
  const { ctx, font, box } = frame;
  const [[x0, y0], [x1, y1]] = [frame.centre(0, i - move.di, j - move.dj), frame.centre(0, i, j)];
  const [dx, dy] = [x1 - x0, y1 - y0];
  /** @param {number} width @param {number} height */
  const shareInside = (width, height) => Math.min(width / 2 / dx, height / 2 / dy);
  /** @param {number} share @returns {Point} */
  const at = (share) => [x0 + share * dx, y0 + share * dy];
  const [colour, style, label] = [role ? move.colour : "edge", DRAWING.styles[role ?? "plain"], labelSize(weights)];
  const [node, middle] = [shareInside(box.width, box.height), dy ? shareInside(label[0] * font, label[1] * font) : 0];
  const head = Math.min(style.dart, DRAWING.edge_stub - 0.08) * font;
  const headAt = 1 - node - head / 2 / Math.hypot(dx, dy);
  takePen(frame, { colour: frame.colour(colour), width: style.edge * font });
  for (const [from, to] of [
    [node, 0.5 - middle],
    [0.5 + middle, headAt],
  ]) {
    ctx.moveTo(...at(from));
    ctx.lineTo(...at(to));
  }
  ctx.stroke();
  drawDart(frame, at(headAt), Math.atan2(dy, dx), head, { colour });
  frame.drawn.add(role ? `edge ${colour}` : "bare edge");
  if (role) return;

  const [size, [x, y]] = [DRAWING.weight_size * font, at(0.5)];
  Object.assign(ctx, { fillStyle: frame.colour(move.colour), textAlign: "center" });
  frame.setFont(size);
  weights.forEach((weight, line) => {
    frame.write(weight, x, y + labelOffset(line, weights.length, !dy) * font, size);
  });
  if (weights.length > 1) frame.drawn.add("weights");
}

/** A long gap is drawn as its single steps. @param {Frame} frame @param {Matrices} matrices @param {Step[]} steps @param {Role} role */
function drawAsPointers(frame, matrices, steps, role) {
  for (const { place, source } of steps) {
    const [di, dj] = [place.i - source.i, place.j - source.j];
    const length = Math.max(di, dj);
    const move = MOVES.find((own) => own.di * length === di && own.dj * length === dj);
    if (!move || (move.di && move.dj && length > 1)) continue;
    for (const k of span(1, length))
      drawEdge(frame, matrices, source.i + k * move.di, source.j + k * move.dj, move, role);
  }
}

/** @param {Showing} showing @returns {Layer} */
function edgesLayer(showing) {
  const { matrices } = showing;
  return (frame) => {
    if (frame.detail !== "arrows") return;
    frame.eachPanel(() =>
      frame.eachCell((i, j) => {
        for (const move of MOVES) drawEdge(frame, matrices, i, j, move);
      }),
    );
    eachFilledCell(frame, showing, (steps) => drawAsPointers(frame, matrices, steps, "plain"));
    frame.eachPanel(() => {
      drawAsPointers(frame, matrices, optimalSteps(frame, showing), "optimal");
      drawAsPointers(frame, matrices, tracedSteps(frame, showing), "chosen");
    });
  };
}

/** @param {Showing} showing @returns {Picture} */
export function graphPicture(showing) {
  const { matrices } = showing;
  const layers = [edgesLayer, extraCellLayer, otherPathsLayer, pathCellsLayer, focusLayer];
  return {
    titles: matrices.names.length > 1 ? [""] : matrices.names,
    x: matrices.model.extra_cell ? [...matrices.x, ""] : matrices.x,
    characters: matrices.characters,
    gutter: graphGutter(matrices),
    scale: matrices.fields[0],
    layers: [cellsLayer([filledBestField(showing)]), ...layers.map((layer) => layer(showing))],
  };
}
