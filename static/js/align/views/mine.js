/** The user's own alignment, pasted or drawn, scored against the optimum. */
/** @import { GivenReply } from "#api" */
/** @import { Bench } from "../../figure/bench.js" */
/** @import { View } from "../../figure/stage.js" */
import { el, findInput, onClick } from "../../core/dom.js";
import { facts } from "../../core/figures.js";
import { formatScore } from "../../core/format.js";
import { POSITION } from "../../figure/bench.js";
import { contains } from "../../figure/matrices.js";
import { pathLayers } from "../../figure/paths.js";
import { bestField } from "../../figure/scene.js";
import { cellsLayer } from "../../grid/cells.js";
import { problemRequest } from "../../problem/params.js";
import { pastedRecords } from "../../problem/sequences.js";
import { viewAnswer } from "./view.js";

/** @param {string} row */
const lettersOf = (row) => [...row.replace(/[^\p{L}\p{M}*]/gu, "")];

/** @param {Bench} bench @param {HTMLElement} panel @returns {View} */
export function create(bench, panel) {
  const { params } = bench;
  const start = () => (params.state.row_start || "").split(",").filter(Boolean).map(Number);
  /** @type {() => GivenReply | null} */
  const answer = viewAnswer(
    bench,
    panel,
    "score-alignment",
    ["row_x", "row_y", "row_start"],
    (state) => {
      if (!state.row_x && !state.row_y) return null;
      const [x_start, y_start] = start();
      return {
        ...problemRequest(state),
        x: state.row_x,
        y: state.row_y,
        within: { x: state.x, y: state.y, x_start, y_start },
      };
    },
    undefined,
    { x: "row_x", y: "row_y" },
  );
  const isOnMatrix = () => !answer()?.notes.some(({ code }) => code === "rows_not_within");

  /** @param {number} columns to keep */
  function keep(columns) {
    const [row_x, row_y] = [params.state.row_x, params.state.row_y].map((row) => [...row].slice(0, columns).join(""));
    params.set({ row_x, row_y, ...(!row_x && { row_start: "" }) });
  }

  onClick("#undo-column", () => keep(-1));
  onClick("#clear-rows", () => keep(0));
  for (const name of ["row_x", "row_y"]) {
    const area = findInput(`[name=${name}]`);
    area.addEventListener("input", async (event) => {
      params.set({ row_start: "" });
      const records = (await pastedRecords(area, event))?.records ?? [];
      const [row_x, row_y] = records.map(({ aligned, sequence }) => aligned ?? sequence);
      if (records.length === 2) return params.set({ row_x, row_y });
      // Two bare lines are one wrapped sequence elsewhere, but here they are the two rows.
      const lines = params.state[name].split("\n").filter((line) => lettersOf(line).length && !line.startsWith(">"));
      const isBoth = lines.length === 2 && !params.state[name === "row_x" ? "row_y" : "row_x"];
      if (isBoth) params.set({ row_x: lines[0].trim(), row_y: lines[1].trim() });
    });
  }

  return {
    alignment: () => answer()?.alignment,

    draw({ i, j }) {
      const { matrices } = bench.live.state;
      if (!matrices || i > matrices.n) return;
      if (!isOnMatrix()) keep(0);
      let [rowX, rowY] = [[...params.state.row_x], [...params.state.row_y]];
      const mayStartHere = matrices.model.states[0].starts.some(({ where }) => contains(where, i, j));
      const located = answer()?.alignment;
      const fallback =
        rowX.length && located && !params.state.row_x.startsWith("-") && !params.state.row_y.startsWith("-")
          ? [located.x_start, located.y_start]
          : [0, 0];
      let [i0, j0] = start().length ? start() : rowX.length || !mayStartHere ? fallback : [i, j];
      if (i < i0 || j < j0) [i0, j0, rowX, rowY] = mayStartHere ? [i, j, [], []] : [0, 0, [], []];
      let [atI, atJ] = [i0 + lettersOf(rowX.join("")).length, j0 + lettersOf(rowY.join("")).length];
      while (rowX.length && (atI > i || atJ > j)) {
        atI -= Number(rowX.pop() !== "-");
        atJ -= Number(rowY.pop() !== "-");
      }
      while (atI < i || atJ < j) {
        rowX.push(atI < i ? matrices.x[atI++] : "-");
        rowY.push(atJ < j ? matrices.y[atJ++] : "-");
      }
      params.set({ row_x: rowX.join(""), row_y: rowY.join(""), row_start: `${i0},${j0}`, cell: `${i},${j}` });
    },

    picture(showing) {
      if (!showing) return null;
      const { matrices, moment } = showing;
      const mine = isOnMatrix() ? moment.timeline.at("", answer()?.alignment) : moment.timeline.at("", undefined);
      const [i, j] = start();
      if (!mine.path.length && i !== undefined) Object.assign(mine, { path: [{ state: 0, i, j }], traced: 1 });
      const field = bestField(matrices);
      return {
        titles: [""],
        characters: matrices.characters,
        scale: field,
        layers: [cellsLayer([field]), ...pathLayers({ ...showing, moment: mine })],
      };
    },

    findings() {
      const given = answer();
      if (!given) return [];
      const { score, optimal_score, shortfall, sequences } = given;
      const verdict =
        shortfall === null
          ? "Keep going: the path has not reached an end."
          : shortfall === 0
            ? "This alignment is optimal."
            : `${formatScore(shortfall)} short of optimal.`;
      const adopt = () => params.set({ ...POSITION, x: sequences.x.sequence, y: sequences.y.sequence, row_start: "" });
      return [
        el("p", { class: "verdict" }, el("b", {}, verdict)),
        facts({
          [shortfall === null ? "Yours so far" : "Yours"]: formatScore(score),
          Optimal: formatScore(optimal_score),
        }),
        ...given.notes
          .filter(({ code }) => !code.startsWith("default"))
          .map(({ message }) => el("p", { class: "hint" }, message)),
        !isOnMatrix() && el("button", { onclick: adopt }, "Use their letters as x and y"),
      ];
    },
  };
}
