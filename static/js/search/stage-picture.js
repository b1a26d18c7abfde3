/** The stages of a heuristic, and their picture over the exact matrix. */
/** @import { ExplainReply } from "#api" */
/** @import { Cell, Frame, Scene } from "../grid/frame.js" */
import { el } from "../core/dom.js";
import { channels } from "../core/theme.js";
import { fieldOf } from "../grid/field.js";

/** @type {Record<string, string[][]>} */
export const STAGES = {
  blast: [
    [
      "Words",
      "A word is a few letters in a row. BLAST lists every word that scores at least the threshold T against a word of the query; for DNA, only identical words. Each place where the subject has a listed word is a word hit.",
    ],
    [
      "Seeds",
      "A seed is a word hit that is worth following up. With two-hit seeding, it must follow another hit on the same diagonal, within 40 letters.",
    ],
    [
      "Ungapped",
      "Each seed is extended both ways along its diagonal, without gaps, until the score has dropped too far below its best.",
    ],
    ["Segments", "Only the extensions that score high enough are kept. They are called high-scoring segment pairs."],
    [
      "Gapped",
      "From the middle of each segment, the matrix is filled with gaps allowed, for as long as the cells stay near the best score so far.",
    ],
  ],
  fasta: [
    [
      "Words",
      "A word is a few letters in a row, and FASTA calls their number ktup. It finds every word that the query and the subject share.",
    ],
    ["Diagonals", "The ten stretches of diagonal with the most shared words are kept."],
    ["Rescoring", "Each stretch is scored with the substitution matrix, and trimmed or extended to its best score."],
    ["Joining", "Stretches that follow one another are joined into a chain, with a penalty for each join."],
    ["Band", "If the chain scores high enough, Smith-Waterman is run in a narrow band of diagonals around it."],
  ],
};

export const LAST_STAGE = 4;
// How strongly cells are inked that an earlier stage used, or that the last stage only filled.
const PALE = 0.45;

/** @param {number} bits of one cell in a reply's `touched` @param {number} stage */
export function isUsedBy(bits, stage) {
  return (bits & (1 << stage)) !== 0;
}

/** The exact matrix in pale tints, earlier stages in grey, and this stage in colour.
 * @param {ExplainReply} reply @param {number} stage @param {Frame["theme"]} theme */
function paint({ heights, touched }, stage, theme) {
  const { values, stride, high } = fieldOf(heights);
  const image = new ImageData(heights.length, stride);
  const [paper, tint, earlier, current] = [theme.surface, theme["cell-high"], theme.muted, theme.pair].map(channels);
  /** @param {number} bits @param {number} height @returns {[number[], number]} a colour, and its strength */
  function inkOf(bits, height) {
    if (isUsedBy(bits, stage)) {
      const isOnlyFilled = stage === LAST_STAGE && !isUsedBy(bits, LAST_STAGE - 1);
      return [current, isOnlyFilled ? PALE : 1];
    }
    const earlierStages = (1 << stage) - 1;
    return bits & earlierStages ? [earlier, PALE] : [tint, Math.sqrt(height / (high || 1))];
  }
  values.forEach((height, cell) => {
    const [i, j] = [Math.floor(cell / stride), cell % stride];
    const [ink, share] = inkOf(touched[i][j], height);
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

/** What the picture's colours mean. @param {number} stage @param {Frame["theme"]} theme */
export function stageKey(stage, theme) {
  /** @param {string} colour */
  const pale = (colour) => `rgb(${channels(colour).join(" ")} / ${PALE})`;
  const optimum = [
    { colours: [theme.text], label: "optimal pair, found" },
    { colours: [theme.danger], label: "missed (larger)" },
  ];
  return [
    { colours: [stage === LAST_STAGE ? pale(theme.pair) : theme.pair], label: "this stage" },
    ...(stage > 0 ? [{ colours: [pale(theme.muted)], label: "earlier stages" }] : []),
    { before: "exact score: 0", colours: [theme.surface, theme["cell-high"]], label: "highest" },
    ...(stage === LAST_STAGE ? optimum : []),
  ];
}

/** The last picture of each reply. @type {WeakMap<ExplainReply, {stage: number, theme: unknown, sheet: HTMLCanvasElement}>} */
const painted = new WeakMap();

/** @param {ExplainReply} reply @param {number} stage @param {Frame["theme"]} theme */
function sheetOf(reply, stage, theme) {
  const last = painted.get(reply);
  if (last?.stage === stage && last.theme === theme) return last.sheet;
  const sheet = paint(reply, stage, theme);
  painted.set(reply, { stage, theme, sheet });
  return sheet;
}

/** @param {ExplainReply} reply @param {number} stage from 0 @param {Cell | null} focus @returns {Scene} */
export function stageScene(reply, stage, focus) {
  /** @param {Frame} frame */
  const layer = (frame) =>
    frame.eachPanel(() => {
      const sheet = sheetOf(reply, stage, frame.theme);
      const { cellWidth, cellHeight } = frame.viewport;
      frame.ctx.imageSmoothingEnabled = cellHeight < 1;
      frame.ctx.drawImage(sheet, ...frame.centre(0, -0.5, -0.5), sheet.width * cellWidth, sheet.height * cellHeight);
      if (stage === LAST_STAGE) drawOptimum(frame, reply);
    });
  return {
    x: [...reply.x],
    y: [...reply.y],
    names: [reply.query_id, reply.entry],
    titles: [""],
    transposed: false,
    square: true,
    focus,
    layers: [layer],
  };
}
