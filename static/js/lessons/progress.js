/** What the browser keeps of the lessons: the answers, which are finished, and where the reader was last. */
/** @import { Params } from "../core/store.js" */
import { versionedStorage } from "../core/storage.js";

const { load, save } = versionedStorage(1);
const KEY = "alignlab.lessons";

/** By the question's number. @typedef {Record<string, {text: string, isChecked: boolean}>} Answers */

/** Read afresh each time, since another tab may have another lesson open. @param {object} changes */
function change(changes) {
  save("localStorage", KEY, { ...load("localStorage", KEY), ...changes });
}

/** @returns {Record<string, {answers?: Answers, isFinished?: boolean}>} by topic */
export function savedLessons() {
  return load("localStorage", KEY).lessons ?? {};
}

/** @param {string} topic @param {object} changes */
export function saveLesson(topic, changes) {
  const lessons = savedLessons();
  change({ lessons: { ...lessons, [topic]: { ...lessons[topic], ...changes } } });
}

/** @returns {Params | undefined} the link to the lesson that was read last, with its notation */
export function lastLesson() {
  return load("localStorage", KEY).last;
}

/** @param {Params} last */
export function saveLastLesson(last) {
  change({ last });
}
