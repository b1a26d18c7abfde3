/** Getting a file from the user: through a button, or dropped anywhere on the page. */
import { post, Refusal } from "../core/api.js";
import { showBanner } from "../core/banner.js";
import { find, findInput } from "../core/dom.js";
import { showBesideField } from "../core/errors.js";

/** @type {Map<HTMLElement, (files: File[]) => void>} */
const receivers = new Map();
/** @type {(() => void) | null} */
let clearError = null;

/** Files dropped outside every field go to the first one. @param {HTMLElement} field @param {(files: File[]) => void} receive */
export function acceptFiles(field, receive) {
  const chooser = findInput("[type=file]", field);
  find("[data-act=open]", field).addEventListener("click", () => chooser.click());
  chooser.addEventListener("change", () => {
    if (chooser.files?.length) receive([...chooser.files]);
    chooser.value = "";
  });
  field.addEventListener("input", () => clearError?.());
  receivers.set(field, receive);
}

/** Ask the server on a field's behalf. A refusal appears beside the field, which keeps its text.
 * @param {string} field @param {string} route @param {object} body @returns {Promise<any>} null if refused */
export async function postFor(field, route, body) {
  clearError?.();
  try {
    return await post(route, body);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const message = body instanceof File ? `${body.name}: ${error.message}` : error.message;
    clearError = showBesideField(new Refusal(field, message));
    if (!clearError) showBanner("file", message);
    return null;
  }
}

document.addEventListener("dragover", (event) => {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.add("dropping");
});
document.addEventListener("dragleave", () => document.body.classList.remove("dropping"));
document.addEventListener("drop", (event) => {
  document.body.classList.remove("dropping");
  const files = [...(event.dataTransfer?.files ?? [])];
  if (!files.length) return;
  event.preventDefault();
  const shown = [...receivers].filter(([field]) => !field.closest("[hidden]"));
  const under = shown.find(([field]) => field.contains(/** @type {Node} */ (event.target)));
  (under ?? shown[0])?.[1](files);
});
