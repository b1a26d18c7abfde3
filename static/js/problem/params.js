/** The alignment problem as link parameters, and as a request. */
/** @import { AlignRequest, Catalogue, FieldEntry, GapInput, RuleEntry, ScoringInput } from "#api" */
/** @import { Params } from "../core/store.js" */
import { changedFrom } from "../core/address.js";
import { Refusal } from "../core/api.js";
import { readLetterNumbers, readList, readNumber, readOptional } from "../core/form.js";
import { bookOf, gapLetters, isOn, NOTATION_DEFAULTS, notationRequest, restated } from "./notation.js";
import { textToSend } from "./stand-ins.js";

/** @typedef {Pick<Catalogue, "notations" | "modes" | "mode_fields" | "gaps" | "gap_fields">} RuleCatalogue */

/** Beside these, the catalogue's fields. An empty matrix or gap lets the server choose. @type {Params} */
const FIXED_DEFAULTS = {
  x: "",
  y: "",
  kind: "",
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
  ...NOTATION_DEFAULTS,
};
/** @type {RuleCatalogue} */
export let catalogue = { notations: {}, modes: {}, mode_fields: {}, gaps: {}, gap_fields: {} };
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

export const PROTEIN_MATRIX = /^(BLOSUM|PAM)/i;

export const TEXTBOOK = { x: "HEAGAWGHEE", y: "PAWHEAE", matrix: "BLOSUM50", gap: "linear", open: "8" };

/** @param {Params} given @param {Params} [example] shown when the link names no sequence @returns {Params} */
export function completeProblem(given, example = TEXTBOOK) {
  const implied = {
    ...(("match" in given || "mismatch" in given) && { matrix: "simple" }),
    ...("matrix_text" in given && { matrix: "custom" }),
    ...("costs" in given && { gap: "general" }),
    ...("open" in given && { gap: "extend" in given ? "gotoh" : "linear" }),
    ...("letter_scores" in given && { gap: "extend" in given ? "gotoh_by_letter" : "linear_by_letter" }),
  };
  const all = { ...defaults, ...("x" in given || "y" in given ? {} : example), ...implied, ...given };
  const params = pick(/** @type {Params} */ (all), PROBLEM_KEYS);
  params.extend_first = isOn(params.extend_first) ? "1" : "0";
  params.transpose &&= isOn(params.transpose) ? "1" : "0";
  if (params.notation === NOTATION_DEFAULTS.notation && !params.gap_sign) return params;
  // Without extend_first a link's numbers are d and e, which the form shows as the book would.
  const extendsFirst = "extend_first" in given ? isOn(params.extend_first) : bookOf(catalogue, params).extend_first;
  return { ...params, ...restated(catalogue, params, extendsFirst) };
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
export function hasSecondTable(params) {
  if (hasOwnAutomaton(params)) return /"table"\s*:\s*"t"/.test(params.automaton) && !/"t"\s*:/.test(params.automaton);
  return Boolean(catalogue.gaps[params.gap]?.may_read_second_table);
}

/** The notation, as far as it is not the usual one. @param {Params} params @returns {Params} */
export function essentialNotation(params) {
  const isOwnFormula = isOn(params.extend_first) !== bookOf(catalogue, params).extend_first;
  return { ...changedFrom(params, NOTATION_DEFAULTS), ...(isOwnFormula && pick(params, ["extend_first"])) };
}

/** A request or link for an affine gap states its formula, unless both it and the book's are the usual one. @param {Params} params */
function statedGapFields(params) {
  const isUsual = !isOn(params.extend_first) && !bookOf(catalogue, params).extend_first;
  return gapFields(params).filter(({ key }) => key !== "extend_first" || !isUsual);
}

/** Only what bears on the result, with the numbers always spelled out. @param {Params} params @returns {Params} */
export function essentialProblem(params) {
  const ends = modeFields(params).filter(({ kind }) => kind === "ends");
  const numbers = modeFields(params).filter(({ kind }) => kind !== "ends");
  const optional = ["kind", "gap", "tie_break", "objective", "band", "band_centre", ...keysOf(ends)];
  const second = params.t_matrix === "simple" ? ["t_match", "t_mismatch"] : ["t_matrix"];
  return {
    ...pick(params, ["x", "y", "mode", ...keysOf(numbers), ...scoringKeys(params)]),
    ...changedFrom(params, pick(defaults, optional)),
    ...pick(params, [...keysOf(statedGapFields(params)), ...(hasSecondTable(params) ? second : [])]),
    ...essentialNotation(params),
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
  const areScores = gapLetters(catalogue, params)?.sign === "score";
  return [...gapFields(params), ...modeFields(params)]
    .filter(({ kind }) => kind === "penalty" || kind === "penalties")
    .flatMap(({ key }) => {
      const typed = params[key].trim();
      const [isNegative, size] = [/(^|[\s,;])[-−–—].*[1-9]/.test(typed), typed.replace(/[-−–—+]/g, "")];
      if (areScores && (key === "open" || key === "extend"))
        return !isNegative && /[1-9]/.test(typed) ? [`You typed ${typed}. It is read as a gap score of −${size}.`] : [];
      return isNegative ? [`You typed ${typed}. It is read as a penalty of ${size}, which is subtracted.`] : [];
    })
    .map((message) => ({ message }));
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
  penalties: (text, field) => readList(text).map((cost) => readPenalty(cost, field)),
  ends: (text) => text.split(",").filter(Boolean),
  automaton: readAutomaton,
  flag: isOn,
  letters: (text, field) => readLetterNumbers(text, field, "score, as in: G 2, P 2, W −4"),
};

/** @param {Params} params @param {RuleField[]} fields @param {string} [path] where they are in the request */
function readFields(params, fields, path = "") {
  return Object.fromEntries(fields.map(({ key, kind }) => [key, READERS[kind](params[key], path + key)]));
}

/** @param {Params} params @returns {GapInput | undefined} */
export function gapRequest(params) {
  if (!params.gap) return undefined;
  return {
    model: /** @type {GapInput["model"]} */ (params.gap),
    ...readFields(params, statedGapFields(params), "gap."),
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
    x: textToSend(params.x, "x"),
    y: textToSend(params.y, "y"),
    ...pick(params, ["mode", "objective"]),
    ...notationRequest(params),
    ...readFields(params, modeFields(params)),
    kind: params.kind || undefined,
    scoring: scoringRequest(params),
    second_scoring: hasSecondTable(params) ? scoringRequest(unprefixed(params, "t_"), "second_scoring") : undefined,
    gap: gapRequest(params),
    band: readOptional(params.band, "band"),
    band_centre: params.band ? readOptional(params.band_centre, "band_centre") : undefined,
  });
}
