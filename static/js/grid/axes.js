/** Letters, indices and names, pinned to the edges of each panel. */
/** @import { Frame } from "./frame.js" */

const SMALLEST_LETTER_PITCH = 9;
const LONGEST_NAME = 44;

/** The smallest of 1, 2, 5, 10, 20, … that is at least this. @param {number} least */
function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, least)));
  return ([1, 2, 5, 10].find((step) => step * power >= least) ?? 10) * power;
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
  const indexStep = roundStep(((isAcross ? 8 * String(last).length + 10 : 15) / pitch) * (hasLetters ? 1 : 1.8));

  for (let k = hasLetters ? first : first - (first % indexStep); k <= last; k += hasLetters ? 1 : indexStep) {
    const along = frame.centre(panel, k, k)[isAcross ? 0 : 1];
    if (along < from - 1 || along > from + extent + 1) continue;
    const [x, y] = isAcross ? [along, top - axis.letter * 0.66] : [left - axis.letter * 0.7, along];
    ctx.textAlign = "center";
    if (hasLetters && letters[k - 1]) {
      if (k === lit) {
        ctx.fillStyle = theme.text;
        ctx.beginPath();
        ctx.roundRect(x - size * 0.62, y - size * 0.64, size * 1.24, size * 1.2, 4);
        ctx.fill();
      }
      ctx.fillStyle = k === lit ? theme.surface : theme.text;
      frame.setFont(size, 700);
      ctx.fillText(letters[k - 1], x, y);
    }
    if (k % indexStep === 0 && (axis.withIndices || !hasLetters)) {
      const inset = hasLetters ? axis.letter * 1.35 : 2;
      ctx.fillStyle = theme.muted;
      frame.setFont(Math.max(11, axis.letter * 0.45));
      ctx.textAlign = isAcross ? "center" : "right";
      ctx.fillText(String(k), isAcross ? x : left - inset - 3, isAcross ? top - inset - 6 : y);
    }
  }
}

/** @param {string} name */
function shortened(name) {
  return name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name;
}

/** @param {Frame} frame */
export function drawAxes(frame) {
  const { ctx, scene, theme, axis, viewport, panels } = frame;
  panels.forEach(({ left, top }, panel) => {
    drawAxis(frame, panel, true);
    drawAxis(frame, panel, false);
    ctx.fillStyle = theme.accent;
    ctx.textAlign = "right";
    frame.setFont(axis.letter * 1.05, 700);
    ctx.fillText(scene.titles[panel], left - 7, top - axis.letter * 0.85, axis.left);
  });

  const labels = [`${shortened(scene.names[0])}, position i`, `${shortened(scene.names[1])}, position j`];
  const [across, down] = scene.transposed ? labels.reverse() : labels;
  const [{ left, top }] = panels;
  ctx.fillStyle = theme.muted;
  ctx.textAlign = "center";
  frame.setFont(Math.max(12, axis.letter * 0.45));
  ctx.fillText(across, left + viewport.width / 2, top - axis.top - 10);
  ctx.save();
  ctx.translate(left - axis.left - 9, top + viewport.height / 2);
  ctx.rotate(-Math.PI / 2);
  ctx.fillText(down, 0, 0);
  ctx.restore();
}
