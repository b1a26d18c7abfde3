/** @typedef {Node | string | number | null | undefined | false} Child */
/** @typedef {Record<string, string | number | boolean | null | undefined | ((event: any) => void)>} Attributes */

/**
 * Children are always added as text or nodes, never as markup.
 * @template {Element} E @param {E} node @param {Attributes} attributes @param {(Child | Child[])[]} children
 */
function build(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name.slice(2), value);
    else if (value === true) node.setAttribute(name, "");
    else if (value !== false && value != null) node.setAttribute(name, String(value));
  }
  fill(node, ...children);
  return node;
}

/** @param {Element} node @param {...(Child | Child[])} children */
export function fill(node, ...children) {
  const present = children.flat().filter((child) => child !== false && child != null);
  node.replaceChildren(...present.map((child) => (child instanceof Node ? child : String(child))));
}

/** Like `fill`, but a focused `[data-keep-focus]` control hands the focus to its successor.
 * @param {HTMLElement} panel @param {Child[]} content */
export function refill(panel, content) {
  const held = panel.contains(document.activeElement) && document.activeElement?.getAttribute("data-keep-focus");
  fill(panel, content);
  if (held) findAll(`[data-keep-focus="${CSS.escape(held)}"]`, panel)[0]?.focus();
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {Attributes} [attributes] @param {...(Child | Child[])} children
 */
export function el(tag, attributes = {}, ...children) {
  return build(document.createElement(tag), attributes, children);
}

/** @param {string} tag @param {Attributes} [attributes] @param {...(Child | Child[])} children */
export function svg(tag, attributes = {}, ...children) {
  return build(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** @param {string} tag @param {...(Child | Child[])} children */
export function mathml(tag, ...children) {
  return build(document.createElementNS("http://www.w3.org/1998/Math/MathML", tag), {}, children);
}

/** @param {string} selector @param {ParentNode} [root] @returns {HTMLElement} */
export function find(selector, root = document) {
  const node = root.querySelector(selector);
  if (!node) throw new Error(`The page has no ${selector}`);
  return /** @type {HTMLElement} */ (node);
}

/** @param {string} selector @param {ParentNode} [root] */
export function findInput(selector, root = document) {
  return /** @type {HTMLInputElement} */ (find(selector, root));
}

/** @param {string} selector @param {ParentNode} [root] */
export function findAll(selector, root = document) {
  return /** @type {HTMLElement[]} */ ([...root.querySelectorAll(selector)]);
}

/** @param {string} selector @param {(event: MouseEvent) => void} act */
export function onClick(selector, act) {
  find(selector).addEventListener("click", act);
}

/** Tell `act` whenever the node scrolls into or out of view. @param {Element} node @param {(visible: boolean) => void} act */
export function whenVisible(node, act) {
  new IntersectionObserver((entries) => act(entries[entries.length - 1].isIntersecting)).observe(node);
}

/** It grows with the window, and on a projector. */
export function remInPixels() {
  return Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
}

/** While a part is hidden, the body has the class that its `data-if-hidden` names, so that the layout can close up.
 * @param {HTMLElement} part @param {boolean} isShown */
export function showPart(part, isShown) {
  part.hidden = !isShown;
  if (part.dataset.ifHidden) document.body.classList.toggle(part.dataset.ifHidden, !isShown);
}
