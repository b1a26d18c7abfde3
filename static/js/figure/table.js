/** Small matrices as real tables, for screen readers. */
/** @import { Bench } from "./bench.js" */
/** @import { Matrices } from "./matrices.js" */
/** @import { Picture } from "./scene.js" */
import { el, fill } from "../core/dom.js";
import { span } from "./matrices.js";

const MOST_CELLS = 1000;

/** @param {string} caption @param {Matrices} matrices @param {boolean} transposed @param {(i: number, j: number) => string} label */
function tableOf(caption, { x, y }, transposed, label) {
  const [across, down] = transposed ? [y, x] : [x, y];
  /** @param {string[]} letters @param {number} k @param {string} scope */
  const heading = (letters, k, scope) => el("th", { scope }, `${letters[k - 1] ?? "start"} ${k}`);
  const columns = span(0, across.length);
  const headings = columns.map((column) => heading(across, column, "col"));
  const rows = span(0, down.length).map((row) => {
    const cells = columns.map((column) => el("td", {}, transposed ? label(row, column) : label(column, row)));
    return el("tr", {}, heading(down, row, "row"), cells);
  });
  return el("table", {}, el("caption", {}, caption), el("tr", {}, el("td"), headings), rows);
}

/** @param {Bench} bench @param {Picture | null} picture */
function tablesOf({ live, moment, transposed, params }, picture) {
  const { matrices } = live.state;
  if (!matrices || !moment || (matrices.n + 1) * (matrices.m + 1) > MOST_CELLS) return [];
  if (params.state.view === "dotplot") return [];
  if (picture?.readout?.label)
    return [tableOf("The numbers in this view", matrices, transposed, picture.readout.label)];
  return matrices.names.map((name, state) =>
    tableOf(`Matrix ${name}`, matrices, transposed, (i, j) =>
      moment.timeline.isFilled({ state, i, j }, moment.filled) ? matrices.format(matrices.value({ state, i, j })) : "",
    ),
  );
}

/** @param {HTMLElement} host @param {Bench} bench @param {() => Picture | null} picture that the grid shows */
export function keepTables(host, bench, picture) {
  /** @type {unknown[]} */
  let drawnFor = [];
  bench.watch(() => {
    const { moment, live, params } = bench;
    const wanted = [live.state.matrices, moment?.filled, moment?.timeline, params.state.view, picture()?.readout];
    if (live.state.isPlaying || wanted.every((part, k) => part === drawnFor[k])) return;
    drawnFor = wanted;
    fill(host, tablesOf(bench, picture()));
  });
}
