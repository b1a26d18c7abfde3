/** How a scene's panels share a canvas, and how large their digits can be. */
/** @import { Scene } from "./frame.js" */
import { clamp } from "../core/format.js";
import { DIGIT_WIDTH, DRAWING } from "./drawing.js";
import { fittedCell } from "./viewport.js";

export const PANEL_GAP = { x: 3, y: 4 };
export const SMALLEST_DIGITS = 8.5;
export const SMALLEST_DIGITS_WITH_POINTERS = 9.5;
const NAME_BAND = 20;
const NARROWEST_WITH_NAMES = 420;
const WIDEST_CELL = 1.7; // over its height, unless its number needs more
const LONGEST_NAME_IN_CORNER = 2;
// On a narrow screen, the digits that it is worth growing the canvas for.
const COMFORTABLE_DIGITS = 17;
const AIRY_SPACING = 1.35;

/** The least box round a cell's numbers, and the least pitch of the cells, in ems. @param {Scene} scene */
export function cellNeeds({ characters = 3, lines = 1, gutter = DRAWING.gutter }) {
  const box = {
    width: DIGIT_WIDTH * Math.max(2.4, characters) + 2 * DRAWING.padding + (lines > 1 ? DRAWING.tag_width : 0),
    height: DRAWING.box_height + (lines - 1) * DRAWING.line_height,
  };
  return { box, width: box.width + gutter[0], height: box.height + gutter[1] };
}

/** @param {Scene} scene @returns {[number, number]} */
function columnsAndRows({ x, y, transposed }) {
  return transposed ? [y.length + 1, x.length + 1] : [x.length + 1, y.length + 1];
}

/** The room for letters, indices and titles round each panel. @param {Scene} scene @param {{width: number, height: number}} outer */
function axisOf(scene, outer) {
  const [columns, rows] = columnsAndRows(scene);
  const hasPanels = scene.titles.length > 1;
  const cell = Math.min(outer.width / (columns + 1), outer.height / (rows + 1));
  const letter = clamp((hasPanels ? 0.46 : 0.42) * cell, 13, 44);
  const index = Math.max(11, letter * (hasPanels ? 0.66 : 0.5));
  // Several panels are short of height, so each index stands beside its letter where the columns are wide enough.
  const isInline = hasPanels && outer.width / (columns + 1) >= letter + 0.6 * index * String(columns).length + 3;
  const titleBand = scene.titles.some(({ length }) => length > LONGEST_NAME_IN_CORNER) ? letter * 1.35 : 0;
  const overhang = scene.hasSameCellPointers ? letter * 0.38 : 0; // of their badges, beyond the first column
  return {
    letter,
    index,
    isInline,
    titleBand,
    overhang,
    left: overhang + letter * 1.2 + 0.58 * index * String(rows - 1).length + 4,
    top: letter * 1.35 + (isInline ? 0 : index + 3) + titleBand,
  };
}

/** The scene with this many panels side by side. @param {Scene} scene @param {number} width @param {number} height @param {number} across */
function arrangeAcross(scene, width, height, across) {
  const [columns, rows] = columnsAndRows(scene);
  const down = Math.ceil(scene.titles.length / across);
  const nameBand = scene.titles.length === 1 && width >= NARROWEST_WITH_NAMES ? NAME_BAND : 0;
  const outer = { width: (width - nameBand) / across - PANEL_GAP.x, height: (height - nameBand) / down - PANEL_GAP.y };
  const axis = axisOf(scene, outer);
  const room = { width: Math.max(1, outer.width - axis.left), height: Math.max(1, outer.height - axis.top) };
  const needs = cellNeeds(scene);
  const widest = scene.square ? 1 : Math.max(WIDEST_CELL, (1.1 * needs.width) / needs.height);
  const cell = fittedCell(columns, rows, room, widest);
  const digits = Math.min(cell.width / needs.width, cell.height / needs.height);
  return { columns, rows, across, down, nameBand, axis, room, widest, digits };
}

/** Every way to set the panels out. @param {Scene} scene @param {number} width @param {number} height */
export function arrangements(scene, width, height) {
  return scene.titles.map((_, k) => arrangeAcross(scene, width, height, k + 1));
}

/** The scene's own choice, or else the one with the largest digits. @param {Scene} scene @param {number} width @param {number} height */
export function arrange(scene, width, height) {
  if (scene.across) return arrangeAcross(scene, width, height, scene.across);
  return arrangements(scene, width, height).reduce((a, b) => (b.digits >= a.digits ? b : a));
}

/** On a page that scrolls: the height at which only the width limits the digits. Null if they cannot be read even so.
 * @param {Scene} scene @param {number} width
 * @param {object} [wanted]
 * @param {number} [wanted.comfortable] the digits that it is worth growing for
 * @param {number} [wanted.least] the digits for which panels may go side by side
 * @param {number} [wanted.spacing] of the rows, over what they need, where the panels are all in one row */
export function scrollingLayout(scene, width, wanted = {}) {
  const { comfortable = COMFORTABLE_DIGITS, least = SMALLEST_DIGITS_WITH_POINTERS, spacing = AIRY_SPACING } = wanted;
  const needs = cellNeeds(scene);
  const options = arrangements(scene, width, Number.MAX_SAFE_INTEGER);
  const { digits, rows, across, down, axis, nameBand } =
    options.findLast(({ digits }) => digits >= least) ?? options[0];
  const bare = (digits * needs.width) / needs.box.width;
  if (scene.square || bare < SMALLEST_DIGITS) return null;
  const pitch = Math.max(Math.min(digits, comfortable), SMALLEST_DIGITS) * needs.height;
  const airy = down === 1 ? spacing * pitch : pitch;
  return { across, height: Math.ceil(nameBand + down * (axis.top + PANEL_GAP.y + rows * airy)) + 1 };
}
