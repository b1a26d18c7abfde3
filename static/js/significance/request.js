/** @import { Params } from "../core/store.js" */
import { Refusal } from "../core/api.js";
import { readNumber } from "../core/form.js";
import { PROBLEM_KEYS, problemRequest } from "../problem/params.js";

export const KEYS = [...PROBLEM_KEYS, "background", "frequencies"];

/** Typed as "A 0.3, C 0.2, …". @param {string} text */
function readFrequencies(text) {
  const entry = /(\p{L}|\*)\s*[:=]?\s*(\d*[.,]?\d+)%?/gu;
  const entries = [...text.matchAll(entry)].map(([, letter, share]) => [letter, readNumber(share, "background")]);
  if (
    !entries.length ||
    /[^\s,;]/.test(text.replace(entry, "")) ||
    new Map(/** @type {[string, number][]} */ (entries)).size < entries.length
  ) {
    throw new Refusal("background", "Write each letter once, with its frequency, as in: A 0.3, C 0.2, G 0.2, T 0.3");
  }
  return Object.fromEntries(entries);
}

/** @param {Params} params */
export function pairRequest(params) {
  const background = params.background === "custom" ? readFrequencies(params.frequencies) : params.background;
  return { ...problemRequest(params), background };
}

/** For the views whose theory is of local scores, whatever mode the form holds. @param {Params} params */
export function localRequest(params) {
  return pairRequest({ ...params, mode: "local" });
}

/** @param {Params} params */
export function schemeRequest(params) {
  const { x, y, scoring, gap, background } = pairRequest(params);
  return { x, y, scoring, gap, background };
}
