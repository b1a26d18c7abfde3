/** @import { WorksheetReply } from "#api" */
/** @import { Section } from "../core/sections.js" */
/** @import { Params, Store } from "../core/store.js" */
import { find, findInput, onClick } from "../core/dom.js";
import { download } from "../core/download.js";
import { readOptional } from "../core/form.js";
import { EXERCISE_KEYS, exerciseOptions } from "./params.js";
import { postExercise } from "./posed.js";

/** @param {Params} params */
function request(params) {
  const students = params.students.split("\n").flatMap((line) => line.trim() || []);
  const sheets = students.length ? { students } : { variants: readOptional(params.variants, "variants") };
  return { ...exerciseOptions(params), ...sheets, title: params.title };
}

/** @param {Store<Params>} store @returns {Section} */
export function worksheetsSection(store) {
  const preview = /** @type {HTMLIFrameElement} */ (find("#preview"));
  /** @type {WorksheetReply | undefined} */
  let made;
  const shown = () => (store.state.sheet === "answers" ? made?.answers_html : made?.questions_html) ?? "";
  const draw = () => preview.setAttribute("srcdoc", shown());
  store.watch(["sheet"], draw);
  onClick("#print", () => preview.contentWindow?.print());
  // The browser's own shortcut would print this page, and not the sheets.
  document.addEventListener("keydown", (event) => {
    if (store.state.view !== "worksheets" || event.key !== "p" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    preview.contentWindow?.print();
  });
  onClick("#save-sheets", () => made && download(`${store.state.sheet}-${made.seed}.html`, shown()));
  onClick("#save-moodle", () => made && download(`moodle-${made.seed}.xml`, made.moodle_xml));
  return {
    route: (body, watch) => postExercise("worksheets", body, watch),
    keys: [...EXERCISE_KEYS, "variants", "students", "title"],
    request,
    show(/** @type {WorksheetReply} */ reply) {
      made = reply;
      findInput("[name=variants]").placeholder = String(reply.requests.length);
      draw();
    },
  };
}
