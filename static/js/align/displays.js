/** The projector view, and the view embedded in another page. */
/** @import { Bench } from "../figure/bench.js" */
import { find } from "../core/dom.js";
import { pageLink } from "../core/link.js";
import { bindPresenting } from "../core/presenting.js";
import { essentialProblem } from "../problem/params.js";

/** @param {Bench} bench */
export function bindDisplays({ params }) {
  bindPresenting(params, () => ({ step: params.state.step || "0", cell: "" }));
  params.watch(null, async (state) => {
    if (state.display === "embed")
      find("#open-whole").setAttribute("href", await pageLink("", essentialProblem(state)));
  });
}
