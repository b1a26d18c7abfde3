/** What the dot plot's panel says of the picture. */
/** @import { DotPlotReply } from "#api" */
import { el } from "../../core/dom.js";
import { formatCount } from "../../core/format.js";

// The other notes are about reading the sequences, which an alignment reports too.
const OWN_NOTES = ["hashed_words", "window_too_long", "chance_dots", "ambiguous_letters"];

/** @param {DotPlotReply} plot */
function meaningOfDot({ method, window, threshold }) {
  if (window === 1) return "A dot marks each pair of identical letters.";
  if (method === "windows")
    return `A dot marks the middle of each window of ${window} letters with at least ${threshold} identical.`;
  if (window === threshold) return `A dot marks the middle of each word of ${window} letters that x and y share.`;
  return `A dot marks the middle of each stretch of ${window} letters that match at the seed's ${threshold} ones.`;
}

/** @param {DotPlotReply} plot @param {{hasPath: boolean, isAligned: boolean}} shown */
export function dotFindings(plot, { hasPath, isAligned }) {
  const { both_strands, mirror, bin_size, notes } = plot;
  const sentences = [
    meaningOfDot(plot),
    both_strands &&
      "Orange dots, which run ↗, compare x with y's other strand. A line of them across a break in the diagonal is an inversion.",
    mirror &&
      "Green dots, which run ↗, match y read backwards. A line of them across the diagonal is a mirror palindrome, like ATGCGTA.",
    hasPath && "The blue band is the optimal path.",
  ];
  const side = formatCount(bin_size);
  const hints = [
    bin_size > 1 &&
      `One dot covers ${side} × ${side} cells, and fewer as you zoom in. Zoomed right in, the dots are single identical letters.`,
    ...notes.filter(({ code }) => !isAligned || OWN_NOTES.includes(code)).map(({ message }) => message),
  ];
  return [
    ...sentences.map((sentence) => sentence && el("p", {}, sentence)),
    ...hints.map((hint) => hint && el("p", { class: "hint" }, hint)),
  ];
}
