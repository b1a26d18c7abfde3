import pytest

from tests.teaching.students import fill_by_hand

SEEDS = range(12)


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
        for a in answer["alignments"]:
            work = {
                "cells": cells,
                "score": answer["score"],
                "path": as_path(a["path"][::-1]),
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


def test_two_rules_that_fit_one_cell_name_neither(api):
    """-1 at F(1,1) is what the pair score gives from the left neighbour, and what the wrong letter gives."""
    mark = api("exercises/mark", request=TINY, cells=[{"i": 1, "j": 1, "value": -1}])["cells"][0]["value"]
    assert (mark["rule"], mark["message"][:13]) == (None, "More than one")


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
