/** The alignment problem as link parameters, and as a request. */
/** @import { AlignRequest, GapInput, ScoringInput } from "#api" */
/** @import { Params } from "../core/store.js" */
import { changedFrom } from "../core/address.js";
import { readNumber } from "../core/form.js";

/** An empty matrix or gap lets the server choose. @type {Params} */
const DEFAULTS = {
  x: "",
  y: "",
  mode: "global",
  free_ends: "x_end,x_start,y_end,y_start",
  matrix: "",
  match: "1",
  mismatch: "-1",
  matrix_text: "",
  gap: "",
  open: "8",
  extend: "2",
  tie_break: "diagonal",
};
export const PROBLEM_KEYS = Object.keys(DEFAULTS);
export const TEXTBOOK = { x: "HEAGAWGHEE", y: "PAWHEAE", matrix: "BLOSUM50", gap: "linear", open: "8" };

/** @param {Params} given @param {Params} [example] shown when the link names no sequence @returns {Params} */
export function completeProblem(given, example = TEXTBOOK) {
  const implied = {
    ...(("match" in given || "mismatch" in given) && { matrix: "simple" }),
    ...("matrix_text" in given && { matrix: "custom" }),
    ...("open" in given && { gap: "extend" in given ? "gotoh" : "linear" }),
  };
  const all = { ...DEFAULTS, ...("x" in given || "y" in given ? {} : example), ...implied, ...given };
  return Object.fromEntries(PROBLEM_KEYS.map((key) => [key, /** @type {Params} */ (all)[key]]));
}

/** @param {Params} params @param {string[]} keys @returns {Params} */
export function pick(params, keys) {
  return Object.fromEntries(keys.map((key) => [key, params[key]]));
}

/** @param {Params} params */
function scoringKeys({ matrix }) {
  if (matrix === "simple") return ["match", "mismatch"];
  if (matrix === "custom") return ["matrix_text"];
  return matrix ? ["matrix"] : [];
}

/** @param {Params} params */
function gapKeys({ gap }) {
  if (!gap || gap === "gapless") return [];
  return gap === "linear" ? ["open"] : ["open", "extend"];
}

/** Only what bears on the result, with the numbers always spelled out. @param {Params} params @returns {Params} */
export function essentialProblem(params) {
  const optional = ["gap", "tie_break", ...(params.mode === "overlap" ? ["free_ends"] : [])];
  return {
    ...pick(params, ["x", "y", "mode", ...scoringKeys(params)]),
    ...changedFrom(params, pick(DEFAULTS, optional)),
    ...pick(params, gapKeys(params)),
  };
}

/** @param {Params} params @returns {ScoringInput | undefined} */
export function scoringRequest({ matrix, match, mismatch, matrix_text }) {
  if (matrix === "custom") return { matrix_text };
  if (matrix !== "simple") return matrix ? { matrix } : undefined;
  return { match: readNumber(match, "scoring.match"), mismatch: readNumber(mismatch, "scoring.mismatch") };
}

/** @param {Params} params @returns {GapInput | undefined} */
export function gapRequest(params) {
  if (!params.gap) return undefined;
  const penalties = gapKeys(params).map((key) => [key, Math.abs(readNumber(params[key], `gap.${key}`))]);
  return { model: params.gap, ...Object.fromEntries(penalties) };
}

/** Textbooks write a gap's score as −8 and its penalty as 8; the page takes either, and says so.
 * @param {Params} params */
export function signNotes(params) {
  return gapKeys(params)
    .filter((key) => /^\s*[-−–—].*[1-9]/.test(params[key]))
    .map((key) => {
      const typed = params[key].trim();
      return {
        message: `You typed ${typed} for a gap. It is read as a penalty of ${typed.slice(1)}, which is subtracted.`,
      };
    });
}

/** @param {Params} params @returns {AlignRequest} */
export function problemRequest(params) {
  return /** @type {AlignRequest} */ ({
    ...pick(params, ["x", "y", "mode"]),
    scoring: scoringRequest(params),
    gap: gapRequest(params),
    free_ends: params.mode === "overlap" ? params.free_ends.split(",").filter(Boolean) : undefined,
  });
}
