/** The middle of the workbench: the grid, its legend and the inspector beside it. */
/** @import { Cell, Frame } from "../grid/frame.js" */
/** @import { Bench } from "./bench.js" */
/** @import { Picture } from "./scene.js" */
import { fill, find, onClick } from "../core/dom.js";
import { formatScore } from "../core/format.js";
import { HEAT_GRADIENT } from "../grid/cells.js";
import { GridView } from "../grid/view.js";
import { inspectCell } from "./inspector.js";
import { cellOf, fieldPicture, pairScoreField, valuesPicture } from "./scene.js";

// Redrawing the whole page on each frame of a pan would halve the frame rate.
const ZOOM_SETTLES_MS = 150;
// Faster than this, nobody can read the inspector.
const READABLE_MS = 100;

/** @param {Frame} frame @param {Picture["scale"]} scale */
function showLegend(frame, scale) {
  const legend = find("#legend");
  const key = [frame.detail, frame.panels.length, frame.scene.transposed, scale?.low, scale?.high].join();
  if (legend.dataset.key === key) return;
  legend.dataset.key = key;
  legend.dataset.detail = frame.detail;
  legend.dataset.panels = String(frame.panels.length);
  find("#grid").style.setProperty("--panels", String(frame.panels.length));
  legend.classList.toggle("transposed", frame.scene.transposed);
  find("#ramp").style.backgroundImage = frame.detail === "heat" ? HEAT_GRADIENT : "";
  fill(find("#ramp-low"), formatScore(scale?.low ?? 0));
  fill(find("#ramp-high"), formatScore(scale?.high ?? 0));
}

/** Replace a panel's content without dropping the keyboard's place in it. @param {HTMLElement} panel @param {import("../core/dom.js").Child[]} content */
function refill(panel, content) {
  const held = panel.contains(document.activeElement) && document.activeElement?.getAttribute("data-keep-focus");
  fill(panel, content);
  if (held) /** @type {HTMLElement | null} */ (panel.querySelector(`[data-keep-focus="${CSS.escape(held)}"]`))?.focus();
}

export class Stage {
  /** @type {Picture | null} */
  #picture = null;
  /** @type {unknown} */
  #paintedReply = null;
  #zoom = "";
  #zoomTimer = 0;
  #lastInspected = 0;

  /** @param {Bench} bench */
  constructor(bench) {
    this.bench = bench;
    /** @param {Cell | null} cell */
    const placeOf = (cell) => cell && bench.placeAt(cell.i, cell.j, this.#hasPanelPerState ? cell.panel : undefined);
    this.grid = new GridView(find("#grid"), "Alignment matrix", {
      point: (cell) => bench.point(placeOf(cell)),
      pick: (cell) => bench.pick(placeOf(cell)),
      painted: (frame) => this.#painted(frame),
      moved: () => {
        clearTimeout(this.#zoomTimer);
        this.#zoomTimer = setTimeout(() => this.#saveZoom(), ZOOM_SETTLES_MS);
      },
    });
    onClick("#zoom-in", () => this.grid.zoomBy(1.8));
    onClick("#zoom-out", () => this.grid.zoomBy(1 / 1.8));
    onClick("#zoom-fit", () => this.grid.zoomBy(0));
  }

  get #hasPanelPerState() {
    return this.bench.params.state.view === "values";
  }

  draw() {
    const { bench } = this;
    const { moment } = bench;
    const { reply, matrices, pointed, isPlaying } = bench.live.state;
    if (!reply || !matrices || !moment) return;
    const { view, transpose } = bench.params.state;
    const focus = pointed ?? bench.picked ?? moment.current;
    const showing = { matrices, moment, focus, merged: !this.#hasPanelPerState };
    this.#picture =
      view === "pairs"
        ? fieldPicture(showing, pairScoreField(matrices), "s", 2 + matrices.decimals * 2)
        : valuesPicture(showing);
    const { x, y } = reply.sequences;
    const transposed = Boolean(transpose);
    this.#restoreZoom();
    this.grid.show({
      x: matrices.x,
      y: matrices.y,
      names: [x.id || "x", y.id || "y"],
      transposed,
      focus: cellOf(focus, showing.merged),
      ...this.#picture,
    });
    const inspector = find("#inspector");
    inspector.setAttribute("aria-live", isPlaying || pointed ? "off" : "polite");
    if (isPlaying && performance.now() - this.#lastInspected < READABLE_MS) return;
    this.#lastInspected = performance.now();
    refill(
      inspector,
      inspectCell({ matrices, moment, transposed, isPlaying, pick: (place) => bench.pick(place) }, focus),
    );
  }

  /** @param {Frame} frame */
  #painted(frame) {
    showLegend(frame, this.#picture?.scale);
    const { reply } = this.bench.live.state;
    if (reply !== this.#paintedReply) performance.mark("matrix-painted");
    this.#paintedReply = reply;
  }

  #saveZoom() {
    const { zoom, centre } = this.grid.viewport;
    this.#zoom = zoom === 1 ? "" : [zoom, centre.column, centre.row].map((value) => Number(value.toFixed(2))).join(",");
    this.bench.params.set({ zoom: this.#zoom });
  }

  #restoreZoom() {
    if (this.#zoom === this.bench.params.state.zoom) return;
    this.#zoom = this.bench.params.state.zoom;
    const [zoom, column, row] = this.#zoom.split(",").map(Number);
    Object.assign(this.grid.viewport, { zoom: zoom || 1, centre: { column: column || 0, row: row || 0 } });
  }
}
