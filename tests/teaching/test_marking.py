from itertools import cycle, product

import pytest

from tests.effort import cases
from tests.teaching.students import fill_by_hand

SEEDS = range(cases(2, thorough=12))


def hand_in(api, exercise, values, **more):
    cells = [{"i": i, "j": j, "state": s, "value": str(values[i, j, s])} for i, j, s in exercise["tasks"]["cells"]]
    return api("exercises/mark", request=exercise["request"], cells=cells, **more)


def as_path(nodes):
    return [{"i": i, "j": j, "state": state} for i, j, state in nodes]


@pytest.mark.parametrize(
    ("habit", "options"),
    [
        ("penalty_added", {}),
        ("penalty_added", {"gaps": "affine"}),
        ("min_for_max", {}),
        ("wrong_neighbour", {}),
        ("wrong_letters", {"alphabet": "protein"}),
        ("no_floor", {"mode": "local"}),
        ("no_floor", {"mode": "local", "gaps": "affine"}),
        ("stray_floor", {}),
        ("zero_borders", {}),
        ("charged_borders", {"mode": "overlap"}),
        ("open_for_extend", {"gaps": "affine"}),
        ("extension_on_first_letter", {"gaps": "affine"}),
    ],
)
def test_each_mistaken_rule_is_named(api, habit, options):
    for seed in SEEDS:
        exercise = api("exercises", options, seed=seed, n=6, m=5)
        marks = hand_in(api, exercise, fill_by_hand(exercise["request"], habit))["cells"]
        assert {cell["value"]["rule"] for cell in marks if cell["value"]["status"] == "wrong"} == {habit}


@pytest.mark.parametrize("gaps", ["linear", "affine"])
@pytest.mark.parametrize("mode", ["global", "local", "overlap", "repeats"])
def test_correct_work_is_never_marked_wrong(api, mode, gaps):
    for seed in SEEDS:
        exercise = api(
            "exercises", seed=seed, mode=mode, gaps=gaps, optima="several", alphabet=("dna", "protein")[seed % 2], n=7
        )
        answer = api("align", exercise["request"], max_alignments=20)
        cells = [
            {
                "i": i,
                "j": j,
                "state": s,
                "value": str(answer["matrices"][s][i][j]),
                "pointers": answer["pointers"][s][i][j],
            }
            for i, j, s in exercise["tasks"]["cells"]
        ]
        for a, direction in zip(answer["alignments"], cycle([-1, 1])):
            work = {
                "cells": cells,
                "score": answer["score"],
                "path": as_path(a["path"][::direction]),
                "alignment": {"x": a["x"], "y": a["y"]},
            }
            marked = api("exercises/mark", work, request=exercise["request"])
            marks = [marked[part] for part in ("score", "path", "alignment")] + [
                c[k] for c in marked["cells"] for k in ("value", "pointers")
            ]
            assert {mark["status"] for mark in marks} == {"right"}


TINY = {"x": "AAAC", "y": "AGC", "scoring": {"match": 1, "mismatch": -1}, "gap": {"model": "linear", "open": 2}}


def test_a_slip_carried_forward_counts_once_and_is_not_guessed_at(api):
    cells = [{"i": 1, "j": 1, "value": 50}, {"i": 2, "j": 1, "value": 48}, {"i": 2, "j": 2, "value": 49}]
    marked = api("exercises/mark", request=TINY, cells=cells)
    assert [(cell["value"]["status"], cell["value"]["rule"]) for cell in marked["cells"]] == [
        ("wrong", None),
        ("carried", None),
        ("carried", None),
    ]
    assert marked["mistakes"] == 1


def value_mark(api, request, *cells):
    """Of the last of these cells, each given as i, j and a value."""
    written = [{"i": i, "j": j, "value": value} for i, j, value in cells]
    return api("exercises/mark", request=request, cells=written)["cells"][-1]["value"]


def test_two_rules_that_fit_one_cell_are_both_named(api):
    """0 at F(2,0) is −2 + 2, and is also a border of zeros."""
    mark = value_mark(api, TINY, (2, 0, 0))
    assert (mark["rule"], mark["rules"]) == (None, ["penalty_added", "zero_borders"])
    assert ("wrong sign" in mark["hint"], "border was set to 0" in mark["hint"]) == (True, True)


def test_a_hint_keeps_the_answer_back(api):
    mark = value_mark(api, TINY, (2, 0, 17))
    assert ("−4" in mark["message"], "4" in mark["hint"]) == (True, False)


def test_sums_from_a_wrong_neighbour_say_so(api):
    mark = value_mark(api, TINY, (1, 0, 2), (2, 0, 4))
    assert (
        "From your wrong F(1,0) = 2, it would be F(2,0) = 2 − 2 = 0. From the right values it is −4." in mark["message"]
    )
    assert "F(1,0) = 2, which is wrong too" in mark["hint"]
    assert "F(1,0) = 2" in value_mark(api, TINY, (1, 0, 2), (2, 0, 0))["hint"]


@pytest.mark.parametrize("gap", [TINY["gap"], {"model": "affine", "open": 3, "extend": 1}])
def test_any_negative_value_in_a_local_matrix_is_told_of_the_floor(api, gap):
    for i, j, value in product(range(5), range(4), (-1, -2, -3, -7)):
        mark = value_mark(api, TINY | {"mode": "local", "gap": gap}, (i, j, value))
        if (i and j) or gap is TINY["gap"]:
            assert ("floor" in mark["hint"], "negative" in mark["hint"]) == (True, True)
            assert (mark["rule"] == "no_floor") == ("no_floor" in mark["rules"])


def test_the_floor_is_the_rule_only_where_leaving_it_out_gives_the_value(api):
    local = TINY | {"mode": "local"}
    assert [value_mark(api, local, (4, 1, value))["rule"] for value in (-1, -7)] == ["no_floor", None]


def test_costs_are_never_raised_to_a_floor(api):
    assert value_mark(api, {"x": "AC", "y": "GT", "preset": "edit_distance"}, (2, 2, 0))["rule"] != "stray_floor"


def test_a_border_as_books_print_it_is_right_and_is_told_what_the_rules_give(api):
    request = TINY | {"gap": {"model": "gotoh", "open": 4, "extend": 1}, "notation": "gusfield"}
    cells = [{"i": 0, "j": 1, "state": "E", "value": "-inf"}]
    mark = api("exercises/mark", request=request, cells=cells)["cells"][0]["value"]
    assert (mark["status"], "The rules give −4." in mark["message"]) == ("right", True)


def test_a_right_value_beside_a_wrong_neighbour_still_needs_its_arrow(api):
    cells = [{"i": 1, "j": 0, "value": 2}, {"i": 2, "j": 0, "value": -4, "pointers": 0}]
    cell = api("exercises/mark", request=TINY, cells=cells)["cells"][1]
    assert (cell["value"]["status"], cell["pointers"]["status"]) == ("right", "wrong")


def test_an_unreadable_answer_is_refused_or_on_request_marked_wrong(api):
    work = {
        "request": TINY,
        "cells": [{"i": 1, "j": 0, "value": "two"}],
        "score": "x",
        "alignment": {"x": "%", "y": "A"},
    }
    assert api.refusal("exercises/mark", work)[0] == "cells.0.value"
    assert api("exercises/mark", work, lenient=True)["mistakes"] == 3


def test_a_missed_tie(api):
    marked = api("exercises/mark", request=TINY, cells=[{"i": 2, "j": 1, "value": -1, "pointers": 1}])
    assert marked["cells"][0]["pointers"]["rule"] == "missed_tie"


@pytest.mark.parametrize(
    ("mode", "cells", "rule"),
    [
        ("global", [(10, 7), (10, 6)], "largest_neighbour"),
        ("local", [(10, 7), (9, 6)], "corner_start"),
        ("global", [(10, 7), (9, 6)], None),
    ],
)
def test_traceback_mistakes(api, mode, cells, rule):
    request = {"x": "HEAGAWGHEE", "y": "PAWHEAE", "preset": "durbin", "mode": mode}
    mark = api("exercises/mark", request=request, path=as_path((i, j, "F") for i, j in cells))["path"]
    assert (mark["status"], mark["rule"]) == ("wrong", rule)


@pytest.mark.parametrize(
    ("y", "status"), [("-AGC", "right"), ("ag-c", "right"), ("AGC-", "wrong"), ("-AGG", "wrong"), ("AGC", "wrong")]
)
def test_written_alignments(api, y, status):
    assert api("exercises/mark", request=TINY, alignment={"x": "AAAC", "y": y})["alignment"]["status"] == status


@pytest.mark.parametrize(
    ("matrix", "is_transposed"),
    [
        ("\t\tA\tA\tA\tC\n\t0\t-2\t-4\t-6\t-8\nA\t-2\t1\t-1\t-3\t-5\nG\t-4\t-1\t0\t2\t0\nC\t-6\t-3\t-2\t0\t3", False),
        ("[[0, -2, -4, -6], [-2, 1, -1, -3], [-4, -1, 0, -2], [-6, -3, 2, 0], [-8, -5, 0, 3]]", True),
        (
            "array([[ 0., -2., -4., -6.],\n [-2.,  1., -1., -3.],\n [-4., -1.,  0., "
            "-2.],\n [-6., -3.,  2.,  0.],\n [-8., -5., 0., 3.]])",
            True,
        ),
        ("     [,1] [,2] [,3] [,4]\n[1,] 1 -1 -3 -5\n[2,] -1 0 2 0\n[3,] -3 -2 0 3", False),
        (",0,1,2,3,4\n0,0,-2,-4,-6,-8\n1,-2,1,-1,-3,-5\n2,-4,-1,0,2,0\n3,-6,-3,-2,0,3", False),
        ("0;−2;−4;−6;−8\n−2;↖1;−1;−3;−5\n−4;−1;0;←2;0\n−6;−3;−2;0;3", False),
    ],
)
def test_homework_in_any_layout(api, matrix, is_transposed):
    reply = api("check-matrix", TINY, matrix=matrix)
    wrong = reply["first_wrong"]
    assert (wrong["i"], wrong["j"], wrong["value"]["rule"]) == (3, 2, "penalty_added")
    assert (reply["mistakes"], reply["is_transposed"]) == (1, is_transposed)


def test_three_pasted_matrices_with_a_stand_in_for_infinity(api):
    request = TINY | {"y": "AGCC", "gap": {"model": "affine", "open": 3, "extend": 1}}
    matrices = api("align", request)["matrices"]
    text = "\n\n".join(
        name + "\n" + "\n".join(" ".join(str(-9999 if v is None else v) for v in row) for row in rows)
        for name, rows in matrices.items()
    )
    reply = api("check-matrix", request, matrix=text)
    assert (reply["verdict"], reply["is_transposed"]) == ("Every cell is right.", True)
    assert "5 rows of 5" in api.refusal("check-matrix", request, matrix="1 2\n3 4")[1]


@pytest.mark.parametrize(
    ("matrix", "cause"),
    [("0 (2) (4)\n(2) 1 (1)", "may mean 2 or −2"), ("0 -2 -4\n-2 1\n-4 1 1", "row 2 has 2"), ("A C G", "no numbers")],
)
def test_an_unclear_paste_is_refused_with_its_cause(api, matrix, cause):
    assert cause in api.refusal("check-matrix", TINY, matrix=matrix)[1]


@pytest.mark.parametrize(("notation", "order"), [("compeau", ["lower", "middle", "upper"]), ("gusfield", list("VEFG"))])
def test_titled_matrices_may_come_in_the_books_order(api, notation, order):
    problem = {"x": "GATTA", "y": "GCA", "notation": notation, "gap": {"model": "gotoh", "open": 5, "extend": 1}}
    matrices = api("align", problem)["matrices"]
    tables = ["\n".join([f'\ufeff"{name}":', *(" ".join(map(str, row)) for row in matrices[name])]) for name in order]
    assert api("check-matrix", problem, matrix="\n".join(tables))["verdict"] == "Every cell is right."
