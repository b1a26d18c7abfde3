/** A figure's state: what the user has chosen, the result that it shows, and what follows from both. */
/** @import { Alignment, AlignReply, AlignReplyWithMatrices } from "#api" */
/** @import { Params } from "../core/store.js" */
/** @import { Place } from "./matrices.js" */
/** @import { Moment } from "./timeline.js" */
import { Store } from "../core/store.js";
import { Matrices } from "./matrices.js";
import { Timeline } from "./timeline.js";

/** What points into one result, and means nothing for the next. @type {Params} */
export const POSITION = { step: "", cell: "", alignment: "1", zoom: "" };
/** @type {Params} */
export const FIGURE_DEFAULTS = {
  ...POSITION,
  view: "values",
  order: "row",
  speed: "1",
  display: "",
};

/**
 * @typedef {object} Live
 * @property {AlignReply | null} reply
 * @property {Params} problem the parameters that the reply answers
 * @property {Matrices | null} matrices
 * @property {{offset: number, alignments: Alignment[]}} listed
 * @property {Place | null} pointed
 * @property {boolean} isPlaying
 * @property {number} revision rises when a view has something new to draw
 */

export class Bench {
  /** @type {Store<Live>} */
  live = new Store(
    /** @type {Live} */ ({
      reply: null,
      problem: {},
      matrices: null,
      listed: { offset: 0, alignments: [] },
      pointed: null,
      isPlaying: false,
      revision: 0,
    }),
  );
  /** @type {{order: string, timeline: Timeline} | null} */
  #timeline = null;
  /** @type {{x: string[], y: string[]}} */
  letters = { x: [], y: [] };

  /** @param {Store<Params>} params @param {number} [mostListed] optimal alignments, if more can be fetched than a result holds */
  constructor(params, mostListed) {
    this.params = params;
    this.mostListed = mostListed;
  }

  /** @param {AlignReply | AlignReplyWithMatrices} reply @param {number} offset of its first alignment
   * @param {Params} [problem] the parameters that it answers, where those can change */
  accept(reply, offset, problem = {}) {
    const matrices = "matrices" in reply ? new Matrices(reply) : null;
    this.letters = { x: [...reply.sequences.x.sequence], y: [...reply.sequences.y.sequence] };
    // A saved page's nested arrays are copied by now, and are most of its memory.
    const slim = { ...reply, matrices: undefined };
    this.live.set({ reply: slim, problem, matrices, listed: { offset, alignments: reply.alignments }, pointed: null });
  }

  /** Whether there is a result, and the problem has not been edited since it was asked for. */
  get isUpToDate() {
    const { reply, problem } = this.live.state;
    return reply !== null && Object.entries(problem).every(([key, value]) => this.params.state[key] === value);
  }

  /** Whether x runs down the side. */
  get transposed() {
    return this.live.state.reply?.transposed ?? false;
  }

  /** Which optimal alignment is chosen, from 0. */
  get index() {
    return Math.max(0, Math.floor(Number(this.params.state.alignment)) - 1) || 0;
  }

  /** Whether this optimal alignment, from 0, is there to be shown. @param {number} index */
  canChoose(index) {
    const { reply, listed } = this.live.state;
    if (!this.mostListed) return listed.alignments[index - listed.offset] !== undefined;
    return index >= 0 && index < Math.min(Number(reply?.alignment_count), this.mostListed);
  }

  /** @returns {Alignment | undefined} */
  get alignment() {
    const { offset, alignments } = this.live.state.listed;
    return alignments[this.index - offset] ?? alignments[0];
  }

  /** @returns {Moment | null} */
  get moment() {
    const { matrices } = this.live.state;
    if (!matrices) return null;
    const { order, step } = this.params.state;
    if (this.#timeline?.order !== order || this.#timeline.timeline.matrices !== matrices) {
      this.#timeline = { order, timeline: new Timeline(matrices, order, this.transposed) };
    }
    return this.#timeline.timeline.at(step, this.alignment);
  }

  /** The cell that the user chose, if this result has it. @returns {Place | null} */
  get picked() {
    const { matrices } = this.live.state;
    const [, i, j, name] = /^(\d+),(\d+)(?:,(.+))?$/.exec(this.params.state.cell) ?? [];
    if (i === undefined) return null;
    const state = matrices?.names.indexOf(name) ?? -1;
    return this.placeAt(Number(i), Number(j), state < 0 ? undefined : state);
  }

  /** @param {number} i @param {number} j @param {number} [state] by default, the best @returns {Place | null} */
  placeAt(i, j, state) {
    const { matrices } = this.live.state;
    if (!matrices) return { state: 0, i, j }; // a long pair's plot has positions, but no values
    if (j > matrices.m) return null;
    if (i > matrices.n) return matrices.model.extra_cell ? { state: 0, i: matrices.n + 1, j: 0 } : null;
    return { state: state ?? matrices.bestState(i, j), i, j };
  }

  /** A place as a link names it. @param {Place} place */
  cellParam({ state, i, j }) {
    const names = this.live.state.matrices?.names ?? [];
    return [i, j, ...(names.length > 1 ? [names[state]] : [])].join(",");
  }

  /** @param {Place | null} place */
  pick(place) {
    if (!place) return;
    this.params.set({ cell: this.cellParam(place) });
    this.live.set({ isPlaying: false, pointed: null });
  }

  /** @param {Place | null} place */
  point(place) {
    const { pointed, isPlaying } = this.live.state;
    if (!isPlaying && JSON.stringify(place) !== JSON.stringify(pointed)) this.live.set({ pointed: place });
  }

  refresh() {
    this.live.set({ revision: this.live.state.revision + 1 });
  }

  /** Call `draw` after any change to either store. @param {() => void} draw */
  watch(draw) {
    let isQueued = false;
    const queue = () => {
      if (isQueued) return;
      isQueued = true;
      queueMicrotask(() => {
        isQueued = false;
        draw();
      });
    };
    this.params.watch(null, queue);
    this.live.watch(null, queue);
  }
}
