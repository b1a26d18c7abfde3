import assert from "node:assert/strict";
import { test } from "node:test";
import { compareSpeeds, explainSlowness, shareExamined } from "../../static/js/search/slowness.js";

function reply(method, changes = {}, segments = 3) {
  const usual = { set_up_seconds: 0.001, scan_seconds: 0.01, report_seconds: 0.005 };
  const work = {
    cells: 1e8,
    cells_examined: method === "exact" ? 1e8 : 1.4e6,
    cells_at_once: 32,
    ...usual,
    ...changes,
  };
  const seconds = work.set_up_seconds + work.scan_seconds + work.report_seconds;
  return { method, work, seconds, database: { letters: 5e5 }, hits: [{ segments: Array(segments).fill({}) }] };
}

const exact = reply("exact");

test("times that are close are called so", () => {
  const replies = [exact, reply("blast", { scan_seconds: 0.002 }), reply("fasta", { scan_seconds: 0.012 })];
  assert.match(compareSpeeds(replies), /BLAST was 2 times as fast and FASTA took about as long/);
  replies[2] = reply("fasta", { scan_seconds: 0.042 });
  assert.match(compareSpeeds(replies), /FASTA took 3 times as long/);
});

test("no reason is given for a heuristic that was clearly faster", () => {
  assert.deepEqual(explainSlowness([exact, reply("blast", { scan_seconds: 0.002 })]), []);
});

test("a tie is explained too, and not by a stage that differs only by chance", () => {
  const slowScan = reply("fasta", { scan_seconds: 0.0099, report_seconds: 0.0051 });
  assert.match(explainSlowness([exact, slowScan])[0], /^FASTA gained little.*one at a time/);
  const slowSetUp = reply("blast", { scan_seconds: 0.002, set_up_seconds: 0.009 });
  assert.match(explainSlowness([exact, slowSetUp])[0], /table of the query's words/);
});

test("the reason is the stage that lost most time", () => {
  const cases = [
    [reply("blast", { scan_seconds: 0.02, set_up_seconds: 0.003 }), /one at a time.*up to 32 cells/],
    [reply("blast", { scan_seconds: 0.011, set_up_seconds: 0.009 }), /table of the query's words/],
    [reply("blast", { report_seconds: 0.05 }, 40), /40, against 3/],
    [reply("blast", { report_seconds: 0.05 }), /All three methods do that alike/],
    [reply("blast", { scan_seconds: 0.5, cells_examined: 2e8 }), /no work is saved/],
    [reply("blast", { scan_seconds: 4 }), /held up by something else/],
  ];
  for (const [heuristic, words] of cases) assert.match(explainSlowness([exact, heuristic])[0], words);
});

test("vectors are not credited where one sequence leaves them nothing to do", () => {
  const [words] = explainSlowness([reply("exact", { cells_at_once: 1 }), reply("fasta", { scan_seconds: 0.02 })]);
  assert.match(words, /^FASTA gained little.*one at a time\.$/);
});

test("heuristics with the same reason share a paragraph", () => {
  const slower = ["blast", "fasta"].map((method) => reply(method, { scan_seconds: 0.02 }));
  const paragraphs = explainSlowness([exact, ...slower]);
  assert.equal(paragraphs.length, 1);
  assert.match(paragraphs[0], /^BLAST and FASTA gained little/);
});

test("the share of cells is the count over the whole", () => {
  assert.deepEqual([exact, reply("blast")].map(shareExamined), ["100%", "1.4%"]);
});
