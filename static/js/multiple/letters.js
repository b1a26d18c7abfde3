/** The colours of letters, and the stacks of a sequence logo. */
import { el, svg } from "../core/dom.js";

/** In the order of the style sheet's colours. @type {Record<string, Record<string, string>>} */
const GROUPS = {
  protein: {
    AVILMC: "hydrophobic",
    STNQ: "polar",
    KRH: "positive",
    GP: "glycine, proline",
    DE: "negative",
    FWY: "aromatic",
  },
  dna: { C: "", A: "", T: "", G: "" },
  rna: { C: "", A: "", U: "", G: "" },
};
const COLOURS = 6;
// A logo is drawn in hundredths of a column, in a font whose capitals are CAPITAL high. Q has a TAIL below.
const [UNIT, CAPITAL, TAIL, LEAST_HEIGHT] = [100, 73, 15, 1.5];
// These keep neighbouring letters apart.
const [SIDE_MARGIN, FILLED_HEIGHT] = [3, 0.97];

/** @param {string} letter @param {string} kind @returns {string} a class, or none */
export function colourOf(letter, kind) {
  if (letter === "-") return "no-letter";
  if (kind === "text") return `colour-${(letter.codePointAt(0) ?? 0) % COLOURS}`;
  const own = kind === "dna" && letter === "U" ? "T" : letter;
  const group = Object.keys(GROUPS[kind]).findIndex((letters) => letters.includes(own));
  return group < 0 ? "" : `colour-${group}`;
}

/** @param {string} kind */
export function colourKey(kind) {
  if (kind !== "protein") return null;
  const entries = Object.entries(GROUPS.protein).map(([letters, name], k) =>
    el("li", {}, el("code", { class: `colour-${k}` }, letters), name),
  );
  return el("ul", { class: "letter-key", "aria-label": "Colours" }, entries);
}

/** How often each letter occurs, in the order of their first rows. @param {string[]} column */
export function countLetters(column) {
  /** @type {Map<string, number>} */
  const counts = new Map();
  for (const letter of column) if (letter !== "-") counts.set(letter, (counts.get(letter) ?? 0) + 1);
  return counts;
}

/** @param {string[]} column @param {number} share of the logo's height @param {number} place @param {string} kind */
function stack(column, share, place, kind) {
  const counts = [...countLetters(column)].sort((a, b) => a[1] - b[1]);
  const letters = counts.reduce((sum, [, count]) => sum + count, 0);
  let base = UNIT;
  return counts.flatMap(([letter, count]) => {
    const height = (UNIT * share * count) / letters;
    const tail = letter === "Q" ? TAIL : 0;
    const scale = (FILLED_HEIGHT * height) / (CAPITAL + tail);
    const transform = `translate(${place * UNIT + SIDE_MARGIN},${base - tail * scale}) scale(1,${scale})`;
    base -= height;
    const fitted = { transform, textLength: UNIT - 2 * SIDE_MARGIN, lengthAdjust: "spacingAndGlyphs" };
    return height < LEAST_HEIGHT ? [] : [svg("text", { class: colourOf(letter, kind), ...fitted }, letter)];
  });
}

/** @param {string[][]} columns @param {number[]} shares of the greatest height, for each @param {string} kind */
export function logo(columns, shares, kind) {
  const frame = { viewBox: `0 0 ${columns.length * UNIT} ${UNIT}`, preserveAspectRatio: "none" };
  return svg(
    "svg",
    { class: "logo", "aria-hidden": "true", ...frame },
    columns.flatMap((column, place) => stack(column, shares[place], place, kind)),
  );
}
