/** The oldest browsers that the pages support, and what MDN's compatibility data says that they lack. */
/** @import { CompatData, Identifier, SimpleSupportStatement } from "@mdn/browser-compat-data" */
import { createRequire } from "node:module";

/** @type {CompatData} */
export const compatibility = createRequire(import.meta.url)("@mdn/browser-compat-data");

const OLDEST = /** @type {const} */ ([
  ["safari", 16.4],
  ["safari_ios", 16.4],
  ["chrome", 111],
  ["chrome_android", 111],
  ["firefox", 113],
  ["firefox_android", 113],
]);

/** A feature as a file uses it.
 * @typedef {{name: string, line: number, feature: Identifier | undefined, prefixes?: string[]}} Use */

/** Versions may be written "≤18" or "preview". @param {string | false | undefined} version @param {number} oldest */
function isReached(version, oldest) {
  return Number.parseFloat(String(version).replace("≤", "")) <= oldest;
}

/** @param {SimpleSupportStatement} statement @param {number} oldest @param {string[]} prefixes those that are written too */
function applies({ version_added, version_removed, flags, prefix, alternative_name }, oldest, prefixes) {
  const isWrittenSo = !alternative_name && (!prefix || prefixes.includes(prefix));
  return isWrittenSo && !flags && isReached(version_added, oldest) && !isReached(version_removed, oldest);
}

/** @param {Use} use @returns {string[]} the oldest browsers that lack it */
export function lacking({ feature, prefixes = [] }) {
  return OLDEST.filter(([browser, oldest]) => {
    const statements = [feature?.__compat?.support[browser] ?? []].flat();
    return statements.length > 0 && !statements.some((statement) => applies(statement, oldest, prefixes));
  }).map(([browser, oldest]) => `${browser} ${oldest}`);
}
