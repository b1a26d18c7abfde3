/** What every figure of a lesson has: parameters that its controls change, and an answer that follows them. */
/** @import { Note } from "#api" */
/** @import { Params } from "../core/store.js" */
import { completeParams, essentialParams } from "../align/params.js";
import { find } from "../core/dom.js";
import { bindControls } from "../core/form.js";
import { pageLink } from "../core/link.js";
import { Result, showNotes } from "../core/result.js";
import { Store } from "../core/store.js";
import { pick } from "../problem/params.js";

/** @param {object} values @returns {Params} */
function asParams(values) {
  return Object.fromEntries(Object.entries(values).map(([key, value]) => [key, String(value)]));
}

export class LessonFigure {
  #hasPainted = false;
  #announcePaint = () => {};
  /** Resolves once the figure shows its first answer, or a refusal. @type {Promise<void>} */
  firstPaint = new Promise((resolve) => {
    this.#announcePaint = resolve;
  });

  /** @param {HTMLElement} root a `figure` of templates/parts/lesson.html @param {Params} notation */
  constructor(root, notation) {
    this.root = root;
    this.body = find(".figure-body", root);
    this.actions = find(".figure-actions", root);
    /** Where the reader can type, it says how that was read. */
    this.notes = root.querySelector(".notes");
    const own = asParams(JSON.parse(root.dataset.params ?? ""));
    /** What each of the figure's tabs changes. @type {Params[]} */
    const choices = JSON.parse(root.dataset.choices ?? "").map(asParams);
    /** @param {string} choice @returns {Params} */
    const paramsOf = (choice) => {
      const given = { ...notation, ...own, ...choices[Number(choice)] };
      return { ...given, ...completeParams(given), choice };
    };
    /** @type {Store<Params>} */
    this.store = new Store(paramsOf("0"));
    const chosenKeys = choices.flatMap(Object.keys);
    bindControls(this.store, (key, value) => (key === "choice" ? pick(paramsOf(value), chosenKeys) : {}), root);
    this.result = new Result(this.body, { onRefusal: () => this.#announcePaint() });
  }

  /**
   * Ask a route now, and again whenever these parameters change.
   * @template Reply
   * @param {string[]} keys @param {string} route @param {(params: Params) => object} request
   * @param {(reply: Reply, asked: Params) => void} show also gets the values of the keys that the reply answers
   */
  follow(keys, route, request, show) {
    this.store.watch(keys, (params) =>
      this.result.ask(
        route,
        () => request(params),
        (/** @type {Reply & {notes: Note[]}} */ reply) => {
          if (this.notes) showNotes(this.notes, reply.notes);
          show(reply, pick(params, keys));
        },
      ),
    );
  }

  /** Say that the figure has drawn an answer. The browser paints it in the next frame. */
  drawn() {
    if (this.#hasPainted) return;
    this.#hasPainted = true;
    requestAnimationFrame(() => {
      this.root.dataset.painted = "";
      performance.mark("figure-painted");
      this.#announcePaint();
    });
  }

  /** Keep a link to the same state on the workbench. It opens beside the lesson. @param {HTMLElement} link */
  leadToWorkbench(link) {
    this.store.watch(null, async (params) => link.setAttribute("href", await pageLink("", essentialParams(params))));
  }
}
