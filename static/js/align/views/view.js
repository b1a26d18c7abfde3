/** What the views that ask the server for more have in common. Each is loaded when first chosen. */
/** @import { Alignment } from "#api" */
/** @import { Child } from "../../core/dom.js" */
/** @import { Params } from "../../core/store.js" */
/** @import { Cell } from "../../grid/frame.js" */
/** @import { Bench } from "../../figure/bench.js" */
/** @import { Picture, Showing } from "../../figure/scene.js" */
import { find } from "../../core/dom.js";
import { Result } from "../../core/result.js";

/**
 * @typedef {object} View
 * @property {(showing: Showing | null) => Picture | null} picture `showing` is null for a pair too long for matrices
 * @property {(showing: Showing | null) => Child[]} findings for its side panel
 * @property {() => Alignment | undefined} [alignment] to show in place of the optimal one
 * @property {() => import("../../figure/player.js").Position | null} [position] for a view that the player animates
 * @property {(cell: Cell) => void} [draw] takes clicks and drags
 */

/**
 * Keep asking a route while the view is chosen. Returns a reader of the answer to the current problem.
 * @template Reply
 * @param {Bench} bench @param {string} view @param {string} route @param {string[]} keys of its own parameters
 * @param {(params: Params) => object | null} makeBody null when there is nothing to ask
 * @param {(reply: any) => Reply} [prepare]
 * @param {Record<string, string>} [fieldNames] the page's names for fields of the request, where they differ
 * @returns {() => Reply | null}
 */
export function viewAnswer(bench, view, route, keys, makeBody, prepare = (reply) => reply, fieldNames = {}) {
  const result = new Result(find(`#view-${view}`), { fieldNames });
  /** @type {{to: unknown, answer: Reply} | null} */
  let latest = null;
  function update() {
    const { reply } = bench.live.state;
    const params = bench.params.state;
    if (params.view !== view || !reply || isEmpty(() => makeBody(params))) {
      latest = null;
      bench.refresh();
      return result.rest();
    }
    return result.ask(
      route,
      () => makeBody(params) ?? {},
      (answer) => {
        latest = { to: reply, answer: prepare(answer) };
        bench.refresh();
      },
    );
  }
  bench.params.watch(["view", ...keys], update);
  bench.live.watch(["reply"], update);
  return () => (latest?.to === bench.live.state.reply ? latest.answer : null);
}

/** @param {() => object | null} makeBody */
function isEmpty(makeBody) {
  try {
    return makeBody() === null;
  } catch {
    return false; // the request will raise it again, and show it beside its field
  }
}
