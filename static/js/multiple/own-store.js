/** A figure's store, within a page whose own parameters have some of the same names. */
/** @import { Params } from "../core/store.js" */
import { bindControls } from "../core/form.js";
import { Store } from "../core/store.js";
import { FIGURE_DEFAULTS } from "../figure/bench.js";

/**
 * @param {HTMLElement} root is marked `data-own-controls`, and holds the figure's controls
 * @param {Store<Params>} page
 * @param {Record<string, string>} names the page's name for each of the figure's parameters that a link keeps
 */
export function ownStore(root, page, names) {
  const own = new Store({ ...FIGURE_DEFAULTS });
  for (const [ownName, pageName] of Object.entries(names)) {
    page.watch([pageName], (params) => own.set({ [ownName]: params[pageName] }));
    own.onChange([ownName], (params) => page.set({ [pageName]: params[ownName] }));
  }
  const html = document.documentElement;
  const followDisplay = () => own.set({ display: html.dataset.display ?? "" });
  new MutationObserver(followDisplay).observe(html, { attributeFilter: ["data-display"] });
  followDisplay();
  bindControls(own, undefined, root);
  return own;
}
