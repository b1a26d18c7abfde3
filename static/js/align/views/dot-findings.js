/** What the dot plot's panel says of the picture. */
/** @import { DotPlotReply } from "#api" */
import { el } from "../../core/dom.js";
import { formatCount, plural } from "../../core/format.js";

const SAME_STRAND = 1; // the bit of a dot
// These explain a picture that looks wrong, and so come first.
const WARNINGS = ["window_too_long", "chance_dots"];
// The other notes are about reading the sequences, which an alignment reports too.
const OWN_HINTS = ["hashed_words", "ambiguous_letters"];

/** @param {DotPlotReply} plot */
function meaningOfDot({ method, window, threshold, spaced_seed }) {
  if (window === 1) return "A dot marks each pair of identical letters.";
  if (method === "windows")
    return `A dot marks the middle of each window of ${window} letters with at least ${threshold} identical.`;
  if (window === threshold) return `A dot marks the middle of each word of ${window} letters that x and y share.`;
  return `A dot marks the middle of each stretch of ${window} letters that match at the ${threshold} ones of ${spaced_seed}.`;
}

/** A run is an unbroken diagonal line of dots. @param {DotPlotReply} plot */
function countOfWords({ dots, window, threshold }) {
  let [count, runs] = [0, 0];
  dots.forEach((column, i) => {
    column.forEach((bits, j) => {
      if (!(bits & SAME_STRAND)) return;
      count++;
      if (!(dots[i - 1]?.[j - 1] & SAME_STRAND)) runs++;
    });
  });
  const counts = `On the same strand: ${plural(count, "dot")}, in ${plural(runs, "separate run")}.`;
  if (window === threshold) return counts;
  return `${counts} Between relatives, a word of ${threshold} letters gives as many dots on average, but in fewer runs, so it misses more places.`;
}

/** @param {DotPlotReply} plot @param {{hasPath: boolean, isAligned: boolean}} shown */
export function dotFindings(plot, { hasPath, isAligned }) {
  const { both_strands, mirror, bin_size, notes } = plot;
  const sentences = [
    meaningOfDot(plot),
    plot.method === "words" && bin_size === 1 && plot.window > 1 && countOfWords(plot),
    both_strands &&
      "Orange dots, which run ↗, match y's other strand, and so mark complementary letters. A line of them across a break in the diagonal is an inversion.",
    mirror &&
      "Green dots, which run ↗, match y read backwards. A line of them across the diagonal is a mirror palindrome, like ATGCGTA.",
    hasPath && "The blue band is the optimal path.",
  ];
  const side = formatCount(bin_size);
  const hints = [
    bin_size > 1 &&
      `One dot covers ${side} × ${side} cells of the whole plot, and fewer as you zoom in. Zoomed right in, the dots are single identical letters.`,
    ...notes
      .filter(({ code }) => (isAligned ? OWN_HINTS.includes(code) : !WARNINGS.includes(code)))
      .map(({ message }) => message),
  ];
  const warnings = notes.filter(({ code }) => WARNINGS.includes(code)).map(({ message }) => el("li", {}, message));
  return [
    el("ul", { class: "notes" }, warnings),
    ...sentences.map((sentence) => sentence && el("p", {}, sentence)),
    ...hints.map((hint) => hint && el("p", { class: "hint" }, hint)),
  ];
}
