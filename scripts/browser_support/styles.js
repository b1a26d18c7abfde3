/** The features that a stylesheet uses outside `@supports`. */
/** @import { Identifier } from "@mdn/browser-compat-data" */
/** @import { CssNode, WalkContext } from "css-tree" */
/** @import { Use } from "./oldest.js" */
import { parse, walk } from "css-tree";
import { compatibility } from "./oldest.js";

const { properties, selectors, types, "at-rules": atRules } = compatibility.css;

/** Functions and units are filed at various depths. The shallowest is the one meant. @param {string} name */
function valueType(name) {
  /** @type {Identifier[]} */
  const pending = [types];
  for (const group of pending) {
    if (Object.hasOwn(group, name)) return group[name];
    pending.push(...Object.keys(group).flatMap((key) => (key === "__compat" ? [] : [group[key]])));
  }
  return undefined;
}

/** A keyword's entry, which may be filed under a layout, as `flex_context.safe_unsafe` is.
 * @param {string} property @param {string} keyword */
function keywordOf(property, keyword) {
  const own = properties[property];
  const key = ["safe", "unsafe"].includes(keyword) ? "safe_unsafe" : keyword;
  return own?.[key] ?? own?.flex_context?.[key];
}

/** The vendor prefixes with which the same rule repeats a property. @param {string} property @param {WalkContext} context */
function prefixesOf(property, { block }) {
  const written = block?.children.toArray().map((node) => (node.type === "Declaration" ? node.property : "")) ?? [];
  return ["-webkit-", "-moz-"].filter((prefix) => written.includes(prefix + property));
}

/** @param {CssNode} node @param {WalkContext} context @returns {Omit<Use, "line"> | undefined} */
function featureOf(node, context) {
  const property = context.declaration?.property ?? "";
  switch (node.type) {
    case "Declaration":
      return { name: node.property, feature: properties[node.property], prefixes: prefixesOf(node.property, context) };
    case "Identifier":
      return {
        name: `${property}: ${node.name}`,
        feature: keywordOf(property, node.name),
        prefixes: prefixesOf(property, context),
      };
    case "Function":
      return { name: `${node.name}()`, feature: valueType(node.name) };
    case "Dimension":
      return { name: node.unit, feature: types.length[node.unit] };
    case "PseudoClassSelector":
    case "PseudoElementSelector":
      return { name: `:${node.name}`, feature: selectors[node.name] };
    case "Feature":
      return { name: `@media (${node.name})`, feature: atRules.media[node.name] };
    case "Atrule":
      return { name: `@${node.name}`, feature: context.rule ? selectors.nesting : atRules[node.name] };
    case "Rule":
      return context.rule ? { name: "nesting", feature: selectors.nesting } : undefined;
    case "Raw": // what the parser makes of a nested rule that has no &
      return node.value.includes("{") ? { name: "nesting", feature: selectors.nesting } : undefined;
  }
}

/** @param {string} text @returns {Use[]} */
export function styleUses(text) {
  /** @type {Use[]} */
  const uses = [];
  walk(parse(text, { positions: true, parseCustomProperty: true }), function (node) {
    if (node.type === "Atrule" && node.name === "supports") return walk.skip;
    const use = featureOf(node, this);
    if (use) uses.push({ ...use, line: node.loc?.start.line ?? 0 });
  });
  return uses;
}
