/** The one canvas renderer. It draws only the cells in view, from a scene of layers. */
/** @import { Cell, Scene } from "./frame.js" */
import { el } from "../core/dom.js";
import { clamp } from "../core/format.js";
import { onThemeChange, theme } from "../core/theme.js";
import { drawAxes } from "./axes.js";
import { Frame } from "./frame.js";
import { watchGestures } from "./gestures.js";
import { Viewport } from "./viewport.js";

const READABLE_CELL = 30;
const MINIMAP_SIZE = 92;
/** @type {Record<string, [number, number]>} */
const ARROW_KEYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
/** @type {Record<string, number>} */
const ZOOM_KEYS = { "+": 1.6, "=": 1.6, "-": 1 / 1.6, 0: 0 };

/**
 * @typedef {object} Listeners
 * @property {(cell: Cell | null) => void} [point]
 * @property {(cell: Cell) => void} [pick]
 * @property {(cell: Cell) => boolean} [drag] returns true if it used the drag, which otherwise pans
 * @property {(frame: Frame) => void} [painted]
 * @property {() => void} [moved] after the user pans or zooms
 */

export class GridView {
  viewport = new Viewport();
  /** @type {Scene | null} */
  #scene = null;
  /** @type {Frame | null} */
  #frame = null;
  #isQueued = false;

  /** @param {HTMLElement} host @param {string} label @param {Listeners} [on] */
  constructor(host, label, on = {}) {
    this.on = on;
    this.canvas = el("canvas", {
      tabindex: 0,
      role: "application",
      "aria-label": `${label}. Arrow keys move between cells; plus and minus zoom.`,
    });
    host.append(this.canvas);
    new ResizeObserver(() => this.redraw()).observe(host);
    onThemeChange(() => this.redraw());
    this.canvas.addEventListener("keydown", (event) => this.#press(event));
    watchGestures(this.canvas, {
      drag: (dx, dy, x, y) => {
        const cell = this.#cellAt(x, y);
        if (cell && on.drag?.(cell)) return;
        this.viewport.panBy(dx, dy);
        this.#moved();
      },
      zoom: (factor, x, y) => this.zoomBy(factor, this.#frame?.locate(x, y) ?? undefined),
      point: (x, y) => on.point?.(this.#cellAt(x, y)),
      pick: (x, y) => {
        const cell = this.#cellAt(x, y);
        if (cell) on.pick?.(cell);
      },
      takesWheel: () => this.viewport.zoom > 1 || this.#frame?.detail === "heat",
    });
  }

  /** @param {Scene} scene */
  show(scene) {
    this.#scene = scene;
    this.redraw();
  }

  redraw() {
    if (this.#isQueued) return;
    this.#isQueued = true;
    requestAnimationFrame(() => this.paint());
  }

  /** A factor of 0 fits the whole grid. @param {number} factor @param {{column: number, row: number}} [about] */
  zoomBy(factor, about) {
    const focus = this.#scene?.focus;
    const frame = this.#frame;
    if (!about && focus && frame?.shows(focus.i, focus.j)) {
      const [column, row] = frame.orient(focus.i + 0.5, focus.j + 0.5);
      this.viewport.zoomBy(factor, { column, row });
      this.viewport.reveal(column - 0.5, row - 0.5);
    } else this.viewport.zoomBy(factor, about ?? this.viewport.centre);
    this.#moved();
  }

  /** @param {{i: number, j: number}} cell */
  reveal({ i, j }) {
    if (!this.#frame || this.viewport.zoom === 1) return;
    this.viewport.reveal(...this.#frame.orient(i, j));
    this.#moved();
  }

  /** Whether every cell is in view, with its number. */
  get showsEverything() {
    return this.viewport.zoom === 1 && this.#frame?.detail !== "heat";
  }

  /** The height of a cell's middle in the window. @param {Cell} cell */
  heightOf({ panel, i, j }) {
    const frame = this.#frame;
    return frame?.panels[panel] ? this.canvas.getBoundingClientRect().top + frame.centre(panel, i, j)[1] : null;
  }

  /** Close enough to read the letters. @param {{i: number, j: number}} cell */
  zoomTo({ i, j }) {
    if (!this.#frame) return;
    const [column, row] = this.#frame.orient(i + 0.5, j + 0.5);
    this.viewport.zoom = Math.max(1, (this.viewport.zoom * READABLE_CELL) / this.viewport.cellHeight);
    this.viewport.centre = { column, row };
    this.#moved();
  }

  /** What is in view now, at this many pixels to each of the screen's. @param {number} density */
  snapshot(density) {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    const copy = el("canvas", { width: width * density, height: height * density });
    const ctx = copy.getContext("2d");
    if (ctx && this.#scene) drawScene(ctx, this.#scene, this.viewport, width, height);
    return copy;
  }

  paint() {
    this.#isQueued = false;
    const { canvas } = this;
    const { clientWidth: width, clientHeight: height } = canvas;
    // An opaque canvas turns black as soon as it has a context, so it gets none until there is a scene.
    const ctx = this.#scene && canvas.getContext("2d", { alpha: false });
    if (!this.#scene || !ctx || !width || !height) return;
    const size = { width: Math.round(width * devicePixelRatio), height: Math.round(height * devicePixelRatio) };
    if (canvas.width !== size.width || canvas.height !== size.height) Object.assign(canvas, size);
    this.#frame = drawScene(ctx, this.#scene, this.viewport, width, height);
    // At full view a finger scrolls the page; once zoomed in, it pans the grid.
    canvas.style.touchAction = this.viewport.zoom > 1 ? "none" : "pan-y";
    this.on.painted?.(this.#frame);
  }

  #moved() {
    this.redraw();
    this.on.moved?.();
  }

  /** @param {number} x @param {number} y @returns {Cell | null} */
  #cellAt(x, y) {
    const place = this.#frame?.locate(x, y);
    if (!place || !this.#frame) return null;
    const { columns, rows } = this.viewport;
    const [i, j] = this.#frame.orient(
      clamp(Math.floor(place.column), 0, columns - 1),
      clamp(Math.floor(place.row), 0, rows - 1),
    );
    return { panel: place.panel, i, j };
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    if (!this.#frame || !this.#scene || event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key in ZOOM_KEYS) this.zoomBy(ZOOM_KEYS[event.key]);
    else if (event.key in ARROW_KEYS) {
      const { panel, i, j } = this.#scene.focus ?? { panel: 0, i: 0, j: 0 };
      const [di, dj] = this.#frame.orient(...ARROW_KEYS[event.key]);
      const cell = { panel, i: clamp(i + di, 0, this.#scene.x.length), j: clamp(j + dj, 0, this.#scene.y.length) };
      this.on.point?.(null);
      this.on.pick?.(cell);
      this.reveal(cell);
    } else return;
    event.preventDefault();
  }
}

/** @param {Frame} frame */
function drawMinimap(frame) {
  const { ctx, viewport, theme, scene, width } = frame;
  const { columns, rows } = viewport;
  const scale = MINIMAP_SIZE / Math.max(columns, rows);
  const [across, down] = [Math.max(12, columns * scale), Math.max(12, rows * scale)];
  const [left, top] = [width - across - 16, 66];
  Object.assign(ctx, { fillStyle: theme.surface, strokeStyle: theme.muted, lineWidth: 1 });
  ctx.setLineDash([]);
  ctx.fillRect(left, top, across, down);
  ctx.strokeRect(left, top, across, down);
  if (scene.overview) {
    ctx.save();
    ctx.transform(across / columns, 0, 0, down / rows, left, top);
    scene.overview(frame);
    ctx.restore();
  }

  const inView = new Path2D();
  inView.rect(
    left + (viewport.left / columns) * across,
    top + (viewport.top / rows) * down,
    Math.max(3, (viewport.width / viewport.cellWidth / columns) * across),
    Math.max(3, (viewport.height / viewport.cellHeight / rows) * down),
  );
  Object.assign(ctx, { fillStyle: theme.accent, strokeStyle: theme.accent, lineWidth: 2 });
  if (scene.overview) ctx.stroke(inView);
  else ctx.fill(inView);
}

/** Fills the context's canvas, whatever its pixel density.
 * @param {CanvasRenderingContext2D} ctx @param {Scene} scene @param {Viewport} viewport @param {number} width @param {number} height */
function drawScene(ctx, scene, viewport, width, height) {
  ctx.save();
  ctx.scale(ctx.canvas.width / width, ctx.canvas.height / height);
  ctx.fillStyle = theme().surface;
  ctx.fillRect(0, 0, width, height);
  const frame = new Frame(ctx, scene, viewport, theme(), width, height);
  for (const layer of scene.layers) layer(frame);
  drawAxes(frame);
  if (viewport.zoom > 1) drawMinimap(frame);
  ctx.restore();
  return frame;
}
