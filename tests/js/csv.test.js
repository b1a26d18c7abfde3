import assert from "node:assert/strict";
import { test } from "node:test";
import { chartRows } from "../../static/js/charts/numbers.js";
import { csvText, plainNumber } from "../../static/js/core/csv.js";
import { formatCount, formatLog, formatReal } from "../../static/js/core/format.js";

/** @param {(string | number | null)[]} row */
const line = (row) => csvText([row]).slice(1, -2);

test("every way in which the pages write a number is read back", () => {
  for (const value of [0, -3, 0.25, 21726, -1200, 1.2e-5, -4.5e-80, 3e9])
    assert.equal(Number(plainNumber(formatReal(value))), value);
  assert.equal(plainNumber(formatCount("123000000000000")), "1.23e14");
  assert.equal(plainNumber(formatLog(-400)), "1e-400");
});

test("words are not taken for numbers", () => {
  for (const text of ["142 × 147", "1,2", "16 + 2·(g − 1)", "−∞", ""]) assert.equal(plainNumber(text), text);
});

test("text that a spreadsheet would run stays text, and negative numbers stay numbers", () => {
  assert.equal(line(["=1+1", "+x", "-2+3", "@a", -2, "-1.2e-5"]), "'=1+1,'+x,'-2+3,'@a,-2,-1.2e-5");
  assert.equal(line(['a,"b"', "a;=1", "a\n=1"]), '"a,""b""","a;=1","a\n=1"');
});

test("missing numbers are empty, and binary noise is dropped", () => {
  assert.equal(line([null, Number.NaN, 0.1 + 0.2]), ",,0.3");
});

test("a chart's rows hold its points, their names and its marks", () => {
  const traces = [{ name: "q<sub>a</sub> &lt; 1", x: [1], y: [2], customdata: ["<b>"] }];
  assert.deepEqual(chartRows({ traces, xTitle: "x", yTitle: "y", marks: [{ x: 5, label: "Real" }] }), [
    ["Series", "x", "y", "Name"],
    ["q_a < 1", 1, 2, "<b>"],
    ["Real", 5, undefined, undefined],
  ]);
});

test("numbers are grouped as in English", () => {
  const english = new Intl.NumberFormat("en", { maximumFractionDigits: 12 });
  for (const count of [0, 7, 999, 1000, 123456, 1234567, 999999999999])
    assert.equal(formatCount(count), english.format(count));
  for (const value of [0, 0.001, 0.00123456, 0.3, 1234.56, 123456, -1234.5, -123])
    assert.equal(formatReal(value, 6), english.format(value).replace("-", "−"));
});
