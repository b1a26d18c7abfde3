import random

import pytest

from alignlab.pairwise.fill import fill
from alignlab.pairwise.linear_space import Recording
from tests.effort import cases
from tests.oracles import make_problem, random_problem


@pytest.mark.parametrize("method", ["pointer", "hirschberg"])
def test_the_textbook_methods_find_the_optimum_in_linear_space(method):
    rng = random.Random(method)
    for _ in range(cases(40, thorough=100)):
        problem = random_problem(rng, "global", "linear", longest=14)
        recording = Recording(problem, method)
        assert recording.score == fill(problem.model, problem.packed).optimum
        assert {cell for frame in recording.frames for cell in frame.found} == set(recording.path)
        assert max(frame.numbers_held for frame in recording.frames) <= 4 * (problem.lengths[1] + 1)


def test_durbin_exercise_2_11():
    """All three optimal paths of figure 2.5 pass through (5, 2)."""
    problem = make_problem("HEAGAWGHEE", "PAWHEAE", "global", "BLOSUM50", ("linear", 8))
    assert next(frame.found for frame in Recording(problem, "pointer").frames if frame.found) == [(5, 2)]
