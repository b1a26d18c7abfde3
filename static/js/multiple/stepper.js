/** The matrix figure's player, for what is no matrix. */
/** @import { Params, Store } from "../core/store.js" */
/** @import { Position } from "../figure/player.js" */
import { onClicker } from "../core/clicker.js";
import { Bench } from "../figure/bench.js";
import { partsOf } from "../figure/parts.js";
import { Player } from "../figure/player.js";
import { ownStore } from "./own-store.js";

/** The step that a parameter names. An empty one is the last. @param {string} step @param {number} last */
export function stepNumber(step, last) {
  const number = Math.floor(Number(step || last));
  return number >= 0 && number <= last ? number : last;
}

/** A player stops when its tab is left. @param {Bench} bench @param {Store<Params>} page */
export function stopOnLeaving(bench, page) {
  page.onChange(["view"], () => bench.live.set({ isPlaying: false }));
}

/**
 * @param {HTMLElement} root holds the player's markup @param {Store<Params>} page
 * @param {Record<string, string>} names the page's names for `step` and `cell`
 * @param {() => Position | null} position
 */
export function stepper(root, page, names, position) {
  const bench = new Bench(ownStore(root, page, { speed: "speed", ...names }));
  const player = new Player(partsOf(root), bench, position, () => {});
  document.addEventListener("keydown", (event) => player.press(event));
  // The view opens on its last step, where a clicker's first press would otherwise do nothing.
  onClicker(root, (step) => {
    const now = position();
    if (step < 0 || !now || now.number < now.last) return false;
    player.goTo(0);
    return true;
  });
  stopOnLeaving(bench, page);
  return player;
}
