/** A lesson's questions, which keep their answers. */
/** @import { AnswerReply } from "#api" */
import { post, Refusal } from "../core/api.js";
import { fill, find, findAll } from "../core/dom.js";
import { savedLessons, saveLesson } from "./progress.js";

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
    if (forms.every((form) => form.dataset.right === "true")) saveLesson(topic, { isFinished: true });
    showFinished();
  }
  for (const form of forms) keepQuestion(form, topic, notation, judged);
  showFinished();
}
