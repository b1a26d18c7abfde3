/** A presenter's clicker on the pages of tabs. It sends Page Down and Page Up, or the arrow keys. */
import { findAll } from "./dom.js";
import { isPresenting } from "./presenting.js";

/** @type {Record<string, number>} */
const STEPS = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 };
// These have their own use for the arrow keys.
const TAKES_ARROWS = "input, textarea, select, .strip, .scrolls, .grid";

/** In Present, a clicked tab gives up the focus, or → would open the next tab. One reached by keyboard keeps it. */
export function releaseClickedTabs() {
  for (const tab of findAll(".tabs input")) {
    tab.addEventListener("click", ({ detail: clicks }) => clicks > 0 && isPresenting() && tab.blur());
  }
}

/**
 * Hear the clicker in Present while `root` is shown, ahead of any player.
 * @param {HTMLElement} root @param {(step: number) => boolean} act takes 1 or −1, and says whether it used the press
 */
export function onClicker(root, act) {
  /** @param {KeyboardEvent} event */
  function press(event) {
    const target = /** @type {Element} */ (event.target);
    if (!isPresenting() || root.offsetParent === null || !Object.hasOwn(STEPS, event.key)) return;
    if (event.ctrlKey || event.metaKey || event.altKey || target.closest("dialog")) return;
    if (event.key.startsWith("Arrow") && target.closest(TAKES_ARROWS)) return;
    if (act(STEPS[event.key])) event.preventDefault();
  }
  document.addEventListener("keydown", press, { capture: true });
}
