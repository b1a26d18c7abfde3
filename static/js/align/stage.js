/** The middle of the workbench: the grid, its legend and the inspector beside it. */
/** @import { Cell, Frame } from "../grid/frame.js" */
/** @import { Bench } from "./bench.js" */
/** @import { Picture, Showing } from "./scene.js" */
/** @import { View } from "./views/view.js" */
import { fill, find, onClick, refill } from "../core/dom.js";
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
  legend.hidden = !scale;
  legend.dataset.panels = String(frame.panels.length);
  find("#grid").style.setProperty("--panels", String(frame.panels.length));
  legend.classList.toggle("transposed", frame.scene.transposed);
  find("#ramp").style.backgroundImage = frame.detail === "heat" ? HEAT_GRADIENT : "";
  fill(find("#ramp-low"), scale?.ends?.[0] ?? formatScore(scale?.low ?? 0));
  fill(find("#ramp-high"), scale?.ends?.[1] ?? formatScore(scale?.high ?? 0));
}

export class Stage {
  /** @type {Picture | null} */
  #picture = null;
  /** @type {unknown} */
  #paintedReply = null;
  /** @type {Map<string, View | null>} */
  #views = new Map();
  #zoom = "";
  #zoomTimer = 0;
  #lastInspected = 0;

  /** @param {Bench} bench */
  constructor(bench) {
    this.bench = bench;
    /** @param {Cell | null} cell */
    const placeOf = (cell) => cell && bench.placeAt(cell.i, cell.j, this.#hasPanelPerState ? cell.panel : undefined);
    /** @type {GridView} */
    this.grid = new GridView(find("#grid"), "Alignment matrix", {
      point: (cell) => bench.point(placeOf(cell)),
      pick: (cell) => (this.view?.draw ? this.view.draw(cell) : bench.pick(placeOf(cell))),
      drag: (cell) => {
        // Once zoomed in, dragging has to pan.
        const draws = this.grid.viewport.zoom === 1 && this.view?.draw;
        if (draws) draws(cell);
        return Boolean(draws);
      },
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

  /** The chosen view's own side panel, if it is one of those that have one. */
  get #panel() {
    return document.getElementById(`view-${this.bench.params.state.view}`);
  }

  /** @returns {View | null} null for the plain views, and while a view's module loads */
  get view() {
    const name = this.bench.params.state.view;
    if (this.#panel && !this.#views.has(name)) {
      this.#views.set(name, null);
      import(`./views/${name}.js`).then(({ create }) => {
        this.#views.set(name, create(this.bench));
        this.bench.refresh();
      });
    }
    return this.#views.get(name) ?? null;
  }

  /** @param {Showing | null} showing */
  #plainPicture(showing) {
    if (!showing) return null;
    const { matrices } = showing;
    if (this.bench.params.state.view !== "pairs") return valuesPicture(showing);
    return fieldPicture(showing, pairScoreField(matrices), "s", 2 + matrices.decimals * 2);
  }

  draw() {
    const { bench, view } = this;
    const { moment } = bench;
    const { reply, matrices, pointed } = bench.live.state;
    find("#inspector").hidden = Boolean(this.#panel);
    if (!reply) return;
    const focus = pointed ?? bench.picked ?? moment?.current ?? null;
    const merged = !this.#hasPanelPerState;
    const showing = matrices &&
      moment && { matrices, moment: this.#panel ? moment.timeline.at("", bench.alignment) : moment, focus, merged };
    this.#picture = view?.picture(showing) ?? this.#plainPicture(showing);
    find("#legend").classList.toggle("plain", Boolean(this.#panel));
    find("#legend-skip").hidden = !reply.model.extra_cell;
    this.#picture ??= { titles: [""], layers: [] };
    const { x, y } = reply.sequences;
    this.#restoreZoom();
    this.grid.show({
      ...bench.letters,
      names: [x.id || "x", y.id || "y"],
      transposed: Boolean(bench.params.state.transpose),
      focus: focus && cellOf(focus, merged),
      ...this.#picture,
    });
    if (this.#panel) refill(find(".findings", this.#panel), view?.findings(showing) ?? []);
    else if (showing) this.#inspect(showing);
  }

  /** @param {Showing} showing */
  #inspect({ matrices, moment, focus }) {
    const { bench } = this;
    const { isPlaying, pointed } = bench.live.state;
    if (!focus || (isPlaying && performance.now() - this.#lastInspected < READABLE_MS)) return;
    this.#lastInspected = performance.now();
    const inspector = find("#inspector");
    const transposed = Boolean(bench.params.state.transpose);
    inspector.setAttribute("aria-live", isPlaying || pointed ? "off" : "polite");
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
