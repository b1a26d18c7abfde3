import assert from "node:assert/strict";
import { test } from "node:test";
import { unpackMatrices } from "../../static/js/core/compact.js";
import { fieldOf } from "../../static/js/grid/field.js";
import { inBothForms } from "./replies.js";

for (const [name, { plain, compact }] of Object.entries(inBothForms)) {
  test(`${name}: the compact form gives the JSON's very numbers`, async () => {
    const { matrices, pointers } = await unpackMatrices(compact);
    for (const { name: state } of plain.model.states) {
      assert.deepEqual(matrices[state], fieldOf(plain.matrices[state]));
      assert.deepEqual(
        pointers[state].map((column) => [...column]),
        plain.pointers[state],
      );
    }
  });
}
