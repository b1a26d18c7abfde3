/** What to offer when the scores or gap costs are outside the theory. */
/** @import { Refusal } from "../core/api.js" */
/** @import { Params, Store } from "../core/store.js" */
/** @import { WayOut } from "../core/way-out.js" */

/** @param {Store<Params>} store @param {string} subject as in "E-values do not apply" @returns {(refusal: Refusal) => WayOut | null} */
export function outsideTheory(store, subject) {
  return ({ code, message }) => {
    if (code !== "linear_growth" && code !== "no_lambda") return null;
    // Where the gaps already suit the scores, only other scores can help.
    const blamesGaps = code === "linear_growth" && store.state.gap !== "";
    const label = blamesGaps ? "Use dearer gaps" : "Use the usual scores and gaps";
    return {
      heading: `${subject} to these ${blamesGaps ? "gap costs" : "scores"}.`,
      reason: `${message} Shuffles work with any scores and gaps.`,
      offers: {
        [label]: () => store.set(blamesGaps ? { gap: "" } : { matrix: "", gap: "" }),
        "Open Shuffles": () => store.set({ view: "shuffles" }),
      },
    };
  };
}
