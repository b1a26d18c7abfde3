/** The matrices as layers for the grid: values, pointers, optimal paths, and the inspected cell. */
/** @import { Field } from "../grid/field.js" */
/** @import { Cell, Frame, Layer, Scene } from "../grid/frame.js" */
/** @import { Candidate, Matrices, Place } from "./matrices.js" */
/** @import { Moment } from "./timeline.js" */
import { formatScore } from "../core/format.js";
import { cellsLayer, traceBox } from "../grid/cells.js";
import { areNeighbours, corners, drawArrow, drawLines, outlineCells, penWidth, ringCell } from "../grid/marks.js";

// Past this many, the optimal cells are a cloud that lines would take too long to draw.
const MOST_OPTIMAL_LINES = 6000;

/** @typedef {{matrices: Matrices, moment: Moment, focus: Place | null, merged: boolean, panel?: number}} Showing */

/** @template T @param {(matrices: Matrices) => T} make @returns {(matrices: Matrices) => T} */
function oncePerResult(make) {
  const made = new WeakMap();
  return (matrices) => made.get(matrices) ?? made.set(matrices, make(matrices)).get(matrices);
}

/** The best of each cell's states. */
export const bestField = oncePerResult((matrices) => matrices.bestField());

export const pairScoreField = oncePerResult((matrices) => {
  const { n, m, substitution } = matrices;
  const values = new Float64Array((n + 1) * (m + 1)).fill(Number.NaN);
  for (let i = 1; i <= n; i++) for (let j = 1; j <= m; j++) values[i * (m + 1) + j] = matrices.pairScore("s", i, j);
  const entries = [...new Set(substitution.tables.s.flat())];
  /** @type {Field} */
  const field = {
    values,
    stride: m + 1,
    low: Math.min(...entries),
    high: Math.max(...entries),
    label: (i, j) => (i && j ? formatScore(values[i * (m + 1) + j]) : ""),
  };
  return field;
});

/** The optimal graph for the heat map: its single steps, or where those are too many, its outline. */
const optimalLines = oncePerResult((matrices) => {
  const runs = matrices.optimalRuns.flatMap((byColumn, state) =>
    [...byColumn.values()].map((run) => ({ state, ...run })),
  );
  if (runs.reduce((sum, { bits }) => sum + bits.length, 0) > MOST_OPTIMAL_LINES) {
    /** @type {Map<number, number[]>} */
    const extent = new Map();
    for (const { i, j, bits } of runs) extent.set(i, [...(extent.get(i) ?? []), j, j + bits.length - 1]);
    const columns = [...extent].sort(([a], [b]) => a - b);
    return [Math.min, Math.max].map((edge) => corners(columns.map(([i, rows]) => [i, edge(...rows)])));
  }
  return runs.flatMap(({ state, i, j: first, bits }) =>
    bits.flatMap((bit, k) =>
      winnersOf(matrices, { state, i, j: first + k }, bit).map(({ source }) => [
        [i, first + k],
        [source.i, source.j],
      ]),
    ),
  );
});

/** @param {Matrices} matrices @param {Place} place @param {number} bits */
function winnersOf(matrices, place, bits) {
  const winners = bits ? matrices.candidates(place, bits).filter(({ wins }) => wins) : [];
  return /** @type {(Candidate & {source: Place})[]} */ (winners);
}

/** @param {Frame} frame @param {Candidate | undefined} candidate */
function colourOf({ theme }, candidate) {
  const move = candidate?.transition?.move;
  return move === "pair" || move === "x_gap" || move === "y_gap" ? theme[move] : theme.skip;
}

/** @param {Place} place @param {boolean} merged @returns {Cell} */
export function cellOf({ state, i, j }, merged) {
  return { panel: merged ? 0 : state, i, j };
}

/** @param {Showing} showing @returns {Layer} */
function pointersLayer({ matrices, moment, merged }) {
  return (frame) => {
    if (frame.detail !== "arrows") return;
    frame.eachPanel((panel) =>
      frame.eachCell((i, j) => {
        if (i > matrices.n || !moment.timeline.isFilled({ i, j }, moment.filled)) return;
        const state = merged ? matrices.bestState(i, j) : panel;
        const states = merged ? matrices.names.map((_, k) => k) : [state];
        for (const tied of states.filter(
          (k) => matrices.value({ state: k, i, j }) === matrices.value({ state, i, j }),
        )) {
          for (const winner of winnersOf(matrices, { state: tied, i, j }, matrices.pointers[tied][i][j])) {
            const [from, to] = [
              { panel, i, j },
              { ...winner.source, panel },
            ];
            const dashed = !merged && winner.source.state !== tied;
            if (areNeighbours(from, to))
              drawArrow(frame, from, to, { colour: colourOf(frame, winner), width: penWidth(frame, 1.1), dashed });
          }
        }
      }),
    );
  };
}

/** Every optimal path, once the traceback is over. @param {Showing} showing @returns {Layer} */
function allOptimalLayer({ matrices, moment, merged }) {
  return (frame) => {
    if (!moment.isDone) return;
    if (frame.detail === "heat") {
      drawLines(frame, optimalLines(matrices), { colour: "#f9a8d4", width: 1.2 });
      return;
    }
    /** @type {Map<string, Cell>} */
    const cells = new Map();
    frame.eachCell((i, j) => {
      matrices.names.forEach((_, state) => {
        const place = { state, i, j };
        for (const winner of winnersOf(matrices, place, matrices.optimalBits(place))) {
          const [from, to] = [cellOf(place, merged), cellOf(winner.source, merged)];
          for (const cell of [from, to]) cells.set(`${cell.panel},${cell.i},${cell.j}`, cell);
          if (frame.detail === "arrows" && areNeighbours(from, to) && frame.shows(to.i, to.j)) {
            drawArrow(frame, from, to, { colour: colourOf(frame, winner), width: penWidth(frame, 2.2) });
          }
        }
      });
    });
    outlineCells(frame, [...cells.values()], { colour: frame.theme.text, width: penWidth(frame, 1.3), dashed: true });
  };
}

/** The chosen path, as far back as it has been traced. @param {Showing} showing @returns {Layer} */
export function pathLayer({ matrices, moment, merged, panel }) {
  /** @param {Place} place */
  const cellFor = (place) => (panel === undefined ? cellOf(place, merged) : { ...place, panel });
  const traced = moment.path.slice(moment.path.length - moment.traced);
  return (frame) => {
    if (!traced.length) return;
    if (frame.detail === "heat") {
      drawLines(frame, [corners(traced.map(({ i, j }) => [i, j]))], { colour: "#fff", width: 2.2 }, panel);
      return;
    }
    traced.forEach((place, k) => {
      const before = traced[k - 1];
      if (!before || !frame.shows(place.i, place.j) || !frame.shows(before.i, before.j)) return;
      const [from, to] = [cellFor(place), cellFor(before)];
      if (frame.detail !== "arrows" && areNeighbours(from, to)) return;
      const step = matrices
        .candidates(place)
        .find(({ source, wins }) => wins && source?.i === before.i && source.j === before.j);
      const colour = step || place.i > matrices.n ? colourOf(frame, step) : frame.theme.danger;
      drawArrow(frame, from, to, { colour, dashed: !step, width: penWidth(frame, areNeighbours(from, to) ? 3.4 : 2) });
    });
    outlineCells(frame, traced.map(cellFor), { colour: frame.theme.text, width: penWidth(frame, 2.4) });
  };
}

/** The inspected cell and the cells that it reads. @param {Showing} showing @returns {Layer} */
function focusLayer({ matrices, moment, focus, merged }) {
  return (frame) => {
    if (!focus) return;
    const here = cellOf(focus, merged);
    const isFilled = moment.timeline.isFilled(focus, moment.filled);
    for (const candidate of frame.detail === "heat" ? [] : matrices.candidates(focus)) {
      if (!candidate.source || !frame.shows(candidate.source.i, candidate.source.j)) continue;
      const source = cellOf(candidate.source, merged);
      const wins = candidate.wins && isFilled;
      const colour = colourOf(frame, candidate);
      outlineCells(frame, [source], { colour, width: penWidth(frame, wins ? 3 : 1.6) }, penWidth(frame, 1.4));
      if (!areNeighbours(here, source) && frame.shows(focus.i, focus.j) && (wins || frame.detail === "arrows")) {
        drawArrow(frame, here, source, { colour, width: penWidth(frame, wins ? 2 : 1), dashed: !wins });
      }
    }
    ringCell(frame, here);
  };
}

/** @param {Showing} showing @returns {Layer} */
function extraCellLayer({ matrices: { n, model, score }, moment }) {
  return (frame) => {
    if (!model.extra_cell || frame.detail === "heat" || !frame.shows(n + 1, 0)) return;
    const { ctx, theme } = frame;
    ctx.beginPath();
    traceBox(frame, 0, n + 1, 0);
    Object.assign(ctx, { strokeStyle: theme.muted, fillStyle: theme.text, textAlign: "center", lineWidth: 1 });
    ctx.stroke();
    frame.setFont(frame.font, 700);
    if (moment.filled === moment.timeline.fillSteps) ctx.fillText(formatScore(score), ...frame.centre(0, n + 1, 0));
  };
}

/** @typedef {Pick<Scene, "titles" | "layers"> & Partial<Scene> & {scale?: {low: number, high: number, ends?: string[]}}} Picture */

/** @param {Showing} showing @returns {Picture} */
export function valuesPicture(showing) {
  const { matrices, moment, merged } = showing;
  const isStacked = merged && matrices.names.length > 1;
  const filled = { rank: moment.timeline.rank, upTo: moment.filled };
  const cells = isStacked
    ? cellsLayer([bestField(matrices)], { filled, stack: matrices.fields })
    : cellsLayer(matrices.fields, { filled });
  return {
    titles: isStacked ? [""] : matrices.names,
    x: matrices.model.extra_cell ? [...matrices.x, ""] : matrices.x,
    characters: matrices.characters + (isStacked ? 1.8 : 0),
    lines: isStacked ? matrices.names.length : 1,
    scale: matrices.fields[0],
    layers: [
      cells,
      ...[extraCellLayer, pointersLayer, allOptimalLayer, pathLayer, focusLayer].map((layer) => layer(showing)),
    ],
  };
}

/** Any one value for each cell, under the chosen path. @param {Showing} showing @param {Field} field @param {string} title @param {number} characters
 * @param {boolean} [withPath] @returns {Picture} */
export function fieldPicture(showing, field, title, characters, withPath = true) {
  const { focus } = showing;
  /** @type {Layer} */
  const ring = (frame) => {
    if (focus) ringCell(frame, cellOf(focus, true));
  };
  return {
    titles: [title],
    characters,
    scale: field,
    layers: [cellsLayer([field]), ...(withPath ? [pathLayer({ ...showing, merged: true })] : []), ring],
  };
}
