/** A chart's numbers as a table, with one row to each point. */
/** @import { Value } from "../core/csv.js" */
/** @import { Figure } from "./chart.js" */

/** @typedef {{name?: string, x: Value[], y: Value[], customdata?: Value[], error_y?: {array: number[]}}} Trace */

/** Plotly reads tags in labels, so users' text must pass through this. @param {string} text */
export function asLabel(text) {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
}

/** @param {string} label */
function plainLabel(label) {
  const untagged = label
    .replaceAll("<sub>", "_")
    .replaceAll("<br>", " ")
    .replace(/<\/?\w+>/g, "");
  return untagged.replaceAll("&lt;", "<").replaceAll("&amp;", "&");
}

/** The numbers are the same on any scale. @param {string} axisTitle */
export function columnName(axisTitle) {
  return plainLabel(axisTitle).replace(" (log scale)", "");
}

/** A trace's `customdata` names its points. @param {Figure} figure @returns {Value[][]} */
export function chartRows({ traces, xTitle, yTitle, marks = [] }) {
  const series = /** @type {Trace[]} */ (traces);
  const hasErrors = series.some(({ error_y }) => error_y);
  const hasNames = series.some(({ customdata }) => customdata);
  /** @param {string} name @param {Value} x @param {Value} [y] @param {Value} [error] @param {Value} [pointName] */
  const row = (name, x, y, error, pointName) => [
    plainLabel(name),
    x,
    y,
    ...(hasErrors ? [error] : []),
    ...(hasNames ? [pointName] : []),
  ];
  return [
    row("Series", columnName(xTitle), columnName(yTitle), "±", "Name"),
    ...series.flatMap(({ name = "", x, y, error_y, customdata }) =>
      Array.from(y, (height, k) => row(name, x[k], height, error_y?.array[k], customdata?.[k])),
    ),
    ...marks.map(({ label, x }) => row(label, x)),
  ];
}
