/** One subject's heuristic, stage by stage, over the exact matrix. */
/** @import { ExplainReply } from "#api" */
/** @import { Parts, Section } from "../core/sections.js" */
/** @import { Searching } from "./main.js" */
import { el, fill, find, findInput } from "../core/dom.js";
import { facts } from "../core/figures.js";
import { clamp, formatPercent, formatScore, plural } from "../core/format.js";
import { GridView } from "../grid/view.js";
import { STAGES, stageScene } from "./stage-picture.js";

/** @param {ExplainReply} reply */
function showSliders({ program, word_size, threshold, ktup }) {
  const longest = program === "blastn" ? 12 : 4;
  for (const [name, value] of Object.entries({ word_size, word_threshold: threshold, ktup })) {
    const slider = findInput(`#section-steps [name=${name}]`);
    Object.assign(slider, {
      max: name === "word_threshold" ? 30 : longest,
      value: value ?? 0,
      disabled: value === null,
    });
    fill(find(`[data-slider=${name}]`), value ?? "none");
  }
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
  const grid = new GridView(find("#steps-grid"), "The exact matrix", { point, pick: point });

  function draw() {
    if (!shown) return;
    const { reply, parts } = shown;
    const stage = clamp(Math.round(Number(store.state.stage)) || 0, 0, 4);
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
        `At ${start + 1}, ${word} looks up ${words.length >= 400 ? "at least " : ""}${plural(words.length, "word")}: `,
      ),
      el("code", {}, words.join(" ")),
    );
  }

  store.watch(["stage"], draw);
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
      showSliders(reply);
      findInput("[name=entry]").placeholder = reply.entry;
      const found = reply.found_score === null ? "nothing" : formatScore(reply.found_score);
      parts.fill(
        "facts",
        facts({
          Optimum: formatScore(reply.optimal_score),
          [`${reply.method} finds`]: found,
          "Cells touched": formatPercent(reply.share_touched),
        }),
      );
      draw();
    },
  };
}
