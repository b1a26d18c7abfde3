/** Where the scores of the steps into one cell of a merge come from. */
/** @import { MergeReply } from "#api" */
/** @import { Place } from "../figure/matrices.js" */
import { el } from "../core/dom.js";
import { exactSum, formatScore } from "../core/format.js";
import { columnInWords, factor, termList } from "./arithmetic.js";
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

  /** @param {string} name @param {Place} place @param {number} [sign] is negative for a penalty */
  #heading(name, { i, j }, sign = 1) {
    const value = this.reply.matrix?.model.position_scores[name][i][j] ?? 0;
    return `${name}(${i},${j}) = ${formatScore(sign * value)}`;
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
      el("h3", {}, this.#heading("s", place)),
      el("p", { class: "hint" }, `${x.inWords(i)} ${y.inWords(j)} Each row of x meets each row of y.`),
      ...termList([...ofLetters, { what: "letter with gap", pairs: withGaps, each: -gapCosts(reply).e }]),
    ];
  }

  /** A column of `own` against new gaps in `other`.
   * @param {Place} place @param {Profile} own @param {number} at @param {Profile} other @param {number} after its column */
  #gap(place, own, at, other, after) {
    const { d, e } = gapCosts(this.reply);
    const [letters, rows] = [own.letters(at), other.rows.length];
    const opens = this.#heading(`d${own.name}`, place, -1);
    const against = `${own.inWords(at)} It stands against a new gap in each row of ${other.name}`;
    if (this.reply.gap.model === "linear") {
      return [el("h3", {}, opens), el("p", { class: "hint" }, `${against}: ${letters} × ${rows} pairs, at ${d} each.`)];
    }
    const [before, beyond, previous] = [other.letters(after), other.letters(after + 1), own.letters(at - 1)];
    const atStart = Math.floor(Math.round(1000 * (d - e)) / 2) / 1000;
    const atEnd = exactSum(d - e, -atStart);
    const ofLetters = `${letters} × ${rows} × ${e}`;
    const ends = `${letters} × ${before} × ${factor(atStart)} + ${letters} × ${beyond} × ${factor(atEnd)}`;
    const moved = `(${letters} − ${previous}) × ${beyond} × ${factor(atEnd)}`;
    return [
      el("h3", {}, `${opens} and ${this.#heading(`e${own.name}`, place, -1)}`),
      el("p", { class: "hint" }, `${against}, and each such pair pays e = ${e}.`),
      el("p", {}, `Opening: ${ofLetters} + ${ends}`),
      el("p", {}, `Extending: ${ofLetters} + ${moved}`),
      el(
        "p",
        { class: "hint" },
        `Each end of the gap pays half of d − e for every row of ${other.name} with no gap beside it: ${before} before, and ` +
          `${beyond} after. Extending moves the far end to this column.`,
      ),
    ];
  }

  /** For the steps into this place. @param {Place} place */
  explain(place) {
    const { i, j, state } = place;
    const names = this.reply.matrix?.model.states[state].transitions.map(({ by_position }) => by_position) ?? [];
    const parts = [
      names.includes("s") && i > 0 && j > 0 && this.#pair(place),
      names.includes("dx") && i > 0 && this.#gap(place, this.x, i, this.y, j),
      names.includes("dy") && j > 0 && this.#gap(place, this.y, j, this.x, i),
    ].flatMap((part) => (part ? [el("div", { class: "stack" }, part)] : []));
    return parts.length ? parts : [el("p", { class: "hint" }, "No step leads into this cell.")];
  }
}
