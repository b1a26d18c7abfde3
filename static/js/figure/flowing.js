/** The layout of a figure in a page that scrolls: the grid is as tall as its digits need. */
/** @import { Scene } from "../grid/frame.js" */
import { remInPixels } from "../core/dom.js";
import { clamp } from "../core/format.js";
import { scrollingLayout } from "../grid/layout.js";
import { partsOf } from "./parts.js";

// All in rems. A grid is taller than USUAL_HEIGHT only if its digits would otherwise be smaller than SMALL_DIGITS.
const [COMFORTABLE_DIGITS, SMALL_DIGITS, USUAL_HEIGHT] = [1.15, 0.8, 26];

export class FlowingLayout {
  /** @param {HTMLElement} root */
  constructor(root) {
    this.root = root;
    this.grid = partsOf(root)("grid");
  }

  /** @param {Scene} scene */
  fit(scene) {
    this.root.classList.toggle("several-panels", scene.titles.length > 1);
    const rem = remInPixels();
    const [width, least, usual] = [this.grid.clientWidth, SMALL_DIGITS * rem, USUAL_HEIGHT * rem];
    const roomy = scrollingLayout(scene, width, { least, comfortable: COMFORTABLE_DIGITS * rem });
    const tight = scrollingLayout(scene, width, { least, comfortable: least, spacing: 1 });
    const height = roomy && tight ? clamp(usual, tight.height, roomy.height) : Math.min(width, usual);
    this.grid.style.height = `${height}px`;
    return roomy?.across;
  }
}
