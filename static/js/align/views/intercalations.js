/** The ways to merge two sequences into one, each with the alignment that it stands for. */
/** @import { IntercalationReply } from "#api" */
/** @import { Layer } from "../../grid/frame.js" */
/** @import { Bench } from "../../figure/bench.js" */
/** @import { View } from "../../figure/stage.js" */
import { Refusal } from "../../core/api.js";
import { el } from "../../core/dom.js";
import { readNumber } from "../../core/form.js";
import { formatCount } from "../../core/format.js";
import { cellsLayer } from "../../grid/cells.js";
import { fieldOf } from "../../grid/field.js";
import { outlinePath } from "../../grid/marks.js";
import { viewAnswer } from "./view.js";

/** The cells passed, when each letter of x is a step along i and each of y a step along j. @param {string} sources */
function staircase(sources) {
  const cells = [{ panel: 0, i: 0, j: 0 }];
  for (const source of sources) {
    const { i, j } = cells[cells.length - 1];
    cells.push(source === "x" ? { panel: 0, i: i + 1, j } : { panel: 0, i, j: j + 1 });
  }
  return cells;
}

/** @param {Record<string, string>} params */
function request({ x, y, nth }) {
  const number = readNumber(nth, "index");
  if (!Number.isInteger(number) || number < 1) throw new Refusal("index", "Give a whole number, from 1.");
  return { x, y, index: number - 1 };
}

/** @param {Bench} bench @param {HTMLElement} panel @returns {View} */
export function create(bench, panel) {
  const { params } = bench;
  /** @type {() => IntercalationReply | null} */
  const answer = viewAnswer(bench, panel, "intercalation", ["nth"], request);

  /** @param {string} label @param {number} number @param {number} count */
  function stepButton(label, number, count) {
    const onclick = () => params.set({ nth: String(number) });
    return el("button", { onclick, disabled: number < 1 || number > count, "data-keep-focus": label }, label);
  }

  return {
    picture() {
      const reply = answer();
      if (!reply) return null;
      const { counts, count, sources } = reply;
      /** @param {number} i @param {number} j */
      const label = (i, j) => String(counts[i][j]);
      const logs = counts.map((column) => column.map(Math.log10));
      const field = { ...fieldOf(logs), label, ends: ["1", formatCount(count)] };
      /** @type {Layer} */
      const path = (frame) => outlinePath(frame, staircase(sources), "chosen");
      return {
        titles: [""],
        characters: String(count).length,
        scale: field,
        readout: field,
        layers: [cellsLayer([field]), path],
      };
    },
    findings() {
      const reply = answer();
      if (!reply) return [];
      const { count, letters, sources, row_x, row_y, alignments } = reply;
      const [n, m, nth] = [bench.letters.x.length, bench.letters.y.length, Number(params.state.nth)];
      const merged = [...letters].map((letter, k) => el(sources[k] === "x" ? "b" : "u", {}, letter));
      return [
        el("div", { class: "toolbar" }, stepButton("Previous", nth - 1, count), stepButton("Next", nth + 1, count)),
        el("p", { class: "merged" }, merged),
        el(
          "p",
          {},
          `The letters of y are underlined. Choosing their ${m} places among ${n + m} fixes the rest, so there are `,
          el("b", {}, `C(${n + m}, ${m}) = ${formatCount(count)}`),
          ".",
        ),
        el("p", {}, "Pair each letter of x with a letter of y that directly follows it:"),
        el("pre", { class: "merged" }, `${row_x}\n${row_y}`),
        el(
          "p",
          {},
          "Read column by column, top first, this gives the intercalation back.",
          alignments > 1 &&
            ` So does splitting a pair into two gaps, which makes ${formatCount(alignments)} paths for one intercalation. That is why paths outnumber the binomial.`,
        ),
      ];
    },
  };
}
