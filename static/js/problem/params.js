/** The alignment problem as link parameters, and as a request. */
/** @import { AlignRequest, GapInput, ScoringInput } from "#api" */
/** @import { Params } from "../core/store.js" */
import { changedFrom } from "../core/address.js";
import { Refusal } from "../core/api.js";
import { readNumber, readOptional } from "../core/form.js";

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
  costs: "5, 7, 8",
  switch: "4",
  automaton: "",
  t_matrix: "simple",
  t_match: "1",
  t_mismatch: "-1",
  threshold: "20",
  start_penalty: "10",
  end_penalty: "10",
  band: "",
  band_centre: "",
  objective: "max",
  tie_break: "diagonal",
};
export const PROBLEM_KEYS = Object.keys(DEFAULTS);
/** @type {Record<string, string[]>} */
const GAP_KEYS = {
  "": [],
  gapless: [],
  linear: ["open"],
  general: ["costs"],
  four_state: ["open", "extend", "switch"],
  custom: ["automaton"],
};
/** @type {Record<string, string[]>} */
const MODE_KEYS = {
  penalised: ["start_penalty", "end_penalty"],
  repeats: ["threshold"],
  overlap_repeats: ["threshold"],
  tandem: ["threshold"],
};
export const TEXTBOOK = { x: "HEAGAWGHEE", y: "PAWHEAE", matrix: "BLOSUM50", gap: "linear", open: "8" };

/** @param {Params} given @param {Params} [example] shown when the link names no sequence @returns {Params} */
export function completeProblem(given, example = TEXTBOOK) {
  const implied = {
    ...(("match" in given || "mismatch" in given) && { matrix: "simple" }),
    ...("matrix_text" in given && { matrix: "custom" }),
    ...("costs" in given && { gap: "general" }),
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
  return Object.hasOwn(GAP_KEYS, gap) ? GAP_KEYS[gap] : ["open", "extend"];
}

/** @param {Params} params */
function modeKeys({ mode }) {
  return Object.hasOwn(MODE_KEYS, mode) ? MODE_KEYS[mode] : [];
}

/** @param {Params} params */
function hasFreeEnds({ mode }) {
  return mode === "overlap" || mode === "penalised";
}

/** @param {Params} params */
function hasSecondTable({ gap, automaton }) {
  return gap === "four_state" || (gap === "custom" && /"table"\s*:\s*"t"/.test(automaton));
}

/** Only what bears on the result, with the numbers always spelled out. @param {Params} params @returns {Params} */
export function essentialProblem(params) {
  const optional = [
    "gap",
    "tie_break",
    "objective",
    "band",
    "band_centre",
    ...(hasFreeEnds(params) ? ["free_ends"] : []),
  ];
  const second = params.t_matrix === "simple" ? ["t_match", "t_mismatch"] : ["t_matrix"];
  return {
    ...pick(params, ["x", "y", "mode", ...modeKeys(params), ...scoringKeys(params)]),
    ...changedFrom(params, pick(DEFAULTS, optional)),
    ...pick(params, [...gapKeys(params), ...(hasSecondTable(params) ? second : [])]),
  };
}

/** @param {Params} params @param {string} [field] @returns {ScoringInput | undefined} */
export function scoringRequest({ matrix, match, mismatch, matrix_text }, field = "scoring") {
  if (matrix === "custom") return { matrix_text };
  if (matrix !== "simple") return matrix ? { matrix } : undefined;
  return { match: readNumber(match, `${field}.match`), mismatch: readNumber(mismatch, `${field}.mismatch`) };
}

/** Textbooks write a gap's score as −8 and its penalty as 8; the page takes either, and `signNotes` says so.
 * @param {string} text @param {string} field */
function readPenalty(text, field) {
  return Math.abs(readNumber(text, field));
}

/** @param {Params} params */
export function signNotes(params) {
  return [...gapKeys(params), ...modeKeys(params)]
    .filter((key) => key !== "automaton" && /(^|[\s,;])[-−–—].*[1-9]/.test(params[key]))
    .map((key) => {
      const typed = params[key].trim();
      return {
        message: `You typed ${typed}. It is read as a penalty of ${typed.replace(/[-−–—]/g, "")}, which is subtracted.`,
      };
    });
}

/** @param {string} text */
export function readAutomaton(text) {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Refusal("gap.automaton", `This is not valid JSON: ${error instanceof Error ? error.message : ""}`);
  }
}

/** @param {Params} params @returns {GapInput | undefined} */
export function gapRequest(params) {
  if (!params.gap) return undefined;
  /** @param {string} key */
  const read = (key) => {
    if (key === "automaton") return readAutomaton(params.automaton);
    if (key !== "costs") return readPenalty(params[key], `gap.${key}`);
    return params.costs
      .split(/[\s,;]+/)
      .filter(Boolean)
      .map((cost) => readPenalty(cost, "gap.costs"));
  };
  return {
    model: /** @type {GapInput["model"]} */ (params.gap),
    ...Object.fromEntries(gapKeys(params).map((key) => [key, read(key)])),
  };
}

/** The parameters with a prefix, such as those of a second scoring, without it. @param {Params} params @param {string} prefix */
export function unprefixed(params, prefix) {
  return Object.fromEntries(
    Object.entries(params).flatMap(([key, value]) =>
      key.startsWith(prefix) ? [[key.slice(prefix.length), value]] : [],
    ),
  );
}

/** @param {Params} params @returns {AlignRequest} */
export function problemRequest(params) {
  return /** @type {AlignRequest} */ ({
    ...pick(params, ["x", "y", "mode", "objective"]),
    ...Object.fromEntries(modeKeys(params).map((key) => [key, readPenalty(params[key], key)])),
    scoring: scoringRequest(params),
    second_scoring: hasSecondTable(params) ? scoringRequest(unprefixed(params, "t_"), "second_scoring") : undefined,
    gap: gapRequest(params),
    free_ends: hasFreeEnds(params) ? params.free_ends.split(",").filter(Boolean) : undefined,
    band: readOptional(params.band, "band"),
    band_centre: params.band ? readOptional(params.band_centre, "band_centre") : undefined,
  });
}
