import random
from dataclasses import replace

import pytest

from alignlab.core.progress import CancelledError, Progress
from alignlab.pairwise.fill import fill
from alignlab.pairwise.given import follow
from alignlab.pairwise.linear.halving import Halving
from alignlab.pairwise.linear.textbook import Recording
from alignlab.pairwise.model import Move
from tests.oracles import BASIC_MODES, make_problem, prefix_scores, random_problem

LETTERS = {Move.PAIR: "P", Move.X_GAP: "X", Move.Y_GAP: "Y"}


def assert_optimal(problem, small):
    optimum = fill(problem.model, problem.packed).optimum
    route = Halving(problem, small=small).route()
    assert Halving(problem).score() == optimum
    assert prefix_scores(problem, route.x_start, route.y_start, "".join(map(LETTERS.get, route.moves)))[-1] == optimum
    followed = follow(problem, route.moves, route.x_start, route.y_start)
    assert (followed.is_complete, followed.score) == (True, optimum)


@pytest.mark.parametrize("small", [0, 30])
@pytest.mark.parametrize("model", ["linear", "affine", "gotoh"])
def test_equal_to_the_full_matrix(model, small):
    rng = random.Random(model)
    for mode in (BASIC_MODES + BASIC_MODES[:2] * 8) * 10:
        assert_optimal(random_problem(rng, mode, model, longest=rng.choice([4, 12, 45])), small)


@pytest.mark.parametrize("model", ["affine", "gotoh"])
@pytest.mark.parametrize("match", [2, 999_999.999])
def test_a_gap_across_the_split_is_opened_once(model, match):
    """The larger score needs 64-bit lanes."""
    problem = make_problem("ACGTAC" + "T" * 21 + "GCAGCA", "ACGTACGCAGCA", "global", (match, -3), (model, 9, 1))
    for one in (problem, replace(problem, x=problem.y, y=problem.x)):
        assert_optimal(one, 0)


def test_it_can_be_cancelled():
    progress = Progress(lambda _: progress.cancel())
    with pytest.raises(CancelledError):
        Halving(make_problem("ACGT" * 500, "AGT" * 500), progress).route()


@pytest.mark.parametrize("method", ["pointer", "hirschberg"])
def test_the_textbook_methods_find_the_optimum_in_linear_space(method):
    rng = random.Random(method)
    for _ in range(100):
        problem = random_problem(rng, "global", "linear", longest=14)
        recording = Recording(problem, method)
        assert recording.score == fill(problem.model, problem.packed).optimum
        assert {cell for frame in recording.frames for cell in frame.found} == set(recording.path)
        assert max(frame.numbers_held for frame in recording.frames) <= 4 * (problem.lengths[1] + 1)


def test_durbin_exercise_2_11():
    """All three optimal paths of figure 2.5 pass through (5, 2)."""
    problem = make_problem("HEAGAWGHEE", "PAWHEAE", "global", "BLOSUM50", ("linear", 8))
    assert next(frame.found for frame in Recording(problem, "pointer").frames if frame.found) == [(5, 2)]
