import assert from "node:assert/strict";
import { test } from "node:test";
import { columnsOfRow, gappedRow, slide, widthOf, withoutEmptyColumns } from "../../static/js/lessons/sliding.js";

function slid(row, letter, by) {
  const columns = slide(columnsOfRow(row), letter, by);
  return gappedRow(columns, [...row.replaceAll("-", "")], widthOf([columns, []]));
}

test("a letter takes those after it along, and goes left only as far as its gap", () => {
  assert.equal(slid("AC-GT", 1, 2), "A--C-GT");
  assert.equal(slid("A--C-GT", 1, -5), "AC-GT");
  assert.equal(slid("-AC", 0, -3), "AC");
  assert.equal(slid("AC", 1, -1), "AC");
});

test("a gap never stands against a gap", () => {
  const rows = ["A--CG", "-T-A-"].map(columnsOfRow);
  assert.deepEqual(withoutEmptyColumns(rows), ["A-CG", "-TA-"].map(columnsOfRow));
});
