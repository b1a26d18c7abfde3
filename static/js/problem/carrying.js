/** The problem and the notation travel from page to page, even through the pages that have no use for them. */
/** @import { Params } from "../core/store.js" */
import { findAll } from "../core/dom.js";
import { pageLink } from "../core/link.js";
import { versionedStorage } from "../core/storage.js";
import { CARRIED_KEYS } from "./notation.js";

const { load, save } = versionedStorage(1);
const KEY = "alignlab.problem";

/** Links marked `data-carry` take the problem to their page. @param {Params} problem */
async function pointCarryingLinksAt(problem) {
  for (const link of findAll("a[data-carry]")) {
    const [page, query = ""] = (link.dataset.carry ?? "").split("?");
    link.setAttribute("href", await pageLink(page, { ...Object.fromEntries(new URLSearchParams(query)), ...problem }));
  }
}

/** For a page that holds a problem. This tab keeps it for the pages that hold none. @param {Params} problem @param {Params} notation */
export async function carryOwnProblem(problem, notation) {
  // An assignment's page has no such link, since it would lead to the solution.
  if (document.querySelector("a[data-carry]")) save("sessionStorage", KEY, { problem, notation });
  await pointCarryingLinksAt(problem);
}

/** For a page that holds no problem. Gap costs are written in a notation, so under another only the pair goes on.
 * @param {Params} notation */
export async function carryKeptProblem(notation) {
  const { problem, notation: keptNotation } = load("sessionStorage", KEY);
  if (!problem?.x || !problem.y) return;
  const isSameNotation = CARRIED_KEYS.every((key) => notation[key] === keptNotation[key]);
  await pointCarryingLinksAt(isSameNotation ? problem : { x: problem.x, y: problem.y, ...notation });
}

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

/** For a page with no form: pass on the notation that its own address holds, and the kept problem. */
export function passOnFromAddress() {
  const given = [...new URLSearchParams(location.search)].filter(([key]) => CARRIED_KEYS.includes(key));
  const notation = Object.fromEntries(given);
  carryNotation(notation, findAll(".masthead nav a"));
  carryKeptProblem(notation);
}
