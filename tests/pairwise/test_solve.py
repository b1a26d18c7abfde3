import math
import random

import pytest

from alignlab.pairwise.solve import solve
from tests.effort import cases
from tests.oracles import (
    BASIC_MODES,
    assert_solved_as_by_brute_force,
    biopython_aligner,
    make_problem,
    prefix_scores,
    random_letters,
    random_problem,
    spelled,
)

EVERY = range(10**9)
MODELS = ["linear", "affine", "gotoh"]


@pytest.mark.parametrize(
    ("mode", "gap", "score", "count", "rows"),
    [
        ("global", ("linear", 8), 1, 3, ("HEAGAWGHE-E", "--P-AW-HEAE")),
        ("local", ("linear", 8), 28, 1, ("AWGHE", "AW-HE")),
        ("overlap", ("linear", 8), 25, 1, ("GAWGHEE", "PAW-HEA")),
        ("global", ("gotoh", 12, 2), 5, 2, None),
        ("local", ("gotoh", 12, 2), 24, 1, None),
        ("overlap", ("gotoh", 12, 2), 21, 2, None),
    ],
)
def test_durbin_example(mode, gap, score, count, rows):
    solution = solve(make_problem("HEAGAWGHEE", "PAWHEAE", mode, "BLOSUM50", gap))
    first = solution.alignments[0]
    assert (first.score, solution.count) == (score, count)
    assert rows in (None, (first.x, first.y))


@pytest.mark.parametrize(
    ("x", "y", "mode", "match", "score", "count"),
    [
        ("AAAC", "AGC", "global", 1, -1, 3),
        ("GACGGATTAG", "GATCGGAATAG", "global", 1, 6, 1),
        ("ATAT", "TATA", "global", 1, -1, 2),
        ("AA", "AAAA", "global", 1, -2, 6),
        ("TCGCA", "TCCA", "global", 1, 2, 1),
        ("GCCCTAGCG", "GCGCAATG", "global", 1, 0, 3),
        ("GCCCTAGCG", "GCGCAATG", "local", 1, 3, None),
        ("CAGCACTTGGATTCTCGG", "CAGCGTGG", "global", 1, -12, 12),
        ("CAGCACTTGGATTCTCGG", "CAGCGTGG", "overlap", 1, 3, None),
        ("GAATTC", "GATTA", "global", 2, 5, 2),
    ],
)
def test_worked_dna_values(x, y, mode, match, score, count):
    solution = solve(make_problem(x, y, mode, (match, -1)))
    assert solution.score == score * 1000
    assert count in (None, solution.count)


@pytest.mark.parametrize(("x", "y", "rows"), [("ATAT", "TATA", ("-ATAT", "TATA-")), ("AA", "AAAA", ("--AA", "AAAA"))])
def test_upmost_alignments(x, y, rows):
    first = solve(make_problem(x, y), "upmost").alignments[0]
    assert (first.x, first.y) == rows


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("mode", BASIC_MODES, ids=lambda mode: "-".join([mode.name, *sorted(mode.overhangs)]))
def test_finds_exactly_the_alignments_of_brute_force(mode, model):
    rng = random.Random(f"{mode.name}{sorted(mode.overhangs)}{model}")
    for _ in range(cases(6, thorough=25) if mode.overhangs else cases(40, thorough=120)):
        problem = random_problem(rng, mode, model, longest=4)
        assert_solved_as_by_brute_force(problem)


@pytest.mark.parametrize("model", ["linear", "gotoh"])
def test_agrees_with_biopython_and_rescoring(model):
    rng = random.Random(model)
    for _ in range(400):
        mode = rng.choice(BASIC_MODES + BASIC_MODES[:2] * 8)
        x, y = (random_letters(rng, 1, 40, "ARNDWHE") for _ in range(2))
        gap = (
            ("linear", rng.randint(1, 9)) if model == "linear" else ("gotoh", rng.randint(3, 12), rng.choice([0.5, 2]))
        )
        problem = make_problem(x, y, mode, "BLOSUM62", gap)
        theirs = biopython_aligner(problem).align(x, y)
        solution = solve(problem, wanted=range(5))
        assert (solution.score, solution.count) == (theirs.score, len(theirs))
        for alignment in solution.alignments:
            assert prefix_scores(problem, *spelled(alignment))[-1] == solution.score
            assert sum(alignment.column_scores) == alignment.score
            assert alignment.x.replace("-", "") == x[alignment.x_start : alignment.x_end]
            assert alignment.y.replace("-", "") == y[alignment.y_start : alignment.y_end]


@pytest.mark.parametrize("gap", [("linear", 2), ("gotoh", 3, 1)])
def test_forks_any_distance_apart_give_biopythons_alignments(gap):
    """The traceback takes the steps between two forks in stretches of limited length."""
    rng = random.Random(1)
    for distance in [*range(58, 70), *range(124, 134)]:
        head, middle, tail = (random_letters(rng, distance, distance) for _ in range(3))
        x, y = f"{head}TT{middle}T{tail}", f"{head}T{middle}TTT{tail}"
        problem = make_problem(x, y, "global", (1, -3), gap)
        theirs = sorted((a[0], a[1]) for a in biopython_aligner(problem).align(x, y))
        assert len(theirs) >= 4
        assert sorted((a.x, a.y) for a in solve(problem, wanted=EVERY).alignments) == theirs


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize(("rule", "order"), [("diagonal", "PXY"), ("upmost", "XPY"), ("downmost", "YPX")])
def test_tie_rules_order_whole_alignments_from_the_end(model, rule, order):
    rng = random.Random(rule + model)
    for _ in range(cases(25, thorough=80)):
        problem = random_problem(rng, rng.choice(["global", "overlap"]), model, shortest=1)
        n, m = problem.lengths
        backwards = []
        for a in solve(problem, rule, EVERY).alignments:
            moves = "X" * a.x_start + "Y" * a.y_start + spelled(a)[2] + "X" * (n - a.x_end) + "Y" * (m - a.y_end)
            backwards.append([order.index(move) for move in reversed(moves)])
        assert backwards == sorted(backwards)


def lettered_columns(alignment):
    i, j, moves = spelled(alignment)
    for move in moves:
        i, j = i + (move != "Y"), j + (move != "X")
        yield (i if move != "Y" else None, j if move != "X" else None)


@pytest.mark.parametrize("model", MODELS)
def test_common_columns_are_those_in_every_alignment(model):
    rng = random.Random(model)
    for _ in range(cases(100, thorough=300)):
        alignments = solve(
            random_problem(rng, rng.choice(BASIC_MODES[:2] * 8 + BASIC_MODES), model), wanted=EVERY
        ).alignments
        columns = [list(lettered_columns(alignment)) for alignment in alignments]
        for alignment, own in zip(alignments, columns, strict=True):
            assert alignment.common == [all(column in other for other in columns) for column in own]


@pytest.mark.parametrize("gap", [("linear", 0), ("gotoh", 0, 0)])
def test_astronomical_counts_are_exact_and_alignments_come_lazily(gap):
    n = 300
    solution = solve(make_problem("A" * n, "C" * n, scoring=(1, 0), gap=gap), wanted=range(3))
    delannoy = sum(math.comb(n, k) ** 2 * 2**k for k in range(n + 1))
    assert solution.count == delannoy > 10**200
    assert len(set(map(spelled, solution.alignments))) == 3


def test_affine_says_when_it_misses_the_true_optimum():
    solution = solve(make_problem("AAC", "AAG", scoring=(1, -10), gap=("affine", 2, 1)))
    assert solution.score == -8000
    assert "scores -8" in solution.notes[0].message
    assert "scores -2" in solution.notes[0].message


def test_summary_of_an_alignment():
    first = solve(make_problem("HEAGAWGHEE", "PAWHEAE", "global", "BLOSUM50", ("linear", 8))).alignments[0]
    assert first.cigar == "2D1M1D2M1D2M1I1M"
    assert first.column_scores == [-8, -8, -1, -8, 5, 15, -8, 10, 6, -8, 6]
    assert (first.length, first.identity, first.similarity, first.gaps) == (11, 5, 5, 5)
