/** The ways from a lesson to another lesson, to another notation, and back to the reader's own work. */
/** @import { Params } from "../core/store.js" */
import { fill, find, findAll, findInput } from "../core/dom.js";
import { displayIn, withDisplay } from "../core/link.js";
import { departure } from "../core/way-back.js";
import { carryKeptProblem, carryNotation } from "../problem/carrying.js";
import { lastLesson, saveLastLesson } from "./progress.js";

/** @param {string} topic @param {Params} notation */
function bindNotationMenu(topic, notation) {
  const menu = findInput("#notation");
  menu.value = notation.notation ?? "durbin";
  menu.addEventListener("change", () => {
    const link = `lessons?${new URLSearchParams({ topic, notation: menu.value })}`;
    location.assign(withDisplay(link, displayIn(location)));
  });
}

/** The bar's link names no lesson. It opens the first, with the way back to the one that was read last.
 * @param {string} topic @param {Params} notation */
function offerLastLesson(topic, notation) {
  const last = lastLesson();
  if (new URLSearchParams(location.search).has("topic") || !last) return saveLastLesson({ ...notation, topic });
  const wanted = { ...last, ...notation };
  const title = findAll("nav [data-title]").find(({ dataset }) => dataset.lesson === wanted.topic)?.dataset.title;
  const isHere = wanted.topic === topic && wanted.notation === notation.notation;
  if (!title || isHere) return;
  const link = find("#resume");
  link.setAttribute("href", `lessons?${new URLSearchParams(wanted)}`);
  fill(link, `Go on where you were: ${title}`);
  link.hidden = false;
}

/** The bar's own link to that page would forget its view. Practice resumes by itself. */
function offerWayBack() {
  const { page, address } = departure();
  if (!address || page === "Practice") return;
  const link = find("#way-back");
  fill(link, `← Back to ${page}`);
  link.hidden = false;
  const inBar = findAll(".masthead nav a").filter(({ textContent }) => textContent === page);
  for (const own of [link, ...inBar]) {
    own.setAttribute("href", address);
    own.removeAttribute("data-carry");
  }
}

/** @param {string} topic @param {Params} notation */
export function bindNavigation(topic, notation) {
  const linksInText = findAll("article > :not(figure) a:not([href^='#'])");
  carryNotation(notation, [...findAll("nav a"), ...linksInText]);
  bindNotationMenu(topic, notation);
  offerLastLesson(topic, notation);
  offerWayBack();
  carryKeptProblem(notation);
}
