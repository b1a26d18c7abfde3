"""Tracebacks along free borders, and alignments that are judged by their score."""

import random

import pytest

from tests.effort import cases
from tests.oracles import random_letters

SIMPLE = {"scoring": {"match": 1, "mismatch": -1}, "gap": {"model": "linear", "open": 2}}
AFFINE = {"gap": {"model": "gotoh", "open": 3, "extend": 1}}


def mark_path(api, request, cells):
    path = [{"i": int(cell[-2]), "j": int(cell[-1]), "state": cell[:-2] or None} for cell in cells.split()]
    return api("exercises/mark", request=SIMPLE | request, path=path)["path"]["status"]


@pytest.mark.parametrize(
    ("changes", "cells", "status"),
    [
        ({}, "42 31 20", "right"),
        ({}, "42 31 20 10 00", "right"),
        ({}, "52 42 31 20 10 00", "right"),
        ({}, "52 42 31 20", "right"),
        ({}, "52 41 30 20 10 00", "wrong"),
        ({}, "52 42 32 21 10 00", "wrong"),
        ({}, "42 31 20 00", "wrong"),
        ({}, "52 42", "wrong"),
        ({"free_ends": ["x_start"]}, "52 42 31 20 10 00", "right"),
        ({"free_ends": ["x_start"]}, "42 31 20 10 00", "wrong"),
        ({"x": "AC", "y": "GGACT"}, "25 24 13 02 01 00", "right"),
        (AFFINE, "M42 M31 M20 M10 M00", "right"),
        (AFFINE, "Ix52 M42 M31 Ix20 Ix10 M00", "right"),
        (AFFINE | {"notation": "freiburg"}, "D52 D42 D31 D20 D10 D00", "right"),
        ({"mode": "local"}, "42 31 20 10 00", "wrong"),
    ],
)
def test_a_traceback_may_follow_a_free_border_to_the_corner(api, changes, cells, status):
    assert mark_path(api, {"x": "GGACT", "y": "AC", "mode": "overlap"} | changes, cells) == status


def mark_rows(api, request, x, y):
    return api("exercises/mark", request=request, alignment={"x": x, "y": y})["alignment"]


def test_any_of_very_many_banded_optima_is_right(api):
    request = SIMPLE | {"x": "A" * 24, "y": "A" * 16, "band": 9}
    assert int(api("align", request)["alignment_count"]) > 5000
    for y in ("A" * 16 + "-" * 8, "-" * 8 + "A" * 16, "AA-" * 8):
        assert mark_rows(api, request, "A" * 24, y)["status"] == "right"


def test_rows_that_leave_the_band_or_score_less_are_told_which(api):
    request = SIMPLE | {"x": "AAC", "y": "CAA", "gap": {"model": "linear", "open": 0}, "band": 1}
    assert "within the band" in mark_rows(api, request, "AAC--", "--CAA")["message"]
    assert "scores −1" in mark_rows(api, request, "AAC", "CAA")["message"]


@pytest.mark.parametrize("mode", ["repeats", "overlap_repeats", "tandem"])
@pytest.mark.parametrize(
    "gap", [SIMPLE["gap"], AFFINE["gap"], {"model": "general", "costs": [2, 3]}], ids=lambda g: g["model"]
)
def test_repeats_are_rescored(api, mode, gap):
    rng = random.Random(mode)
    for _ in range(cases(3, thorough=12)):
        x, y = random_letters(rng, 6, 12, "AC"), random_letters(rng, 2, 5, "AC")
        request = {"x": x, "y": y, "mode": mode, "threshold": 2, "gap": gap, "scoring": {"match": 4, "mismatch": -3}}
        answer = api("align", request, max_alignments=4)
        assert {mark_rows(api, request, a["x"], a["y"])["status"] for a in answer["alignments"]} == {"right"}
        nothing = mark_rows(api, request, x, "." * len(x))
        assert nothing["status"] == ("wrong" if answer["score"] else "right")


def test_with_costs_the_advice_leads_to_an_alignment(api):
    costs = {"x": "TTGATCATT", "y": "GTTCA", "objective": "min"}
    assert "x_start and x_end" in api.refusal("align", costs, mode="local")[1]
    assert "empty_alignment_wins" in [note["code"] for note in api("align", costs, mode="overlap")["notes"]]
    advised = api("align", costs, mode="overlap", free_ends=["x_start", "x_end"])
    assert (advised["score"], advised["alignments"][0]["y"], len(advised["notes"])) == (1, "GTTCA", 1)


def test_a_dash_stands_for_minus_infinity_in_an_exercise(api):
    cells = [{"i": 1, "j": 0, "state": state, "value": "–"} for state in ("M", "Ix")]
    marks = api("exercises/mark", request=SIMPLE | AFFINE | {"x": "A", "y": "A"}, cells=cells)["cells"]
    assert [cell["value"]["status"] for cell in marks] == ["right", "wrong"]


def test_a_row_of_the_problems_own_letters_holds_no_codes_or_labels(api):
    request = SIMPLE | {"x": "SERVAL", "y": "SERAVAL"}
    assert mark_rows(api, request, "SER-VAL", "SERAVAL")["status"] == "right"
    assert (
        api("score-alignment", SIMPLE, x="SER-VAL", y="SERAVAL", within={"x": "SERVAL", "y": "SERAVAL"})["score"] == 4
    )
