/** All three methods on one query: what each finds, and how long it takes. */
/** @import { HitReport, SearchReply } from "#api" */
/** @import { Watch } from "../core/api.js" */
/** @import { Section } from "../core/sections.js" */
/** @import { Searching } from "./main.js" */
import { post } from "../core/api.js";
import { el } from "../core/dom.js";
import { table } from "../core/figures.js";
import { formatScore, plural } from "../core/format.js";
import { formatEvalue, stepButton } from "./hits.js";
import { showUsedValue } from "./sliders.js";
import { compareSpeeds, explainSlowness, METHODS, shareExamined, shownSeconds } from "./slowness.js";

// The methods rank differently, so a hit beyond a list's end must not be taken for a miss.
const EVERY_HIT = 5000;
// One timing of a few milliseconds says more about what else the machine was doing than about the method.
const MOST_ROUNDS = 3;
const ENOUGH_SECONDS = 0.5;

/** An exact hit, and each heuristic's score for it, if it found one. @typedef {{hit: HitReport, found: (number | undefined)[]}} Row */

/** @param {HitReport} hit */
const isSignificant = ({ strength }) => strength === "strong";

/** Whether a heuristic missed a hit that matters, or scored it too low. @param {HitReport} hit @param {number | undefined} score */
const isLost = (hit, score) => isSignificant(hit) && (score === undefined || score < hit.score);

/** @param {Row} row */
const isLoss = ({ hit, found }) => found.some((score) => isLost(hit, score));

/** @param {SearchReply[]} replies @returns {Row[]} */
function compared([exact, ...heuristics]) {
  const scores = heuristics.map(({ hits }) => new Map(hits.map(({ entry, score }) => [entry, score])));
  return exact.hits.map((hit) => ({ hit, found: scores.map((own) => own.get(hit.entry)) }));
}

/** @param {Row[]} rows */
function verdictOn(rows) {
  const significant = rows.filter(({ hit }) => isSignificant(hit));
  if (!significant.length) return "The exact method finds no significant hit, so the heuristics have none to miss.";
  const [blast, fasta] = [0, 1].map((k) => significant.filter(({ found }) => found[k] !== undefined).length);
  return `Of the exact method's ${plural(significant.length, "significant hit")}, BLAST finds ${blast} and FASTA ${fasta}.`;
}

/** @param {HitReport} hit @param {number | undefined} score */
function outcome(hit, score) {
  const text = score === undefined ? "missed" : formatScore(score);
  if (!isLost(hit, score)) return el("span", {}, text);
  return el("b", {}, score === undefined ? text : `only ${text}`);
}

/** @param {Row[]} rows @param {number} listed how many of the other hits follow the losses @param {Searching["store"]} store */
function hitsTable(rows, listed, store) {
  const shown = [...rows.filter(isLoss), ...rows.filter((row) => !isLoss(row)).slice(0, listed)];
  const headings = ["Hit", "E-value", ...Object.values(METHODS)];
  const heuristics = Object.keys(METHODS).slice(1);
  const cells = shown.map(({ hit, found }) => [
    el("span", { class: hit.strength === "none" && "chance" }, hit.id),
    formatEvalue(hit.evalue),
    formatScore(hit.score),
    ...found.map((score, k) =>
      el("span", { class: "outcome-of" }, outcome(hit, score), stepButton(store, hit.id, heuristics[k])),
    ),
  ]);
  const data = () => [headings, ...rows.map(({ hit, found }) => [hit.id, hit.evalue, hit.score, ...found])];
  const listing = table(headings, cells, { name: "Hits of three methods", data });
  for (const [k, line] of listing.querySelectorAll("tbody tr").entries()) {
    line.classList.toggle("is-chance", shown[k].hit.strength === "none");
    line.classList.toggle("is-loss", isLoss(shown[k]));
  }
  return [
    listing,
    shown.length < rows.length && el("p", { class: "hint" }, `The CSV file has all ${plural(rows.length, "hit")}.`),
  ];
}

/** The methods run in turn, so that their times do not disturb one another.
 * @param {object} body @param {Watch} watch @returns {Promise<SearchReply[]>} */
async function runEachMethod(body, { onProgress, ...watch }) {
  const methods = Object.keys(METHODS);
  const replies = [];
  for (const method of methods) {
    onProgress?.({ done: replies.length, total: methods.length });
    replies.push(await post("search", { ...body, method, max_hits: EVERY_HIT }, watch));
  }
  return replies;
}

/** Each method's quickest run. Slow searches are run only once. @param {object} body @param {Watch} watch */
async function quickestRuns(body, watch) {
  let quickest = await runEachMethod(body, watch);
  const roundSeconds = quickest.reduce((sum, { seconds }) => sum + seconds, 0);
  const rounds = Math.min(MOST_ROUNDS, Math.ceil(ENOUGH_SECONDS / roundSeconds));
  for (let round = 1; round < rounds; round++) {
    const replies = await runEachMethod(body, { ...watch, onProgress: undefined });
    quickest = quickest.map((best, k) => (replies[k].seconds < best.seconds ? replies[k] : best));
  }
  return quickest;
}

/** @param {Searching} searching @returns {Section} */
export function methodsSection({ store, keys, request }) {
  return {
    async route(body, watch) {
      const replies = await quickestRuns(body, watch);
      const rows = compared(replies);
      const listed = "max_hits" in body ? body.max_hits : EVERY_HIT;
      return { ...replies[0], replies, rows, listed, verdict: verdictOn(rows) };
    },
    keys,
    request,
    fieldNames: { query: "x" },
    show(/** @type {{replies: SearchReply[], rows: Row[], listed: number}} */ { replies, rows, listed }, parts) {
      const totals = replies.map((reply) => [
        METHODS[reply.method],
        reply.hit_count,
        reply.hits.filter(isSignificant).length,
        shownSeconds(reply),
        shareExamined(reply),
      ]);
      const headings = ["Method", "Hits", "Significant", "Seconds", "Cells"];
      parts.fill("totals", table(headings, totals, { name: "Totals of three methods" }));
      parts.fill(
        "slowness",
        [compareSpeeds(replies), ...explainSlowness(replies)].map((words) => el("p", {}, words)),
      );
      parts.fill("hits", hitsTable(rows, listed, store));
      showUsedValue(parts.root, "word_threshold", replies[1].threshold);
    },
  };
}
