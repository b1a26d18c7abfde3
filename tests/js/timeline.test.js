import assert from "node:assert/strict";
import { test } from "node:test";
import { Matrices } from "../../static/js/figure/matrices.js";
import { fillOrder, Timeline } from "../../static/js/figure/timeline.js";
import { aligned } from "./replies.js";

test("borders come first, and then rows, columns or diagonals", () => {
  assert.deepEqual([...fillOrder(2, 2, "i")], [0, 3, 6, 1, 2, 4, 5, 7, 8]);
  assert.deepEqual([...fillOrder(2, 2, "j")], [0, 3, 6, 1, 2, 4, 7, 5, 8]);
  assert.deepEqual([...fillOrder(3, 2, "diagonal")].slice(6), [4, 7, 5, 10, 8, 11]);
});

for (const [name, reply] of Object.entries(aligned)) {
  test(`${name}: in every order, a cell is filled after those that it reads`, () => {
    const matrices = new Matrices(reply);
    for (const direction of ["row", "column", "diagonal"]) {
      const timeline = new Timeline(matrices, direction, false);
      for (let step = 1; step <= timeline.fillSteps; step++) {
        const sources = matrices
          .candidates(timeline.at(timeline.stepOf(step), undefined).current)
          .filter(({ source, total }) => source && !Number.isNaN(total));
        assert.ok(sources.every(({ source }) => timeline.isFilled(source, step)));
      }
    }
  });
}

test("the steps are the cells, and then the path backwards", () => {
  const timeline = new Timeline(new Matrices(aligned.global), "row", false);
  const at = (step) => timeline.at(step, aligned.global.alignments[0]);
  assert.deepEqual(at("44").current, { state: 0, i: 6, j: 3 });
  assert.deepEqual([at("89").traced, at("89").current], [1, { state: 0, i: 10, j: 7 }]);
  assert.deepEqual([at("").number, at("9999").number, at("99").isDone], [100, 100, false]);
});

test("cells outside a band take no step", () => {
  const inBand = aligned.banded.matrices.F.flat().filter((value) => value !== null);
  assert.equal(new Timeline(new Matrices(aligned.banded), "row", false).fillSteps, inBand.length);
});

test("each state of a cell takes a step, while a link's step still counts cells", () => {
  const timeline = new Timeline(new Matrices(aligned.best), "row", false);
  const at = (step) => timeline.at(step, aligned.best.alignments[0]);
  const states = ["44.1", "44.2", "44"].map((step) => timeline.matrices.names[at(step).current.state]);
  assert.deepEqual(states, ["P", "Q", "D"]);
  assert.deepEqual([at("44").current.i, at("44").current.j, at("89").traced], [6, 3, 1]);
  for (let number = 0; number <= at("").last; number++) assert.equal(at(timeline.stepOf(number)).number, number);
});

test("stepping passes over the states that no path reaches", () => {
  const timeline = new Timeline(new Matrices(aligned.affine), "row", false);
  assert.deepEqual(timeline.placeAt(timeline.neighbour(1, 1)), { state: 1, i: 1, j: 0 });
  assert.equal(timeline.neighbour(timeline.neighbour(1, 1), -1), 1);
});
