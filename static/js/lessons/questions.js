/** A lesson's questions. The browser keeps the answers, and which lessons are finished. */
/** @import { AnswerReply } from "#api" */
import { post, Refusal } from "../core/api.js";
import { fill, find, findAll } from "../core/dom.js";
import { versionedStorage } from "../core/storage.js";

const { load, save } = versionedStorage(1);
const KEY = "alignlab.lessons";

/** By the question's number. @typedef {Record<string, {text: string, isChecked: boolean}>} Answers */

/** @returns {Record<string, {answers?: Answers, isFinished?: boolean}>} by topic */
function savedLessons() {
  return load("localStorage", KEY).lessons ?? {};
}

/** Read afresh each time, since another tab may have another lesson open. @param {string} topic @param {object} changes */
function saveLesson(topic, changes) {
  const lessons = savedLessons();
  save("localStorage", KEY, { lessons: { ...lessons, [topic]: { ...lessons[topic], ...changes } } });
}

function showFinished() {
  const lessons = savedLessons();
  for (const tick of findAll("[data-finished]")) tick.hidden = !lessons[tick.dataset.finished ?? ""]?.isFinished;
}

/** @param {object} request @returns {Promise<AnswerReply>} */
function marked(request) {
  return post("lessons/mark", request).catch((error) => {
    if (error instanceof Refusal) return { is_right: false, message: error.message };
    throw error;
  });
}

/** @param {HTMLFormElement} form @param {string} topic @param {object} notation @param {() => void} judged */
function keepQuestion(form, topic, notation, judged) {
  const number = form.dataset.question ?? "";
  const field = /** @type {HTMLInputElement | RadioNodeList} */ (form.elements.namedItem("answer"));
  const status = find("[role=status]", form);

  /** @param {boolean} isChecked */
  function remember(isChecked) {
    const answers = savedLessons()[topic]?.answers;
    saveLesson(topic, { answers: { ...answers, [number]: { text: field.value, isChecked } } });
  }

  async function check() {
    const answer = field.value;
    const { is_right, message } = await marked({ ...notation, lesson: topic, question: Number(number), answer });
    if (answer !== field.value) return;
    form.dataset.right = String(is_right);
    fill(status, message);
  }

  form.addEventListener("input", () => {
    delete form.dataset.right;
    fill(status);
    remember(false);
    judged();
  });
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    remember(true);
    await check();
    judged();
  });

  const saved = savedLessons()[topic]?.answers?.[number];
  if (typeof saved?.text === "string") field.value = saved.text;
  if (saved?.isChecked) check();
}

/** @param {string} topic @param {object} notation as a request gives it */
export function keepQuestions(topic, notation) {
  const forms = /** @type {HTMLFormElement[]} */ (findAll("form.question"));
  function judged() {
    saveLesson(topic, { isFinished: forms.every((form) => form.dataset.right === "true") });
    showFinished();
  }
  for (const form of forms) keepQuestion(form, topic, notation, judged);
  showFinished();
}
