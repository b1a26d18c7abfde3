"""An assignment set, done by simulated students, and marked."""

import csv
import io
import random
from collections import Counter

import pytest

from tests.teaching.students import hand_in_link, work_by_hand

OWN = {"x": "GCATGCG", "y": "GATTACA", "scoring": {"match": 1, "mismatch": -1}, "gap": {"model": "linear", "open": 1}}
LOCAL = OWN | {"x": "TGTTACGG", "y": "GGTTGACTA", "mode": "local", "scoring": {"match": 3, "mismatch": -3}}
LOCAL["gap"] = {"model": "linear", "open": 2}


@pytest.fixture(scope="module")
def exercise(api):
    return api("exercises", request=OWN)


@pytest.fixture
def mark(api):
    def mark(*links, assignment=None, **more):
        return api("hand-ins/mark", assignment=assignment or {"request": OWN}, text="\n".join(links), **more)

    return mark


@pytest.mark.parametrize("personal", [False, True])
def test_a_class_with_known_habits(api, mark, personal):
    habits = [None] * 9 + ["zero_borders"] * 5 + ["penalty_added"] * 3 + ["missed_tie"] * 2 + ["min_for_max"]
    links = []
    for number, habit in enumerate(habits):
        name = f"Student {number}"
        own = api("exercises", request=OWN, student=name if personal else None)
        links.append(hand_in_link(name, work_by_hand(own, habit)))
    reply = mark(*links, personal=personal)
    assert reply["verdict"] == "20 hand-ins marked."
    for row, habit in zip(reply["rows"], habits, strict=True):
        assert (row["percent"] == 100, row["rules"]) == (habit is None, [habit] if habit else [])
    assert {rule["rule"]: rule["students"] for rule in reply["rules"]} == Counter(filter(None, habits))
    first_border = next(cell for cell in reply["cells"] if (cell["i"], cell["j"]) == (1, 0))
    assert first_border["wrong"] == 5 + 3
    assert first_border["wrong_values"] == ([] if personal else [["0", 5], ["1", 3]])
    assert reply["flawless"]["values"] == 9 + 2


def test_guessing_is_not_taken_for_a_mistaken_rule(mark, exercise):
    rng, work = random.Random(1), work_by_hand(exercise)
    guesses = [{key: str(rng.randint(-9, 9)) for key in work["values"]} for _ in range(10)]
    reply = mark(*(hand_in_link(str(k), work | {"values": values, "path": []}) for k, values in enumerate(guesses)))
    assert [set(row["rules"]) - {"missed_tie"} for row in reply["rows"]] == [set()] * 10


def test_each_part_earns_its_points(mark, exercise):
    work = work_by_hand(exercise)
    without = [{"arrows": {}}, {"score": "7"}, {"path": []}, {"y": "GATTACA-"}, {"values": {}}]
    rows = mark(*(hand_in_link(str(k), work | change) for k, change in enumerate(without)))["rows"]
    assert [row["percent"] for row in rows] == [85, 95, 90, 90, 25]


def test_only_what_is_asked_counts(api, mark):
    options = {"request": OWN, "cells": [{"i": 1, "j": 1}, {"i": 1, "j": 0}], "asks": []}
    work = work_by_hand(api("exercises", options))
    work["values"] |= {"1,0,F": "ten", "5,5,F": "99"}
    (row,) = mark(hand_in_link("Ada", work | {"score": "99"}), assignment=options)["rows"]
    assert (row["percent"], list(row["parts"])) == (50, ["values"])


def test_zeros_everywhere_earn_little(api, mark):
    work = work_by_hand(api("exercises", request=LOCAL))
    zeros = work | {"values": dict.fromkeys(work["values"], "0"), "arrows": {}, "score": "0", "path": ["1,1,F"]}
    links = hand_in_link("Ada", work), hand_in_link("Bo", zeros | {"x": "", "y": ""})
    honest, idle = mark(*links, assignment={"request": LOCAL})["rows"]
    assert (honest["percent"], work["score"]) == (100, "13")
    assert idle["percent"] < 10


@pytest.mark.parametrize(
    ("options", "typed"),
    [
        ({}, "-"),
        ({"gaps": "affine"}, "-inf"),
        ({"mode": "repeats"}, "99"),
        ({"request": {"x": "ATCTGAT", "y": "TGCATA", "preset": "lcs"}}, "9"),
    ],
)
def test_one_value_everywhere_earns_nothing_by_following_from_itself(api, mark, options, typed):
    exercise = api("exercises", options)
    keys = [f"{i},{j},{state}" for i, j, state in exercise["tasks"]["cells"]]
    work = {"exercise": exercise["id"], "values": dict.fromkeys(keys, typed), "score": typed, "path": keys[-2:]}
    (row,) = mark(hand_in_link("Bo", work), assignment=options or {"seed": 1})["rows"]
    assert [part["carried"] for part in row["parts"].values()] == [0] * 5


@pytest.mark.parametrize(
    ("path", "rows", "earned"),
    [([(1, 1), (0, 0)], ("G", "G"), 0), ([(k, k) for k in range(8)], ("GCATGCG", "GATTACA"), 1)],
)
def test_rows_that_spell_a_wrong_path_earn_only_if_it_is_whole(mark, exercise, path, rows, earned):
    work = work_by_hand(exercise) | {"path": [f"{i},{j},F" for i, j in path], "x": rows[0], "y": rows[1]}
    parts = mark(hand_in_link("Bo", work))["rows"][0]["parts"]
    assert (parts["path"]["earned"], parts["alignment"]["earned"]) == (0, earned)


def test_where_the_best_alignment_is_empty_none_is_asked_for(api, mark):
    options = {"request": LOCAL | {"x": "AAA", "y": "CC"}}
    (row,) = mark(hand_in_link("Ada", work_by_hand(api("exercises", options))), assignment=options)["rows"]
    assert (row["percent"], list(row["parts"])) == (100, ["values", "score"])


def test_a_hand_in_under_a_new_name_is_pointed_out(mark, exercise):
    work = work_by_hand(exercise)
    alike = work | {"editedAt": "2026-03-02T10:00:01.000Z"}
    rows = mark(hand_in_link("Ada", work), hand_in_link("Eve", work), hand_in_link("Bo", alike))["rows"]
    assert ("exactly Eve's" in rows[0]["cause"], "exactly Ada's" in rows[1]["cause"], rows[2]["cause"]) == (
        True,
        True,
        "",
    )


def test_a_few_blanks_weigh_the_same_though_most_are_zeros(api, mark):
    options = {"request": LOCAL, "cells": [{"i": 1, "j": j} for j in (1, 2, 3)], "asks": []}
    work = work_by_hand(api("exercises", options))
    assert list(work["values"].values()) == ["0", "0", "3"]
    work["values"]["1,3,F"] = "7"
    assert mark(hand_in_link("Ada", work), assignment=options)["rows"][0]["percent"] == 66.7


def test_a_nameless_link_counts_once(mark, exercise):
    link = hand_in_link("", work_by_hand(exercise))
    assert mark(link, link)["counted"] == 1


def test_a_hand_ins_own_claims_are_not_believed(api, mark, exercise):
    easier = work_by_hand(api("exercises", request=OWN | {"scoring": {"match": 2, "mismatch": 0}}))
    claimed = easier | {"exercise": exercise["id"], "percent": 100, "mistakes": 0}
    (row,) = mark(hand_in_link("Eve", claimed, match="2", mismatch="0"), follow_through=False)["rows"]
    right = [key for key, value in work_by_hand(exercise)["values"].items() if easier["values"][key] == value]
    assert (row["parts"]["values"]["earned"], row["parts"]["score"]["earned"]) == (len(right), 0)


def test_a_slip_costs_its_own_cell_unless_the_teacher_says_otherwise(mark, exercise):
    link = hand_in_link("Ada", work_by_hand(exercise, "zero_borders"))
    lenient, strict = (mark(link, follow_through=on)["rows"][0]["parts"]["values"] for on in (True, False))
    assert lenient["earned"] == 64 - 14
    assert strict["earned"] == lenient["earned"] - lenient["carried"] < lenient["earned"]


def test_an_answer_that_was_shown_earns_nothing(mark, exercise):
    (row,) = mark(hand_in_link("Ada", work_by_hand(exercise) | {"shown": ["1,1,F", "alignment"]}))["rows"]
    assert [row["parts"][name]["earned"] for name in ("values", "alignment")] == [63, 0]


def test_each_bad_hand_in_has_its_own_row_and_cause(api, mark, exercise):
    work = work_by_hand(exercise)
    good = hand_in_link("Ada", work)

    def answering(**options):
        return hand_in_link("Bo", work_by_hand(api("exercises", options)))

    cases = [
        (good, "marked", ""),
        (good, "duplicate", "The same hand-in as in line 1"),
        (good[:-9], "damaged", "cut short"),
        (good[:90] + ("A" if good[90] != "A" else "B") + good[91:], "damaged", "altered"),
        (good.replace("#v1.", "#v2."), "damaged", "newer AlignLab"),
        (hand_in_link("Cy", work | {"version": 3}), "damaged", "newer AlignLab"),
        (hand_in_link("Di", work | {"path": ["9,9,F"]}), "damaged", "cells that this exercise lacks"),
        (hand_in_link("Ed", work | {"values": [1]}), "damaged", "altered"),
        ("https://align.example.org/practice?assignment=1&x=GCATGCG", "damaged", "holds no answers"),
        ("I could not do it", "damaged", "no hand-in link"),
        (answering(seed=4), "foreign", "other sequences"),
        (answering(request=OWN | {"mode": "local"}), "foreign", "other scores, gaps, mode"),
        (answering(request=OWN, blanks=3), "foreign", "other blanks"),
        (hand_in_link("Fay", {"values": {"1,0,F": "0"}}), "foreign", "AlignLab 1.0"),
        (hand_in_link("", work), "marked", "no name"),
    ]
    reply = mark(*(link for link, _, _ in cases))
    for row, (_, status, words) in zip(reply["rows"], cases, strict=True):
        assert (row["status"], words in row["cause"]) == (status, True), row["cause"]
    assert reply["verdict"] == "2 hand-ins marked. Not counted: 1 duplicate, 4 for another exercise and 8 unreadable."
    assert (reply["counted"], reply["mean"]) == (2, 100)


def test_the_later_work_counts_in_whichever_order_it_arrives(mark, exercise):
    first = hand_in_link("Ada King", work_by_hand(exercise))
    second = hand_in_link("ada  king", work_by_hand(exercise) | {"score": "", "editedAt": "2026-03-02T11:00:00.000Z"})
    for links in ([first, second], [second, first]):
        rows = {row["status"]: row for row in mark(*links)["rows"]}
        assert (rows["marked"]["percent"], "would earn 100%" in rows["duplicate"]["cause"]) == (95, True)


def test_a_copy_of_anothers_own_sequences_is_foreign(api, mark):
    work = work_by_hand(api("exercises", request=OWN, student="Ada"))
    rows = mark(hand_in_link("Ada", work), hand_in_link("Eve", work), hand_in_link("", work), personal=True)["rows"]
    assert [row["status"] for row in rows] == ["marked", "foreign", "damaged"]


def test_names_stay_text_in_the_gradebook(mark, exercise):
    names = ['=HYPERLINK("x")', 'O\'Neil, "Jo"', "李雷", "+44", "007"]
    links = [hand_in_link(name, work_by_hand(exercise)) for name in names]
    text = mark(*links, links[0])["gradebook_csv"]
    assert text.startswith("\ufeff")
    rows = list(csv.DictReader(io.StringIO(text[1:])))
    assert [row["Name"] for row in rows[:-1]] == ["'" + names[0], *names[1:3], "'+44", "007"]
    assert [row["Mark (%)"] for row in rows] == ["100.0"] * 5 + [""]


def test_details_are_the_marks_that_the_student_would_see(api, mark, exercise):
    work = work_by_hand(exercise, "zero_borders")
    details = mark(hand_in_link("Ada", work), details=True)["rows"][0]["details"]
    cells = [
        {"i": i, "j": j, "value": work["values"][f"{i},{j},F"], "pointers": work["arrows"][f"{i},{j},F"]}
        for i, j, _ in exercise["tasks"]["cells"]
    ]
    assert details["marks"]["cells"] == api("exercises/mark", request=details["request"], cells=cells)["cells"]


@pytest.mark.parametrize(
    ("body", "field", "words"),
    [
        ({"text": " "}, "text", "no hand-ins"),
        ({"text": "#v1.abc\n" * 1001}, "text", "the limit is 1,000"),
        ({"text": "#v1. " * 10_001}, "text", "over 10,000 links"),
        ({"text": "x", "assignment": {"request": OWN | {"x": ""}}}, "assignment.request.x", "at least one"),
        ({"text": "x", "assignment": {"blanks": 999}}, "assignment.blanks", "only 30 cells"),
    ],
)
def test_refusals(api, body, field, words):
    found, message = api.refusal("hand-ins/mark", {"assignment": {}} | body)
    assert (found, words in message) == (field, True)
