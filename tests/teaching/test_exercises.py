import re
from xml.etree import ElementTree

import pytest

from tests.effort import cases


@pytest.mark.slow
@pytest.mark.parametrize("mode", ["global", "local", "overlap", "repeats"])
@pytest.mark.parametrize("optima", ["one", "several"])
def test_constraints_hold(api, mode, optima):
    for seed in range(cases(2, thorough=5)):
        options = {
            "seed": seed,
            "mode": mode,
            "optima": optima,
            "must_contain_gap": True,
            "local_differs": True,
            "n": 7,
            "m": 6,
        }
        request = api("exercises", options)["request"]
        assert request == api("exercises", options)["request"]
        answer = api("align", request, max_alignments=20)
        assert (answer["alignment_count"] == "1") == (optima == "one")
        assert all("-" in a["x"] + a["y"] for a in answer["alignments"])
        request.pop("threshold", None)
        assert api("align", request, mode="local")["score"] != api("align", request, mode="global")["score"]


def test_a_few_blanks(api):
    assert len(api("exercises", blanks=4)["tasks"]["cells"]) == 4


@pytest.mark.parametrize(
    "options",
    [
        {"n": 1, "m": 1, "optima": "several"},
        {"mode": "local", "n": 2, "m": 2, "must_contain_gap": True},
        {"blanks": 999},
    ],
)
def test_impossible_constraints_are_refused(api, options):
    assert api.refusal("exercises", options)[0] in ("n", "must_contain_gap", "blanks")


def test_worksheets_differ_and_moodle_holds_their_answers(api):
    reply = api("worksheets", variants=6, alphabet="protein")
    assert len({(request["x"], request["y"]) for request in reply["requests"]}) == 6
    assert "best score is" not in reply["questions_html"]
    questions = ElementTree.fromstring(reply["moodle_xml"]).findall("question")
    for question, request in zip(questions, reply["requests"], strict=True):
        answer = api("align", request)
        expected = [value for row in zip(*answer["matrices"]["F"], strict=True) for value in row] + [answer["score"]]
        assert list(map(int, re.findall(r"NUMERICAL:=(-?\d+):0", question.findtext("questiontext/text")))) == expected


@pytest.mark.parametrize("notation", ["setubal", "gusfield", "compeau", "freiburg", "wikipedia"])
@pytest.mark.parametrize("mode", ["global", "local", "overlap"])
def test_a_seeds_exercise_is_the_same_in_every_notation_and_its_answer_is_marked_right(api, notation, mode):
    usual, own = (api("exercises", seed=5, gaps="affine", mode=mode, notation=name) for name in ("durbin", notation))
    answer = api("align", own["request"])
    first = answer["alignments"][0]
    assert (own["request"]["x"], answer["score"]) == (usual["request"]["x"], api("align", usual["request"])["score"])
    cells = [
        {"i": i, "j": j, "state": name, "value": value, "pointers": answer["pointers"][name][i][j]}
        for i, j, name in own["tasks"]["cells"]
        if (value := answer["matrices"][name][i][j]) is not None
    ]
    path = [{"i": i, "j": j, "state": name} for i, j, name in reversed(first["path"])]
    rows = {"x": first["x"], "y": first["y"]}
    marks = api("exercises/mark", request=own["request"], cells=cells, score=answer["score"], path=path, alignment=rows)
    assert [marks[part]["status"] for part in ("score", "path", "alignment")] == ["right"] * 3
    assert {cell[part]["status"] for cell in marks["cells"] for part in ("value", "pointers")} == {"right"}


def test_worksheets_are_in_the_notation(api):
    sheets = api("worksheets", gaps="affine", notation="freiburg", variants=1)
    assert "α = −3 and β = −1" in sheets["questions_html"]
    assert ">from P<" in sheets["answers_html"]
    assert ">from P<" not in sheets["questions_html"]
    assert ">y across, x down<" in sheets["questions_html"]


@pytest.mark.parametrize(
    ("notation", "written"), [("durbin", "s(x<sub>i</sub>,y<sub>j</sub>)"), ("freiburg", "D<sub>i,j</sub> = max(")]
)
def test_a_worksheets_recurrence_has_real_subscripts(api, notation, written):
    sheets = api("worksheets", notation=notation, variants=1)
    question = ElementTree.fromstring(sheets["moodle_xml"]).findtext("question/questiontext/text")
    for html in (sheets["questions_html"], sheets["answers_html"], question):
        assert written in html
        assert "&lt;sub" not in html
