/** The elements, attributes and inline styles that a template uses. */
/** @import { Use } from "./oldest.js" */
import { compatibility } from "./oldest.js";
import { styleUses } from "./styles.js";

const { elements, global_attributes } = compatibility.html;

/** @param {string} text @returns {Use[]} */
export function markupUses(text) {
  /** @param {number} index */
  const lineAt = (index) => text.slice(0, index).split("\n").length;
  const tags = [...text.matchAll(/<([a-z]+)([^<>]*)>/g)].flatMap(({ 1: tag, 2: rest, index }) => {
    const attributes = rest.replace(/"[^"]*"|\{[%{].*?[%}]\}/gs, "").match(/[a-z-]+/g) ?? [];
    return [
      { name: `<${tag}>`, feature: elements[tag] },
      ...attributes.map((name) => ({ name: `${name}=`, feature: elements[tag]?.[name] ?? global_attributes[name] })),
    ].map((use) => ({ ...use, line: lineAt(index) }));
  });
  const styles = [...text.matchAll(/<style>([^{].*?)<\/style>/gs)].flatMap(({ 1: sheet, index }) =>
    styleUses(sheet).map((use) => ({ ...use, line: lineAt(index) + use.line - 1 })),
  );
  return [...tags, ...styles];
}
