import assert from "node:assert/strict";
import { test } from "node:test";
import { Matrices, span } from "../../static/js/figure/matrices.js";
import { aligned } from "./replies.js";

test("cell (6, 3) of Durbin et al., figure 2.5", () => {
  const candidates = new Matrices(aligned.global).candidates({ state: 0, i: 6, j: 3 });
  assert.deepEqual(
    candidates.map(({ total, wins }) => [total, wins]),
    [
      [-5, true],
      [-23, false],
      [-36, false],
    ],
  );
});

for (const [name, reply] of Object.entries(aligned)) {
  const matrices = new Matrices(reply);

  test(`${name}: each cell's winners are the server's pointers`, () => {
    for (const [state, { transitions }] of reply.model.states.entries()) {
      for (const i of span(0, matrices.n)) {
        for (const j of span(0, matrices.m)) {
          const candidates = matrices.candidates({ state, i, j });
          const winners = candidates.filter(({ wins, transition }) => wins && transition);
          const bits = winners.reduce((sum, { transition }) => sum | (1 << transitions.indexOf(transition)), 0);
          assert.equal(bits, matrices.pointers[state][i][j]);
          assert.ok(!candidates.some(({ total }) => matrices.isBetter(total, matrices.value({ state, i, j }))));
        }
      }
    }
  });

  test(`${name}: following the pointers gives the server's first path`, () => {
    const { path } = reply.alignments[0];
    const [i, j, last] = path.at(-1);
    const steps = [...matrices.followPointers({ state: matrices.names.indexOf(last), i, j })];
    assert.deepEqual(steps.map(({ place }) => [place.i, place.j, matrices.names[place.state]]).reverse(), path);
  });
}

test("where states share a cell, it is labelled with the best of them", () => {
  const { label } = new Matrices(aligned.affine).bestField();
  assert.deepEqual([label(0, 0), label(2, 0), label(0, 1)], ["0", "−12.3", "−12.1"]);
});
