import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { test } from "node:test";
import { fullText, textToSend, withStandIn } from "../../static/js/problem/stand-ins.js";

test("long sequences of one name keep their own letters", () => {
  const texts = ["A", "C"].map((letter) => `>chr1\n${letter.repeat(200_000)}`);
  const standIns = texts.map((text) => withStandIn("x", text));
  assert.match(standIns[0], /^# chr1: .{0,80}$/);
  assert.deepEqual(standIns.map(fullText), texts);
  assert.equal(withStandIn("x", "ACGT"), "ACGT");
});

test("a stand-in from another tab is refused at its field", () => {
  assert.throws(() => textToSend("# chr2: loaded, but too long to show (id abc)", "y"), { field: "y" });
});

test("the made-up sequences that links name never change", () => {
  const digest = (name) =>
    createHash("sha256")
      .update(fullText(`# made-up ${name}: any words`))
      .digest("hex")
      .slice(0, 12);
  assert.deepEqual(["ancestor", "cousin", "sibling"].map(digest), ["0c9c7aa57833", "0d666b833fb2", "32ed932c5259"]);
});

test("letters typed beside a stand-in are refused, and not taken for the whole sequence", () => {
  const standIn = withStandIn("y", "G".repeat(200_001));
  const example = "# made-up sibling: nearly the same";
  for (const edited of [`${standIn}\nACGT`, `${standIn}ACGT`, `ACGT\n${standIn}`, `${example}\nACGT`])
    assert.throws(() => textToSend(edited, "y"), { field: "y", message: /too long to edit here/ });
  assert.equal(textToSend(standIn, "y").length, 200_001);
  assert.match(textToSend(example, "y"), /^>sibling\n[ACGT]+$/);
  assert.equal(textToSend("# my own comment\nACGT", "y"), "# my own comment\nACGT");
});
