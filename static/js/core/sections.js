/** Pages made of tabs, each showing one route's answer. Only the open tab asks the server. */
/** @import { Progress, Refusal } from "./api.js" */
/** @import { Statement } from "./presenting.js" */
/** @import { Params, Store } from "./store.js" */
import { Chart } from "../charts/chart.js";
import { fill, find } from "./dom.js";
import { showStatement } from "./presenting.js";
import { Result } from "./result.js";

/**
 * @typedef {object} Section
 * @property {import("./result.js").Route} route
 * @property {Record<string, string>} [fieldNames] the page's names for the request's fields, where they differ
 * @property {string[]} keys the parameters that its request depends on
 * @property {(params: Params) => object} request
 * @property {(reply: any, parts: Parts) => void} show
 * @property {(params: Params) => boolean} [isWaiting] whether there is nothing to ask yet
 * @property {(parts: Parts) => void} [showWaiting]
 * @property {(refusal: Refusal, parts: Parts) => void} [showRefusal] beside the message at its field
 * @property {(progress: Progress, parts: Parts) => void} [showPartial]
 */

/** The `[data-part]` elements of one section, by name. */
export class Parts {
  /** @type {Map<string, Chart>} */
  #charts = new Map();

  /** @param {HTMLElement} root */
  constructor(root) {
    this.root = root;
  }

  /** @param {string} name */
  get(name) {
    return find(`[data-part="${name}"]`, this.root);
  }

  /** @param {string} name @param {...(import("./dom.js").Child | import("./dom.js").Child[])} content */
  fill(name, ...content) {
    fill(this.get(name), ...content);
  }

  /** @param {string} name */
  chart(name) {
    const chart = this.#charts.get(name) ?? new Chart(this.get(name));
    this.#charts.set(name, chart);
    return chart;
  }
}

/** A class, since :has() on so large an element slows every move of a slider. @param {boolean} isRefused */
function showRefused(isRefused) {
  find(".tabbed").classList.toggle("is-refused", isRefused);
}

/**
 * @param {Store<Params>} store whose `view` names the open tab
 * @param {Record<string, Section>} sections
 * @param {object} page
 * @param {(reply: any) => void} page.showShared for what the page shows outside its tabs
 * @param {(reply: any, params: Params) => Statement} page.statement the form in a line, for the projector. A tab
 *   that is waiting has an empty reply
 * @param {(refusal: Refusal) => boolean} [page.mend]
 */
export function runSections(store, sections, { showShared, statement, mend }) {
  store.watch(["view"], ({ view }) => {
    showStatement([]);
    if (!Object.hasOwn(sections, view)) store.set({ view: Object.keys(sections)[0] });
  });
  for (const [name, section] of Object.entries(sections)) {
    const { route, keys, request, show, showPartial, showWaiting, showRefusal, fieldNames, isWaiting } = section;
    const parts = new Parts(find(`#section-${name}`));
    const result = new Result(parts.root, {
      statusHost: find(".view-heading", parts.root),
      mend,
      fieldNames,
      onRefusal(refusal) {
        showRefused(true);
        showRefusal?.(refusal, parts);
      },
    });
    store.watch(["view", ...keys], (params) => {
      if (isWaiting?.(params)) showWaiting?.(parts);
      if (params.view === name && isWaiting?.(params)) showStatement(statement({}, params));
      if (params.view !== name || isWaiting?.(params)) return result.rest();
      return result.ask(
        route,
        () => request(params),
        (/** @type {{verdict: string}} */ reply) => {
          fill(find(".verdict", parts.root), reply.verdict);
          showRefused(false);
          showShared(reply);
          showStatement(statement(reply, params));
          show(reply, parts);
        },
        (progress) => showPartial?.(progress, parts),
      );
    });
  }
}
