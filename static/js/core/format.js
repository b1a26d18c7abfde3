/** With commas between the thousands. Intl.NumberFormat would hold up each page while it loads its locale.
 * @param {number} value written without an exponent */
function grouped(value) {
  const [whole, fraction] = String(Number(value.toFixed(12))).split(".");
  return whole.replace(/\B(?=(\d{3})+$)/g, ",") + (fraction ? `.${fraction}` : "");
}

/** A score, with a real minus sign. NaN stands for the unreachable. @param {number} value @param {string} [objective] */
export function formatScore(value, objective = "max") {
  if (Number.isNaN(value)) return objective === "max" ? "−∞" : "∞";
  return value < 0 ? `−${-value}` : String(value + 0);
}

/** @param {number} value */
export function formatSigned(value) {
  return value > 0 ? `+${value}` : formatScore(value);
}

/** A term that follows another, as in "+ 5" or "− 8". @param {number} value */
export function formatTerm(value) {
  return value < 0 ? `− ${-value}` : `+ ${value}`;
}

/** Scores have three decimals at most, so this sum is exact. @param {number} a @param {number} b */
export function exactSum(a, b) {
  return Math.round((a + b) * 1000) / 1000;
}

export const SUPERSCRIPT_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** @param {number | string} exponent */
export function superscript(exponent) {
  return [...String(exponent)].map((sign) => (sign === "-" ? "⁻" : SUPERSCRIPT_DIGITS[Number(sign)])).join("");
}

/** A whole number of any size. @param {number | string} count */
export function formatCount(count) {
  const digits = String(count);
  if (digits.length <= 12) return grouped(Number(digits));
  const [mantissa, carry] = Number(`${digits[0]}.${digits.slice(1, 16)}`)
    .toExponential(2)
    .split("e");
  return `${mantissa} × 10${superscript(digits.length - 1 + Number(carry))}`;
}

/** A measured or derived quantity, to a few significant digits. @param {number} value @param {number} [digits] */
export function formatReal(value, digits = 3) {
  const size = Math.abs(value);
  if (size === 0 || (size >= 1e-3 && size < 1e6)) {
    return grouped(size >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits))).replace("-", "−");
  }
  const [mantissa, exponent] = value.toExponential(Math.min(digits, 3) - 1).split("e");
  return `${mantissa.replace("-", "−")} × 10${superscript(Number(exponent))}`;
}

/** A positive number given by its logarithm, so that it may be beyond floating point. @param {number} log10 */
export function formatLog(log10) {
  if (Math.abs(log10) < 300) return formatReal(10 ** log10, 2);
  return `10${superscript(Math.round(log10))}`;
}

/** Only none is 0%, and only all is 100%. @param {number} part @param {number} [whole] */
export function formatPercent(part, whole = 1) {
  const rounded = whole ? Number(((100 * part) / whole).toFixed(1)) : 0;
  if (rounded === 0 && part > 0) return "<0.1%";
  if (rounded === 100 && part < whole) return ">99.9%";
  return `${rounded}%`;
}

/** To two significant digits, for what can be far less than one per cent. @param {number} part @param {number} whole */
export function formatShare(part, whole) {
  return `${formatReal((100 * part) / whole, 2)}%`;
}

/** @param {number | string} count @param {string} noun @param {string} [nouns] */
export function plural(count, noun, nouns = `${noun}s`) {
  return `${formatCount(count)} ${String(count) === "1" ? noun : nouns}`;
}

/** @param {number} value @param {number} low @param {number} high */
export function clamp(value, low, high) {
  return Math.min(Math.max(value, low), high);
}

/** With an ellipsis, if it is too long. @param {string} name @param {number} longest */
export function shortened(name, longest) {
  return name.length > longest ? `${name.slice(0, longest - 1)}…` : name;
}
