import { find } from "../core/dom.js";

/** Finds the parts of one figure, as templates/parts/figure.html names them. @typedef {(name: string) => HTMLElement} Parts */

/** @param {HTMLElement} root @returns {Parts} */
export function partsOf(root) {
  /** @type {Record<string, HTMLElement>} */
  const found = {};
  return (name) => {
    found[name] ??= find(`[data-part="${name}"]`, root);
    return found[name];
  };
}
