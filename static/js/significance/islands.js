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
import { cellsLayer } from "../grid/cells.js";
import { fieldOf } from "../grid/field.js";
import { drawLines } from "../grid/marks.js";
import { KEYS, localRequest } from "./request.js";

const RANDOM_LENGTH = 700;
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
    yAxis: { type: "log", dtick: 1 },
  }));
}

/** @param {Frame} frame */
const railColour = ({ detail, theme }) => (detail === "heat" ? "#fff" : theme.text);

/** @param {Frame} frame @param {Field} field @param {number} highest */
function keyOf(frame, { high }, highest) {
  return [
    { before: "Score 0", colours: cellShades(frame), label: formatReal(high) + (high < highest ? " or more" : "") },
    { colours: [railColour(frame)], label: "chosen diagonal" },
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
    const last = along[along.length - 1];
    /** Two rails, so that the diagonal itself stays visible. @type {Layer} */
    const rails = (frame) => {
      const apart = Math.max(1, 5 / frame.viewport.cellHeight);
      drawLines(
        frame,
        [-apart, apart].map((shift) => [
          [first, first + diagonal + shift],
          [last, last + diagonal + shift],
        ]),
        { colour: railColour(frame), width: 1.6 },
      );
    };
    const names = /** @type {[string, string]} */ ([reply.sequences.x.id || "x", reply.sequences.y.id || "y"]);
    grid.show({
      x,
      y,
      names,
      titles: [""],
      transposed: false,
      square: true,
      focus: { panel: 0, i: first, j: first + diagonal },
      layers: [cellsLayer([field]), rails],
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
