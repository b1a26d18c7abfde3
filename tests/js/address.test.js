import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as pause } from "node:timers/promises";
import { addressedStore, changedFrom } from "../../static/js/core/address.js";
import { decodeLink, encodeLink } from "../../static/js/core/link.js";

const addressOf = (link) => new URL(link, "http://localhost/");

test("only changed parameters are kept", () => {
  assert.deepEqual(changedFrom({ a: "1", b: "", c: "3" }, { a: "1", b: "2" }), { b: "" });
});

test("short state goes in the query, long state in the fragment, and both come back", async () => {
  for (const [x, start] of [
    [">α b\nA&C=+", "?x="],
    ["ACGT".repeat(900), "#v1."],
  ]) {
    const link = await encodeLink({ x, free_ends: "x_end,y_end" });
    assert.ok(link.startsWith(start));
    assert.deepEqual(await decodeLink(addressOf(link)), { x, free_ends: "x_end,y_end" });
  }
});

test("a fragment that is cut short or from a later release is refused", async () => {
  const link = await encodeLink({ x: "ACGT".repeat(900) });
  await assert.rejects(decodeLink(addressOf(link.slice(0, -12))));
  await assert.rejects(decodeLink(addressOf(link.replace("v1", "v2"))));
});

test("an edit is a new entry in the history, and a change of view is not", async () => {
  const defaults = { x: "", step: "" };
  const written = [];
  Object.assign(globalThis, {
    location: addressOf("/?x=A"),
    history: {
      pushState: (_, __, link) => written.push(["push", link]),
      replaceState: (_, __, link) => written.push(["replace", link]),
    },
    addEventListener: () => {},
  });
  const store = await addressedStore({
    complete: (given) => ({ ...defaults, ...given }),
    essential: (params) => changedFrom(params, defaults),
    milestones: ["x"],
  });
  assert.deepEqual(store.state, { x: "A", step: "" });
  for (const change of [{ step: "3" }, { x: "AC" }]) {
    const before = written.length;
    store.set(change);
    while (written.length === before) await pause(10);
  }
  assert.deepEqual(written, [
    ["replace", "/?x=A&step=3"],
    ["push", "/?x=AC&step=3"],
  ]);
});
