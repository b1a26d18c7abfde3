/** Where the inspector goes, so that several matrices get the largest digits. */
/** @import { Frame, Scene } from "../grid/frame.js" */
import { find } from "../core/dom.js";
import { arrangements, SMALLEST_DIGITS_WITH_POINTERS, scrollingLayout } from "../grid/layout.js";

// The inspector leaves its usual side only for digits this many times larger.
const WORTHWHILE_GAIN = 1.08;
// Digits that would be this small with their gutters do not fit without them either.
const HEAT_MAP_BELOW = 6;
const MOST_CELLS_WITH_DIGITS = 5000; // on any screen
// How far a cell keeps from the top of the window, and from the player, on a phone.
const CLEARANCE = 40;

/** @typedef {ReturnType<typeof arrangements>[number]} Option */

/** Each layout of the page, with the arrangements of panels that it allows.
 * @type {Record<string, (option: Option, panels: number) => boolean>} */
const LAYOUTS = {
  side: () => true,
  corner: ({ across, down }, panels) => down === 2 && across > 1 && panels - across <= across / 2,
  below: () => true,
};

/** @param {string} layout @param {number} digits */
function worthOf(layout, digits) {
  const hasPointers = digits >= SMALLEST_DIGITS_WITH_POINTERS;
  return layout === "side" && hasPointers ? WORTHWHILE_GAIN * digits : digits;
}

export class Arrangement {
  #key = "";
  /** @type {number | undefined} */
  #across;
  #workbench = find("#workbench");
  #grid = find("#grid");

  /** After the window has changed its size. */
  forget() {
    this.#key = "";
  }

  /** Lay the page out for the scene. @param {Scene} scene @param {boolean} mayMove whether the inspector is what stands beside it
   * @returns {number | undefined} how many panels go side by side, if the layout decides that */
  fit(scene, mayMove) {
    const { titles, x, y, transposed, characters, lines, gutter } = scene;
    const { display } = document.documentElement.dataset;
    const key = [display, mayMove, titles, x.length, y.length, transposed, characters, lines, gutter];
    if (key.join() === this.#key) return this.#across;
    this.#key = key.join();
    const isOneColumn = getComputedStyle(this.#workbench).display !== "grid";
    this.#grid.style.height = "";
    this.#grid.style.setProperty("--panels", String(titles.length));
    const { layout, across } =
      isOneColumn || !mayMove || x.length * y.length > MOST_CELLS_WITH_DIGITS ? { layout: "side" } : this.#best(scene);
    this.#workbench.dataset.layout = layout;
    const scrolling = isOneColumn ? scrollingLayout(scene, this.#grid.clientWidth) : null;
    if (scrolling) this.#grid.style.height = `${scrolling.height}px`;
    this.#across = scrolling?.across ?? across;
    return this.#across;
  }

  /** Each layout is tried on the page itself, since the stylesheet decides what room it leaves.
   * @param {Scene} scene @returns {{layout: string, across?: number}} */
  #best(scene) {
    const options = Object.entries(LAYOUTS).flatMap(([layout, allows]) => {
      this.#workbench.dataset.layout = layout;
      return arrangements(scene, this.#grid.clientWidth, this.#grid.clientHeight)
        .filter((option) => allows(option, scene.titles.length))
        .map(({ across, digits }) => ({
          layout,
          across,
          digits,
          worth: worthOf(layout, digits),
        }));
    });
    const best = options.reduce((a, b) => (b.worth > a.worth ? b : a));
    if (best.digits < HEAT_MAP_BELOW) return { layout: "side" };
    return { layout: best.layout, across: best.layout === "corner" ? best.across : undefined };
  }

  /** Where the player is docked over the page, scroll a cell clear of it. @param {number} height of the cell in the window */
  reveal(height) {
    const dock = find("#dock");
    const { position } = getComputedStyle(dock);
    if (position === "static") return;
    const lowest = (position === "sticky" ? dock.getBoundingClientRect().top : innerHeight) - CLEARANCE;
    if (height > lowest) scrollBy(0, height - lowest);
    else if (height < CLEARANCE) scrollBy(0, height - CLEARANCE);
  }

  /** In the corner, the inspector rises to the top of the second row of panels. @param {Frame} frame */
  follow({ panels, axis }) {
    if (this.#workbench.dataset.layout !== "corner") return;
    const rise = this.#grid.clientHeight - panels[panels.length - 1].top + axis.top;
    this.#workbench.style.setProperty("--rise", `${Math.round(rise)}px`);
  }
}
