/** What the workbench's address holds beside the problem. */
/** @import { Params } from "../core/store.js" */
import { addressedStore, changedFrom } from "../core/address.js";
import { FIGURE_DEFAULTS } from "../figure/bench.js";
import { completeProblem, essentialProblem, PROBLEM_KEYS, pick } from "../problem/params.js";

/** @type {Params} */
const VIEW_DEFAULTS = {
  ...FIGURE_DEFAULTS,
  row_x: "",
  row_y: "",
  row_start: "",
  b_mode: "local",
  b_gap: "linear",
  b_open: "8",
  b_extend: "2",
  b_matrix: "",
  b_match: "1",
  b_mismatch: "-1",
  dot_method: "",
  window: "",
  identities: "",
  word: "",
  spaced_seed: "",
  strands: "1",
  mirror: "",
  overlay: "1",
  margin: "8",
  k: "3",
  min_score: "",
  rank: "1",
  nth: "1",
  beta: "-0.7",
  method: "pointer",
};

/** @param {Params} given @returns {Params} */
export function completeParams(given) {
  return { ...completeProblem(given), ...pick({ ...VIEW_DEFAULTS, ...given }, Object.keys(VIEW_DEFAULTS)) };
}

/** What a link to this state must hold. @param {Params} params */
export function essentialParams(params) {
  return { ...essentialProblem(params), ...changedFrom(params, VIEW_DEFAULTS) };
}

export function workbenchStore() {
  return addressedStore({
    complete: completeParams,
    essential: essentialParams,
    milestones: [...PROBLEM_KEYS, "view"],
  });
}
