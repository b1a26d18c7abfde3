/** Lists each feature that the given files use and a supported browser lacks. Exits with 1 if there is one. */
/** @import { Use } from "./oldest.js" */
import { readFileSync } from "node:fs";
import { markupUses } from "./markup.js";
import { lacking } from "./oldest.js";
import { scriptUses } from "./scripts.js";
import { styleUses } from "./styles.js";

/** Features that may be missing, and what happens then. @type {Record<string, string>} */
const OPTIONAL = {
  cursor: "a touch screen has no pointer",
  resize: "a text box keeps its size",
  "wheel event": "two fingers zoom instead",
  "text-wrap": "lines break as usual",
  "scrollbar-width": "scroll bars are as wide as usual",
  "scrollbar-gutter": "the text shifts when a scroll bar comes",
  "math-style": "a displayed formula is set as one within a line",
  zoom: "trees and the API page keep their size in Present",
  "autocapitalize=": "only a keyboard on the screen needs it",
  "autocorrect=": "spellcheck=false stands beside it",
  "@page": "a worksheet prints with the browser's margins",
  "Window.print": "Download gives the same worksheets",
};

/** A property's keywords go with it. @param {Use} use */
const isRequired = ({ name }) => !Object.hasOwn(OPTIONAL, name.split(": ")[0]);

/** @param {string[]} paths @returns {[string, Use[]][]} */
function usesByFile(paths) {
  const scripts = paths.filter((path) => path.endsWith(".js"));
  const ofScripts = scriptUses(scripts);
  return paths.map((path) => {
    if (path.endsWith(".js")) return [path, ofScripts[scripts.indexOf(path)]];
    const text = readFileSync(path, "utf8");
    return [path, path.endsWith(".css") ? styleUses(text) : markupUses(text)];
  });
}

for (const [path, uses] of usesByFile(process.argv.slice(2))) {
  for (const use of uses.filter(isRequired)) {
    const browsers = lacking(use);
    if (browsers.length === 0) continue;
    console.log(`${path}:${use.line}: ${use.name} is not in ${browsers.join(", ")}`);
    process.exitCode = 1;
  }
}
