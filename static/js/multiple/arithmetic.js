/** The sums behind a column's score, written out. */
/** @import { FamilyScheme } from "./scheme.js" */
/** @import { ScoredRows } from "#api" */
import { el } from "../core/dom.js";
import { exactSum, formatPercent, formatReal, formatScore, formatTerm, plural } from "../core/format.js";
import { countLetters } from "./letters.js";
import { gapCosts, pairScore } from "./scheme.js";

const MOST_TERMS = 12;

/** Some pairs of rows that all score alike. @typedef {{what: string, pairs: number, each: number}} Term */

/** @param {Term[]} terms */
export function totalOf(terms) {
  return terms.reduce((sum, { pairs, each }) => exactSum(sum, pairs * each), 0);
}

/** @param {number} value */
export function factor(value) {
  return value < 0 ? `(${formatScore(value)})` : formatScore(value);
}

/** The commonest first; past MOST_TERMS, the rest fold away. @param {Term[]} terms */
export function termList(terms) {
  /** @param {Term[]} some */
  const list = (some) =>
    el(
      "ul",
      { class: "sum-terms" },
      some.map((term) =>
        el(
          "li",
          {},
          el("span", {}, term.what),
          el("span", {}, `${term.pairs} × ${factor(term.each)} = `, el("b", {}, formatScore(totalOf([term])))),
        ),
      ),
    );
  const present = terms.filter(({ pairs }) => pairs > 0);
  if (present.length <= MOST_TERMS) return [list(present)];
  const ranked = [...present].sort((a, b) => b.pairs - a.pairs);
  const rest = ranked.slice(MOST_TERMS - 1);
  const summary = `${plural(rest.length, "more term")}, which add ${formatScore(totalOf(rest))}`;
  return [list(ranked.slice(0, MOST_TERMS - 1)), el("details", {}, el("summary", {}, summary), list(rest))];
}

/** Such as "3 A, 1 G and 2 gaps". @param {string[]} column */
export function columnInWords(column) {
  const gaps = column.filter((letter) => letter === "-").length;
  const counts = [...countLetters(column)].sort((a, b) => b[1] - a[1]);
  const parts = [...counts.map(([letter, count]) => `${count} ${letter}`), ...(gaps ? [plural(gaps, "gap")] : [])];
  return [parts.slice(0, -1).join(", "), parts.at(-1)].filter(Boolean).join(" and ");
}

/** @param {string[]} column @param {number} openings @param {FamilyScheme} scheme @returns {Term[]} */
function columnTerms(column, openings, scheme) {
  const counts = [...countLetters(column)];
  const letters = counts.reduce((sum, [, count]) => sum + count, 0);
  const gaps = column.length - letters;
  const ofLetters = counts.flatMap(([a, ofA], k) =>
    counts.slice(k).map(([b, ofB]) => ({
      what: `${a} with ${b}`,
      pairs: a === b ? (ofA * (ofA - 1)) / 2 : ofA * ofB,
      each: pairScore(scheme, a, b),
    })),
  );
  const { d, e } = gapCosts(scheme);
  const ofGaps =
    d === e
      ? [{ what: "letter with gap", pairs: letters * gaps, each: -d }]
      : [
          { what: "a gap opens", pairs: openings, each: -d },
          { what: "a gap goes on", pairs: letters * gaps - openings, each: -e },
        ];
  return [...ofLetters, ...ofGaps, { what: "gap with gap", pairs: (gaps * (gaps - 1)) / 2, each: 0 }];
}

/** @param {ScoredRows & FamilyScheme} reply @param {number} place from 0 @param {string[]} column its letters */
export function columnWorking(reply, place, column) {
  const terms = columnTerms(column, reply.gap_openings[place], reply).filter(({ pairs }) => pairs > 0);
  const parts = terms.map((term, k) => (k ? formatTerm : formatScore)(totalOf([term])));
  const sum = parts.length > 1 && parts.length <= MOST_TERMS ? `${parts.join(" ")} = ` : "";
  const pairs = plural((column.length * (column.length - 1)) / 2, "pair");
  const bits = formatReal(reply.bits[place]);
  const conserved = `Conservation ${formatPercent(reply.conservation[place])}, ${bits} ${bits === "1" ? "bit" : "bits"}.`;
  return [
    el("h3", {}, `Column ${place + 1} scores ${sum}${formatScore(reply.column_scores[place])}`),
    el("p", { class: "hint" }, `It holds ${columnInWords(column)}, in ${pairs} of rows. ${conserved}`),
    ...termList(terms),
  ];
}
