import random

import pytest

from alignlab.pairwise.given import follow
from alignlab.pairwise.model import Move
from tests.effort import cases
from tests.oracles import BASIC_MODES, prefix_scores, random_problem, spellings, without_overhangs

MOVES = {"P": Move.PAIR, "X": Move.X_GAP, "Y": Move.Y_GAP}


@pytest.mark.parametrize("model", ["linear", "gotoh"])
def test_any_alignment_scores_as_its_columns_do(model):
    rng = random.Random(model)
    for _ in range(cases(150, thorough=400)):
        problem = random_problem(rng, rng.choice(BASIC_MODES), model)
        moves = rng.choice(spellings(*problem.lengths))
        given = follow(problem, [MOVES[move] for move in moves], 0, 0)
        assert given.is_complete
        assert given.score == prefix_scores(problem, *without_overhangs(moves, problem.mode.overhangs))[-1]
