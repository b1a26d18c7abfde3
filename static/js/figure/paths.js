/** The layers that show pointers, optimal paths and the inspected cell. */
/** @import { Role } from "../grid/drawing.js" */
/** @import { Cell, Frame, Layer } from "../grid/frame.js" */
/** @import { Pointer } from "../grid/pointers.js" */
/** @import { Candidate, Matrices, Place } from "./matrices.js" */
/** @import { Showing } from "./scene.js" */
import { DRAWING } from "../grid/drawing.js";
import { corners, drawLines, outlinePath, ringCell, ringWith } from "../grid/marks.js";
import { drawLongPointer, drawPointer, sideOf } from "../grid/pointers.js";
import { oncePerResult } from "./matrices.js";

// Past this many, the optimal cells are a cloud that lines would take too long to draw.
const MOST_OPTIMAL_LINES = 6000;

/** A pointer from a place back to its source. It has no candidate if it is a step that no pointer takes.
 * @typedef {{place: Place, source: Place, candidate?: Candidate}} Step */

/** @param {Showing} showing @param {Place} place @returns {Cell} */
export function cellOf({ merged, panel = 0 }, { state, i, j }) {
  return { panel: merged ? panel : state, i, j };
}

/** @param {Matrices} matrices @param {Place} place @param {number} bits @returns {Step[]} */
function stepsFrom(matrices, place, bits) {
  const winners = bits ? matrices.candidates(place, bits).filter(({ wins }) => wins) : [];
  return winners.flatMap((candidate) => (candidate.source ? [{ place, source: candidate.source, candidate }] : []));
}

/** The place's own pointers or, in a cell that states share, those of its best states. @param {Showing} showing @param {Place} place */
function shownSteps({ matrices, merged }, { state, i, j }) {
  if (i > matrices.n) return [];
  const value = matrices.value({ state: merged ? matrices.bestState(i, j) : state, i, j });
  const states = merged ? matrices.names.map((_, k) => k) : [state];
  return states
    .filter((k) => matrices.value({ state: k, i, j }) === value)
    .flatMap((k) => stepsFrom(matrices, { state: k, i, j }, matrices.pointers[k][i][j]));
}

/** The chosen path, from its start, as far back as it has been traced. @param {Showing} showing */
function tracedPlaces({ moment }) {
  return moment.path.slice(moment.path.length - moment.traced);
}

/** Its steps that are in view. @param {Frame} frame @param {Showing} showing @returns {Step[]} */
export function tracedSteps(frame, showing) {
  const places = tracedPlaces(showing);
  return places.slice(1).flatMap((place, k) => {
    const source = places[k];
    if (!frame.shows(place.i, place.j) && !frame.shows(source.i, source.j)) return [];
    /** @param {Candidate} candidate */
    const isTaken = ({ source: own, wins }) =>
      wins && own?.i === source.i && own.j === source.j && own.state === source.state;
    return [{ place, source, candidate: showing.matrices.candidates(place).find(isTaken) }];
  });
}

/** The steps in view of all the optimal paths, once the traceback is over. @param {Frame} frame @param {Showing} showing */
export function optimalSteps(frame, { matrices, moment }) {
  /** @type {Step[]} */
  const steps = [];
  if (!moment.isDone) return steps;
  frame.eachCell((i, j) => {
    matrices.names.forEach((_, state) => {
      steps.push(...stepsFrom(matrices, { state, i, j }, matrices.optimalBits({ state, i, j })));
    });
  });
  return steps;
}

/** @param {Candidate} candidate */
function moveColour({ transition }) {
  const move = transition?.arrival;
  return move === "pair" || move === "x_gap" || move === "y_gap" ? move : "skip";
}

/** @param {Showing} showing @param {Step} step @returns {Pointer} */
function pointerOf({ matrices, merged }, { place, source, candidate }) {
  if (!candidate) return { colour: "danger", isHollow: true };
  if (merged || source.state === place.state) return { colour: moveColour(candidate) };
  const { tag, colour } = matrices.model.states[source.state];
  return { tag, colour };
}

/** One pointer, in its place among the cell's others.
 * @param {Frame} frame @param {Showing} showing @param {Step} step @param {Role} role @param {Step[]} [all] of the cell */
function drawStep(frame, showing, step, role, all = shownSteps(showing, step.place)) {
  const [cell, side, own] = [
    cellOf(showing, step.place),
    sideOf(frame, step.place, step.source),
    pointerOf(showing, step),
  ];
  if (!side) {
    if (role === "chosen") drawLongPointer(frame, cell, step.source, own);
    return;
  }
  if (showing.merged && side === "here") return;
  /** @param {Step} other */
  const sharesSlot = ({ place, source }) => {
    const otherSide = sideOf(frame, place, source);
    return otherSide && String(DRAWING.slots[otherSide].anchor) === String(DRAWING.slots[side].anchor);
  };
  const linedUp = [...new Set([...all.filter(sharesSlot), step].map((other) => pointerOf(showing, other).tag))];
  drawPointer(frame, cell, side, own, role, linedUp.indexOf(own.tag), linedUp.length);
}

/** @param {Frame} frame @param {Showing} showing @param {Step[]} steps @param {Role} role */
function drawSteps(frame, showing, steps, role) {
  frame.eachPanel((panel) => {
    for (const step of steps) if (cellOf(showing, step.place).panel === panel) drawStep(frame, showing, step, role);
  });
}

/** Call `visit` with the pointers of each filled cell in view. @param {Frame} frame @param {Showing} showing @param {(steps: Step[]) => void} visit */
export function eachFilledCell(frame, showing, visit) {
  const { timeline, filled } = showing.moment;
  frame.eachPanel((state) =>
    frame.eachCell((i, j) => {
      if (timeline.isFilled(showing.merged ? { i, j } : { state, i, j }, filled))
        visit(shownSteps(showing, { state, i, j }));
    }),
  );
}

/** Every pointer, with those of the optimal paths stronger. @param {Showing} showing @returns {Layer} */
export function pointersLayer(showing) {
  return (frame) => {
    if (frame.detail !== "arrows") return;
    eachFilledCell(frame, showing, (steps) => {
      for (const step of steps) drawStep(frame, showing, step, "plain", steps);
    });
    drawSteps(frame, showing, optimalSteps(frame, showing), "optimal");
  };
}

/** For the heat map, by state: the optimal graph's single steps or, where those are too many, its outline. */
const optimalLines = oncePerResult((matrices) => {
  const byState = matrices.optimalRuns.map((byColumn) => [...byColumn.values()]);
  if (byState.flat().reduce((sum, { bits }) => sum + bits.length, 0) > MOST_OPTIMAL_LINES)
    return byState.map(outlineOf);
  return byState.map((runs, state) =>
    runs
      .flatMap(({ i, j, bits }) => bits.flatMap((bit, k) => stepsFrom(matrices, { state, i, j: j + k }, bit)))
      .map(({ place, source }) => [place, source].map(({ i, j }) => [i, j])),
  );
});

/** The two edges of each unbroken stretch of columns. @param {{i: number, j: number, bits: number[]}[]} runs */
function outlineOf(runs) {
  const starts = runs.flatMap(({ i }, k) => (runs[k - 1]?.i === i - 1 ? [] : [k]));
  return starts.flatMap((start, k) => {
    const stretch = runs.slice(start, starts[k + 1]);
    return [stretch.map(({ i, j }) => [i, j]), stretch.map(({ i, j, bits }) => [i, j + bits.length - 1])].map(corners);
  });
}

/** The cells of the other optimal paths. @param {Showing} showing @returns {Layer} */
export function otherPathsLayer(showing) {
  const { matrices, moment } = showing;
  return (frame) => {
    if (!moment.isDone || !matrices.hasSeveralOptima) return;
    if (frame.detail === "heat") {
      optimalLines(matrices).forEach((lines, state) => {
        drawLines(frame, lines, { colour: "#f9a8d4", width: 1.2 }, cellOf(showing, { state, i: 0, j: 0 }).panel);
      });
      frame.drawn.add("optimal");
      return;
    }
    /** @param {Place} place */
    const keyOf = (place) => Object.values(cellOf(showing, place)).join();
    const places = optimalSteps(frame, showing).flatMap(({ place, source }) => [place, source]);
    const cells = new Map(places.map((place) => [keyOf(place), cellOf(showing, place)]));
    for (const place of moment.path) cells.delete(keyOf(place));
    outlinePath(frame, [...cells.values()], "optimal");
  };
}

/** Each stretch of the path is drawn in the panel of the state that it is in. @param {Frame} frame @param {Showing} showing */
function drawPathOverHeat(frame, showing) {
  const cells = tracedPlaces(showing).map((place) => cellOf(showing, place));
  /** @type {Map<number, number[][][]>} */
  const lines = new Map();
  cells.forEach(({ panel, i, j }, k) => {
    const own = lines.get(panel) ?? [];
    const before = cells[k - 1] ?? cells[0];
    if (k === 0 || before.panel !== panel) own.push([[before.i, before.j]]);
    own[own.length - 1].push([i, j]);
    lines.set(panel, own);
    frame.drawn.add("chosen");
  });
  for (const [panel, own] of lines) drawLines(frame, own.map(corners), { colour: "#fff", width: 2.2 }, panel);
}

/** The cells of the chosen path. @param {Showing} showing @returns {Layer} */
export function pathCellsLayer(showing) {
  return (frame) => {
    if (frame.detail === "heat") drawPathOverHeat(frame, showing);
    else
      outlinePath(
        frame,
        tracedPlaces(showing).map((place) => cellOf(showing, place)),
        "chosen",
      );
  };
}

/** Its pointers, which go above every outline. @param {Showing} showing @returns {Layer} */
export function pathPointersLayer(showing) {
  return (frame) => {
    if (frame.detail === "arrows") drawSteps(frame, showing, tracedSteps(frame, showing), "chosen");
  };
}

/** Both, for a view that has no other pointers. @param {Showing} showing */
export function pathLayers(showing) {
  return [pathCellsLayer(showing), pathPointersLayer(showing)];
}

/** The inspected cell and the cells that it reads. @param {Showing} showing @returns {Layer} */
export function focusLayer(showing) {
  const { matrices, moment, focus } = showing;
  return (frame) => {
    if (!focus) return;
    const isFilled = moment.timeline.isFilled(focus, moment.filled);
    /** @type {Step[]} */
    const far = [];
    for (const candidate of frame.detail === "heat" ? [] : matrices.candidates(focus)) {
      const { source } = candidate;
      if (!source || !frame.shows(source.i, source.j)) continue;
      const step = { place: focus, source, candidate };
      const wins = candidate.wins && isFilled;
      ringWith(frame, cellOf(showing, source), frame.colour(pointerOf(showing, step).colour), wins ? 0.2 : 0.09);
      if (wins && !sideOf(frame, focus, source)) far.push(step);
    }
    if (frame.detail === "arrows" && !frame.scene.gutter) drawSteps(frame, showing, far, "chosen");
    ringCell(frame, cellOf(showing, focus));
  };
}
