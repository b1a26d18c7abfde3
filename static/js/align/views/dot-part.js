/** Going from a long pair's dot plot to the alignment of the stretches in view. */
/** @import { Bench } from "../../figure/bench.js" */
/** @import { Stretch } from "./dot-close-up.js" */
/** @import { Plotted } from "./dotplot.js" */
import { el } from "../../core/dom.js";
import { POSITION } from "../../figure/bench.js";
import { withStandIn } from "../../problem/stand-ins.js";

/** @param {Bench} bench @param {Plotted} plotted @param {() => Stretch[]} stretches of x and y that are in view */
export function alignPartInView({ params }, plotted, stretches) {
  if (!params.state.zoom) return el("p", { class: "hint" }, "To align one stretch by itself, zoom in on it.");
  function onclick() {
    const [x, y] = /** @type {const} */ (["x", "y"]).map((axis, k) => {
      const { start, end } = stretches()[k];
      const name = `${plotted.plot.sequences[axis].id || axis}:${start + 1}-${end}`;
      return withStandIn(axis, `>${name}\n${plotted[axis].slice(start, end).join("")}`);
    });
    // The view cuts the two sequences at unrelated places, so their ends must be free to stay out.
    params.set({ ...POSITION, x, y, mode: "local" });
  }
  return el(
    "button",
    { class: "primary", onclick, title: "Back returns to the whole pair" },
    "Align the part in view, locally",
  );
}
