/** One subject's heuristic, stage by stage, over the exact matrix. */
/** @import { ExplainReply } from "#api" */
/** @import { Parts, Section } from "../core/sections.js" */
/** @import { Frame } from "../grid/frame.js" */
/** @import { Searching } from "./main.js" */
import { el, fill, find, findInput } from "../core/dom.js";
import { facts } from "../core/figures.js";
import { clamp, formatPercent, formatScore, plural } from "../core/format.js";
import { channels } from "../core/theme.js";
import { fieldOf } from "../grid/field.js";
import { GridView } from "../grid/view.js";

/** @type {Record<string, string[][]>} */
const STAGES = {
  blast: [
    [
      "Words",
      "Each word of the query is listed with the words that score enough against it. The subject is scanned for them.",
    ],
    [
      "Seeds",
      "With two-hit seeding, only a hit that follows another on its diagonal, within 40 letters, is followed up.",
    ],
    ["Ungapped", "Each seed is extended along its diagonal until the score has dropped too far below its best."],
    ["Segments", "Only the stretches that score enough go on."],
    ["Gapped", "From the middle of each, cells are filled for as long as they stay near the best score so far."],
  ],
  fasta: [
    ["Words", "Identical words of ktup letters are looked up."],
    ["Diagonals", "The ten stretches of diagonal that are richest in words are kept."],
    ["Rescoring", "Each is scored with the real matrix, and trimmed or grown to its best."],
    ["Joining", "Stretches that follow one another are chained, at a penalty for each join."],
    ["Band", "If the chain scores enough, Smith-Waterman is run in a band round it."],
  ],
};

/** The exact matrix in pale tints, earlier stages in grey, and this stage in colour.
 * @param {ExplainReply} reply @param {number} stage @param {Frame["theme"]} theme */
function paint({ heights, touched }, stage, theme) {
  const { values, stride, high } = fieldOf(heights);
  const image = new ImageData(heights.length, stride);
  const [paper, tint, earlier, current] = [theme.surface, theme["cell-high"], theme.muted, theme.pair].map(channels);
  values.forEach((height, cell) => {
    const [i, j] = [Math.floor(cell / stride), cell % stride];
    const bits = touched[i][j];
    const [ink, share] =
      (bits >> stage) & 1
        ? [current, stage === 4 && !(bits & 8) ? 0.45 : 1]
        : bits & ((1 << stage) - 1)
          ? [earlier, 0.45]
          : [tint, Math.sqrt(height / (high || 1))];
    for (let c = 0; c < 3; c++) image.data[4 * (j * image.width + i) + c] = paper[c] + (ink[c] - paper[c]) * share;
    image.data[4 * (j * image.width + i) + 3] = 255;
  });
  const sheet = el("canvas", { width: image.width, height: image.height });
  sheet.getContext("2d")?.putImageData(image, 0, 0);
  return sheet;
}

/** Pairs of the optimal alignment: plain where the heuristic has them too, red where it missed them.
 * @param {Frame} frame @param {ExplainReply} reply */
function drawOptimum(frame, { optimal_pairs, found_pairs }) {
  const { ctx, theme, viewport } = frame;
  const found = new Set(found_pairs.map(String));
  const size = Math.max(2.5, viewport.cellHeight * 0.55);
  for (const [i, j] of optimal_pairs) {
    const [x, y] = frame.centre(0, i, j);
    const isFound = found.has(`${i},${j}`);
    const side = isFound ? size : size * 1.5;
    ctx.fillStyle = isFound ? theme.text : theme.danger;
    ctx.fillRect(x - side / 2, y - side / 2, side, side);
  }
}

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
  /** @type {{key: unknown[], sheet: HTMLCanvasElement} | null} */
  let painted = null;

  function draw() {
    if (!shown) return;
    const { reply, parts } = shown;
    const stage = clamp(Math.round(Number(store.state.stage)) || 0, 0, 4);
    /** @param {Frame} frame */
    const layer = (frame) =>
      frame.eachPanel(() => {
        const key = [reply, stage, frame.theme];
        if (!painted?.key.every((part, k) => part === key[k]))
          painted = { key, sheet: paint(reply, stage, frame.theme) };
        const { cellWidth, cellHeight } = frame.viewport;
        frame.ctx.imageSmoothingEnabled = cellHeight < 1;
        frame.ctx.drawImage(
          painted.sheet,
          ...frame.centre(0, -0.5, -0.5),
          painted.sheet.width * cellWidth,
          painted.sheet.height * cellHeight,
        );
        if (stage === 4) drawOptimum(frame, reply);
      });
    grid.show({
      x: [...reply.x],
      y: [...reply.y],
      names: [reply.query_id, reply.entry],
      titles: [""],
      transposed: false,
      square: true,
      focus,
      layers: [layer],
    });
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
