"""The recurrences beyond global, local and overlap with linear or affine gaps."""

import random
from collections import defaultdict
from math import inf

import numpy as np
import pytest

from alignlab.pairwise.basic import gap_costs
from alignlab.pairwise.gaps import FourState, General, Logarithmic
from alignlab.pairwise.modes import MODES, Anchored, Penalised
from alignlab.pairwise.solve import best_score, solve
from alignlab.scoring.matrix import Scoring
from tests.effort import cases
from tests.oracles import (
    BASIC_MODES,
    FREE_END_CHOICES,
    assert_solved_as_by_brute_force,
    biopython_aligner,
    make_problem,
    pieces,
    prefix_scores,
    random_letters,
    random_problem,
    spellings,
)

TABLES = [(1000,), (2000, 3000, 3500), (1000, 2000, 2000), (0, 0), (1500, 1500, 3000, 3000)]
SOME_MODES = BASIC_MODES + BASIC_MODES[:2] * 6


def durbin(mode, gap=("linear", 8)):
    return make_problem("HEAGAWGHEE", "PAWHEAE", mode, "BLOSUM50", gap)


@pytest.mark.parametrize(("mode", "score"), [("repeats", 9), ("overlap_repeats", 5), ("tandem", 18), ("anchored", 3)])
def test_worked_values(mode, score):
    assert best_score(durbin(mode)) == score * 1000


def test_durbin_figure_2_7():
    first = solve(durbin("repeats")).alignments[0]
    assert (first.x, first.y) == ("HEAGAWGHEE", "HEA.AW-HE.")
    assert [(m.x_start, m.x_end, m.y_start, m.y_end, m.score) for m in first.matches] == [
        (0, 3, 3, 6, 21),
        (4, 9, 1, 5, 28),
    ]


def plain_repeats(problem):
    """Equations 2.11 to 2.14 with Gotoh's three matrices; linear gaps are the case e = d."""
    (n, m), mode, threshold = problem.lengths, problem.mode.name, problem.mode.threshold
    d, e = gap_costs(problem.gap)[:2]
    match, ix, iy = (defaultdict(lambda: -inf) for _ in range(3))
    match.update({(0, j): 0 for j in range(m + 1)})

    def best(i, j):
        return max(match[i, j], ix[i, j], iy[i, j])

    for i in range(1, n + 2):
        rows = range(1, m + 1) if mode == "repeats" or i > n else range(max(1, m), m + 1)
        match[i, 0] = max([match[i - 1, 0], *(best(i - 1, j) - threshold for j in rows)])
        for j in range(1, m + 1) if i <= n else []:
            s = problem.scoring.units[problem.x_codes[i - 1], problem.y_codes[j - 1]]
            before = max(best(i - 1, j - 1), best(i - 1, m) if mode == "tandem" and j == 1 else -inf)
            match[i, j] = max(before + s, match[i, 0] if mode == "repeats" else -inf)
            ix[i, j] = max(match[i - 1, j] - d, iy[i - 1, j] - d, ix[i - 1, j] - e)
            iy[i, j] = max(match[i, j - 1] - d, ix[i, j - 1] - d, iy[i, j - 1] - e)
    return match[n + 1, 0], [[best(i, j) for j in range(m + 1)] for i in range(n + 1)]


@pytest.mark.parametrize("model", ["linear", "gotoh"])
@pytest.mark.parametrize("mode", ["repeats", "overlap_repeats", "tandem"])
def test_repeat_modes_follow_their_equations(mode, model):
    rng = random.Random(mode + model)
    for _ in range(cases(30, thorough=150)):
        problem = random_problem(rng, MODES[mode](threshold=rng.choice([0, 500, 2000])), model, longest=6)
        score, matrix = plain_repeats(problem)
        solution = solve(problem, wanted=range(300))
        assert (solution.score, solution.graph.filled.values.max(axis=0).tolist()) == (score, matrix)
        distinct = {(a.x, a.y, tuple(a.matches)) for a in solution.alignments}
        assert len(distinct) == min(solution.count, 300) > 0
        assert all(a.x.replace("-", "") == problem.x.letters for a in solution.alignments)


@pytest.mark.parametrize("model", ["two_state", "general", "logarithmic"])
def test_other_gap_models_against_brute_force(model):
    rng = random.Random(model)
    for _ in range(cases(80, thorough=300)):
        problem = random_problem(rng, rng.choice(SOME_MODES), "two_state", longest=4)
        gaps = {"general": General(rng.choice(TABLES)), "logarithmic": Logarithmic(1000, 700)}
        problem = problem.under(gap=gaps.get(model, problem.gap))
        assert_solved_as_by_brute_force(problem)


@pytest.mark.parametrize("mode", ["global", "local"])
def test_general_gaps_against_biopythons_gap_functions(mode):
    rng = random.Random(mode)
    for _ in range(40):
        gap = rng.choice([General((5000, 7000, 8000)), Logarithmic(6000, 2500)])
        problem = make_problem(*(random_letters(rng, 1, 25, "ARNDWH") for _ in range(2)), mode, "BLOSUM62", gap)
        aligner = biopython_aligner(problem)
        aligner.gap_score = lambda _, length, gap=gap: -gap.cost(length)
        assert best_score(problem) == aligner.score(problem.x.letters, problem.y.letters)


@pytest.mark.parametrize("model", ["linear", "affine", "gotoh"])
def test_anchored_penalised_and_banded_against_brute_force(model):
    rng = random.Random(model)
    for _ in range(cases(25, thorough=80)):
        problem = random_problem(rng, "global", model, longest=4)
        n, m = problem.lengths
        scored = [(i, j, moves, s[-1]) for i, j, moves in pieces(n, m) if (s := prefix_scores(problem, i, j, moves))]
        assert best_score(problem.under(mode=Anchored())) == max(s for i, j, _, s in scored if i == j == 0)

        free, late, early = rng.choice(FREE_END_CHOICES), rng.choice([0, 700]), rng.choice([0, 1200])

        def charged(i, j, moves, score, free=free, late=late, early=early, n=n, m=m):
            end_i, end_j = i + len(moves.replace("Y", "")), j + len(moves.replace("X", ""))
            starts_free = (i == 0 or "x_start" in free) and (j == 0 or "y_start" in free) and 0 in (i, j)
            ends_free = (
                (end_i == n or "x_end" in free) and (end_j == m or "y_end" in free) and (end_i == n or end_j == m)
            )
            return score - late * (not starts_free) - early * (not ends_free)

        penalised = solve(problem.under(mode=Penalised(late, early, free)))
        assert penalised.score == max(charged(*piece) for piece in scored)
        assert penalised.count > 0

        width = max(1, abs(n - m))
        inside = [
            p for p in spellings(n, m) if all(abs(p[:k].count("X") - p[:k].count("Y")) <= width for k in range(len(p)))
        ]
        if scores := [s[-1] for moves in inside if (s := prefix_scores(problem, 0, 0, moves))]:
            banded = solve(problem.under(band=(-width, width)))
            assert (banded.score, banded.count) == (max(scores), scores.count(max(scores)))


def test_a_band_says_when_it_may_be_too_narrow():
    problem = make_problem("TTTACGTACG", "ACGTACGCCC", gap=("linear", 1))
    assert [[note.code for note in solve(problem.under(band=(-w, w))).notes] for w in (3, 4)] == [["band_edge"], []]


def test_costs_are_minimised():
    problem = make_problem("KITTEN", "SITTING", scoring=(0, 1), gap=("linear", 1), minimise=True)
    first = solve(problem).alignments[0]
    assert (first.score, first.column_scores) == (3, [1, 0, 0, 0, 1, 0, 1])


def plain_four_state(problem, i, j, moves):
    """The best labelling of given columns."""
    d, e, switch = problem.gap.open, problem.gap.extend, problem.gap.switch
    a, b, ix, iy = -inf, 0, -inf, -inf
    for move in moves:
        i, j = i + (move != "Y"), j + (move != "X")
        if move == "P":
            s, t = (table[problem.x_codes[i - 1], problem.y_codes[j - 1]] for table in problem.rules.tables.values())
            a, b, ix, iy = max(a, b - switch) + s, max(b, a - switch, ix, iy) + t, -inf, -inf
        else:
            opened = max(b - d, (ix if move == "X" else iy) - e)
            a, b, ix, iy = -inf, -inf, *((opened, -inf) if move == "X" else (-inf, opened))
    return max(a, b, ix, iy)


@pytest.mark.parametrize("mode", ["global", "local"])
def test_four_states_against_brute_force(mode):
    rng = random.Random(mode)
    high = Scoring("s", "ACG", np.where(np.eye(3), 2000, -6000))
    low = Scoring("t", "ACG", np.where(np.eye(3), 500, -500))
    for _ in range(cases(25, thorough=60)):
        x, y = (random_letters(rng, 1, 4, "AAC") for _ in range(2))
        problem = make_problem(x, y, mode, high, FourState(1000, 500, switch=2500), more_tables={"t": low})
        candidates = pieces(len(x), len(y)) if mode == "local" else [(0, 0, p) for p in spellings(len(x), len(y))]
        solution = solve(problem)
        assert solution.score == max(plain_four_state(problem, *piece) for piece in candidates)
        assert bool(solution.alignments) == (mode == "global" or solution.score > 0)


def test_overlap_with_every_end_free_is_penalised_mode_with_dear_insides():
    dear = Penalised(10**6, 10**6)
    assert best_score(durbin(dear)) == 25_000
