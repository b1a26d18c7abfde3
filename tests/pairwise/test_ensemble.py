import math
import random
from collections import defaultdict
from itertools import islice

import numpy as np
import pytest

from alignlab.pairwise.dotplot import dot_bins
from alignlab.pairwise.ensemble import at_temperature, best_through, log_total_weight
from alignlab.pairwise.gaps import General, Logarithmic
from alignlab.pairwise.packed import NEG_INF
from alignlab.pairwise.path_counts import delannoy, delannoy_table, log10_stirling
from alignlab.pairwise.suboptimal import disjoint_alignments
from tests.effort import cases
from tests.oracles import (
    BASIC_MODES,
    make_problem,
    prefix_scores,
    random_problem,
    spellings,
    without_overhangs,
)

WHOLE_GAPS = {"general": General((1000, 1500, 1750)), "logarithmic": Logarithmic(1000, 500)}


def every_path(problem):
    for whole in spellings(*problem.lengths):
        i, j, moves = without_overhangs(whole, problem.mode.overhangs)
        if scores := prefix_scores(problem, i, j, moves):
            yield (
                scores[-1],
                [
                    (i + len(moves[:k].replace("Y", "")), j + len(moves[:k].replace("X", "")))
                    for k in range(len(moves) + 1)
                ],
            )


@pytest.mark.parametrize("model", ["linear", "affine", "gotoh", "two_state", "general", "logarithmic"])
def test_sums_and_maxima_over_every_path(model):
    rng = random.Random(model)
    for mode in [m for m in BASIC_MODES if m.name != "local"] * cases(1, thorough=3):
        problem = random_problem(rng, mode, "linear" if model in WHOLE_GAPS else model, longest=4)
        problem, beta = problem.under(gap=WHOLE_GAPS.get(model, problem.gap)), rng.choice([0, 0.7, 3])
        weights, best = defaultdict(float), defaultdict(lambda: NEG_INF)
        for score, cells in every_path(problem):
            for cell in ["all", *cells]:
                weights[cell] += math.exp(beta * score / 1000)
                best[cell] = max(best[cell], score)
        found = at_temperature(problem.model, problem.packed, beta)
        assert found.log_partition == pytest.approx(math.log(weights["all"]), abs=1e-9)
        assert log_total_weight(problem.model, problem.packed, beta) == pytest.approx(found.log_partition, abs=1e-9)
        for cell, through in np.ndenumerate(best_through(problem.model, problem.packed)):
            assert through == best[cell]
            assert found.probabilities[cell] == pytest.approx(weights[cell] / weights["all"], abs=1e-9)


def test_a_long_gap_is_weighed_once_however_it_could_be_split():
    problem = make_problem("ACGA", "CAG", gap=General((1000, 1500)))
    total = sum(math.exp(score / 1000) for score, _ in every_path(problem))
    assert at_temperature(problem.model, problem.packed, 1).log_partition == pytest.approx(math.log(total))


def test_cold_paths_condense_on_the_optima_without_overflow():
    problem = make_problem("HEAGAWGHEE", "PAWHEAE", "global", "BLOSUM50", ("linear", 8))
    found = at_temperature(problem.model, problem.packed, 1000)
    assert found.log_partition == pytest.approx(1000 + math.log(3))
    assert set((3 * found.probabilities).round(6).flat) == {0, 1, 2, 3}


def test_waterman_and_eggerts_example():
    """Their 1987 paper's two best alignments."""
    problem = make_problem("CCAATCTACTACTGCTTGCAGTAC", "AGTCCGAGGGCTACTCTACTGAAC", "local", (10, -9), ("linear", 20))
    first, second = islice(disjoint_alignments(problem, "diagonal"), 2)
    assert (first.score, second.score) == (62, 61)


def test_both_ways_of_counting():
    assert delannoy(10, 7) == delannoy_table(10, 7)[10][7] == 433_905
    assert delannoy(4, 3) == len(spellings(4, 3))
    assert 10 ** log10_stirling(10, 10) == pytest.approx(4**10 / math.sqrt(10 * math.pi))


@pytest.mark.parametrize(("window", "threshold", "size"), [(1, 1, 1), (3, 2, 1), (4, 3, 1), (5, 4, 3)])
def test_dots_are_the_windows_that_pass(window, threshold, size):
    rng = np.random.default_rng(window)
    x, y = (rng.integers(0, 3, length).astype(np.uint8) for length in (23, 17))
    expected, middle = np.zeros((-(-23 // size), -(-17 // size)), int), (window - 1) // 2
    for i, j in np.ndindex(24 - window, 18 - window):
        expected[(i + middle) // size, (j + middle) // size] |= (
            x[i : i + window] == y[j : j + window]
        ).sum() >= threshold
    assert (dot_bins(x, y, window, threshold, size) == expected).all()
