"""Work that is right under another convention is named as that, and is no list of slips."""

import random

import numpy as np
import pytest

import alignlab
from tests.effort import cases
from tests.teaching.homework.answers import Sheet, affine, linear, lines, plain, titled

X, Y = "GATCAGT", "GTTAC"
LINEAR = {"x": X, "y": Y, "scoring": {"match": 1, "mismatch": -1}, "gap": {"model": "linear", "open": 2}}
GOTOH = LINEAR | {"gap": {"model": "gotoh", "open": 3, "extend": 1}}
HARSH = GOTOH | {"scoring": {"match": 1, "mismatch": -9}}
DURBIN = ("M", "Ix", "Iy")


def codes(reply):
    return [note["code"] for note in reply["notes"]]


def untitled(matrices):
    return "\n\n".join(map(plain, matrices))


@pytest.mark.parametrize(
    ("problem", "text", "code"),
    [
        (GOTOH, titled("DPQ", affine(X, Y, is_best=True)), "other_family"),
        (GOTOH, titled(DURBIN, affine(X, Y, is_best=True)), "other_family"),
        (GOTOH, untitled(affine(X, Y, is_best=True)), "other_family"),
        (GOTOH | {"notation": "compeau"}, titled(DURBIN, affine(X, Y)), "other_family"),
        (GOTOH | {"notation": "compeau"}, titled("HFE", affine(X, Y, is_best=True)), "other_names"),
        (GOTOH, titled(("M", "I_y", "I_x"), affine(X, Y)), "gap_matrices_exchanged"),
        (GOTOH, titled("VEF", affine(X, Y, is_best=True)), "gap_matrices_exchanged"),
        (GOTOH, untitled(affine(X, Y)[::-1]), "untitled"),
        (
            GOTOH | {"gap": GOTOH["gap"] | {"model": "affine"}},
            titled("DPQ", affine(X, Y, is_best=True)),
            "other_family",
        ),
        (
            GOTOH | {"mode": "local"},
            titled(DURBIN, affine(X, Y, mode="local", borders=lambda _: 0)),
            "local_gap_matrices",
        ),
    ],
)
def test_a_difference_of_notation_alone_is_right_with_a_note(api, problem, text, code):
    reply = api("check-matrix", problem, matrix=text)
    assert (reply["verdict"], reply["cause"]) == ("Every cell is right.", None)
    assert code in codes(reply)


@pytest.mark.parametrize(
    ("problem", "text", "code", "changed"),
    [
        (LINEAR, plain(linear(X, Y, d=1)), "other_penalty", {"gap": {"model": "linear", "open": 1}}),
        (LINEAR, plain(linear(X, Y, d=2.5).T), "other_penalty", {"gap": {"model": "linear", "open": 2.5}}),
        (LINEAR, plain(linear(X, Y, mode="local")), "other_mode", {"mode": "local"}),
        (LINEAR, plain(linear(X, Y, mode="overlap")), "other_mode", {"mode": "overlap"}),
        (LINEAR | {"mode": "overlap", "free_ends": ["x_start"]}, plain(linear(X, Y)), "other_mode", {"mode": "global"}),
        (LINEAR, plain(linear(X, Y, match=2)), "other_scores", {"scoring": {"match": 2, "mismatch": -1}}),
        (LINEAR, plain(linear(X, Y, 1, "local", 3, -2)), "other_rules", {"mode": "local"}),
        (LINEAR, plain(-linear(X, Y, 1, match=0)), "edit_distance", {"objective": "min"}),
        (GOTOH, plain(linear(X, Y, d=3)), "other_penalty", {"gap": {"model": "linear", "open": 3}}),
        (GOTOH, titled(DURBIN, affine(X, Y, d=4)), "other_gap_formula", {}),
        (GOTOH, titled("DPQ", affine(X, Y, d=4, is_best=True)), "other_gap_formula", {}),
        (
            GOTOH,
            untitled(affine(X, Y, d=5, e=2)[::-1]),
            "other_penalty",
            {"gap": {"model": "gotoh", "open": 5, "extend": 2}},
        ),
        (LINEAR, titled(DURBIN, affine(X, Y)), "other_penalty", {"gap": GOTOH["gap"]}),
        (HARSH, titled(DURBIN, affine(X, Y, allows_adjacent=False, mismatch=-9)), "other_recurrence", {}),
        (
            HARSH | {"gap": GOTOH["gap"] | {"model": "affine"}},
            titled(DURBIN, affine(X, Y, mismatch=-9)),
            "other_recurrence",
            {"gap": GOTOH["gap"]},
        ),
        (LINEAR, lines(Sheet.of(linear(X, "GATAC"), X, "GATAC").labelled()), "other_letters", {"y": "GATAC"}),
    ],
)
def test_another_problem_is_one_mistake_and_can_be_adopted(api, problem, text, code, changed):
    reply = api("check-matrix", problem, matrix=text)
    cause, first = reply["cause"], reply["first_wrong"]
    assert (cause["code"], reply["mistakes"]) == (code, 1)
    assert first == next(cell for cell in reply["cells"] if cell["value"]["status"] != "right")
    assert changed.items() <= cause["changes"].items()
    assert api("check-matrix", problem | cause["changes"], matrix=text)["verdict"] == "Every cell is right."


def test_x_and_y_exchanged_is_another_problem_only_where_they_are_not_alike(api):
    one_sided = LINEAR | {"scoring": {"matrix_text": "A C G T\n2 -1 -3 0\n-2 2 -1 -3\n0 -3 2 -1\n-1 0 -2 2"}}
    for problem, code in ((LINEAR, None), (one_sided, "sequences_exchanged")):
        exchanged = np.array(api("align", problem, x=Y, y=X)["matrices"]["F"])
        cause = api("check-matrix", problem, matrix=plain(exchanged))["cause"]
        assert (cause and cause["code"]) == code


def test_other_rules_with_a_slip_are_named_and_the_slip_is_found_once_they_are_adopted(api):
    matrix = linear(X, Y, d=1, match=2)
    matrix[4, 3] += 3
    cause = api("check-matrix", LINEAR, matrix=plain(matrix))["cause"]
    assert cause["message"].startswith("Apart from 1 slip")
    adopted = api("check-matrix", LINEAR | cause["changes"], matrix=plain(matrix))
    assert (adopted["first_wrong"]["i"], adopted["first_wrong"]["j"], adopted["mistakes"]) == (4, 3, 1)


def test_the_misprinted_borders_are_one_cause(api):
    text = titled("VFE", affine(X, Y, is_best=True, mismatch=-9, borders=lambda k: -2 - k))
    reply = api("check-matrix", HARSH, matrix=text)
    assert (reply["cause"]["code"], reply["cause"]["changes"], reply["mistakes"]) == ("printed_borders", {}, 1)


@pytest.mark.parametrize("step", [-1, 1])
def test_a_border_in_steps_of_one_is_no_row_of_indices(api, step):
    matrix = linear(X, Y)
    matrix[:, 0], matrix[0, :] = step * np.arange(len(X) + 1), step * np.arange(len(Y) + 1)
    reply = api("check-matrix", LINEAR, matrix=plain(matrix))
    assert (reply["first_wrong"]["i"], reply["first_wrong"]["j"], reply["cause"]["code"]) == (1, 0, "border_step")


def test_the_best_of_three_cannot_stand_for_a_recurrence_with_another_score(api):
    problem = HARSH | {"x": "CAAT", "y": "CGT", "gap": {"model": "affine", "open": 1, "extend": 1}}
    text = titled("DPQ", affine("CAAT", "CGT", 1, 1, is_best=True, mismatch=-9))
    assert "only under Gotoh's" in api.refusal("check-matrix", problem, matrix=text)[1]


def test_letters_outweigh_values_that_fit_the_other_way(api):
    x, y = "GATC", "GTTA"
    reply = api("check-matrix", LINEAR, x=x, y=y, matrix=lines(Sheet(linear(x, y), x, y).labelled()))
    assert {(cell["i"], cell["j"]) for cell in reply["cells"] if cell["value"]["status"] == "wrong"} == {(3, 2), (2, 3)}


def test_a_square_without_letters_is_turned_only_on_clear_evidence_and_otherwise_asks():
    rng, asked, squares = random.Random(3), 0, cases(50, thorough=150)
    for _ in range(squares):
        x, y = ("".join(rng.choices("ACGT", k=5)) for _ in range(2))
        matrix, is_x_down, (i, j) = linear(x, y), rng.random() < 0.5, (rng.randint(1, 5), rng.randint(1, 5))
        matrix[i, j] += 1
        report = alignlab.check_matrix(x, y, plain(matrix.T if is_x_down else matrix), match=1, mismatch=-1, open=2)
        asked += report.reading.is_in_doubt
        if report.reading.is_in_doubt:
            assert report.verdict.startswith("If x runs across the top")
        else:
            assert (report.is_transposed, report.first_wrong.i, report.first_wrong.j) == (is_x_down, i, j)
    assert 0 < asked < squares / 10


@pytest.mark.parametrize("names", ["SHV", "DVH", "FGH", "VGH", "GEF", "DIH", ("best", "across", "down")], ids="".join)
def test_names_that_no_book_has_together_are_kept_and_their_roles_found(api, names):
    matrices = affine(X, Y, is_best=True)
    assert api("check-matrix", GOTOH, matrix=titled(names, matrices))["verdict"] == "Every cell is right."
    matrices[2][3, 2] += 2
    verdict = api("check-matrix", GOTOH, matrix=titled(names[::-1], matrices[::-1]))["verdict"]
    assert verdict == f"The first wrong cell is {names[2]}(3,2). In all: 1 slip."


def test_zeros_that_only_fill_the_borders_of_local_gap_matrices(api):
    matrices = affine(X, Y, mode="local")
    for gaps in matrices[1:]:
        gaps[0] = gaps[:, 0] = 0
    reply = api("check-matrix", GOTOH, mode="local", matrix=titled(DURBIN, matrices))
    assert (reply["verdict"], codes(reply)[-1]) == ("Every cell is right.", "local_gap_matrices")
