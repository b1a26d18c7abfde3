/** The examples that are too long to send with the page. Links name them, so their letters must never change. */

const LENGTH = 1_000_000;
const INVERTED = { start: 400_000, end: 650_000 };
const BASES = "ACGT";
// Of the changes, this share are deletions, and as many are insertions.
const DELETION_SHARE = 0.05;

/** Numerical Recipes' linear congruential generator, from 0 to 1. @param {number} seed */
function randomNumbers(seed) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

/** @returns {number[]} bases, as places in BASES */
function ancestor() {
  const random = randomNumbers(1);
  return Array.from({ length: LENGTH }, () => Math.floor(4 * random()));
}

/** @param {number[]} bases @param {number} divergence the share of them that change */
function mutated(bases, divergence) {
  const random = randomNumbers(2);
  const descendant = [];
  for (const base of bases) {
    if (random() >= divergence) {
      descendant.push(base);
      continue;
    }
    const kind = random();
    const other = (base + 1 + Math.floor(3 * random())) % 4;
    if (kind < DELETION_SHARE) continue;
    if (kind < 2 * DELETION_SHARE) descendant.push(base);
    descendant.push(other);
  }
  return descendant;
}

/** @param {number[]} bases */
function withInversion(bases) {
  const { start, end } = INVERTED;
  const complement = bases.slice(start, end).map((base) => 3 - base);
  return bases.slice(0, start).concat(complement.reverse(), bases.slice(end));
}

/** @type {Map<string, () => number[]>} */
const RECIPES = new Map([
  ["ancestor", ancestor],
  ["cousin", () => mutated(withInversion(ancestor()), 0.1)],
  ["sibling", () => mutated(ancestor(), 0.001)],
]);

/** Whether such a comment stands anywhere in this text. @param {string} text */
export function mentionsMadeUp(text) {
  return [...RECIPES.keys()].some((name) => text.includes(`# made-up ${name}:`));
}

/** The FASTA record that a comment such as "# made-up ancestor: …" names, if it is one. @param {string} comment */
export function madeUp(comment) {
  const name = /^# made-up (\w+):.*$/.exec(comment)?.[1] ?? "";
  const bases = RECIPES.get(name)?.();
  return bases && `>${name}\n${bases.map((base) => BASES[base]).join("")}`;
}
