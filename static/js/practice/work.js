/** A student's answers, as they are kept in the address, handed in, and sent for marking. */
import { cellOfKey } from "./sheet.js";

/** Release 1.0's had no version, and nothing after `isHandedIn`. */
export const WORK_VERSION = 2;

/**
 * @typedef {object} Work
 * @property {Record<string, string>} values by cell, as typed
 * @property {Record<string, number>} arrows by cell, as pointer bits; a cell is here once it was entered
 * @property {string[]} path in any order
 * @property {string} score
 * @property {string} x
 * @property {string} y
 * @property {boolean} isHandedIn whether “Check everything” was pressed
 * @property {number} version
 * @property {string} exercise its id
 * @property {string} editedAt
 * @property {string[]} shown the cells and parts whose answer was asked for
 */

/** @param {string} text @returns {Work} */
export function readWork(text) {
  const answers = { values: {}, arrows: {}, path: [], score: "", x: "", y: "", isHandedIn: false };
  const blank = { ...answers, version: WORK_VERSION, exercise: "", editedAt: "", shown: [] };
  try {
    const saved = JSON.parse(text);
    const fitting = Object.entries(blank).filter(([key, empty]) => saved[key]?.constructor === empty.constructor);
    return { ...blank, ...Object.fromEntries(fitting.map(([key]) => [key, saved[key]])) };
  } catch {
    return blank;
  }
}

/** @param {Work} work @param {string} key */
export function typedIn({ values }, key) {
  return String(values[key] ?? "").trim();
}

/** NaN for an infinity, as in the matrices; null for what is no number. @param {string} typed */
export function numberIn(typed) {
  const plain = typed.trim().replace(/^[−–—]/, "-");
  if (/^(-|[-+]?(∞|oo|inf(inity)?))$/i.test(plain)) return Number.NaN;
  return /^[-+]?(\d+[.,]?\d*|[.,]\d+)$/.test(plain) ? Number(plain.replace(",", ".")) : null;
}

/** Without the answers that the exercise has no place for, as under another notation's names.
 * @param {Work} work @param {string[]} blanks @param {(key: string) => boolean} exists @returns {Work} */
export function within(work, blanks, exists) {
  const written = blanks.filter((key) => typedIn(work, key));
  return {
    ...work,
    values: Object.fromEntries(written.map((key) => [key, typedIn(work, key)])),
    arrows: Object.fromEntries(Object.entries(work.arrows).filter(([key]) => written.includes(key))),
    path: work.path.filter(exists),
  };
}

/** For /exercises/mark. @param {Work} work @param {string[]} asks @param {boolean} isFinal a cell without arrows then has none */
export function answersOf(work, asks, isFinal) {
  /** @param {string} key */
  const pointers = (key) => (isFinal ? (work.arrows[key] ?? 0) : work.arrows[key]);
  return {
    lenient: true,
    cells: Object.entries(work.values).map(([key, value]) => ({
      ...cellOfKey(key),
      value,
      pointers: asks.includes("arrows") ? pointers(key) : undefined,
    })),
    score: (asks.includes("score") && work.score.trim()) || undefined,
    path: asks.includes("path") ? work.path.map(cellOfKey) : [],
    alignment: asks.includes("alignment") && work.x.trim() && work.y.trim() ? { x: work.x, y: work.y } : undefined,
  };
}
