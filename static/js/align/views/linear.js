/** The linear-space methods, frame by frame: only the columns that are in memory are drawn. */
/** @import { LinearSpaceReply } from "#api" */
/** @import { Badge, Layer } from "../../grid/frame.js" */
/** @import { Bench } from "../../figure/bench.js" */
/** @import { Matrices } from "../../figure/matrices.js" */
/** @import { View } from "../../figure/stage.js" */
import { el } from "../../core/dom.js";
import { facts } from "../../core/figures.js";
import { exactSum, formatCount, formatReal, formatScore } from "../../core/format.js";
import { POSITION } from "../../figure/bench.js";
import { cellsLayer } from "../../grid/cells.js";
import { outlinePath } from "../../grid/marks.js";
import { problemRequest } from "../../problem/params.js";
import { viewAnswer } from "./view.js";

/** In characters: a sum can be one digit longer than any value. */
const ROOM_FOR_A_CARRY = 0.6;
const FORWARD = { tag: "f", colour: "pair" };
const POINTER_LINES = [FORWARD, { tag: "c", colour: "accent" }];
const HIRSCHBERG_LINES = [FORWARD, { tag: "b", colour: "x_gap" }, { tag: "Σ", colour: "accent" }];

/** The kept columns as lines of numbers: forward values; c(i, j) or backward values; and the sums of those two.
 * @param {LinearSpaceReply["frames"][number]} frame @param {Matrices} matrices @param {Badge[]} lines */
function keptFields({ kept, rectangle: [[, firstJ]] }, { n, m }, lines) {
  const stride = m + 1;
  const [upper, lower] = [0, 1].map(() => new Float64Array((n + 1) * stride).fill(Number.NaN));
  const rank = new Int32Array(upper.length).fill(1);
  for (const { i, values, crossings, is_backward } of kept) {
    const start = i * stride + firstJ;
    (is_backward ? lower : upper).set(values, start);
    lower.set(crossings ?? [], start);
    rank.fill(0, start, start + values.length);
  }
  const numbers = [upper, lower, upper.map((value, cell) => exactSum(value, lower[cell]))];
  const shared = { stride, low: 0, high: 1, filled: { rank, upTo: 1 } };
  const stack = lines.map((badge, line) => {
    const values = numbers[line];
    /** @param {number} i @param {number} j */
    const label = (i, j) => (Number.isNaN(values[i * stride + j]) ? "" : formatScore(values[i * stride + j]));
    return { ...shared, values, badge, label };
  });
  return { stack, shading: { ...shared, values: Float64Array.from(rank, (empty) => (empty ? Number.NaN : 0.85)) } };
}

/** @param {Bench} bench @param {HTMLElement} panel @returns {View} */
export function create(bench, panel) {
  const { params } = bench;
  const isTextbook = () => params.state.mode === "global" && bench.live.state.reply?.gap.model === "linear";
  /** @type {() => LinearSpaceReply | null} */
  const answer = viewAnswer(bench, panel, "linear-space", ["method"], (state) =>
    isTextbook() ? { ...problemRequest(state), method: state.method } : null,
  );

  function now() {
    const frames = answer()?.frames;
    if (!frames) return null;
    const last = frames.length - 1;
    const number = /^\d+$/.test(params.state.step) ? Math.min(Number(params.state.step), last) : last;
    return { number, last, frame: frames[number], past: frames.slice(0, number + 1) };
  }

  return {
    position() {
      const at = now();
      if (!at) return null;
      const { number, last, frame } = at;
      const isDecisive = frame.middle !== null && frame.found.length > 0;
      return { number, split: last, last, caption: `Step ${number + 1} of ${last + 1}`, isDecisive };
    },
    picture(showing) {
      const at = now();
      if (!showing || !at) return null;
      const { matrices } = showing;
      const lines = params.state.method === "pointer" ? POINTER_LINES : HIRSCHBERG_LINES;
      const { stack, shading } = keptFields(at.frame, matrices, lines);
      const found = at.past.flatMap((frame) => frame.found).map(([i, j]) => ({ panel: 0, i, j }));
      /** @type {Layer} */
      const splits = (frame) => {
        const { ctx, theme } = frame;
        const {
          rectangle: [[i0, j0], [i1, j1]],
          middle,
        } = at.frame;
        /** @param {number} from @param {number} to */
        const box = (from, to) => {
          const [[left, top], [right, bottom]] = [
            frame.centre(0, from - 0.5, j0 - 0.5),
            frame.centre(0, to + 0.5, j1 + 0.5),
          ];
          ctx.strokeRect(left, top, right - left, bottom - top);
        };
        frame.eachPanel(() => {
          Object.assign(ctx, { strokeStyle: theme.accent, lineWidth: 2.5 });
          box(i0, i1);
          ctx.setLineDash([6, 4]);
          if (middle !== null) box(middle, middle);
        });
        outlinePath(frame, found, "chosen");
      };
      return {
        titles: matrices.names,
        focus: null,
        characters: matrices.characters + (lines === HIRSCHBERG_LINES ? ROOM_FOR_A_CARRY : 0),
        lines: lines.length,
        gutter: [0.4, 0.4],
        layers: [cellsLayer([shading], stack), splits],
      };
    },
    findings(showing) {
      if (!isTextbook()) {
        const onclick = () => params.set({ ...POSITION, mode: "global", gap: "linear" });
        return [
          el("p", {}, "These methods are animated for global alignment with linear gaps."),
          el("button", { class: "primary", onclick }, "Switch to global, with linear gaps"),
        ];
      }
      const at = now();
      if (!at || !showing) return [];
      const whole = (showing.matrices.n + 1) * (showing.matrices.m + 1);
      const { caption, cells_computed, numbers_held } = at.frame;
      return [
        el("p", { class: "verdict" }, el("b", {}, caption)),
        facts({
          "Numbers in memory": formatCount(numbers_held),
          "The most so far": formatCount(Math.max(...at.past.map((frame) => frame.numbers_held))),
          "A whole matrix": formatCount(whole),
          "Cells computed": `${formatCount(cells_computed)} (${formatReal(cells_computed / whole, 2)} × the matrix)`,
        }),
        el(
          "p",
          { class: "hint" },
          "The frame is the piece being split, at the dashed lines. Outlined cells are known to be on the path. ",
          params.state.method === "pointer"
            ? "f is the best score from the piece's start, and c the j at which that path crossed between the lines."
            : "f is the best score from the piece's start, b the best to its end, and Σ their sum: the best path through the cell.",
        ),
      ];
    },
  };
}
