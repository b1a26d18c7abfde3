/** The way back from the lessons to the work that the reader left for them. Only this tab keeps it. */
import { versionedStorage } from "./storage.js";

const { load, save } = versionedStorage(1);
const KEY = "alignlab.lessons.origin";

/** @param {MouseEvent} event any click on the page */
export function noteDeparture({ target }) {
  const isToLessons = target instanceof Element && target.closest('a[href^="lessons"], a[href^="./lessons"]');
  const page = document.querySelector(".masthead [aria-current]")?.textContent;
  if (isToLessons && page !== "Lessons") save("sessionStorage", KEY, { page, address: location.href });
}

/** @returns {{page?: string, address?: string}} the page by its name in the bar */
export function departure() {
  return load("sessionStorage", KEY);
}
