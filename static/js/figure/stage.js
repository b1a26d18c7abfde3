/** The middle of the workbench: the grid, its legend and the inspector beside it. */
/** @import { Cell, Frame } from "../grid/frame.js" */
/** @import { Bench } from "./bench.js" */
/** @import { Place } from "./matrices.js" */
/** @import { Picture, Showing } from "./scene.js" */
/** @import { View } from "../align/views/view.js" */

import { Arrangement } from "../align/arrangement.js";
import { find, onClick, refill } from "../core/dom.js";
import { GridView } from "../grid/view.js";
import { graphPicture } from "./graph.js";
import { inspectCell } from "./inspector.js";
import { showLegend } from "./legend.js";
import { fieldPicture, pairScoreField, valuesPicture } from "./scene.js";

// Redrawing the whole page on each frame of a pan would halve the frame rate.
const ZOOM_SETTLES_MS = 150;
// Faster than this, nobody can read the inspector.
const READABLE_MS = 100;
// How far a cell keeps from the top of the window, and from the player, on a phone.
const CLEARANCE = 40;

export class Stage {
  /** @type {Picture | null} */
  #picture = null;
  /** @type {unknown} */
  #paintedReply = null;
  /** @type {Map<string, View | null>} */
  #views = new Map();
  #arrangement = new Arrangement();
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
    addEventListener("resize", () => {
      this.#arrangement.forget();
      this.draw();
    });
  }

  /** @param {Place} place @returns {Cell} */
  #cellOf({ state, i, j }) {
    return { panel: this.#hasPanelPerState ? state : 0, i, j };
  }

  /** Pan to a cell and, where the player is docked over the page, scroll it clear of that. @param {Place} place */
  reveal(place) {
    this.grid.reveal(place);
    const [dock, height] = [find("#dock"), this.grid.heightOf(this.#cellOf(place))];
    const { position } = getComputedStyle(dock);
    if (height === null || position === "static") return;
    const lowest = (position === "sticky" ? dock.getBoundingClientRect().top : innerHeight) - CLEARANCE;
    if (height > lowest) scrollBy(0, height - lowest);
    else if (height < CLEARANCE) scrollBy(0, height - CLEARANCE);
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
      import(`../align/views/${name}.js`).then(({ create }) => {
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
    const { view } = this.bench.params.state;
    if (view === "graph") return graphPicture(showing);
    if (view !== "pairs") return valuesPicture(showing);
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
    this.#picture ??= { titles: [""], layers: [] };
    const { x, y } = reply.sequences;
    this.#restoreZoom();
    /** @type {import("../grid/frame.js").Scene} */
    const scene = {
      ...bench.letters,
      names: [x.id || "x", y.id || "y"],
      transposed: bench.transposed,
      focus: focus && this.#cellOf(focus),
      ...this.#picture,
    };
    // The legend's height is set beforehand, so that a new entry never moves the matrix.
    find("#legend").classList.toggle("long", scene.titles.length > 3 || bench.params.state.view === "graph");
    this.grid.show({ ...scene, across: this.#arrangement.fit(scene, !this.#panel) });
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
    const { transposed } = bench;
    inspector.setAttribute("aria-live", isPlaying || pointed ? "off" : "polite");
    refill(
      inspector,
      inspectCell({ matrices, moment, transposed, isPlaying, pick: (place) => bench.pick(place) }, focus),
    );
  }

  /** @param {Frame} frame */
  #painted(frame) {
    showLegend(frame, this.#picture?.scale);
    this.#arrangement.follow(frame);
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
