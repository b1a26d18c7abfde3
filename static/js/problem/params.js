/** The alignment problem as link parameters, and as a request. */
/** @import { AlignRequest, Catalogue, FieldEntry, GapInput, RuleEntry, ScoringInput } from "#api" */
/** @import { Params } from "../core/store.js" */
import { changedFrom } from "../core/address.js";
import { Refusal } from "../core/api.js";
import { readNumber, readOptional } from "../core/form.js";

/** @typedef {Pick<Catalogue, "modes" | "mode_fields" | "gaps" | "gap_fields">} RuleCatalogue */

/** Beside these, the catalogue's fields. An empty matrix or gap lets the server choose. @type {Params} */
const FIXED_DEFAULTS = {
  x: "",
  y: "",
  mode: "global",
  matrix: "",
  match: "1",
  mismatch: "-1",
  matrix_text: "",
  gap: "",
  t_matrix: "simple",
  t_match: "1",
  t_mismatch: "-1",
  band: "",
  band_centre: "",
  objective: "max",
  tie_break: "diagonal",
};
/** @type {RuleCatalogue} */
let catalogue = { modes: {}, mode_fields: {}, gaps: {}, gap_fields: {} };
let defaults = FIXED_DEFAULTS;
export let PROBLEM_KEYS = Object.keys(defaults);

/** Say which modes and gap models there are, and what fields they take. @param {RuleCatalogue} given */
export function useCatalogue(given) {
  catalogue = given;
  const fields = Object.entries({ ...given.mode_fields, ...given.gap_fields });
  defaults = { ...FIXED_DEFAULTS, ...Object.fromEntries(fields.map(([key, { initial }]) => [key, initial])) };
  PROBLEM_KEYS = Object.keys(defaults);
}

// Every page carries the catalogue, which spares it a request.
const carried = globalThis.document?.querySelector("#catalogue")?.textContent;
if (carried) useCatalogue(JSON.parse(carried));

export const TEXTBOOK = { x: "HEAGAWGHEE", y: "PAWHEAE", matrix: "BLOSUM50", gap: "linear", open: "8" };

/** @param {Params} given @param {Params} [example] shown when the link names no sequence @returns {Params} */
export function completeProblem(given, example = TEXTBOOK) {
  const implied = {
    ...(("match" in given || "mismatch" in given) && { matrix: "simple" }),
    ...("matrix_text" in given && { matrix: "custom" }),
    ...("costs" in given && { gap: "general" }),
    ...("open" in given && { gap: "extend" in given ? "gotoh" : "linear" }),
  };
  const all = { ...defaults, ...("x" in given || "y" in given ? {} : example), ...implied, ...given };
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

/** @typedef {FieldEntry & {key: string}} RuleField */

/** A link may name an entry that does not exist. It then has no fields, and the server says what is wrong.
 * @param {Record<string, RuleEntry>} entries @param {Record<string, FieldEntry>} fields @param {string} name
 * @returns {RuleField[]} */
function fieldsOf(entries, fields, name) {
  return Object.hasOwn(entries, name) ? entries[name].fields.map((key) => ({ ...fields[key], key })) : [];
}

/** @param {Params} params */
function gapFields({ gap }) {
  return fieldsOf(catalogue.gaps, catalogue.gap_fields, gap);
}

/** @param {Params} params */
function modeFields({ mode }) {
  return fieldsOf(catalogue.modes, catalogue.mode_fields, mode);
}

/** @param {RuleField[]} fields */
function keysOf(fields) {
  return fields.map(({ key }) => key);
}

/** Whether the gap model is one that the user writes. @param {Params} params */
export function hasOwnAutomaton(params) {
  return gapFields(params).some(({ kind }) => kind === "automaton");
}

/** @param {Params} params */
function hasSecondTable(params) {
  if (hasOwnAutomaton(params)) return /"table"\s*:\s*"t"/.test(params.automaton);
  return Boolean(catalogue.gaps[params.gap]?.may_read_second_table);
}

/** Only what bears on the result, with the numbers always spelled out. @param {Params} params @returns {Params} */
export function essentialProblem(params) {
  const ends = modeFields(params).filter(({ kind }) => kind === "ends");
  const numbers = modeFields(params).filter(({ kind }) => kind !== "ends");
  const optional = ["gap", "tie_break", "objective", "band", "band_centre", ...keysOf(ends)];
  const second = params.t_matrix === "simple" ? ["t_match", "t_mismatch"] : ["t_matrix"];
  return {
    ...pick(params, ["x", "y", "mode", ...keysOf(numbers), ...scoringKeys(params)]),
    ...changedFrom(params, pick(defaults, optional)),
    ...pick(params, [...keysOf(gapFields(params)), ...(hasSecondTable(params) ? second : [])]),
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
  return [...gapFields(params), ...modeFields(params)]
    .filter(({ kind }) => kind === "penalty" || kind === "penalties")
    .filter(({ key }) => /(^|[\s,;])[-−–—].*[1-9]/.test(params[key]))
    .map(({ key }) => {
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

/** @type {Record<FieldEntry["kind"], (text: string, field: string) => unknown>} */
const READERS = {
  penalty: readPenalty,
  penalties: (text, field) =>
    text
      .split(/[\s,;]+/)
      .filter(Boolean)
      .map((cost) => readPenalty(cost, field)),
  ends: (text) => text.split(",").filter(Boolean),
  automaton: readAutomaton,
};

/** @param {Params} params @param {RuleField[]} fields @param {string} [path] where they are in the request */
function readFields(params, fields, path = "") {
  return Object.fromEntries(fields.map(({ key, kind }) => [key, READERS[kind](params[key], path + key)]));
}

/** @param {Params} params @returns {GapInput | undefined} */
export function gapRequest(params) {
  if (!params.gap) return undefined;
  return { model: /** @type {GapInput["model"]} */ (params.gap), ...readFields(params, gapFields(params), "gap.") };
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
    ...readFields(params, modeFields(params)),
    scoring: scoringRequest(params),
    second_scoring: hasSecondTable(params) ? scoringRequest(unprefixed(params, "t_"), "second_scoring") : undefined,
    gap: gapRequest(params),
    band: readOptional(params.band, "band"),
    band_centre: params.band ? readOptional(params.band_centre, "band_centre") : undefined,
  });
}
