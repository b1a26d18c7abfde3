/** @import { WorksheetReply } from "#api" */
/** @import { Section } from "../core/sections.js" */
/** @import { Params, Store } from "../core/store.js" */
import { find, onClick } from "../core/dom.js";
import { download } from "../core/download.js";
import { readNumber } from "../core/form.js";

/** @param {Store<Params>} store @param {string[]} keys @param {(params: Params) => object} recipe @returns {Section} */
export function worksheetsSection(store, keys, recipe) {
  const preview = /** @type {HTMLIFrameElement} */ (find("#preview"));
  /** @type {WorksheetReply | undefined} */
  let made;
  const shown = () => (store.state.sheet === "answers" ? made?.answers_html : made?.questions_html) ?? "";
  const draw = () => preview.setAttribute("srcdoc", shown());
  store.watch(["sheet"], draw);
  onClick("#print", () => preview.contentWindow?.print());
  onClick("#save-sheets", () => made && download(`${store.state.sheet}-${made.seed}.html`, shown()));
  onClick("#save-moodle", () => made && download(`moodle-${made.seed}.xml`, made.moodle_xml));
  return {
    route: "worksheets",
    keys: [...keys, "variants"],
    request: (params) => ({ ...recipe(params), variants: readNumber(params.variants, "variants") }),
    show(reply) {
      made = reply;
      draw();
    },
  };
}
