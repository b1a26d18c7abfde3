/** Play, pause, step and scrub, by button and by key. */
/** @import { Bench } from "./bench.js" */
import { fill, find } from "../core/dom.js";
import { clamp, formatCount } from "../core/format.js";

const SLOWEST_FILL = 4; // steps a second
const SLOWEST_TRACE = 1.6;
const LINGERING = 0.4; // steps a second
const LONGEST_FILL_SECONDS = 30;
const LONGEST_TRACE_SECONDS = 8;
const CALM_TICK_MS = 700;

export const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

/** Steps before `split` are the first stage, and the rest the second.
 * @typedef {object} Position
 * @property {number} number
 * @property {number} split
 * @property {number} last
 * @property {string} caption
 * @property {boolean} [isDecisive] whether playing should linger on this step
 * @property {import("./matrices.js").Place} [nextCell] that the next step fills
 * @property {Pick<import("./timeline.js").Timeline, "neighbour" | "stepOf" | "endOfZeroBorder">} [timeline] where steps are not plain numbers
 */

/** @param {Position} position */
function stepsPerSecond({ number, split, last, isDecisive }) {
  if (number >= split) return Math.max(SLOWEST_TRACE, (last - split) / LONGEST_TRACE_SECONDS);
  const toFinishInTime = split / LONGEST_FILL_SECONDS;
  if (toFinishInTime > SLOWEST_FILL) return toFinishInTime;
  return isDecisive ? LINGERING : SLOWEST_FILL;
}

export class Player {
  #lastTick = 0;
  #owed = 0;
  #frame = 0;

  /** @param {import("./parts.js").Parts} part @param {Bench} bench @param {() => Position | null} position @param {() => void} stepped */
  constructor(part, bench, position, stepped) {
    this.part = part;
    this.bench = bench;
    this.position = position;
    this.stepped = stepped;
    this.sliders = /** @type {HTMLInputElement[]} */ ([part("fill-steps"), part("trace-steps")]);
    part("play").addEventListener("click", () => this.toggle());
    part("to-start").addEventListener("click", () => this.goTo(0));
    part("to-end").addEventListener("click", () => this.goTo(Infinity));
    part("step-back").addEventListener("click", () => this.stepBy(-1));
    part("step-on").addEventListener("click", () => this.stepBy(1));
    this.sliders.forEach((slider, stage) => {
      slider.addEventListener("input", () => this.goTo(slider.valueAsNumber + stage * (position()?.split ?? 0)));
    });
    bench.live.watch(["isPlaying"], ({ isPlaying }) => {
      part("play").setAttribute("aria-label", isPlaying ? "Pause" : "Play");
      find("use", part("play")).setAttribute("href", isPlaying ? "#icon-pause" : "#icon-play");
      cancelAnimationFrame(this.#frame);
      this.#lastTick = performance.now();
      this.#owed = 0;
      if (isPlaying) this.#frame = requestAnimationFrame(() => this.#tick());
    });
  }

  toggle() {
    const position = this.position();
    const isPlaying = !this.bench.live.state.isPlaying;
    if (isPlaying && position && position.number === position.last) this.#moveTo(0);
    this.bench.live.set({ isPlaying, pointed: null });
  }

  /** @param {number} steps */
  stepBy(steps) {
    const { params, live, picked } = this.bench;
    const { number = 0, nextCell, timeline } = this.position() ?? {};
    const isPresenting = params.state.display === "present";
    // Before a class, each cell is first put as a question, and revealed by the next press.
    // The borders are too plain for that, and a run of zeros there takes one press.
    if (isPresenting && nextCell && nextCell.i > 0 && nextCell.j > 0) {
      const isAsking = picked !== null && this.bench.cellParam(picked) === this.bench.cellParam(nextCell);
      if (isAsking === steps < 0) {
        live.set({ isPlaying: false, pointed: null });
        params.set({ cell: isAsking ? "" : this.bench.cellParam(nextCell) });
        return;
      }
    }
    const next = timeline?.neighbour(number, steps) ?? number + steps;
    this.goTo(isPresenting && steps > 0 && timeline ? timeline.endOfZeroBorder(next) : next);
  }

  /** @param {number} step */
  goTo(step) {
    this.bench.live.set({ isPlaying: false, pointed: null });
    this.#moveTo(step);
    this.stepped();
  }

  draw() {
    const position = this.position();
    fill(this.part("step-caption"), position?.caption);
    if (!position) return;
    const { number, split, last } = position;
    const values = [
      [Math.min(number, split), split],
      [Math.max(0, number - split), last - split],
    ];
    this.sliders.forEach((slider, stage) => {
      const [value, max] = values[stage];
      Object.assign(slider, { max, value, disabled: max === 0 });
      slider.setAttribute("aria-valuetext", `${formatCount(value)} of ${formatCount(max)}`);
    });
  }

  /** @param {number} step */
  #moveTo(step) {
    const { last = 0, timeline } = this.position() ?? {};
    const number = clamp(step, 0, last);
    this.bench.params.set({ step: step > last ? "" : (timeline?.stepOf(number) ?? String(number)), cell: "" });
  }

  #tick() {
    const position = this.position();
    const elapsed = performance.now() - this.#lastTick;
    if (position && (!reducedMotion.matches || elapsed > CALM_TICK_MS)) {
      const { number, split, last } = position;
      const isFilling = number < split;
      const rate = stepsPerSecond(position);
      this.#owed += (Math.min(elapsed, 1000) / 1000) * rate * (Number(this.bench.params.state.speed) || 1);
      this.#lastTick += elapsed;
      const next = Math.min(number + Math.floor(this.#owed), isFilling ? split : Infinity);
      this.#owed %= 1;
      if (next !== number) this.#moveTo(next);
      if (next !== number && !isFilling) this.stepped();
      if (next > last) this.bench.live.set({ isPlaying: false });
    }
    this.#frame = requestAnimationFrame(() => this.#tick());
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const target = /** @type {Element} */ (event.target);
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
    const isClicker = event.key.startsWith("Page") && !target.closest("dialog");
    if (
      (target.closest("input, textarea, select, dialog") && !isClicker) ||
      (event.key === " " && target.closest("button, summary"))
    )
      return;
    if (this.part("play").offsetParent === null || (event.key.startsWith("Arrow") && target.closest(".strip"))) return;
    /** @type {Record<string, () => void>} */
    const actions = {
      " ": () => this.toggle(),
      ArrowRight: () => this.stepBy(1),
      ArrowLeft: () => this.stepBy(-1),
      ".": () => this.stepBy(1),
      ",": () => this.stepBy(-1),
      Home: () => this.goTo(0),
      End: () => this.goTo(Infinity),
    };
    // What a presenter's clicker sends. Elsewhere these keys scroll the page.
    if (this.bench.params.state.display === "present")
      Object.assign(actions, { PageDown: actions["."], PageUp: actions[","] });
    if (!(event.key in actions)) return;
    event.preventDefault();
    actions[event.key]();
  }
}
