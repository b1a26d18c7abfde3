import assert from "node:assert/strict";
import { test } from "node:test";
import { formatPercent } from "../../static/js/core/format.js";

test("a percentage does not round a few differences away", () => {
  const parts = [0, 50, 1000, 436_000, 999_000, 999_930, 1_000_000];
  assert.deepEqual(
    parts.map((part) => formatPercent(part, 1_000_000)),
    ["0%", "<0.1%", "0.1%", "43.6%", "99.9%", ">99.9%", "100%"],
  );
  assert.equal(formatPercent(0, 0), "0%");
});
