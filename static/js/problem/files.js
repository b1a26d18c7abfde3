/** Getting a file from the user: through a button, or dropped anywhere on the page. */
import { post, Refusal } from "../core/api.js";
import { hideBanner, showBanner } from "../core/banner.js";
import { find, findInput } from "../core/dom.js";
import { showBesideField } from "../core/errors.js";

// A quick reading would only flicker.
const UNANNOUNCED_MS = 350;

/** @type {Map<HTMLElement, (files: File[]) => void>} */
const receivers = new Map();
/** @type {Map<HTMLElement, File[]>} */
const latestFiles = new Map();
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

/** @param {string} field @param {string} message */
function tellBeside(field, message) {
  clearError?.();
  clearError = showBesideField(new Refusal(field, message));
  if (!clearError) showBanner("file", message);
}

/** Ask the server on a field's behalf. A refusal appears beside the field, which keeps its text.
 * @param {string} field @param {string} route @param {object} body @returns {Promise<any>} null if refused */
export async function postFor(field, route, body) {
  clearError?.();
  try {
    return await post(route, body);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    tellBeside(field, body instanceof File ? `${body.name}: ${error.message}` : error.message);
    return null;
  }
}

/** @param {string} field @param {string} route @param {File[]} files @returns {Promise<any[]>} none if one is refused */
async function postEach(field, route, files) {
  const replies = [];
  for (const file of files) {
    const reply = await postFor(field, route, file);
    if (!reply) return [];
    replies.push(reply);
  }
  return replies;
}

/** Have the server read files whose content will replace a field's text. What the user does there meanwhile wins.
 * @param {HTMLElement} field @param {string} name of the field, for a refusal @param {string} route @param {File[]} files
 * @returns {Promise<any[]>} a reply for each file; none if one is refused, or if they come too late */
export async function readFiles(field, name, route, files) {
  const area = findInput("textarea", field);
  const textBefore = area.value;
  const topic = `reading ${name}`;
  const fileNames = files.map((file) => file.name).join(", ");
  latestFiles.set(field, files);
  const isLatest = () => latestFiles.get(field) === files;

  hideBanner(topic);
  const announcing = setTimeout(() => isLatest() && showBanner(topic, `Reading ${fileNames}…`), UNANNOUNCED_MS);
  const replies = await postEach(name, route, files);
  clearTimeout(announcing);
  if (!isLatest()) return [];
  hideBanner(topic);

  if (replies.length && area.value !== textBefore) {
    tellBeside(name, `${fileNames}: not opened, because you changed this field meanwhile. Open it again to use it.`);
    return [];
  }
  return replies;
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
