/** Reads the compact form of a reply's matrices, which docs/api.md describes. It follows the server's pointers, and
 * compares no candidates. */
/** @import { AlignReplyWithCompactMatrices, AlignReplyWithMatrices, PackedArray, TransitionDeclaration } from "#api" */
/** @import { Field } from "../grid/field.js" */

export const COMPACT_FORM = "compact-v1";
// Sums are taken in whole thousandths, which keeps them exact.
export const SCALE = 1000;
const MOST_TRANSITIONS = 16; // into one state
const ARRAY_TYPES = {
  uint8: Uint8Array,
  uint16: Uint16Array,
  int8: Int8Array,
  int16: Int16Array,
  int32: Int32Array,
  int64: BigInt64Array,
};

/** @typedef {AlignReplyWithCompactMatrices} CompactReply */
/** @typedef {Uint8Array | Uint16Array} Pointers */
/** A reply with its matrices laid flat.
 * @typedef {Omit<AlignReplyWithMatrices, "matrices" | "pointers">
 *   & {matrices: Record<string, Field>, pointers: Record<string, Pointers[]>}} UnpackedReply */

/** Each letter's row or column in the tables of scores.
 * @param {string[]} letters @param {CompactReply["substitution"]} substitution */
export function codesOf(letters, substitution) {
  const alphabet = [...substitution.alphabet];
  return letters.map((letter) => alphabet.indexOf(substitution.read_as[letter] ?? letter));
}

/** The same for both sequences. @param {Pick<CompactReply, "sequences" | "substitution">} reply */
export function letterCodes({ sequences: { x, y }, substitution }) {
  return { x: codesOf([...x.sequence], substitution), y: codesOf([...y.sequence], substitution) };
}

/** @param {PackedArray} packed */
async function arrayOf({ type, data }) {
  const text = atob(data);
  const bytes = new Uint8Array(text.length);
  for (let k = 0; k < text.length; k++) bytes[k] = text.charCodeAt(k);
  const inflated = new Response(bytes).body?.pipeThrough(new DecompressionStream("deflate"));
  return new ARRAY_TYPES[type](await new Response(inflated).arrayBuffer());
}

/** Gives one state's anchors in turn, in thousandths. */
class AnchorReader {
  #next = 0;
  #last = 0;

  /** @param {Awaited<ReturnType<typeof arrayOf>>} differences @param {number} unit */
  constructor(differences, unit) {
    this.differences = differences instanceof BigInt64Array ? Float64Array.from(differences, Number) : differences;
    this.unit = unit;
    this.infinite = -(2 ** (8 * differences.BYTES_PER_ELEMENT - 1));
  }

  read() {
    const difference = this.differences[this.#next++];
    if (difference === this.infinite) return Number.NaN;
    this.#last += difference * this.unit;
    return this.#last;
  }
}

/** What a transition adds, in thousandths. A gap reads its letter's entry on the table's diagonal.
 * @param {CompactReply} reply @param {TransitionDeclaration} transition @param {number} a the code of x's letter @param {number} b */
function gainOf({ substitution }, { score, table, di, dj }, a, b) {
  const entry = table ? substitution.tables[table][di ? a : b][dj ? b : a] : 0;
  return Math.round(score * SCALE) + Math.round(entry * SCALE);
}

/** The model's transitions in flat arrays, each at the slot `state * MOST_TRANSITIONS + k`. */
class Steps {
  /** @type {Map<number, Float64Array>} */
  #gains = new Map();

  /** @param {CompactReply} reply @param {number} stride @param {number} cells in one matrix */
  constructor(reply, stride, cells) {
    const { states, fill_order } = reply.model;
    this.reply = reply;
    this.cells = cells;
    this.order = Int32Array.from(fill_order);
    this.slots = states.length * MOST_TRANSITIONS;
    /** By state, the pointers that have a single source. */
    this.singleSourceBits = new Int32Array(states.length);
    /** By slot, from a place in the flat matrices to its source. */
    this.offsets = new Int32Array(this.slots);
    states.forEach(({ transitions }, state) => {
      transitions.forEach(({ from, di, dj, jumps, from_rows }, k) => {
        if (!jumps && !from_rows) this.singleSourceBits[state] |= 1 << k;
        const source = states.findIndex(({ name }) => name === from);
        this.offsets[state * MOST_TRANSITIONS + k] = (source - state) * cells - di * stride - dj;
      });
    });
  }

  /** By the code of y's letter, and then by slot. @param {number} a the code of x's letter */
  gainsFor(a) {
    const known = this.#gains.get(a);
    if (known) return known;
    const letters = [...this.reply.substitution.alphabet].length;
    const gains = new Float64Array(letters * this.slots);
    this.reply.model.states.forEach(({ transitions }, state) => {
      transitions.forEach((transition, k) => {
        for (let b = 0; b < letters; b++)
          gains[b * this.slots + state * MOST_TRANSITIONS + k] = gainOf(this.reply, transition, a, b);
      });
    });
    this.#gains.set(a, gains);
    return gains;
  }
}

/** The cells of one i, in every state.
 * @param {Float64Array} values @param {Pointers} pointers @param {AnchorReader[]} anchors @param {Steps} steps
 * @param {Float64Array} gains @param {Int32Array} yCodes @param {number} firstCell */
function readColumn(values, pointers, anchors, steps, gains, yCodes, firstCell) {
  const { order, cells, slots, singleSourceBits, offsets } = steps;
  for (let j = 0; j < yCodes.length; j++) {
    for (let turn = 0; turn < order.length; turn++) {
      const state = order[turn];
      const place = state * cells + firstCell + j;
      const bits = pointers[place] & singleSourceBits[state];
      if (bits) {
        const highestBit = 31 - Math.clz32(bits);
        const slot = state * MOST_TRANSITIONS + highestBit;
        values[place] = values[place + offsets[slot]] + gains[yCodes[j] * slots + slot];
      } else values[place] = anchors[state].read();
    }
  }
}

/** Turns thousandths into the user's units, in place. @param {Float64Array} values @param {number} stride @returns {Field} */
function scaledField(values, stride) {
  let low = Infinity;
  let high = -Infinity;
  for (let cell = 0; cell < values.length; cell++) {
    const value = values[cell] / SCALE;
    values[cell] = value;
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return { values, stride, low, high };
}

/** @param {CompactReply} reply @returns {Promise<UnpackedReply>} */
export async function unpackMatrices(reply) {
  const { compact_matrices: compact, ...rest } = reply;
  const [pointers, anchors] = await Promise.all([
    /** @type {Promise<Pointers>} */ (arrayOf(compact.pointers)),
    Promise.all(
      compact.anchors.map(async ({ differences, unit }) => new AnchorReader(await arrayOf(differences), unit)),
    ),
  ]);
  // No step takes a letter at i = 0 or j = 0, so any code will do there.
  const codes = letterCodes(reply);
  const [xCodes, yCodes] = [Int32Array.from([0, ...codes.x]), Int32Array.from([0, ...codes.y])];
  const stride = yCodes.length;
  const cells = xCodes.length * stride;
  const steps = new Steps(reply, stride, cells);
  const values = new Float64Array(pointers.length);
  xCodes.forEach((a, i) => {
    readColumn(values, pointers, anchors, steps, steps.gainsFor(a), yCodes, i * stride);
  });

  /** @type {UnpackedReply} */
  const unpacked = { ...rest, matrices: {}, pointers: {} };
  reply.model.states.forEach(({ name }, state) => {
    const first = state * cells;
    unpacked.matrices[name] = scaledField(values.subarray(first, first + cells), stride);
    unpacked.pointers[name] = Array.from(xCodes, (_, i) =>
      pointers.subarray(first + i * stride, first + (i + 1) * stride),
    );
  });
  return unpacked;
}
