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
      if (stage === 4) drawOptimum(frame, reply);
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
