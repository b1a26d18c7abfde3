/** This tab remembers the page's last state, to which the bar's link, with `resume`, leads back. */
/** @import { Params } from "../core/store.js" */
import { pageLink } from "../core/link.js";
import { versionedStorage } from "../core/storage.js";
import { NOTATION_KEYS } from "../problem/notation.js";

const { load, save } = versionedStorage(1);
const KEY = "alignlab.multiple";

/** The notation is left out, since it travels in the links. @param {Params} link */
export function remember(link) {
  const params = Object.fromEntries(Object.entries(link).filter(([key]) => !NOTATION_KEYS.includes(key)));
  save("sessionStorage", KEY, { params });
}

/** Turn such a link into the address of what was remembered. */
export async function resume() {
  const { resume: isWanted, ...given } = Object.fromEntries(new URLSearchParams(location.search));
  if (!isWanted) return;
  /** @type {Params} */
  const kept = load("sessionStorage", KEY).params ?? {};
  // Affine costs keep the formula in which they were written.
  const formula = "extend" in kept && { extend_first: kept.extend_first ?? "0" };
  history.replaceState(null, "", await pageLink("multiple", { ...kept, ...given, ...formula }));
}
