/** A reply's matrices, read through its model's declaration. Nothing here knows a recurrence by name. */
/** @import { AlignReplyWithMatrices, Cells, TransitionDeclaration } from "#api" */
/** @import { UnpackedReply } from "../core/compact.js" */
/** @import { Field } from "../grid/field.js" */
import { letterCodes } from "../core/compact.js";
import { exactSum, formatScore } from "../core/format.js";
import { fieldOf } from "../grid/field.js";

/** @typedef {{state: number, i: number, j: number}} Place */
/**
 * One line of a cell's maximum. A start has no transition and no source.
 * @typedef {object} Candidate
 * @property {TransitionDeclaration | null} transition
 * @property {Place | null} source
 * @property {number} gain
 * @property {number} total
 * @property {boolean} wins
 * @property {string} [reason]
 */

const MOVE_ORDERS = {
  diagonal: ["start", "pair", "x_gap", "y_gap", "silent", "skip"],
  upmost: ["start", "x_gap", "pair", "y_gap", "silent", "skip"],
  downmost: ["start", "y_gap", "pair", "x_gap", "silent", "skip"],
  needle: ["start", "pair", "y_gap", "x_gap", "silent", "skip"],
};

/** @param {Cells} cells @param {number} i @param {number} j */
export function contains(cells, i, j) {
  return i >= cells.i_min && i <= cells.i_max && j >= cells.j_min && j <= cells.j_max;
}

/** @param {number} first @param {number} last */
export function span(first, last) {
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, k) => first + k);
}

/** @template T @param {(matrices: Matrices) => T} make @returns {(matrices: Matrices) => T} */
export function oncePerResult(make) {
  const made = new WeakMap();
  return (matrices) => made.get(matrices) ?? made.set(matrices, make(matrices)).get(matrices);
}

export class Matrices {
  /** @param {AlignReplyWithMatrices | UnpackedReply} reply */
  constructor(reply) {
    const { matrices, pointers, optimal_pointers, model, substitution, sequences } = reply;
    this.model = model;
    this.substitution = substitution;
    this.tieBreak = reply.tie_break;
    this.score = reply.score;
    this.hasSeveralOptima = Number(reply.alignment_count) > 1;
    this.names = model.states.map(({ name }) => name);
    this.x = [...sequences.x.sequence];
    this.y = [...sequences.y.sequence];
    this.n = this.x.length;
    this.m = this.y.length;
    this.pointers = this.names.map((name) => pointers[name]);
    this.optimalRuns = this.names.map((name) => new Map(optimal_pointers[name].map((run) => [run.i, run])));
    const fields = this.names.map((name) => (Array.isArray(matrices[name]) ? fieldOf(matrices[name]) : matrices[name]));
    const low = Math.min(...fields.map((field) => field.low));
    const high = Math.max(...fields.map((field) => field.high));
    /** @type {Field[]} */
    this.fields = fields.map((field, state) => ({
      ...field,
      low,
      high,
      name: this.names[state],
      badge: model.states[state],
      label: (i, j) => this.format(this.value({ state, i, j })),
    }));
    this.decimals = this.#constants().reduce(
      (most, value) => Math.max(most, (String(value).split(".")[1] ?? "").length),
      0,
    );
    this.characters = Math.max(...[low, high].map((value) => value.toFixed(this.decimals).length));
    this.codes = letterCodes(reply);
  }

  #constants() {
    const parts = this.model.states.flatMap(({ transitions, starts }) => [...transitions, ...starts]);
    const entries = new Set(
      [this.substitution.tables, this.model.position_scores].flatMap((tables) => Object.values(tables).flat(2)),
    );
    return [...parts.map(({ score }) => score), ...entries, ...this.model.jump_scores];
  }

  /** @param {number} value */
  format(value) {
    return formatScore(value, this.model.objective);
  }

  /** @param {Place} place */
  value({ state, i, j }) {
    if (i > this.n) return j === 0 && state === 0 ? this.score : Number.NaN;
    return this.fields[state].values[i * (this.m + 1) + j];
  }

  /** @param {number} a @param {number} b */
  isBetter(a, b) {
    return !Number.isNaN(a) && (Number.isNaN(b) || (this.model.objective === "max" ? a > b : a < b));
  }

  /** @param {number} i @param {number} j */
  bestState(i, j) {
    const values = this.names.map((_, state) => this.value({ state, i, j }));
    return values.reduce((best, value, state) => (this.isBetter(value, values[best]) ? state : best), 0);
  }

  /** The best of each cell's states. @returns {Field} */
  bestField() {
    const [first, ...others] = this.fields;
    const values = others.length ? first.values.slice() : first.values;
    for (const field of others) {
      for (let cell = 0; cell < values.length; cell++) {
        if (this.isBetter(field.values[cell], values[cell])) values[cell] = field.values[cell];
      }
    }
    return { ...first, values, label: (i, j) => this.format(values[i * first.stride + j]) };
  }

  /** @param {string} table @param {number} i @param {number} j */
  pairScore(table, i, j) {
    return this.substitution.tables[table][this.codes.x[i - 1]][this.codes.y[j - 1]];
  }

  /** A gap reads its letter's entry on the table's diagonal. @param {TransitionDeclaration} t @param {number} i @param {number} j */
  #tableScore({ table, di, dj }, i, j) {
    if (!table) return 0;
    if (di && dj) return this.pairScore(table, i, j);
    const letter = di ? this.codes.x[i - 1] : this.codes.y[j - 1];
    return this.substitution.tables[table][letter][letter];
  }

  /** The pointers that optimal alignments follow out of this place, as bits. @param {Place} place */
  optimalBits({ state, i, j }) {
    const run = this.optimalRuns[state].get(i);
    return run?.bits[j - run.j] ?? 0;
  }

  /** Everything that competes for this place's value. @param {Place} place @param {number} [bits] only these transitions
   * @returns {Candidate[]} */
  candidates(place, bits = -1) {
    const { state, i, j } = place;
    if (i > this.n) return this.#endCandidates();
    const [low, high] = this.model.band;
    if (j - i < low || j - i > high) return [];
    const { starts, transitions } = this.model.states[state];
    const steps = transitions.flatMap((t, k) =>
      (bits >> k) & 1 && contains(t.where, i, j) ? this.#stepsOf(t, place) : [],
    );
    const open = bits < 0 ? starts.filter(({ where }) => contains(where, i, j)) : [];
    const value = this.value(place);
    const fresh = open.map(({ score, reason }) => ({
      transition: null,
      source: null,
      gain: score,
      total: score,
      wins: score === value,
      reason,
    }));
    return [...fresh, ...steps];
  }

  /** @param {TransitionDeclaration} t @param {Place} place */
  #stepsOf(t, place) {
    const { i, j } = place;
    const state = this.names.indexOf(t.from);
    if (t.jumps) {
      return span(1, t.di ? i : j).map((g) =>
        this.#step(t, place, { state, i: i - g * t.di, j: j - g * t.dj }, this.model.jump_scores[g]),
      );
    }
    const byPosition = t.by_position ? this.model.position_scores[t.by_position][i][j] : 0;
    const gain = exactSum(t.score + byPosition, this.#tableScore(t, i, j));
    const rows = t.from_rows ? span(...t.from_rows) : [j - t.dj];
    return rows.map((row) => this.#step(t, place, { state, i: i - t.di, j: row }, gain));
  }

  /** @param {TransitionDeclaration} transition @param {Place} place @param {Place} source @param {number} gain */
  #step(transition, place, source, gain) {
    const total = exactSum(this.value(source), gain);
    return { transition, source, gain, total, wins: total === this.value(place) };
  }

  /** The extra cell is a maximum over the model's ends. */
  #endCandidates() {
    const place = { state: 0, i: this.n + 1, j: 0 };
    return this.model.ends.flatMap(({ where, score, symbol }) =>
      this.model.states.flatMap(({ name: from, is_end }, state) => {
        if (!is_end) return [];
        /** @type {TransitionDeclaration} */
        const transition = {
          from,
          di: 1,
          dj: 0,
          move: "silent",
          arrival: "silent",
          term: symbol && `− ${symbol}`,
          formula: "",
          condition: "",
          score,
          symbol,
          table: null,
          by_position: null,
          where,
          jumps: false,
          from_rows: [where.j_min, where.j_max],
        };
        const steps = span(where.j_min, where.j_max).map((j) =>
          this.#step(transition, place, { state, i: this.n, j }, score),
        );
        return state === 0 ? steps : steps.filter(({ total }) => !Number.isNaN(total));
      }),
    );
  }

  /** Follow the pointers back from a place, under the tie rule.
   * @param {Place} from @returns {Generator<{place: Place, candidate: Candidate}>} the last step first */
  *followPointers(from) {
    const order = MOVE_ORDERS[this.tieBreak];
    /** @param {Candidate | undefined} candidate */
    const moveOf = (candidate) => candidate?.transition?.arrival ?? "start";
    /** @param {Candidate} candidate @param {Candidate | undefined} last the step traced just before it */
    const rank = (candidate, last) => {
      const move = moveOf(candidate);
      const staysInGap = move === moveOf(last) && move.endsWith("_gap");
      return staysInGap && this.tieBreak === "needle" ? -1 : order.indexOf(move);
    };
    /** @param {Place} place */
    const winners = (place) => this.candidates(place).filter(({ wins }) => wins);
    /** Between states, the tie is decided by the move before. @param {Candidate} candidate */
    const rankBefore = (candidate) =>
      candidate.source ? Math.min(...winners(candidate.source).map((before) => rank(before, candidate))) : 0;
    /** @type {Candidate | undefined} */
    let last;
    for (let /** @type {Place | null} */ place = from; place; ) {
      /** @type {Candidate | undefined} */
      const candidate = winners(place).sort(
        (a, b) => rank(a, last) - rank(b, last) || rankBefore(a) - rankBefore(b),
      )[0];
      if (!candidate) break;
      yield { place, candidate };
      last = candidate;
      place = candidate.source;
    }
  }
}
