/** The projector view, and the view embedded in another page. */
/** @import { Bench } from "../figure/bench.js" */
import { find, onClick } from "../core/dom.js";
import { pageLink } from "../core/link.js";
import { essentialProblem } from "../problem/params.js";

/** @param {Bench} bench */
export function bindDisplays({ params }) {
  const root = document.documentElement;
  const stop = () => params.state.display === "present" && params.set({ display: "" });
  params.watch(["display"], ({ display }) => {
    if (display === "present" || display === "embed") root.dataset.display = display;
    else delete root.dataset.display;
    if (display !== "present" && document.fullscreenElement) document.exitFullscreen();
  });
  params.watch(null, async (state) => {
    if (state.display === "embed")
      find("#open-whole").setAttribute("href", await pageLink("", essentialProblem(state)));
  });
  onClick("#present", () => {
    params.set({ display: "present", step: params.state.step || "0", cell: "" });
    // Refused on phones and in some frames, where the view works all the same.
    root.requestFullscreen?.().catch(() => {});
  });
  onClick("#stop-presenting", stop);
  onClick("#show-code", () => find("#share").click());
  document.addEventListener("fullscreenchange", () => document.fullscreenElement || stop());
  document.addEventListener(
    "keydown",
    ({ key }) => key === "Escape" && !document.querySelector("dialog[open]") && stop(),
  );
}
