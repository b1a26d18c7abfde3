/** What the views that ask the server for more have in common. Each is loaded when first chosen. */
/** @import { Params } from "../../core/store.js" */
/** @import { Bench } from "../../figure/bench.js" */
import { Result } from "../../core/result.js";

/**
 * Keep asking a route while the view is chosen. Returns a reader of the answer to the current problem.
 * @template Reply
 * @param {Bench} bench @param {HTMLElement} panel of the view @param {string} route @param {string[]} keys of its own parameters
 * @param {(params: Params) => object | null} makeBody null when there is nothing to ask
 * @param {(reply: any) => Reply} [prepare]
 * @param {Record<string, string>} [fieldNames] the page's names for fields of the request, where they differ
 * @returns {() => Reply | null}
 */
export function viewAnswer(bench, panel, route, keys, makeBody, prepare = (reply) => reply, fieldNames = {}) {
  const result = new Result(panel, { fieldNames });
  const { view } = panel.dataset;
  /** @type {{to: unknown, answer: Reply} | null} */
  let latest = null;
  function update() {
    const { reply } = bench.live.state;
    const params = bench.params.state;
    // The answer is drawn over the result, so a new problem's has to wait for that problem's result.
    if (params.view !== view || !bench.isUpToDate || isEmpty(() => makeBody(params))) {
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
  bench.params.onChange(["view", ...keys], update);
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
