"""A teacher's own problem as an exercise, a worksheet and a Moodle question."""

import re
from xml.etree import ElementTree

import pytest

OWN = {"x": "GCATGCG", "y": "GATTACA", "scoring": {"match": 1, "mismatch": -1}, "gap": {"model": "linear", "open": 1}}
AFFINE = {"model": "gotoh", "open": 3, "extend": 1}
PROBLEMS = [
    OWN,
    {"x": "HEAGAWGHEE", "y": "PAWHEAE", "preset": "durbin", "mode": "local"},
    {"x": "VINTNER", "y": "WRITERS", "preset": "edit_distance", "notation": "gusfield"},
    {"x": ">first\nacgtn", "y": "ACGN"},
    OWN | {"gap": AFFINE | {"extend_first": True}, "notation": "freiburg"},
    OWN | {"gap": AFFINE, "notation": "gusfield", "mode": "local"},
    OWN | {"gap": {"model": "general", "costs": [2, 2.5, 2.75]}},
    OWN | {"mode": "overlap", "free_ends": ["x_start", "x_end"]},
    OWN | {"mode": "repeats", "threshold": 1},
    OWN | {"mode": "penalised", "start_penalty": 1, "end_penalty": 1},
    OWN | {"band": 2, "matrices": False, "max_alignments": 0},
]
BLANK = re.compile(r"\{(\d+):NUMERICAL:=(-?[\d.]+):0~%0%(\d+):0\}")


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.parametrize("student", [None, "Ada"])
def test_an_own_problem_keeps_its_rules_and_its_answer_is_marked_right(api, problem, student):
    exercise = api("exercises", request=problem, student=student)
    answer, own = api("align", exercise["request"]), api("align", problem)
    for field in ("mode", "scoring", "gap", "notation", "transposed", "free_ends", "threshold"):
        assert answer[field] == own[field]
    pairs = [[reply["sequences"][axis]["sequence"] for axis in "xy"] for reply in (answer, own)]
    assert (pairs[0] == pairs[1]) == (student is None)
    assert list(map(len, pairs[0])) == list(map(len, pairs[1]))
    cells = [
        {"i": i, "j": j, "state": s, "value": str(answer["matrices"][s][i][j]), "pointers": answer["pointers"][s][i][j]}
        for i, j, s in exercise["tasks"]["cells"]
    ]
    for best in answer["alignments"][:3]:
        path = [{"i": i, "j": j, "state": state} for i, j, state in best["path"]]
        rows = {"x": best["x"], "y": best["y"]}
        marks = api(
            "exercises/mark", request=exercise["request"], cells=cells, score=answer["score"], path=path, alignment=rows
        )
        assert [marks[part]["status"] for part in ("score", "path", "alignment")] == ["right"] * 3
        assert marks["mistakes"] == 0


@pytest.mark.parametrize("problem", PROBLEMS)
def test_a_worksheet_and_its_moodle_question_hold_the_problems_own_score(api, problem):
    sheets, score = api("worksheets", request=problem), api("align", problem)["score"]
    assert len(sheets["requests"]) == 1
    assert f"The best score is <b>{score}</b>".replace("-", "−") in sheets["answers_html"]
    assert float(BLANK.findall(sheets["moodle_xml"])[-1][1]) == score


def test_a_name_always_draws_the_same_sequences(api):
    """Hand-ins depend on these, and on the ids, so never change them."""

    def drawn(student, **options):
        reply = api("exercises", options, student=student)
        return reply["request"]["x"], reply["request"]["y"], reply["id"]

    assert drawn("Ada Lovelace", request=OWN) == ("TGTGGCC", "AGTGGTC", "669b31e6.fedee89a.f7782d80")
    assert drawn("  ada   LOVELACE\u200b", request=OWN) == drawn("Ada Lovelace", request=OWN)
    assert drawn("20231234", seed=7, gaps="affine", blanks=6) == ("GTCGG", "GCAG", "0d0001ca.2cbebd44.819ec3c2")
    assert drawn("Ada Lovelace", request=OWN, seed=2) != drawn("Ada Lovelace", request=OWN)
    assert len({drawn(f"Student {k}", request=OWN) for k in range(40)}) == 40


def test_named_sheets_are_the_students_own_exercises_and_names_stay_text(api):
    students = ["Ada", "<b>Bo</b>"]
    sheets = api("worksheets", request=OWN, students=students, title="<i>Week 3")
    assert sheets["requests"] == [api("exercises", request=OWN, student=name)["request"] for name in students]
    assert "&lt;b&gt;Bo" in sheets["questions_html"]
    assert "<i>Week" not in sheets["questions_html"] + sheets["answers_html"]


def test_variants_begin_with_the_teachers_own_pair(api):
    requests = api("worksheets", request=OWN, variants=5)["requests"]
    assert (requests[0]["x"], requests[0]["y"]) == ("GCATGCG", "GATTACA")
    assert len({(request["x"], request["y"]) for request in requests}) == 5
    assert all(request["gap"] == OWN["gap"] for request in requests)


def test_chosen_blanks_on_screen_on_paper_and_in_moodle(api):
    problem = {"x": "HEAGAWGHEE", "y": "PAWHEAE", "preset": "durbin"}
    options = {"request": problem, "cells": [{"i": 10, "j": 0}, {"i": 1, "j": 7, "state": "F"}], "asks": []}
    tasks = api("exercises", options)["tasks"]
    assert (tasks["cells"], tasks["steps"]) == ([[1, 7, "F"], [10, 0, "F"]], ["Fill in the empty cells."])
    sheets = api("worksheets", options)
    # Figure 2.5 of Durbin et al. has −80 once, in F(10,0), and −72 beside it.
    assert (">−80<" in sheets["questions_html"], ">−72<" in sheets["questions_html"]) == (False, True)
    assert "Score:" not in sheets["questions_html"]
    assert [answer for _, answer, _ in BLANK.findall(sheets["moodle_xml"])] == ["-80", "-38"]


@pytest.mark.parametrize("options", [{"mode": "local"}, {"mode": "local", "gaps": "affine"}, {"alphabet": "protein"}])
def test_moodles_boxes_are_alike_and_its_zeros_earn_little(api, options):
    """Moodle makes a box as wide as the longest answer that the blank lists."""
    for question in ElementTree.fromstring(api("worksheets", options, variants=6)["moodle_xml"]):
        text = question.findtext("questiontext/text")
        blanks = BLANK.findall(text)
        assert len(blanks) == text.count("NUMERICAL")
        assert len({max(len(answer), len(wrong)) for _, answer, wrong in blanks}) == 1
        for_zeros = sum(int(weight) for weight, answer, _ in blanks if answer == "0")
        assert for_zeros <= sum(int(weight) for weight, _, _ in blanks) / 10


@pytest.mark.parametrize(("model", "words"), [("affine", "equation 2.16"), ("gotoh", "Gotoh")])
def test_the_affine_recurrence_is_named(api, model, words):
    problem = OWN | {"gap": AFFINE | {"model": model}}
    assert words in " ".join(api("exercises", request=problem)["rules"])
    assert words in api("worksheets", request=problem)["questions_html"]


def test_every_penalty_is_stated(api):
    gap = {"model": "four_state", "open": 3, "extend": 1, "switch": 1.5}
    problem = OWN | {"gap": gap, "second_scoring": {"match": 1, "mismatch": 0}}
    assert "The penalty c is 1.5." in api("exercises", request=problem)["rules"]


@pytest.mark.parametrize(
    ("options", "field", "words"),
    [
        ({"request": OWN | {"x": "A" * 21}}, "request.x", "the limit is 20"),
        ({"request": OWN | {"y": ""}}, "request.y", "at least one letter"),
        ({"request": OWN | {"gap": {"model": "linear", "open": -1}}}, "request.gap.open", "positive"),
        ({"request": OWN, "mode": "local"}, "mode", "`request` states this"),
        ({"request": OWN, "student": " "}, "student", "name or a number"),
        ({"request": OWN, "cells": [{"i": 8, "j": 0}]}, "cells.0", "no such cell"),
        ({"request": OWN | {"gap": AFFINE}, "cells": [{"i": 0, "j": 0, "state": 1}]}, "cells.0", "No path reaches"),
        ({"cells": [], "asks": ["arrows"]}, "cells", "Nothing is asked"),
        ({"cells": [], "blanks": 3}, "blanks", "either"),
    ],
)
def test_refusals(api, options, field, words):
    found, message = api.refusal("exercises", options)
    assert (found, words in message) == (field, True)
