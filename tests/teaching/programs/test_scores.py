"""Which number is taken for the score, and whether the pairs let a small error show."""

from itertools import product

import pytest
from Bio import Align
from Bio.Align import substitution_matrices

import alignlab
from tests.teaching.programs.students import LINEAR, edited, needleman_wunsch, only, two_rows

score = only("score", two_rows)


def check(shape):
    return alignlab.check_function(lambda x, y: shape(score(x, y)), pairs=0, longest=2, **LINEAR)


@pytest.mark.parametrize(
    "shape",
    [
        lambda right: {"score": right + 1, "best": right},
        lambda right: {"max_score": right, "score": right + 1},
        lambda right: {"cost": right + 1, "best": right},
        lambda right: f"Max score: {right}\nFinal score: {right + 1}",
    ],
)
def test_a_right_number_does_not_excuse_the_one_named_as_the_score(shape):
    report = check(shape)
    assert (report.passed, report.got - report.expected, report.notes[0].code) == (False, 1, "rival_score")


@pytest.mark.parametrize(
    "shape",
    [
        lambda right: {"score": right, "max_score": 99},
        lambda right: {"best_score": right, "distance": 99},
        lambda right: (right, [{"score": 98}, {"score": 99}]),
    ],
)
def test_another_number_that_is_named_like_a_score_is_pointed_out(shape):
    report = check(shape)
    assert (report.passed, [note.code for note in report.notes]) == (True, ["rival_score"])


def test_other_costs_are_named():
    # With these numbers, the score is minus the distance in which a substitution costs 2.
    program = edited(two_rows, ("-2 *", "-"), ("- 2", "- 1"), ("1 if a == b else -1", "0 if a == b else -2"))
    report = alignlab.check_function(lambda x, y: -program(x, y)["score"], pairs=0, longest=4, preset="edit_distance")
    assert report.rule == "other_scores"


@pytest.mark.slow
@pytest.mark.parametrize("gap", [0.1, 0.3, 0.7])
def test_a_traceback_that_compares_fractions_along_a_border_fails_without_seeded_pairs(gap):
    exact = "move = 2 if i == 0 or (j == 0 and table[i][0] != table[i - 1][0] + gap) else"
    program = edited(needleman_wunsch, ("len(y), -2", f"len(y), -{gap}"), ("move = 2 if i == 0 else", exact))
    assert not alignlab.check_function(only("rows", program), pairs=0, empty=False, **LINEAR | {"open": gap})


def test_every_entry_of_a_substitution_matrix_shows_in_a_score():
    matrix, seen = substitution_matrices.load("BLOSUM62"), {}
    aligner = Align.PairwiseAligner(substitution_matrix=matrix, gap_score=-8)

    def program(x, y):
        return seen.setdefault((x, y), aligner.score(x, y))

    report = alignlab.check_function(program, matrix="BLOSUM62", open=8, pairs=60, empty=False)
    assert (report.passed, report.unchecked) == (True, ["empty sequences"])
    for a, b in product("ARNDCQEGHILKMFPSTWYV", repeat=2):
        mistyped = matrix.copy()
        mistyped[a, b] -= 1
        aligner.substitution_matrix = mistyped
        assert any(aligner.score(x, y) != right for (x, y), right in seen.items() if a in x and b in y), (a, b)


def test_entries_that_no_pair_shows_are_owned_up_to():
    report = alignlab.check_function(lambda x, y: None, matrix="BLOSUM62", open=8, pairs=0, longest=1)
    assert "up to 400 of the substitution matrix's entries" in report.unchecked
