import random
from collections import defaultdict
from math import inf

import numpy as np
import pytest

from alignlab.pairwise.fill import fill
from alignlab.pairwise.packed import NEG_INF
from tests.effort import cases
from tests.oracles import BASIC_MODES, make_problem, random_problem


def equation_2_16(problem):
    n, m = problem.lengths
    d, e, local = problem.gap.open, problem.gap.extend, problem.mode.is_local
    match, ix, iy = (defaultdict(lambda: -inf) for _ in range(3))
    match[0, 0] = 0
    for i in range(1, n + 1):
        if local or "x_start" in problem.mode.overhangs:
            match[i, 0] = 0
        else:
            ix[i, 0] = -d - (i - 1) * e
    for j in range(1, m + 1):
        if local or "y_start" in problem.mode.overhangs:
            match[0, j] = 0
        else:
            iy[0, j] = -d - (j - 1) * e
    for i in range(1, n + 1):
        for j in range(1, m + 1):
            s = problem.scoring.units[problem.x_codes[i - 1], problem.y_codes[j - 1]]
            before = max(match[i - 1, j - 1], ix[i - 1, j - 1], iy[i - 1, j - 1])
            match[i, j] = max(before + s, 0 if local else -inf)
            ix[i, j] = max(match[i - 1, j] - d, ix[i - 1, j] - e)
            iy[i, j] = max(match[i, j - 1] - d, iy[i, j - 1] - e)
    return [[[table[i, j] for j in range(m + 1)] for i in range(n + 1)] for table in (match, ix, iy)]


@pytest.mark.parametrize("mode", BASIC_MODES)
def test_affine_matrices_follow_the_textbook(mode):
    rng = random.Random(1)
    for _ in range(cases(6, thorough=20)):
        problem = random_problem(rng, mode, "affine", longest=9)
        values = fill(problem.model, problem.packed).values
        assert np.where(values == NEG_INF, -inf, values).tolist() == equation_2_16(problem)


@pytest.mark.parametrize("model", ["linear", "affine", "gotoh"])
def test_a_pointer_is_set_exactly_when_its_transition_ties(model):
    rng = random.Random(model)
    for _ in range(40):
        problem = random_problem(rng, rng.choice(BASIC_MODES), model, shortest=1)
        filled = fill(problem.model, problem.packed)
        for (state, i, j), value in np.ndenumerate(filled.values[:, 1:, 1:]):
            s = problem.scoring.units[problem.x_codes[i], problem.y_codes[j]]
            for k, t in enumerate(problem.model.states[state].transitions):
                source = filled.values[problem.model.state_names.index(t.source), i + 1 - t.move.di, j + 1 - t.move.dj]
                ties = source != NEG_INF and source + t.score + (s if t.table else 0) == value
                assert filled.pointers[state, i + 1, j + 1] >> k & 1 == ties


def test_rows_of_durbin_figure_2_5():
    problem = make_problem("HEAGAWGHEE", "PAWHEAE", "global", "BLOSUM50", ("linear", 8))
    values = fill(problem.model, problem.packed).values[0] // 1000
    assert values[:, 1].tolist() == [-8, -2, -9, -17, -25, -33, -41, -49, -57, -65, -73]
    assert values[:, 7].tolist() == [-56, -38, -24, -11, -6, -12, -14, -15, -12, -9, 1]
