/** Links that open something on the workbench. */
/** @import { GapUsed, ScoringUsed } from "#api" */
/** @import { Params } from "../core/store.js" */
import { el } from "../core/dom.js";
import { pageLink } from "../core/link.js";

/** A reply's scoring and gap as link parameters. @param {{scoring?: ScoringUsed, gap?: GapUsed}} used @returns {Params} */
export function usedParams({ scoring, gap }) {
  const { model, ...costs } = gap ?? {};
  return Object.fromEntries(
    Object.entries({ ...scoring, ...(model && { gap: model }), ...costs }).map(([key, value]) => [key, String(value)]),
  );
}

/** @param {string} text @param {Params} params @param {string} [style] */
export function workbenchLink(text, params, style) {
  const link = el("a", { class: style }, text);
  pageLink("", params).then((href) => link.setAttribute("href", href));
  return link;
}
