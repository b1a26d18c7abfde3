/** A problem that comes from another page was not made for searching. */
/** @import { SearchReply } from "#api" */
/** @import { Refusal } from "../core/api.js" */
/** @import { Params, Store } from "../core/store.js" */
/** @import { WayOut } from "../core/way-out.js" */

import { el, find } from "../core/dom.js";
import { plural } from "../core/format.js";
import { PROTEIN_MATRIX } from "../problem/params.js";
import { fullText } from "../problem/stand-ins.js";

// Below this, even a perfect match seldom reaches a low E-value.
const FEWEST_LETTERS = 20;
const UNSUITED_CODES = ["linear_growth", "no_lambda", "unknown_letter"];

/** @param {string} text as typed */
function lettersOf(text) {
  return fullText(text)
    .replace(/^\s*>.*/gm, "")
    .replace(/[\s\d]/g, "");
}

/** @param {string} text as typed */
function isBases(text) {
  return /^[ACGTUN]+$/i.test(lettersOf(text));
}

/** A gene alone, with no scores for DNA, gets a translated search of the proteins. @param {Params} params */
export function suitedDatabase({ x, y, matrix, kind }) {
  if (kind === "protein" || PROTEIN_MATRIX.test(matrix) || !isBases(x)) return "proteins";
  return isBases(y) || matrix === "simple" || matrix === "NUC.4.4" ? "dna" : "proteins";
}

/** The menu's first example for this library. @param {Params} params */
function openExample({ database }) {
  const menu = /** @type {HTMLSelectElement} */ (find("#example"));
  const wanted = database === "dna" ? "dna" : null;
  const suits = (/** @type {string} */ link) => link && new URLSearchParams(link).get("database") === wanted;
  menu.value = [...menu.options].map(({ value }) => value).find(suits) ?? "";
  menu.dispatchEvent(new Event("change"));
}

/** @param {Params} params */
function exampleLabel({ database }) {
  return database === "dna" ? "Search with a real gene" : "Search with a real protein";
}

/** @param {Params} params @returns {string} empty if the query is long enough */
function shortness({ x }) {
  const { length } = lettersOf(x);
  if (length >= FEWEST_LETTERS) return "";
  return `A query of ${plural(length, "letter")} is usually too short to stand out from chance in a library.`;
}

/** Add a note if the query is short and has found nothing significant. @param {Partial<SearchReply>} reply @param {Params} params */
export function noteShortQuery({ hits = [] }, params) {
  const isOwnSet = params.view === "pairs" || params.database === "own";
  if (isOwnSet || !shortness(params) || hits.some(({ strength }) => strength === "strong")) return;
  const offer = el(
    "button",
    { type: "button", class: "offer", onclick: () => openExample(params) },
    exampleLabel(params),
  );
  find("#notes").prepend(el("li", {}, shortness(params), offer));
}

/** @param {Store<Params>} store @param {Refusal} refusal @returns {WayOut | null} */
export function unsuitedScheme(store, { code, field, message }) {
  const params = store.state;
  const isChosen = Boolean(params.matrix || params.gap);
  if (!UNSUITED_CODES.includes(code) || field === "query" || !isChosen) return null;
  const usual = { "Use BLAST's usual scores and gaps": () => store.set({ matrix: "", gap: "" }) };
  const example = { [exampleLabel(params)]: () => openExample(params) };
  const tooShort = shortness(params);
  return {
    heading: `${tooShort ? "This query and these scores" : "These scores and gap costs"} do not suit a search.`,
    reason: `${tooShort} ${message}`,
    offers: tooShort ? { ...example, ...usual } : { ...usual, ...example },
  };
}
