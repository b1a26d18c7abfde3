/** Small matrices as real tables, for screen readers. */
/** @import { Bench } from "./bench.js" */
import { el, fill } from "../core/dom.js";
import { span } from "./matrices.js";

const MOST_CELLS = 1000;

/** @param {HTMLElement} host @param {Bench} bench */
export function keepTables(host, bench) {
  /** @type {unknown[]} */
  let drawnFor = [];
  bench.watch(() => {
    const { matrices, isPlaying } = bench.live.state;
    const { moment } = bench;
    const transposed = bench.transposed;
    const wanted = [matrices, moment?.filled, moment?.timeline];
    if (isPlaying || wanted.every((part, k) => part === drawnFor[k])) return;
    drawnFor = wanted;
    if (!matrices || !moment || (matrices.n + 1) * (matrices.m + 1) > MOST_CELLS) return fill(host);
    const [across, down] = transposed ? [matrices.y, matrices.x] : [matrices.x, matrices.y];
    /** @param {string[]} letters @param {number} k @param {string} scope */
    const heading = (letters, k, scope) => el("th", { scope }, `${letters[k - 1] ?? "start"} ${k}`);
    /** @param {number} state @param {number} column @param {number} row */
    const entry = (state, column, row) => {
      const [i, j] = transposed ? [row, column] : [column, row];
      return el(
        "td",
        {},
        moment.timeline.isFilled({ state, i, j }, moment.filled)
          ? matrices.format(matrices.value({ state, i, j }))
          : "",
      );
    };
    const columns = span(0, across.length);
    const tables = matrices.names.map((name, state) =>
      el(
        "table",
        {},
        el("caption", {}, `Matrix ${name}`),
        el(
          "tr",
          {},
          el("td"),
          columns.map((column) => heading(across, column, "col")),
        ),
        span(0, down.length).map((row) =>
          el(
            "tr",
            {},
            heading(down, row, "row"),
            columns.map((column) => entry(state, column, row)),
          ),
        ),
      ),
    );
    return fill(host, tables);
  });
}
