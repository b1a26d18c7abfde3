/** Turns pointers and the wheel into pan, zoom, point and pick. */

const DRAG_PIXELS = 5;

/**
 * @typedef {object} Gestures
 * @property {(dx: number, dy: number, x: number, y: number) => void} drag
 * @property {(factor: number, x: number, y: number) => void} zoom
 * @property {(x: number, y: number) => void} point
 * @property {(x: number, y: number) => void} pick
 * @property {() => boolean} takesWheel whether a plain wheel zooms, or is left to scroll the page
 */

/** @param {HTMLElement} surface @param {Gestures} on */
export function watchGestures(surface, on) {
  /** @type {Map<number, {x: number, y: number}>} */
  const down = new Map();
  let travelled = 0;

  surface.addEventListener("pointerdown", (event) => {
    if (down.size === 0) travelled = 0;
    down.set(event.pointerId, { x: event.offsetX, y: event.offsetY });
    surface.setPointerCapture(event.pointerId);
  });
  surface.addEventListener("pointermove", ({ pointerId, offsetX: x, offsetY: y, pointerType }) => {
    const before = down.get(pointerId);
    if (!before) {
      if (pointerType !== "touch") on.point(x, y);
      return;
    }
    down.set(pointerId, { x, y });
    travelled += Math.hypot(x - before.x, y - before.y);
    const other = [...down].find(([id]) => id !== pointerId)?.[1];
    if (other) {
      const spread = Math.hypot(x - other.x, y - other.y) / (Math.hypot(before.x - other.x, before.y - other.y) || 1);
      on.zoom(spread, other.x, other.y);
    } else if (travelled > DRAG_PIXELS) on.drag(x - before.x, y - before.y, x, y);
  });
  surface.addEventListener("pointerup", (event) => {
    if (down.delete(event.pointerId) && travelled <= DRAG_PIXELS) on.pick(event.offsetX, event.offsetY);
  });
  surface.addEventListener("pointercancel", (event) => down.delete(event.pointerId));
  surface.addEventListener("pointerleave", () => on.point(-1, -1));
  surface.addEventListener("dblclick", (event) => on.zoom(2.5, event.offsetX, event.offsetY));
  surface.addEventListener(
    "wheel",
    (event) => {
      if (!event.ctrlKey && !event.metaKey && !on.takesWheel()) return;
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
      on.zoom(Math.exp(-pixels * (Math.abs(pixels) < 20 ? 0.012 : 0.003)), event.offsetX, event.offsetY);
    },
    { passive: false },
  );
}
