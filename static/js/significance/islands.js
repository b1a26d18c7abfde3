/** @import { IslandsReply } from "#api" */
/** @import { Parts, Section } from "../core/sections.js" */
/** @import { Params, Store } from "../core/store.js" */
/** @import { Field } from "../grid/field.js" */
/** @import { Frame, Layer } from "../grid/frame.js" */
import { curve, dots } from "../charts/chart.js";
import { cellShades, keyedGrid } from "../charts/keyed-grid.js";
import { find } from "../core/dom.js";
import { readNumber } from "../core/form.js";
import { clamp, formatReal, formatScore } from "../core/format.js";
import { cellsLayer, traceBox } from "../grid/cells.js";
import { fieldOf } from "../grid/field.js";
import { drawLines } from "../grid/marks.js";
import { KEYS, localRequest } from "./request.js";

const RANDOM_LENGTH = 700;
const RAIL = { offset: 5, width: 1.6 }; // in pixels
// Above this many times the typical tall island, all is one colour; or one true match would hide the rest.
const TALL = 2.5;
// How far the chart of peaks follows the tail. Chance gets no further, and a true match would squeeze the rest.
const TAIL_IN_NATS = 16;

/** @param {IslandsReply} reply @param {Parts} parts */
function showPeaks({ peaks, peak_counts, slope, ungapped_lambda }, parts) {
  let remaining = peak_counts.reduce((sum, count) => sum + count, 0);
  const reaching = peak_counts.map((count) => {
    remaining -= count;
    return remaining + count;
  });
  const traces = [{ ...dots(peaks, reaching, "Islands"), showlegend: false }];
  /** @param {number} lambda @param {string} name @param {string} dash */
  const line = (lambda, name, dash) => {
    const { cutoff = 0, islands = 1 } = slope ?? {};
    return curve(
      [cutoff, cutoff + Math.log(2 * islands) / lambda],
      [islands, 0.5],
      `${name}: λ = ${formatReal(lambda)}`,
      { dash },
    );
  };
  const lines = slope
    ? [line(slope.lambda, "Fit", "solid"), ...(ungapped_lambda ? [line(ungapped_lambda, "Gapless", "dash")] : [])]
    : [];
  const highest = peaks[peaks.length - 1];
  const reach = slope ? Math.min(highest * 1.1, slope.cutoff + TAIL_IN_NATS / slope.lambda) : Infinity;
  parts.chart("peaks").show(() => ({
    traces: [...traces, ...lines],
    name: "Peaks of the islands",
    xTitle: "Peak score",
    yTitle: "Islands reaching it",
    xAxis: slope ? { range: [0, reach] } : {},
    marks: highest > reach ? [{ x: highest, label: `Highest: ${formatScore(highest)}`, isBeyond: true }] : [],
    yAxis: slope ? { type: "log", dtick: 1 } : { rangemode: "tozero" },
  }));
}

/** @param {Frame} frame */
const markColour = ({ detail, theme }) => (detail === "heat" ? "#fff" : theme.text);

/** Boxes round the diagonal's numbers or, on a heat map, a rail on each side, so that it stays visible itself.
 * @param {number[]} along each cell's i @param {number} diagonal j − i @returns {Layer} */
function diagonalLayer(along, diagonal) {
  return (frame) => {
    const { ctx, detail, viewport } = frame;
    if (detail === "heat") {
      const apart = Math.max(1, RAIL.offset / viewport.cellHeight);
      const ends = [along[0], along[along.length - 1]];
      /** @type {[number, number][][]} */
      const rails = [-apart, apart].map((shift) => ends.map((i) => [i, i + diagonal + shift]));
      drawLines(frame, rails, { colour: markColour(frame), width: RAIL.width });
      return;
    }
    frame.eachPanel((panel) => {
      Object.assign(ctx, { strokeStyle: markColour(frame), lineWidth: RAIL.width });
      ctx.beginPath();
      for (const i of along) traceBox(frame, panel, i, i + diagonal);
      ctx.stroke();
    });
  };
}

/** @param {Frame} frame @param {Field} field @param {number} highest */
function keyOf(frame, { high }, highest) {
  return [
    { before: "Score 0", colours: cellShades(frame), label: formatReal(high) + (high < highest ? " or more" : "") },
    { colours: [markColour(frame)], label: "chosen diagonal" },
  ];
}

/** @param {Store<Params>} store @returns {Section} */
export function islandsSection(store) {
  const grid = keyedGrid(find("#islands-grid"), "Islands", {
    key: (frame) => (shown ? keyOf(frame, shown.field, shown.reply.score) : []),
    pick: ({ i, j }) => store.set({ diagonal: String(j - i) }),
  });
  /** @type {{reply: IslandsReply, field: Field, parts: Parts} | null} */
  let shown = null;

  function draw() {
    if (!shown) return;
    const { reply, field, parts } = shown;
    const [x, y] = [[...reply.sequences.x.sequence], [...reply.sequences.y.sequence]];
    const summit = field.values.indexOf(reply.score);
    const highest = (summit % field.stride) - Math.floor(summit / field.stride);
    const diagonal = clamp(Math.round(Number(store.state.diagonal || highest)) || 0, -x.length, y.length);
    const first = Math.max(0, -diagonal);
    const along = Array.from({ length: Math.min(x.length, y.length - diagonal) - first + 1 }, (_, k) => first + k);
    const names = /** @type {[string, string]} */ ([reply.sequences.x.id || "x", reply.sequences.y.id || "y"]);
    grid.show({
      x,
      y,
      names,
      titles: [""],
      transposed: false,
      square: true,
      focus: { panel: 0, i: first, j: first + diagonal },
      layers: [cellsLayer([field]), diagonalLayer(along, diagonal)],
    });
    const walk = {
      ...curve(
        along,
        along.map((i) => reply.heights[i][i + diagonal]),
        "Score",
      ),
      fill: "tozeroy",
    };
    parts.chart("walk").show(() => ({
      name: "Score along a diagonal",
      traces: [walk],
      xTitle: `Position i along the diagonal j − i = ${formatScore(diagonal)}`,
      yTitle: "Score",
    }));
  }

  store.watch(["diagonal"], draw);
  return {
    route: "islands",
    keys: [...KEYS, "gapless", "random", "seed"],
    request: (params) => ({
      ...localRequest({ ...params, ...(params.gapless && { gap: "gapless" }) }),
      seed: readNumber(params.seed, "seed"),
      random_length: params.random ? RANDOM_LENGTH : undefined,
    }),
    show(/** @type {IslandsReply} */ reply, parts) {
      const field = fieldOf(reply.heights);
      shown = {
        reply,
        parts,
        field: { ...field, high: Math.min(field.high, TALL * (reply.slope?.cutoff ?? Infinity)) },
      };
      draw();
      showPeaks(reply, parts);
    },
  };
}
