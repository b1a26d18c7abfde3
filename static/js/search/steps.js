/** One subject's heuristic, stage by stage, over the exact matrix. */
/** @import { ExplainReply } from "#api" */
/** @import { Parts, Section } from "../core/sections.js" */
/** @import { Searching } from "./main.js" */
import { keyedGrid } from "../charts/keyed-grid.js";
import { onClicker } from "../core/clicker.js";
import { el, fill, find, findInput } from "../core/dom.js";
import { facts } from "../core/figures.js";
import { clamp, formatPercent, formatScore, plural } from "../core/format.js";
import { showUsedValue } from "./sliders.js";
import { LAST_STAGE, STAGES, stageKey, stageScene } from "./stage-picture.js";

const LONGEST_WORD = { dna: "12", protein: "4" };

/** @param {ExplainReply} reply @param {HTMLElement} section */
function showSliders({ program, word_size, threshold, ktup }, section) {
  for (const [name, value] of Object.entries({ word_size, ktup })) {
    findInput(`[name=${name}]`, section).max = LONGEST_WORD[program === "blastn" ? "dna" : "protein"];
    showUsedValue(section, name, value);
  }
  showUsedValue(section, "word_threshold", threshold);
}

/** @param {Searching} searching @returns {Section} */
export function stepsSection({ store, keys, request }) {
  /** @type {{reply: ExplainReply, parts: Parts} | null} */
  let shown = null;
  let focus = { panel: 0, i: 1, j: 1 };
  /** @param {typeof focus | null} cell */
  const point = (cell) => {
    focus = cell ?? focus;
    draw();
  };
  const chosenStage = () => clamp(Math.round(Number(store.state.stage)) || 0, 0, LAST_STAGE);
  const grid = keyedGrid(find("#steps-grid"), "Cells that the heuristic used", {
    point,
    pick: point,
    key: ({ theme }) => stageKey(chosenStage(), theme),
  });

  function draw() {
    if (!shown) return;
    const { reply, parts } = shown;
    const stage = chosenStage();
    grid.show(stageScene(reply, stage, focus));
    STAGES[reply.method].forEach(([name], k) => {
      fill(find(`#stage-${k}`), `${k + 1}. ${name}`);
    });
    parts.fill("stage", STAGES[reply.method][stage][1]);
    const start = clamp(focus.i - 1, 0, reply.x.length - 1);
    const words = reply.words[start] ?? [];
    const word = reply.x.slice(start, start + (reply.method === "blast" ? reply.word_size : reply.ktup));
    parts.fill(
      "words",
      el(
        "b",
        {},
        `The query's word at position ${start + 1}, ${word}, is matched by ${words.length >= 400 ? "at least " : ""}${plural(words.length, "word")}: `,
      ),
      el("code", {}, words.join(" ")),
    );
  }

  store.watch(["stage"], draw);
  onClicker(find("#section-steps"), (step) => {
    store.set({ stage: String(clamp(chosenStage() + step, 0, LAST_STAGE)) });
    return true;
  });
  return {
    route: "search/explain",
    keys: [...keys, "entry"],
    request: (params) => ({
      ...request(params),
      method: params.method === "fasta" ? "fasta" : "blast",
      entry: params.entry.trim() || undefined,
    }),
    fieldNames: { query: "x" },
    show(/** @type {ExplainReply} */ reply, parts) {
      shown = { reply, parts };
      showSliders(reply, parts.root);
      findInput("[name=entry]").placeholder = reply.entry;
      const found = reply.found_score === null ? "nothing" : formatScore(reply.found_score);
      parts.fill(
        "facts",
        facts({
          "Optimal score": formatScore(reply.optimal_score),
          [`${reply.method.toUpperCase()} finds`]: found,
          "Cells examined": formatPercent(reply.share_touched),
        }),
      );
      draw();
    },
  };
}
