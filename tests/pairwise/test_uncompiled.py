"""The kernels' source gives the same answers as plain Python as it does compiled."""

import random
from dataclasses import replace

import numpy as np
import pytest

from alignlab.core.jit import compiling
from alignlab.pairwise.ensemble import at_temperature, best_through
from alignlab.pairwise.gaps import GAP_MODELS
from alignlab.pairwise.modes import MODES
from alignlab.pairwise.solve import solve
from alignlab.stats.islands import island_peaks
from tests.effort import cases
from tests.oracles import make_problem, random_letters, sample_entry

PAIR_SCORES = [(1, -1), (2, -0.5), (0, 0)]


def answers(problem, is_compiled):
    with compiling(is_compiled):
        problem = replace(problem)
        assert problem.packed.is_plain is not is_compiled
        solution = solve(problem, "upmost", range(30))
        filled = solution.graph.filled
        arrays = [filled.values, filled.pointers, solution.graph.edges, best_through(problem.model, problem.packed)]
        exact = [solution.score, solution.count, solution.alignments, solution.notes, island_peaks(filled).tolist()]
        return exact + [array.tolist() for array in arrays], at_temperature(problem.model, problem.packed, 0.7)


@pytest.mark.parametrize("gap", GAP_MODELS)
@pytest.mark.parametrize("mode", MODES)
def test_every_mode_and_gap_model(mode, gap):
    rng = random.Random(mode + gap)
    for _ in range(cases(1, thorough=4)):
        x = random_letters(rng, 0, 6)
        y = random_letters(rng, len(x), len(x)) if gap == "gapless" else random_letters(rng, 0, 6)
        scores = make_problem(x, y, "local", rng.choice(PAIR_SCORES)).scoring
        entries = sample_entry(MODES[mode], rng), scores, sample_entry(GAP_MODELS[gap], rng)
        problem = make_problem(x, y, *entries, more_tables={"t": replace(scores, units=scores.units // 2)})
        (plain, plain_sums), (compiled, compiled_sums) = answers(problem, False), answers(problem, True)
        assert plain == compiled
        assert plain_sums.log_partition == pytest.approx(compiled_sums.log_partition, rel=1e-12)
        assert np.allclose(plain_sums.probabilities, compiled_sums.probabilities, rtol=1e-12)


def test_a_count_of_several_limbs():
    problem = make_problem("A" * 40, "A" * 40, "global", (0, 0), ("linear", 0))
    assert answers(problem, False)[0] == answers(problem, True)[0]
    assert solve(problem).count > 2**64
