/** @import { Progress, Watch } from "./api.js" */
import { post, Refusal } from "./api.js";
import { el, fill } from "./dom.js";
import { showBesideField } from "./errors.js";

const GRACE_MS = 120;

/** A route's name, or a function that makes several calls. @typedef {string | ((body: object, watch: Watch) => Promise<any>)} Route */

/**
 * A part of the page that shows the server's answer. Every page gets its busy, stale and error states
 * from here, and a late reply never replaces a newer one.
 */
export class Result {
  #latest = new AbortController();
  #turn = 0;
  #lastSent = -Infinity;
  /** @type {Promise<void> | null} */
  #inFlight = null;
  /** @type {(() => void) | null} */
  #clearError = null;
  #status = el("div", { class: "status", role: "status" });

  /**
   * @param {HTMLElement} root gets data-state: busy, ready or stale
   * @param {object} [options]
   * @param {Element} [options.statusHost]
   * @param {Record<string, string>} [options.fieldNames] the page's names for the request's fields, where they differ
   * @param {(refusal: Refusal) => boolean} [options.mend] returns true if it has removed the cause
   * @param {(refusal: Refusal) => void} [options.onRefusal]
   * @param {string} [options.task] what the wait is called
   */
  constructor(
    root,
    { task = "Working", statusHost = root, fieldNames = {}, mend = () => false, onRefusal = () => {} } = {},
  ) {
    this.root = root;
    this.task = task;
    this.fieldNames = fieldNames;
    this.mend = mend;
    this.onRefusal = onRefusal;
    statusHost.prepend(this.#status);
  }

  /**
   * @template Reply
   * @param {Route} route
   * @param {() => object} makeBody may throw a Refusal
   * @param {(reply: Reply) => void} show
   * @param {(progress: Progress) => void} [showPartial]
   */
  async ask(route, makeBody, show, showPartial) {
    const turn = ++this.#turn;
    // Under a moving slider, dropping every request for the next would show nothing until it stopped.
    const grace = this.#lastSent + GRACE_MS - performance.now();
    if (this.#inFlight && grace > 0)
      await Promise.race([this.#inFlight, new Promise((resume) => setTimeout(resume, grace))]);
    if (turn !== this.#turn) return;
    this.#lastSent = performance.now();
    const sending = this.#send(route, makeBody, show, showPartial);
    this.#inFlight = sending;
    await sending;
    if (this.#inFlight === sending) this.#inFlight = null;
  }

  /** @param {Route} route @param {() => object} makeBody @param {(reply: any) => void} show @param {(progress: Progress) => void} [showPartial] */
  async #send(route, makeBody, show, showPartial) {
    this.#latest.abort();
    this.#latest = new AbortController();
    const { signal } = this.#latest;
    const turn = this.#turn;
    const bar = el("progress", { "aria-label": "Progress" });
    const busyWords = `${this.task}…`;
    const label = el("span", {}, busyWords);
    const cancel = () => {
      this.#latest.abort();
      const again = el("button", { onclick: () => this.ask(route, makeBody, show, showPartial) }, "Run again");
      this.#enter("stale", "Cancelled.", again);
    };
    this.#enter("busy", label, bar, el("button", { onclick: cancel }, "Cancel"));
    // An old error gives way to a slow answer. Before a quick one, taking it away would only make the form jump.
    const forgetting = setTimeout(() => this.#forgetError(), GRACE_MS);
    try {
      const send = typeof route === "string" ? post.bind(null, route) : route;
      const reply = await send(makeBody(), {
        signal,
        onWait: (why) => fill(label, why),
        onProgress(progress) {
          Object.assign(bar, { max: progress.total || 1, value: progress.done });
          fill(label, busyWords);
          showPartial?.(progress);
        },
      });
      signal.throwIfAborted();
      this.#forgetError();
      if (turn === this.#turn) this.#enter("ready");
      show(reply);
    } catch (error) {
      if (signal.aborted) return;
      if (!(error instanceof Refusal)) throw error;
      if (turn === this.#turn) this.refuse(error);
    } finally {
      clearTimeout(forgetting);
    }
  }

  /** @param {Refusal} refusal */
  refuse(refusal) {
    this.#forgetError();
    if (this.mend(refusal)) return;
    this.#clearError = showBesideField(new Refusal(this.fieldNames[refusal.field] ?? refusal.field, refusal.message));
    this.#enter("stale", this.#clearError ? "Not up to date: correct the marked field." : refusal.message);
    this.#status.classList.toggle("points-at-field", this.#clearError !== null);
    this.onRefusal(refusal);
  }

  /** Drop whatever is under way, because this part is no longer shown. */
  rest() {
    this.#turn++;
    this.#latest.abort();
    this.#forgetError();
    this.#enter("ready");
  }

  #forgetError() {
    this.#clearError?.();
    this.#clearError = null;
  }

  /** @param {"busy" | "ready" | "stale"} state @param {...(Node | string)} status */
  #enter(state, ...status) {
    this.root.dataset.state = state;
    this.#status.dataset.status = state;
    this.#status.classList.remove("points-at-field");
    fill(this.#status, ...status);
  }
}

/** @param {Element} list @param {{message: string, action?: Node}[]} notes */
export function showNotes(list, notes) {
  const hasOffer = notes.some(({ action }) => action);
  list.classList.toggle("has-offer", hasOffer);
  fill(
    list,
    notes.map(({ message, action }) => el("li", {}, message, action)),
  );
}
