import { fill, find, findAll, findInput } from "../core/dom.js";
import { displayIn, withDisplay } from "../core/link.js";
import { departure } from "../core/way-back.js";
import { math } from "../figure/formula.js";
import { recurrence } from "../figure/recurrence.js";
import { carryNotation } from "../problem/carrying.js";
import { LessonFigure } from "./lesson-figure.js";
import { lastLesson, saveLastLesson } from "./progress.js";
import { keepQuestions } from "./questions.js";

const article = find("article");
const topic = article.dataset.topic ?? "";
/** @type {import("../core/store.js").Params} */
const notation = JSON.parse(article.dataset.notationLink ?? "");

async function startFigures() {
  /** @param {HTMLElement} root */
  async function start(root) {
    const figure = new LessonFigure(root, notation);
    (await import(`./figures/${root.dataset.figure}.js`)).start(figure);
    return figure.firstPaint;
  }
  // The others wait, so that they do not slow the one in view.
  const [first, ...others] = findAll("[data-figure]");
  if (first) await start(first);
  others.forEach(start);
}

function bindNotationMenu() {
  const menu = findInput("#notation");
  menu.value = notation.notation ?? "durbin";
  menu.addEventListener("change", () => {
    const link = `lessons?${new URLSearchParams({ topic, notation: menu.value })}`;
    location.assign(withDisplay(link, displayIn(location)));
  });
}

/** The bar's link names no lesson. It opens the first, with the way back to the one that was read last. */
function offerLastLesson() {
  const last = lastLesson();
  const here = { ...notation, topic };
  if (new URLSearchParams(location.search).has("topic") || !last) return saveLastLesson(here);
  const wanted = { ...last, ...notation };
  const title = findAll("nav [data-title]").find(({ dataset }) => dataset.lesson === wanted.topic)?.dataset.title;
  if (!title || String(new URLSearchParams(wanted)) === String(new URLSearchParams(here))) return;
  const link = find("#resume");
  link.setAttribute("href", `lessons?${new URLSearchParams(wanted)}`);
  fill(link, `Go on where you were: ${title}`);
  link.hidden = false;
}

/** The bar's own link to that page would open its example instead. Practice resumes by itself. */
function offerWayBack() {
  const { page, address } = departure();
  if (!address || page === "Practice") return;
  const link = find("#way-back");
  fill(link, `← Back to ${page}`);
  link.hidden = false;
  const inBar = findAll(".masthead nav a").filter(({ textContent }) => textContent === page);
  for (const own of [link, ...inBar]) own.setAttribute("href", address);
}

startFigures();
for (const node of findAll("[data-formula]")) fill(node, math(node.dataset.formula ?? ""));
for (const node of findAll("[data-recurrence]"))
  fill(node, recurrence(JSON.parse(node.dataset.recurrence ?? ""), null, null));
carryNotation(notation, findAll("nav a, article > :not(figure) a:not([href^='#'])"));
bindNotationMenu();
offerLastLesson();
offerWayBack();
keepQuestions(topic, JSON.parse(article.dataset.notationRequest ?? ""));
