/** Two rows whose letters slide. A row is the column of each of its letters; the columns between them are gaps. */

/** @typedef {[number[], number[]]} Rows */

/** @param {string} row with - for gaps */
export function columnsOfRow(row) {
  return [...row].flatMap((letter, column) => (letter === "-" ? [] : [column]));
}

/** @param {Rows} rows */
export function widthOf(rows) {
  return Math.max(0, ...rows.map((row) => (row.at(-1) ?? -1) + 1));
}

/** @param {number[]} row @param {string[]} letters @param {number} width */
export function gappedRow(row, letters, width) {
  return Array.from({ length: width }, (_, column) => letters[row.indexOf(column)] ?? "-").join("");
}

/** Move a letter and all after it. To the left, they go only as far as the gap before the letter lets them.
 * @param {number[]} row @param {number} letter @param {number} by columns to the right */
export function slide(row, letter, by) {
  const gapBefore = row[letter] - (letter ? row[letter - 1] + 1 : 0);
  const shift = Math.max(by, -gapBefore);
  return row.map((column, k) => (k >= letter ? column + shift : column));
}

/** A gap against a gap is no column of an alignment. @param {Rows} rows @returns {Rows} */
export function withoutEmptyColumns(rows) {
  const used = [...new Set(rows.flat())].sort((a, b) => a - b);
  const [x, y] = rows.map((row) => row.map((column) => used.indexOf(column)));
  return [x, y];
}
