/** Tables as CSV that a spreadsheet reads rightly: numbers as numbers, and text never as a formula. */
import { SUPERSCRIPT_DIGITS } from "./format.js";

/** @typedef {string | number | null | undefined} Value */

// Without it, Excel reads λ and − in the computer's own code page.
const BYTE_ORDER_MARK = "\ufeff";
// Fewer than a double holds, which drops the noise of binary arithmetic.
const SIGNIFICANT_DIGITS = 15;
const DECIMAL = /^[-−+]?(?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d+)?(?:e[-−]?\d+)?$/;
const POWER_OF_TEN = /^(?:(−?[\d.]+) × )?10(⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)$/;
const PLAIN_NUMBER = /^-?\d+(?:\.\d+)?(?:e-?\d+)?$/;

/** A number as format.js writes it, such as "−1,200" or "1.2 × 10⁻⁵", as programs read it. Other text stays.
 * It stays a string, since an E-value may be beyond floating point. @param {string} text */
export function plainNumber(text) {
  if (DECIMAL.test(text)) return text.replaceAll("−", "-").replace(/[,+]/g, "");
  const [, mantissa = "1", raised] = POWER_OF_TEN.exec(text) ?? [];
  if (!raised) return text;
  const exponent = [...raised].map((sign) => (sign === "⁻" ? "-" : SUPERSCRIPT_DIGITS.indexOf(sign))).join("");
  return `${mantissa.replace("−", "-")}e${exponent}`;
}

/** A leading apostrophe stops a spreadsheet from running the text as a formula. @param {string} text */
function inert(text) {
  return /^[=+\-@\t\r]/.test(text) && !PLAIN_NUMBER.test(text) ? `'${text}` : text;
}

/** @param {Value} value */
function field(value) {
  if (typeof value === "number")
    return Number.isFinite(value) ? String(Number(value.toPrecision(SIGNIFICANT_DIGITS))) : "";
  const text = inert(value ?? "");
  // Where the decimal sign is a comma, spreadsheets split at semicolons.
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** @param {Value[][]} rows */
export function csvText(rows) {
  return BYTE_ORDER_MARK + rows.map((row) => `${row.map(field).join(",")}\r\n`).join("");
}
