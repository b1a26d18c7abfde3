/** The middle of a figure: the grid, its legend and the inspector beside it. */
/** @import { Alignment } from "#api" */
/** @import { Child } from "../core/dom.js" */
/** @import { Cell, Frame, Scene } from "../grid/frame.js" */
/** @import { Bench } from "./bench.js" */
/** @import { Place } from "./matrices.js" */
/** @import { Picture, Showing } from "./scene.js" */

import { find, findAll, refill, showPart } from "../core/dom.js";
import { GridView } from "../grid/view.js";
import { graphPicture } from "./graph.js";
import { inspectCell } from "./inspector.js";
import { showLegend } from "./legend.js";
import { partsOf } from "./parts.js";
import { fieldPicture, pairScoreField, valuesPicture } from "./scene.js";

// Redrawing the whole page on each frame of a pan would halve the frame rate.
const ZOOM_SETTLES_MS = 150;
// Faster than this, nobody can read the inspector.
const READABLE_MS = 100;
const ZOOM_STEP = 1.8;

/** @typedef {Pick<Scene, "x" | "y" | "names" | "transposed">} Axes */
/**
 * A picture other than the recurrence's, with a panel that takes the inspector's place.
 * @typedef {object} View
 * @property {(showing: Showing | null) => Picture | null} picture `showing` is null for a pair too long for matrices
 * @property {(showing: Showing | null) => Child[]} findings for its side panel
 * @property {() => Axes | null} [axes] for a view that has something to show before there is a result, or without one
 * @property {() => Alignment | undefined} [alignment] to show in place of the optimal one
 * @property {() => import("./player.js").Position | null} [position] for a view that the player animates
 * @property {(cell: Cell) => void} [draw] takes clicks and drags
 */

/** @typedef {(name: string) => Promise<{create: (bench: Bench, panel: HTMLElement) => View}>} ViewLoader */
/**
 * How the page makes room for a scene.
 * @typedef {object} Layout
 * @property {(scene: Scene, hasInspector: boolean) => number | undefined} fit may say how many panels go side by side
 * @property {() => void} [forget] after the window has changed its size
 * @property {(frame: Frame) => void} [follow] after each painting
 * @property {(height: number) => void} [reveal] brings this height of the window into the clear
 */

/** @param {import("./parts.js").Parts} part finds the zoom buttons @param {GridView} grid */
export function bindZoom(part, grid) {
  part("zoom-in").addEventListener("click", () => grid.zoomBy(ZOOM_STEP));
  part("zoom-out").addEventListener("click", () => grid.zoomBy(1 / ZOOM_STEP));
  part("zoom-fit").addEventListener("click", () => grid.zoomBy(0));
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

  /** @param {HTMLElement} root @param {Bench} bench @param {Layout} layout @param {ViewLoader} [loadView] */
  constructor(root, bench, layout, loadView) {
    this.part = partsOf(root);
    this.bench = bench;
    this.layout = layout;
    this.loadView = loadView;
    this.panels = new Map(findAll("[data-view]", root).map((panel) => [panel.dataset.view, panel]));
    /** @param {Cell | null} cell */
    const placeOf = (cell) => cell && bench.placeAt(cell.i, cell.j, this.#hasPanelPerState ? cell.panel : undefined);
    /** @type {GridView} */
    this.grid = new GridView(this.part("grid"), "Alignment matrix", {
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
    bindZoom(this.part, this.grid);
    addEventListener("resize", () => {
      layout.forget?.();
      this.draw();
    });
  }

  /** @param {Place} place @returns {Cell} */
  #cellOf({ state, i, j }) {
    return { panel: this.#hasPanelPerState ? state : 0, i, j };
  }

  /** @param {Place} place */
  reveal(place) {
    this.grid.reveal(place);
    const height = this.grid.heightOf(this.#cellOf(place));
    if (height !== null) this.layout.reveal?.(height);
  }

  /** What is in the grid now. */
  get picture() {
    return this.#picture;
  }

  get #hasPanelPerState() {
    return this.bench.params.state.view === "values";
  }

  /** The chosen view's own side panel, if it is one of those that have one. */
  get #panel() {
    return this.panels.get(this.bench.params.state.view);
  }

  /** @returns {View | null} null for the plain views, and while a view's module loads */
  get view() {
    const name = this.bench.params.state.view;
    const panel = this.#panel;
    if (panel && !this.#views.has(name)) {
      this.#views.set(name, null);
      this.loadView?.(name).then(({ create }) => {
        this.#views.set(name, create(this.bench, panel));
        this.bench.refresh();
      });
    }
    return this.#views.get(name) ?? null;
  }

  /** @param {Showing | null} showing */
  #plainPicture(showing) {
    if (!showing) return null;
    const { matrices } = showing;
    const { view } = this.bench.params.state;
    if (view === "graph") return graphPicture(showing);
    if (view !== "pairs") return valuesPicture(showing);
    return fieldPicture(showing, pairScoreField(matrices), "s", 2 + matrices.decimals * 2);
  }

  /** @returns {Axes | null} */
  #axes() {
    const { live, letters, transposed } = this.bench;
    if (!live.state.reply) return this.view?.axes?.() ?? null;
    const { x, y } = live.state.reply.sequences;
    return { ...letters, names: [x.id || "x", y.id || "y"], transposed };
  }

  draw() {
    const { bench, view } = this;
    const { moment } = bench;
    const { matrices, pointed } = bench.live.state;
    const axes = this.#axes();
    showPart(this.part("inspector"), !this.#panel);
    for (const name of ["grid", "legend"]) this.part(name).style.visibility = axes ? "" : "hidden";
    if (!axes) {
      if (this.#panel) refill(find(".findings", this.#panel), []);
      return;
    }
    const focus = pointed ?? bench.picked ?? moment?.current ?? null;
    const merged = !this.#hasPanelPerState;
    const showing = matrices &&
      moment && { matrices, moment: this.#panel ? moment.timeline.at("", bench.alignment) : moment, focus, merged };
    this.#picture = view?.picture(showing) ?? this.#plainPicture(showing);
    this.#picture ??= { titles: [""], layers: [] };
    this.#restoreZoom();
    /** @type {Scene} */
    const scene = {
      ...axes,
      focus: focus && this.#cellOf(focus),
      ...this.#picture,
    };
    // The legend's height is set beforehand, so that a new entry never moves the matrix.
    this.part("legend").classList.toggle("long", scene.titles.length > 3 || bench.params.state.view === "graph");
    this.grid.show({ ...scene, across: this.layout.fit(scene, !this.#panel) });
    if (this.#panel) refill(find(".findings", this.#panel), view?.findings(showing) ?? []);
    else if (showing) this.#inspect(showing);
  }

  /** @param {Showing} showing */
  #inspect({ matrices, moment, focus }) {
    const { bench } = this;
    const { isPlaying, pointed } = bench.live.state;
    if (!focus || (isPlaying && performance.now() - this.#lastInspected < READABLE_MS)) return;
    this.#lastInspected = performance.now();
    const inspector = this.part("inspector");
    const { transposed } = bench;
    inspector.setAttribute("aria-live", isPlaying || pointed ? "off" : "polite");
    refill(
      inspector,
      inspectCell({ matrices, moment, transposed, isPlaying, pick: (place) => bench.pick(place) }, focus),
    );
  }

  /** @param {Frame} frame */
  #painted(frame) {
    showLegend(this.part("legend"), frame, this.#picture?.scale);
    this.layout.follow?.(frame);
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
