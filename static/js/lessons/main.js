import { fill, find, findAll } from "../core/dom.js";
import { math } from "../figure/formula.js";
import { recurrence } from "../figure/recurrence.js";
import { LessonFigure } from "./lesson-figure.js";
import { bindNavigation } from "./navigation.js";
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

startFigures();
for (const node of findAll("[data-formula]")) fill(node, math(node.dataset.formula ?? ""));
for (const node of findAll("[data-recurrence]"))
  fill(node, recurrence(JSON.parse(node.dataset.recurrence ?? ""), null, null));
bindNavigation(topic, notation);
keepQuestions(topic, JSON.parse(article.dataset.notationRequest ?? ""));
