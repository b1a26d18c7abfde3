/** Where the scores of the steps into one cell of a merge come from. */
/** @import { MergeReply } from "#api" */
/** @import { Term } from "./arithmetic.js" */
/** @import { Place } from "../figure/matrices.js" */
import { SCALE } from "../core/compact.js";
import { el } from "../core/dom.js";
import { exactSum, formatScore } from "../core/format.js";
import { columnInWords, termList } from "./arithmetic.js";
import { countLetters } from "./letters.js";
import { gapCosts, pairScore } from "./scheme.js";

/** One side of a merge. Positions count from 1, and those beyond its ends have no gaps. */
class Profile {
  /** @param {string} name @param {string[]} rows */
  constructor(name, rows) {
    this.name = name;
    this.rows = rows.map((row) => [...row]);
  }

  /** @param {number} position */
  column(position) {
    return this.rows.map((row) => row[position - 1]);
  }

  /** @param {number} position */
  letters(position) {
    return this.column(position).filter((letter) => letter !== "-").length;
  }

  /** @param {number} position */
  inWords(position) {
    return `Column ${position} of ${this.name} holds ${columnInWords(this.column(position))}.`;
  }
}

export class StepScores {
  /** @param {MergeReply} reply */
  constructor(reply) {
    this.reply = reply;
    this.x = new Profile("x", reply.x.rows);
    this.y = new Profile("y", reply.y.rows);
  }

  /** @param {string} name @param {Place} place @param {Term[]} terms */
  #sum(name, { i, j }, terms) {
    const value = this.reply.matrix?.model.position_scores[name][i][j] ?? 0;
    const heading = `${name === "s" ? "" : "−"}${name}(${i},${j}) = ${formatScore(value)}`;
    return el("div", { class: "step-sum" }, el("h3", {}, heading), termList(terms));
  }

  /** @param {Place} place */
  #pair(place) {
    const { x, y, reply } = this;
    const { i, j } = place;
    const ofLetters = [...countLetters(x.column(i))].flatMap(([a, ofA]) =>
      [...countLetters(y.column(j))].map(([b, ofB]) => ({
        what: `${a} with ${b}`,
        pairs: ofA * ofB,
        each: pairScore(reply, a, b),
      })),
    );
    const withGaps = x.letters(i) * (y.rows.length - y.letters(j)) + (x.rows.length - x.letters(i)) * y.letters(j);
    return [
      this.#sum("s", place, [...ofLetters, { what: "letter with gap", pairs: withGaps, each: -gapCosts(reply).e }]),
    ];
  }

  /** A column of `own` against new gaps in `other`.
   * @param {Place} place @param {Profile} own @param {number} at @param {Profile} other @param {number} after its column */
  #gap(place, own, at, other, after) {
    const { d, e } = gapCosts(this.reply);
    const letters = own.letters(at);
    const against = { what: "letter with new gap", pairs: letters * other.rows.length, each: -e };
    if (this.reply.gap.model === "linear") return [this.#sum(`d${own.name}`, place, [against])];
    // As on the server, an odd thousandth is paid at the end.
    const atStart = Math.floor(Math.round(SCALE * (d - e)) / 2) / SCALE;
    const atEnd = exactSum(d - e, -atStart);
    const [before, beyond] = [other.letters(after), other.letters(after + 1)];
    const starts = { what: "gap starts here", pairs: letters * before, each: -atStart };
    const ends = { what: "gap ends here", pairs: letters * beyond, each: -atEnd };
    const refund = { what: "its earlier end, repaid", pairs: own.letters(at - 1) * beyond, each: atEnd };
    return [
      this.#sum(`d${own.name}`, place, [against, starts, ends]),
      this.#sum(`e${own.name}`, place, [against, ends, refund]),
    ];
  }

  /** For the steps into this place. @param {Place} place */
  explain(place) {
    const { i, j, state } = place;
    const names = this.reply.matrix?.model.states[state].transitions.map(({ by_position }) => by_position) ?? [];
    const sums = [
      ...(names.includes("s") && i && j ? this.#pair(place) : []),
      ...(names.includes("dx") && i ? this.#gap(place, this.x, i, this.y, j) : []),
      ...(names.includes("dy") && j ? this.#gap(place, this.y, j, this.x, i) : []),
    ];
    if (!sums.length) return [el("p", { class: "hint" }, "No step leads into this cell.")];
    const columns = [i > 0 && this.x.inWords(i), j > 0 && this.y.inWords(j)].filter(Boolean).join(" ");
    return [el("p", { class: "hint" }, `${columns} Each term is pairs of rows × their score.`), ...sums];
  }
}
