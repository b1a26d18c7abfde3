/** The layout of a figure in a page that scrolls: the grid is as tall as its digits need. */
/** @import { Scene } from "../grid/frame.js" */
import { scrollingLayout } from "../grid/layout.js";
import { partsOf } from "./parts.js";

const DIGITS_IN_REMS = 1.15;
const SMALLEST_SIDE_BY_SIDE_IN_REMS = 0.8;
const TALLEST_PLOT_IN_REMS = 26;

/** Give a grid's host its height. @param {HTMLElement} host @param {Scene} scene @returns {number | undefined} panels side by side */
export function fitHeight(host, scene) {
  const rem = Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
  const width = host.clientWidth;
  const withDigits = scrollingLayout(scene, width, DIGITS_IN_REMS * rem, SMALLEST_SIDE_BY_SIDE_IN_REMS * rem);
  host.style.height = `${withDigits?.height ?? Math.min(width, TALLEST_PLOT_IN_REMS * rem)}px`;
  return withDigits?.across;
}

export class FlowingLayout {
  /** @param {HTMLElement} root */
  constructor(root) {
    this.root = root;
    this.grid = partsOf(root)("grid");
  }

  /** @param {Scene} scene */
  fit(scene) {
    this.root.classList.toggle("several-panels", scene.titles.length > 1);
    return fitHeight(this.grid, scene);
  }
}
