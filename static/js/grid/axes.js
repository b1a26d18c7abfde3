/** Letters, indices and names, pinned to the edges of each panel. */
/** @import { Frame } from "./frame.js" */
import { shortened } from "../core/format.js";
import { DRAWING } from "./drawing.js";
import { drawBadge } from "./pointers.js";

const SMALLEST_LETTER_PITCH = 9;
const LONGEST_NAME = 44;

/** The smallest of 1, 2, 5, 10, 20, … that is at least this. @param {number} least */
function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, least)));
  return ([1, 2, 5, 10].find((step) => step * power >= least) ?? 10) * power;
}

/** @param {Frame} frame @param {string} letter @param {number} x @param {number} y @param {number} size @param {boolean} isLit */
function drawLetter(frame, letter, x, y, size, isLit) {
  const { ctx, theme } = frame;
  ctx.fillStyle = theme.text;
  if (isLit) {
    ctx.beginPath();
    ctx.roundRect(x - size * 0.55, y - size * 0.56, size * 1.1, size * 1.12, 3);
    ctx.fill();
    ctx.fillStyle = theme.surface;
  }
  ctx.textAlign = "center";
  frame.setFont(size, 700);
  frame.write(letter, x, y, size);
}

/** An index that the canvas would cut short is left out, since the rest would read as another number.
 * @param {Frame} frame @param {string} index @param {number} start its left end @param {number} y */
function writeIndex(frame, index, start, y) {
  if (start + frame.ctx.measureText(index).width > frame.width) return;
  frame.ctx.textAlign = "left";
  frame.write(index, start, y, frame.axis.index);
}

/** @param {Frame} frame @param {number} panel @param {boolean} isAcross */
function drawAxis(frame, panel, isAcross) {
  const { ctx, viewport, theme, scene, axis } = frame;
  const isX = isAcross !== scene.transposed;
  const letters = isX ? scene.x : scene.y;
  const { iMin, iMax, jMin, jMax } = frame.visible;
  const [first, last] = isX ? [iMin, iMax] : [jMin, jMax];
  const pitch = isAcross ? viewport.cellWidth : viewport.cellHeight;
  const { left, top } = frame.panels[panel];
  const [from, extent] = isAcross ? [left, viewport.width] : [top, viewport.height];
  const lit = isX ? scene.focus?.i : scene.focus?.j;
  const hasLetters = pitch >= SMALLEST_LETTER_PITCH;
  const size = Math.min(axis.letter, pitch * 1.05);
  const indexLength = axis.index * (isAcross ? 0.6 * String(last).length + 0.5 : 1.1);
  const indexStep = roundStep((indexLength / pitch) * (hasLetters ? 1 : isAcross ? 1.4 : 2.2));

  for (let k = hasLetters ? first : first - (first % indexStep); k <= last; k += hasLetters ? 1 : indexStep) {
    const along = frame.centre(panel, k, k)[isAcross ? 0 : 1];
    if (along < from - 1 || along > from + extent + 1) continue;
    const letter = hasLetters ? letters[k - 1] : "";
    const isInline = isAcross && axis.isInline;
    // An index beside its letter shares the column's middle with it.
    const shift = isInline ? 0.28 * axis.index * String(k).length : 0;
    const [x, y] = isAcross
      ? [along - shift, top - axis.letter * 0.62]
      : [left - axis.overhang - axis.letter * 0.58, along];
    if (letter) drawLetter(frame, letter, x, y, size, k === lit);
    if (k % indexStep !== 0 || (k === 0 && scene.axisLabels)) continue;

    const hasRoomForName = !isAcross || pitch > 2 * axis.index;
    const index = k === 0 && hasLetters && hasRoomForName ? `${isX ? "i" : "j"}=0` : String(k);
    const inset = hasLetters ? axis.letter * 1.25 : 2;
    ctx.fillStyle = theme.muted;
    frame.setFont(axis.index);
    if (!isAcross) {
      ctx.textAlign = "right";
      frame.write(
        index,
        k === 0 && hasLetters ? left - axis.overhang - axis.letter * 0.2 : left - axis.overhang - inset,
        y,
        axis.index,
      );
    } else if (isInline && letter) {
      writeIndex(frame, index, x + size * 0.58, y + size * 0.16);
    } else {
      const start = along - ctx.measureText(index).width / 2;
      writeIndex(frame, index, start, isInline ? y + size * 0.16 : top - inset - axis.index * 0.62);
    }
  }
}

/** A short name goes in the corner, and a long one above the panel. @param {Frame} frame @param {number} panel */
function drawTitle(frame, panel) {
  const { ctx, scene, axis, theme } = frame;
  const { left, top } = frame.panels[panel];
  const [title, badge] = [scene.titles[panel], scene.badges?.[panel]];
  const colour = badge ? frame.colour(badge.colour) : theme.accent;
  const size = axis.letter * 1.05;
  // Clear of the first index, which in a heat map stands at the very edge.
  const pill = axis.left - 8;
  let [x, y] = [left - axis.left + 1 + pill / 2, top - axis.letter * 0.68];
  ctx.fillStyle = colour;
  ctx.textAlign = "center";
  if (axis.titleBand) {
    [x, y] = [left - axis.left, top - axis.top + axis.titleBand / 2 + 1];
    if (badge) drawBadge(frame, [x + 0.6 * size, y], "here", badge, true, size / DRAWING.badge_pitch);
    x += badge ? 1.5 * size : 0;
    Object.assign(ctx, { fillStyle: colour, textAlign: "left" });
  } else if (badge) {
    ctx.beginPath();
    ctx.roundRect(x - pill / 2, y - size * 0.6, pill, size * 1.2, size * 0.6);
    ctx.fill();
    ctx.fillStyle = theme.surface;
  }
  frame.setFont(size, 700);
  frame.write(title, x, y, size);
}

/** Which sequence runs which way. Where room is short, the legend says it instead. @param {Frame} frame */
function drawNames(frame) {
  const { ctx, scene, theme, axis, viewport, panels } = frame;
  const [x, y] = scene.names.map((name) => shortened(name, LONGEST_NAME));
  const labels = scene.axisLabels ?? [`${x}, position i`, `${y}, position j`];
  const [across, down] = scene.transposed ? [...labels].reverse() : labels;
  const [{ left, top }] = panels;
  const size = Math.min(15, Math.max(12, axis.letter * 0.5));
  ctx.fillStyle = theme.muted;
  ctx.textAlign = "center";
  frame.setFont(size);
  frame.write(across, left + viewport.width / 2, top - axis.top - 10, size);
  ctx.save();
  ctx.translate(left - axis.left - 10, top + viewport.height / 2);
  ctx.rotate(-Math.PI / 2);
  frame.write(down, 0, 0, size);
  ctx.restore();
}

/** @param {Frame} frame */
export function drawAxes(frame) {
  frame.panels.forEach((_, panel) => {
    drawAxis(frame, panel, true);
    drawAxis(frame, panel, false);
    drawTitle(frame, panel);
  });
  if (frame.hasNames) drawNames(frame);
}
