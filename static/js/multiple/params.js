/** What the Multiple page's address holds, and the part of a request that all its views share. */
/** @import { Params } from "../core/store.js" */
import { changedFrom } from "../core/address.js";
import { completeProblem, essentialProblem, gapRequest, pick, scoringRequest } from "../problem/params.js";

/** What points into one family's results, and means nothing for the next. @type {Params} */
export const POSITIONS = {
  column: "",
  ticked: "",
  join: "",
  merge: "1",
  step: "",
  cell: "",
  alignment: "1",
  zoom: "",
  cube_x: "1",
  cube_y: "2",
  cube_z: "3",
  cube_step: "",
  cube_cell: "",
};
export const EXAMPLE_ROWS = "GATTACA\nGAT-ACA\nG--TACC\nCATGACT";
/** @type {Params} */
const DEFAULTS = {
  view: "alignment",
  sequences: "",
  aligned: EXAMPLE_ROWS,
  method: "progressive",
  tree: "upgma",
  refinements: "2",
  matrices: "merged",
  speed: "1",
  turn: "30",
  tilt: "20",
  length: "300",
  given_column: "",
  ...POSITIONS,
};
/** What every answer depends on, beside its sequences. */
export const SCHEME_KEYS = [
  "kind",
  "matrix",
  "match",
  "mismatch",
  "matrix_text",
  "gap",
  "open",
  "extend",
  "extend_first",
];

/** @param {Params} given @param {string} example the sequences of a link that names none @returns {Params} */
export function completeFamily(given, example) {
  const own = pick({ ...DEFAULTS, sequences: example, ...given }, Object.keys(DEFAULTS));
  return { ...completeProblem({ ...given, x: "", y: "", mode: "global" }), ...own };
}

/** @param {Params} params @param {string} example @returns {Params} */
export function essentialFamily(params, example) {
  const { x, y, mode, ...scheme } = essentialProblem(params);
  return { ...changedFrom(params, { ...DEFAULTS, sequences: example }), ...scheme };
}

/** @param {Params} params @param {string} sequences */
export function familyRequest(params, sequences) {
  return { sequences, kind: params.kind || undefined, scoring: scoringRequest(params), gap: gapRequest(params) };
}
