// scripts/check runs this, since it needs the packages that only the checks install.
import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { markupUses } from "../../scripts/browser_support/markup.js";
import { lacking } from "../../scripts/browser_support/oldest.js";
import { scriptUses } from "../../scripts/browser_support/scripts.js";
import { styleUses } from "../../scripts/browser_support/styles.js";

const tooNew = (uses) => uses.filter((use) => lacking(use).length).map(({ name }) => name);

test("styles that once broke older browsers are found", () => {
  const sheet =
    "a:has(b) { color: light-dark(red, blue); user-select: none } a { & b { top: 1lh } } a { b { top: 0 } }";
  assert.deepEqual(tooNew(styleUses(sheet)), [":has", "light-dark()", "user-select", "nesting", "lh", "nesting"]);
});

test("a prefix or @supports makes a style safe", () => {
  const sheet = "a { -webkit-user-select: none; user-select: none } @supports (zoom: 2) { a { zoom: 2 } }";
  assert.deepEqual(tooNew(styleUses(sheet)), []);
});

test("members are judged by what they belong to", () => {
  const folder = mkdtempSync(join(tmpdir(), "alignlab-"));
  const path = join(folder, "sample.js");
  const lines = [
    'document.createElement("canvas").getContext("2d")?.reset();',
    'document.createElement("form").reset();',
    "[2, 1].toSorted();",
    "Object.groupBy([1], String);",
    'addEventListener("scrollend", () => requestIdleCallback(() => {}));',
  ];
  writeFileSync(path, lines.join("\n"));
  const [uses] = scriptUses([path]);
  rmSync(folder, { recursive: true });
  assert.deepEqual(tooNew(uses), [
    "CanvasRenderingContext2D.reset",
    "Array.toSorted",
    "ObjectConstructor.groupBy",
    "scrollend event",
    "requestIdleCallback",
  ]);
});

test("elements and attributes are found", () => {
  assert.deepEqual(tooNew(markupUses('<search><p popover class="inert">{{ text }}</p></search>')), [
    "<search>",
    "popover=",
  ]);
});
