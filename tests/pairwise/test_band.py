import random
from dataclasses import replace

import numpy as np
import pytest

from alignlab.core.progress import CancelledError, Progress
from alignlab.pairwise.band import widening
from alignlab.pairwise.band.geometry import Band, Ceiling, TooManyCellsError
from alignlab.pairwise.band.widening import Widening
from alignlab.pairwise.band.writing import WrittenRoute
from alignlab.pairwise.fill import fill
from alignlab.pairwise.notations import NOTATIONS
from alignlab.pairwise.solve import solve
from alignlab.pairwise.ties import TIE_RULES
from benchmarks.harness import mutated, random_sequence
from tests.effort import cases, some
from tests.oracles import BASIC_MODES, biopython_aligner, make_problem, prefix_scores, random_problem, spellings

MODES = BASIC_MODES + BASIC_MODES[:2] * 8
DNA = ("NUC.4.4", ("gotoh", 16, 4))


def dna(length, seed):
    return random_sequence(length, seed, "ACGT")


def assert_as_the_general_fill(problem, tie_break="diagonal"):
    """The score, and every field of the first alignment, from a band that starts as narrow as can be."""
    solution = solve(problem, tie_break)
    *_, (_, route) = Widening(problem, tie_break=tie_break).doubling()
    assert route.score == solution.score
    assert Widening(problem, tie_break=tie_break).route(first_margin=1).moves.tolist() == route.moves.tolist()
    if solution.alignments:
        assert WrittenRoute(problem, route).alignment() == replace(solution.alignments[0], common=None)
    else:
        assert len(route.moves) == 0


@pytest.mark.parametrize("model", ["linear", "affine", "gotoh"])
def test_equal_to_the_general_fill(model):
    rng = random.Random(model)
    for mode in MODES * cases(1, thorough=10):
        problem = random_problem(rng, mode, model, longest=rng.choice([4, 12, 45]))
        assert_as_the_general_fill(problem, rng.choice(list(TIE_RULES)))


@pytest.mark.parametrize("notation", NOTATIONS)
def test_relatives_in_every_notation(notation):
    rng = random.Random(notation)
    for seed, mode in enumerate(some(rng, MODES, 10)):
        x = random_sequence(rng.randint(20, 90), seed, rng.choice(["AC", "ACGTN", "ARNDCQEGHILK"]))
        gap = ("gotoh", *rng.choice([(11, 1), (4, 4), (10, 0.5)]))
        problem = make_problem(x, mutated(x + x[:3], 0.3, seed), mode, "BLOSUM62", gap, notation=NOTATIONS[notation])
        assert_as_the_general_fill(problem, rng.choice(list(TIE_RULES)))


@pytest.mark.parametrize("mode", ["global", "local", "overlap"])
@pytest.mark.parametrize("match", [2, 200, 2.001, 5000.001, 999_999.999])
def test_scores_that_need_each_width_of_lane(mode, match):
    x = dna(300, 1)
    assert_as_the_general_fill(make_problem(x, mutated(x, 0.3, 2), mode, (match, -match), ("affine", match, 1)))


@pytest.mark.parametrize("model", ["linear", "affine", "gotoh"])
def test_lanes_that_prove_too_narrow_are_widened(monkeypatch, model):
    """In 8 bits, values are raised to the floor all the time."""
    monkeypatch.setattr(widening, "LANE_TYPES", (np.int8, np.int16))
    rng, widths = random.Random(model), set()
    for seed, mode in enumerate(some(rng, MODES * 2, 16)):
        shared, own = dna(rng.randint(60, 150), seed), dna(rng.randint(0, 120), -seed - 1)
        pair = rng.sample([own + shared, shared + own[::-1] * rng.randint(0, 1)], 2)
        problem = make_problem(*pair, mode, (2, -3), (model, 4, 2))
        assert_as_the_general_fill(problem)
        widened = Widening(problem)
        widened.route()
        widths.add(widened.lane_types[0])
    assert widths == {np.int8, np.int16}


@pytest.mark.parametrize("model", ["linear", "affine", "gotoh"])
def test_each_band_scores_as_the_general_fill_does_within_it(model):
    rng = random.Random(model)
    for mode in MODES * cases(1, thorough=3):
        problem = random_problem(rng, mode, model, shortest=3, longest=30)
        for band, route in Widening(problem).doubling():
            banded = problem.under(band=(band.low, band.high))
            assert route.score == fill(banded.model, banded.packed).optimum


@pytest.mark.parametrize("model", ["linear", "gotoh"])
def test_no_path_that_leaves_a_band_beats_the_bound(model):
    rng = random.Random(model)
    for _ in range(cases(6, thorough=40)):
        problem = random_problem(rng, "global", model, shortest=2, longest=5)
        band = Band(*problem.lengths, margin=1)
        bound = Ceiling(problem).outside(band)
        for moves in spellings(*problem.lengths):
            diagonals = np.cumsum([{"P": 0, "X": -1, "Y": 1}[move] for move in moves])
            if diagonals.min() < band.low or diagonals.max() > band.high:
                assert prefix_scores(problem, 0, 0, moves)[-1] <= bound


def test_setubal_and_meidanis_bound():
    """For equal lengths it is M·(n - k - 1) + 2·(k + 1)·g."""
    ceiling = Ceiling(make_problem(dna(50, 1), dna(50, 2), "global", (1, -1), ("linear", 2)))
    assert [ceiling.outside(Band(50, 50, k)) for k in (1, 2, 7)] == [40_000, 35_000, 10_000]


def test_a_band_counts_its_cells():
    for n, m, margin in np.ndindex(6, 6, 7):
        band = Band(n, m, margin)
        assert band.cells == sum(band.low <= j - i <= band.high for i, j in np.ndindex(n + 1, m + 1))


@pytest.mark.slow
@pytest.mark.parametrize("mode", ["global", "local", "overlap"])
@pytest.mark.parametrize(
    ("x", "y"),
    [
        (dna(6000, 1), mutated(dna(6000, 1), 0.15, 2)),
        (dna(4000, 1), dna(5000, 2)),
        (dna(1500, 1) + dna(4000, 2), dna(4000, 2) + dna(1500, 3)),
        (dna(2000, 1), dna(2000, 1)[:1000] + dna(18_000, 2) + dna(2000, 1)[1000:]),
    ],
    ids=["relatives", "unrelated", "shifted", "an insertion past 16 bits"],
)
def test_long_pairs_score_as_in_biopython(mode, x, y):
    problem = make_problem(x, y, mode, *DNA)
    route = Widening(problem).route()
    assert route.score == biopython_aligner(problem).score(x, y)
    assert WrittenRoute(problem, route).summary()["boundary_score"] == 0


def test_equal_to_biopython_in_one_width():
    """Quick to compile, so that it can be repeated for each kind of processor."""
    x = dna(900, 1) + "N"
    y = mutated(x, 0.2, 2)
    for mode in ("global", "local"):
        problem = make_problem(x, y, mode, *DNA)
        assert Widening(problem).route(first_margin=4).score == biopython_aligner(problem).score(x, y)


def test_the_work_follows_the_differences():
    x = dna(30_000, 1)
    pairs = [make_problem(x, mutated(x, change, 2), "global", *DNA) for change in (0.02, 0.08)]
    near, far = (list(Widening(problem).doubling())[-1][0].cells for problem in pairs)
    assert 3 < far / near < 5
    assert near < 0.04 * pairs[0].cells


@pytest.mark.parametrize(("match", "lane_width"), [(5, 1), (5.001, 2)])
@pytest.mark.parametrize(("change", "shift"), [(0.1, 0), (0.01, 700)])
def test_the_limit_is_on_the_band_that_is_needed(match, lane_width, change, shift):
    x = dna(5000, 1)
    problem = make_problem(dna(shift, 3) + x, mutated(x, change, 2) + dna(shift, 4), "global", (match, -4), DNA[1])
    score = Widening(problem).route().score
    needed = Widening(problem).enough_for(score).cells * lane_width
    assert Widening(problem, most_cells=needed).route().score == score
    with pytest.raises(TooManyCellsError):
        Widening(problem, most_cells=needed - 1).route()


def test_it_can_be_cancelled():
    progress = Progress(lambda _: progress.cancel())
    with pytest.raises(CancelledError):
        Widening(make_problem("ACGT" * 500, "AGT" * 500), progress).route()
