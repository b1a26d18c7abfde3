/** The chosen notation travels in links, even through the pages that have no use for it. */
/** @import { Params } from "../core/store.js" */
import { CARRIED_KEYS } from "./notation.js";

/** @param {Params} notation @param {HTMLElement[]} links */
export function carryNotation(notation, links) {
  for (const link of links) {
    const [address, anchor] = (link.getAttribute("href") ?? "").split("#");
    const [page, query] = address.split("?");
    const own = [...new URLSearchParams(query)].filter(([key]) => !CARRIED_KEYS.includes(key));
    const joined = String(new URLSearchParams([...own, ...Object.entries(notation)]));
    link.setAttribute("href", page + (joined && `?${joined}`) + (anchor ? `#${anchor}` : ""));
  }
}

/** For a page with no form: pass on the notation that its own address holds. @param {HTMLElement[]} links */
export function passOnNotation(links) {
  const given = [...new URLSearchParams(location.search)].filter(([key]) => CARRIED_KEYS.includes(key));
  carryNotation(Object.fromEntries(given), links);
}
