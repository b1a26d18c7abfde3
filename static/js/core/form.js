/** @import { Params, Store } from "./store.js" */
import { Refusal } from "./api.js";
import { el, fill, findAll, showPart } from "./dom.js";
import { formatReal } from "./format.js";

/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Control */

/** A checkbox with a value is one member of a comma-separated list; one without is "1" or "".
 * @param {Control} control @param {string} current */
function valueFrom(control, current) {
  if (!(control instanceof HTMLInputElement) || control.type !== "checkbox") return control.value;
  if (!control.hasAttribute("value")) return control.checked ? "1" : "";
  const others = current.split(",").filter((member) => member && member !== control.value);
  return (control.checked ? [...others, control.value] : others).sort().join(",");
}

/** @param {Control} control @param {string} value */
function show(control, value) {
  if (control instanceof HTMLInputElement && control.type === "checkbox") {
    control.checked = control.hasAttribute("value") ? value.split(",").includes(control.value) : Boolean(value);
  } else if (control instanceof HTMLInputElement && control.type === "radio") {
    control.checked = control.value === value;
    control.closest("label")?.classList.toggle("is-chosen", control.checked);
  } else if (control.value !== value) {
    // A link may name a choice that the menu lacks. Show it, and let the server say what is wrong.
    if (control instanceof HTMLSelectElement && ![...control.options].some((option) => option.value === value)) {
      control.append(el("option", { value }, value));
    }
    control.value = value;
  }
}

/** A slider's value in words. @param {number} value @param {string} shown */
function sliderText(value, shown) {
  if (shown === "power") return formatReal(10 ** value);
  if (shown !== "odds") return formatReal(value, 4) + shown;
  const odds = formatReal(10 ** Math.abs(value), 2);
  return value < 0 ? `1 to ${odds}` : `${odds} to 1`;
}

/** Conditions look like "mode=local|overlap gap!=linear", and may be joined by " or ".
 * @param {string} conditions @param {Params} params */
function holds(conditions, params) {
  /** @param {string} condition */
  const isMet = (condition) => {
    const [, key, not, values] = /^(\w+)(!?)=(.*)$/.exec(condition) ?? [];
    return values.split("|").includes(params[key]) !== Boolean(not);
  };
  return conditions.split(" or ").some((alternative) => alternative.split(" ").every(isMet));
}

/**
 * Tie every named control to the parameter of that name, and show `[data-when]` parts only when they apply.
 * @param {Store<Params>} store @param {(key: string, value: string) => Params} [alsoSet] what else an edit changes
 * @param {ParentNode} [root] where a page has several stores. A part marked `data-own-controls` is left to its own
 */
export function bindControls(store, alsoSet = () => ({}), root = document) {
  /** @param {string} selector */
  const findOwn = (selector) =>
    findAll(selector, root).filter((node) => (node.closest("[data-own-controls]") ?? root) === root);
  const controls = /** @type {Control[]} */ (findOwn("input[name], select[name], textarea[name]")).filter(
    (control) => control.name in store.state,
  );
  for (const control of controls) {
    control.addEventListener("input", () => {
      const value = valueFrom(control, store.state[control.name]);
      store.set({ [control.name]: value, ...alsoSet(control.name, value) });
    });
  }
  for (const form of findAll("form:not([method=dialog])", root))
    form.addEventListener("submit", (event) => event.preventDefault());
  const sliderLabels = findOwn("[data-slider]");
  const conditional = findOwn("[data-when]");
  /** @type {Params} */
  let shown = {};
  store.watch(null, (params) => {
    // An empty parameter leaves a slider where its page has put it.
    const changed = controls.filter(
      ({ name, type }) => params[name] !== shown[name] && (params[name] || type !== "range"),
    );
    for (const control of changed) show(control, params[control.name]);
    for (const part of conditional) showPart(part, holds(part.dataset.when ?? "", params));
    for (const label of sliderLabels) {
      const { slider: name = "", shown: how = "" } = label.dataset;
      if (params[name] && params[name] !== shown[name]) fill(label, sliderText(Number(params[name]), how));
    }
    shown = params;
  });
}

/** Reads a Unicode minus and a decimal comma. @param {string} text @param {string} field */
export function readNumber(text, field) {
  const tidy = text.trim().replace(/^[−–—]/, "-");
  if (!tidy) throw new Refusal(field, "Enter a number.");
  if (/^[-+]?[1-9]\d{0,2}(,\d{3})+$/.test(tidy)) {
    throw new Refusal(field, `Write “${text}” without a comma, or with a point for decimals.`);
  }
  const plain = tidy.replace(",", ".");
  if (!/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(plain) || !Number.isFinite(Number(plain))) {
    throw new Refusal(field, `“${text}” is not a number.`);
  }
  return Number(plain);
}

/** Typed with spaces, commas or semicolons between its items. @param {string} text */
export function readList(text) {
  return text.split(/[\s,;]+/).filter(Boolean);
}

/** For a field that may be left empty. @param {string} text @param {string} field */
export function readOptional(text, field) {
  return text.trim() ? readNumber(text, field) : undefined;
}

/** Typed as "A 0.3, C 0.2, …". @param {string} text @param {string} field @param {string} what ends the advice, with an example */
export function readLetterNumbers(text, field, what) {
  const entry = /(\p{L}|\*)\s*[:=]?\s*([-−–+]?\d*[.,]?\d+)%?/gu;
  const entries = [...text.matchAll(entry)].map(([, letter, number]) => [letter, readNumber(number, field)]);
  const numbers = Object.fromEntries(entries);
  if (!entries.length || /[^\s,;]/.test(text.replace(entry, "")) || Object.keys(numbers).length < entries.length) {
    throw new Refusal(field, `Write each letter once, with its ${what}`);
  }
  return numbers;
}
