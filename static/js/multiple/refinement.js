/** The progressive alignment beside the refined one, and beside the exact one where that is known. */
/** @import { MultipleReply, ScoredRows } from "#api" */
/** @import { Section } from "../core/sections.js" */
/** @import { Asking } from "./main.js" */
import { el, fill, find } from "../core/dom.js";
import { table } from "../core/figures.js";
import { readNumber } from "../core/form.js";
import { exactSum, formatScore, formatSigned, plural } from "../core/format.js";
import { RowsView, scoresIfShort } from "./rows.js";
import { membersOf } from "./tree.js";

const MOST_TRIALS_LISTED_WHOLE = 24;
const MOST_NAMES = 3;

/** For each row and column, how many letters have been used; negative at a gap. @param {ScoredRows} alignment */
function positionsOf({ rows }) {
  return rows.map(({ row }) => {
    let used = 0;
    return [...row].map((letter) => (letter === "-" ? -1 : ++used));
  });
}

/** Which of an alignment's columns the other does not have. @param {ScoredRows} own @param {ScoredRows} other */
function changedColumns(own, other) {
  const [ours, theirs] = [own, other]
    .map(positionsOf)
    .map((rows) => rows[0].map((_, k) => String(rows.map((row) => row[k]))));
  const known = new Set(theirs);
  return ours.map((column) => !known.has(column));
}

/** @param {MultipleReply} reply */
function stepsOf({ steps }) {
  if (!steps) throw new Error("The reply has no working");
  return steps;
}

/** @param {MultipleReply} reply */
export function refinementVerdict(reply) {
  const { progressive, trials, exact } = stepsOf(reply);
  const [before, after] = [progressive.score, reply.score].map((score) => formatScore(score));
  const kept = trials.filter(({ gain }) => gain > 0).length;
  let said = `“Once a gap, always a gap” leaves a score of ${before}. Refinement raises it to ${after}, in ${kept} of ${plural(trials.length, "cut")}.`;
  if (!kept)
    said = trials.length
      ? `No cut improves on the progressive score of ${before}.`
      : `The progressive score is ${before}, and no cut was tried.`;
  if (!exact) return said;
  return `${said} ${exact.score === reply.score ? "That is the exact optimum." : `The exact optimum is ${formatScore(exact.score)}.`}`;
}

/** Fills the host with each alignment under its title. @param {HTMLElement} host @param {MultipleReply} reply */
export function showComparison(host, reply) {
  const { progressive, trials, exact } = stepsOf(reply);
  const isRefined = trials.length > 0;
  /** @type {[string, ScoredRows | null, ScoredRows][]} */
  const entries = [
    ["Progressive", progressive, isRefined ? reply : (exact ?? reply)],
    ["Refined", isRefined ? reply : null, progressive],
    ["Exact", exact, progressive],
  ];
  const isShort = scoresIfShort(progressive) !== undefined;
  host.classList.toggle("side-by-side", isShort);
  fill(host);
  for (const [title, own, other] of entries) {
    if (!own) continue;
    const [view, isChanged] = [new RowsView(), changedColumns(own, other)];
    host.append(el("div", { class: "stack" }, el("h3", {}, `${title}: ${formatScore(own.score)}`), view.root));
    view.show({
      labels: reply.labels,
      rows: own.rows.map(({ row }) => row),
      kind: reply.kind,
      scores: isShort ? own.column_scores : undefined,
      barred: isChanged,
    });
    view.reveal(Math.max(0, isChanged.indexOf(true)));
  }
}

/** @param {MultipleReply} reply */
function trialTable(reply) {
  const { progressive, trials } = stepsOf(reply);
  const members = membersOf(reply.tree?.joins ?? []);
  let score = progressive.score;
  const lines = trials.flatMap(({ round, node, gain }) => {
    if (gain > 0) score = exactSum(score, gain);
    else if (trials.length > MOST_TRIALS_LISTED_WHOLE) return [];
    const names = members[node].slice(0, MOST_NAMES).map((member) => reply.labels[member]);
    const more = members[node].length - names.length;
    const side = names.join(", ") + (more ? ` and ${more} more` : "");
    return [[side, round, formatSigned(gain), gain > 0 ? el("b", {}, "kept") : "no", formatScore(score)]];
  });
  if (!lines.length) return [];
  return [
    el("h3", {}, lines.length < trials.length ? "The cuts that were kept" : "The cuts that were tried"),
    table(["Rows aligned afresh to the rest", "Round", "Gain", "Kept", "Score"], lines, { name: "Refinement" }),
  ];
}

/** @param {Asking} asking @returns {Section} */
export function refinementSection({ keys, request }) {
  return {
    route: "multiple",
    keys: [...keys, "refinements"],
    request: (params) => ({
      ...request(params),
      tree: params.tree,
      refinements: readNumber(params.refinements, "refinements"),
      steps: true,
    }),
    show(/** @type {MultipleReply} */ reply, parts) {
      fill(find(".verdict", parts.root), refinementVerdict(reply));
      showComparison(parts.get("comparison"), reply);
      parts.fill("trials", trialTable(reply));
    },
  };
}
