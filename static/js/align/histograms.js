/** Below the workbench: the score among shuffled scores, and the values in the cells. */
/** @import { AlignReply, SignificanceReply } from "#api" */
/** @import { Bench } from "../figure/bench.js" */
/** @import { Matrices } from "../figure/matrices.js" */
import { bars, Chart } from "../charts/chart.js";
import { fill, find, whenVisible } from "../core/dom.js";
import { clamp, formatScore } from "../core/format.js";
import { Result } from "../core/result.js";
import { problemRequest } from "../problem/params.js";

const MOST_BINS = 50;
const SHUFFLE_CELLS = 1e9;

/** @param {Matrices} matrices */
function valueHistograms({ fields, decimals }) {
  const [{ low, high }] = fields;
  const step = 10 ** -decimals;
  const width = step * Math.ceil(((high - low) / step + 1) / MOST_BINS);
  const bins = Math.floor((high - low + step / 2) / width) + 1;
  const edges = Array.from({ length: bins + 1 }, (_, bin) => low - step / 2 + bin * width);
  return fields.map(({ values, name }) => {
    const counts = new Array(bins).fill(0);
    for (const value of values) if (!Number.isNaN(value)) counts[Math.floor((value - edges[0]) / width)]++;
    return bars({ edges, counts }, name ?? "");
  });
}

/** One shuffle's work, in cells of the vector kernel, which knows only the basic models. @param {AlignReply} reply */
function effort({ sequences: { x, y }, mode, gap, model }) {
  const [n, m] = [x.sequence.length, y.sequence.length];
  const isBasic =
    /^(global|local|overlap)$/.test(mode) &&
    /^(linear|affine|gotoh)$/.test(gap.model) &&
    model.objective === "max" &&
    !model.band_rule;
  return (n + 1) * (m + 1) * (isBasic ? 1 : 100) * (model.jump_scores.length / 3 || 1);
}

/** @param {Bench} bench */
function keepShuffles(bench) {
  const section = find("#shuffles");
  const chart = new Chart(find(".chart", section));
  const result = new Result(section);
  let isVisible = false;
  /** @type {unknown} */
  let askedFor = null;

  function update() {
    const { reply, problem, matrices } = bench.live.state;
    section.hidden = !matrices;
    if (section.hidden) return result.rest();
    if (!isVisible || !reply || reply === askedFor) return;
    askedFor = reply;
    const shuffles = clamp(Math.floor(SHUFFLE_CELLS / effort(reply)), 19, 1000);
    result.ask(
      "significance",
      () => ({ ...problemRequest(problem), shuffles }),
      (/** @type {SignificanceReply} */ test) => {
        fill(find(".verdict", section), test.verdict);
        chart.show(() => ({
          traces: [bars(test.histogram, "Shuffles")],
          xTitle: "Score",
          yTitle: "Shuffles",
          marks: [{ x: test.score, label: `Real: ${formatScore(test.score)}` }],
        }));
      },
    );
  }

  whenVisible(find(".chart", section), (now) => {
    isVisible = now;
    update();
  });
  bench.live.watch(["reply"], update);
}

/** @param {Bench} bench */
export function keepHistograms(bench) {
  keepShuffles(bench);
  const chart = new Chart(find("#cell-values .chart"));
  bench.live.watch(["matrices"], ({ matrices }) => {
    find("#cell-values").hidden = !matrices;
    if (!matrices) return;
    const [{ low, high }] = matrices.fields;
    find("#cell-values .hint").hidden = !matrices.fields.some(({ values }) => values.includes(Number.NaN));
    fill(find("#cell-values .verdict"), `The values run from ${formatScore(low)} to ${formatScore(high)}.`);
    chart.show(() => ({
      traces: valueHistograms(matrices),
      xTitle: "Value",
      yTitle: "Cells",
      layout: { barmode: "stack" },
    }));
  });
}
