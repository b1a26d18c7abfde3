/** Why a heuristic was no faster than the exact search, from what was counted and timed in that run. */
/** @import { SearchReply } from "#api" */
import { formatReal, formatShare } from "../core/format.js";

export const METHODS = { exact: "Exact", blast: "BLAST", fasta: "FASTA" };
const STAGES = /** @type {const} */ (["scan_seconds", "set_up_seconds", "report_seconds"]);
// Far more than any scan needs, in all and for each letter read or cell examined.
const MOST_FIXED_SECONDS = 0.05;
const MOST_SECONDS_PER_STEP = 2e-7;
// Times that differ by less than this factor change places from run to run.
const CLEAR_RATIO = 1.25;

/** @param {number} seconds @param {number} than */
const isClearlyLonger = (seconds, than) => seconds > CLEAR_RATIO * than;

/** @param {SearchReply} reply */
export const shownSeconds = ({ seconds }) => formatReal(seconds, 2);

/** @param {SearchReply} reply */
export function shareExamined({ work }) {
  return formatShare(work.cells_examined, Math.max(1, work.cells));
}

/** @param {SearchReply} reply */
const segmentCount = ({ hits }) => hits.reduce((sum, hit) => sum + hit.segments.length, 0);

/** @param {SearchReply} heuristic @param {SearchReply} exact */
function whyTheScanWasSlower({ work, database }, exact) {
  if (work.scan_seconds > MOST_FIXED_SECONDS + MOST_SECONDS_PER_STEP * (database.letters + work.cells_examined)) {
    return "The scan was held up by something else, such as a busy server or code being compiled for its first use.";
  }
  if (work.cells_examined >= work.cells) {
    return "With these settings no work is saved: cells are examined so often that the count reaches the whole matrix's.";
  }
  const lookUps = "A heuristic examines fewer cells, but has to find them by looking up words, one at a time.";
  if (exact.work.cells_at_once < 2) return lookUps;
  return `${lookUps} The exact search does the same sum in every cell, so the processor can fill up to ${exact.work.cells_at_once} cells in one step.`;
}

/** The reason comes from the stage in which the heuristic lost most time, or from a scan that gained none.
 * @param {SearchReply} heuristic @param {SearchReply} exact */
function reason(heuristic, exact) {
  const isTie = !isClearlyLonger(heuristic.seconds, exact.seconds);
  const didScanGain = isClearlyLonger(exact.work.scan_seconds, heuristic.work.scan_seconds);
  if (isTie && !didScanGain) return whyTheScanWasSlower(heuristic, exact);
  const lost = STAGES.map((stage) => heuristic.work[stage] - exact.work[stage]);
  const stage = STAGES[lost.indexOf(Math.max(...lost))];
  if (stage === "scan_seconds") return whyTheScanWasSlower(heuristic, exact);
  if (stage === "set_up_seconds") {
    return "A heuristic first builds a table of the query's words, which takes as long for a small library as for a large one.";
  }
  const [own, exacts] = [heuristic, exact].map(segmentCount);
  return own > exacts
    ? `There were more segments to align and list: ${own}, against ${exacts}.`
    : "The time was lost in aligning and listing the hits. All three methods do that alike, so another run may well differ.";
}

/** Each heuristic's speed beside the exact search's. @param {SearchReply[]} replies */
export function compareSpeeds([exact, ...heuristics]) {
  const verdicts = heuristics.map(({ method, seconds }) => {
    const name = METHODS[method];
    if (isClearlyLonger(exact.seconds, seconds))
      return `${name} was ${formatReal(exact.seconds / seconds, 2)} times as fast`;
    if (isClearlyLonger(seconds, exact.seconds))
      return `${name} took ${formatReal(seconds / exact.seconds, 2)} times as long`;
    return `${name} took about as long`;
  });
  return `Compared with the exact search, ${verdicts.join(" and ")}. Times vary from run to run, but the shares of cells do not.`;
}

/** A short paragraph for each reason; none if each heuristic was clearly faster. @param {SearchReply[]} replies */
export function explainSlowness([exact, ...heuristics]) {
  const noFaster = heuristics.filter((own) => !isClearlyLonger(exact.seconds, own.seconds));
  const reasons = noFaster.map((own) => reason(own, exact));
  return [...new Set(reasons)].map((why) => {
    const names = noFaster.filter((_, k) => reasons[k] === why).map(({ method }) => METHODS[method]);
    return `${names.join(" and ")} gained little or nothing on the exact search here. ${why}`;
  });
}
