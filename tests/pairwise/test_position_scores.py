"""Scores by position are a property of any model, which every reader of models must honour."""

import math
import random
from dataclasses import dataclass, replace

import numpy as np
import pytest

from alignlab.core.jit import compiling
from alignlab.pairwise.candidates import Place, best_total, candidates
from alignlab.pairwise.ensemble import log_total_weight
from alignlab.pairwise.fill import fill
from alignlab.pairwise.gaps import Linear
from alignlab.pairwise.given import follow, moves_of
from alignlab.pairwise.solve import solve
from tests.oracles import make_problem, random_letters, spelled, spellings

NAMES = {(1, 1): "P", (1, 0): "X", (0, 1): "Y"}


@dataclass(frozen=True)
class AlsoByPosition(Linear):
    def build_automaton(self):
        model = super().build_automaton()
        (state,) = model.states
        steps = tuple(replace(t, by_position=NAMES[t.move.di, t.move.dj]) for t in state.transitions)
        return replace(model, states=(replace(state, transitions=steps),))


def random_case(seed):
    """The problem, and the score of each of its alignments. Gaps go by one index alone."""
    rng, numbers = random.Random(seed), np.random.default_rng(seed)
    x, y = random_letters(rng, 1, 4), random_letters(rng, 1, 4)
    shapes = {"P": (len(x) + 1, len(y) + 1), "X": (len(x) + 1, 1), "Y": (1, len(y) + 1)}
    tables = {name: numbers.integers(-2, 3, shape) * 500 for name, shape in shapes.items()}

    def score(moves):
        total = i = j = 0
        for move in moves:
            i, j = i + (move != "Y"), j + (move != "X")
            total += np.broadcast_to(tables[move], shapes["P"])[i, j]
            total += (1000 if x[i - 1] == y[j - 1] else -1000) if move == "P" else -500
        return total

    problem = make_problem(x, y, "global", (1, -1), AlsoByPosition(500), position_scores=tables)
    return problem, {moves: score(moves) for moves in spellings(len(x), len(y))}


@pytest.mark.parametrize("is_compiled", [True, False])
@pytest.mark.parametrize("seed", range(20))
def test_the_optima_are_those_of_enumeration(seed, is_compiled):
    problem, scores = random_case(seed)
    with compiling(is_compiled):
        solution = solve(problem, wanted=range(10**6))
    best = {moves for moves, score in scores.items() if score == solution.score}
    assert (solution.score, solution.count) == (max(scores.values()), len(best))
    assert {spelled(alignment)[2] for alignment in solution.alignments} == best


@pytest.mark.parametrize("seed", range(10))
def test_sums_candidates_and_given_alignments_read_them_too(seed):
    problem, scores = random_case(seed)
    total = math.log(sum(math.exp(score / 1000) for score in scores.values()))
    assert log_total_weight(problem.model, problem.packed, 1.0) == pytest.approx(total)
    values = fill(problem.model, problem.packed).values
    assert all(best_total(candidates(problem, values, Place(*cell))) == value for cell, value in np.ndenumerate(values))
    for moves, score in scores.items():
        rows = ["".join("-" if move == gap else "A" for move in moves) for gap in "YX"]
        assert follow(problem, moves_of(*rows), 0, 0).score == score
