import os
import sys
import threading

import numpy as np
import pytest

import alignlab
from tests.teaching.programs.students import LINEAR, edited, needleman_wunsch, only

score = only("score", needleman_wunsch)


def check(program, **options):
    return alignlab.check_function(program, **{"pairs": 5, **LINEAR, **options})


def test_an_exception_is_a_finding_with_the_students_line():
    def program(x, y):
        return score(x, y) + 0 * len(x[len(y) - 1])

    report = check(program, empty=False)
    assert (report.rule, report.x, report.y) == ("exception", "A", "AA")
    assert "IndexError (string index out of range) at line " in report.finding
    assert "test_failures.py, `return score(x, y) + 0 * len(x[len(y) - 1])`" in report.finding


def bottomless(x, y):
    return bottomless(x, y)


@pytest.mark.parametrize(
    ("program", "kind"),
    [(lambda x, y: sys.exit(3), "SystemExit"), (bottomless, "RecursionError"), (lambda x, y: input(), "EOFError")],
)
def test_other_ways_not_to_return(program, kind):
    report = check(program, longest=1)
    assert (report.rule, report.finding.split()[2]) == ("exception", kind)


def test_an_interrupt_is_not_a_finding():
    def program(x, y):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        check(program)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("value", "rule", "words"),
    [
        (None, "unreadable", "returned None"),
        (float("nan"), "unreadable", "returned nan"),
        (True, "unreadable", "returned True"),
        ("done", "unreadable", "done"),
        ([], "unreadable", "returned []"),
        (np.zeros((50, 50)), "wrong_shape", "50 × 50"),
    ],
)
def test_what_cannot_be_read_is_quoted(value, rule, words):
    report = check(lambda x, y: value)
    assert (report.rule, words in report.finding) == (rule, True)
    assert ("Score: 3" in str(report)) == (rule == "unreadable")


@pytest.mark.parametrize("stray", [None, 0.33333])
def test_a_cell_without_a_proper_value(stray):
    def program(x, y):
        matrix = needleman_wunsch(x, y)["matrix"]
        if len(x) > 1 and y:
            matrix[2][1] = stray
        return matrix

    report = check(program)
    assert (report.passed, report.first_wrong.name) == (False, "F(2,1)")


def test_an_endless_loop_is_stopped():
    threads = threading.active_count()
    program = edited(
        needleman_wunsch, ("i, j = i - (move != 2), j - (move != 1)", "i, j = i - (move != 2), j - (move == 0)")
    )
    report = check(program, time_limit=0.2)
    assert (report.rule, report.x, report.y) == ("timeout", "", "A")
    assert threading.active_count() == threads


@pytest.mark.slow
def test_recursion_without_a_memo_is_too_slow_and_passes_on_short_pairs():
    def program(x, y):
        if not x or not y:
            return -2 * len(x + y)
        return max(program(x[1:], y[1:]) + (1 if x[0] == y[0] else -1), program(x[1:], y) - 2, program(x, y[1:]) - 2)

    assert check(program, time_limit=0.3, pairs=30).rule == "too_slow"
    assert check(program, longest=5)


def test_a_program_that_is_right_but_for_empty_sequences():
    def program(x, y):
        return score(x, y) if x and y else 0

    report = check(program)
    assert (report.rule, report.x, report.y, "empty=False" in str(report)) == ("empty_sequences", "A", "", True)
    assert check(program, empty=False).unchecked == ["empty sequences"]


def test_a_crash_on_empty_sequences_does_not_hide_another_bug():
    wrong = only("score", edited(needleman_wunsch, ("len(y), -2", "len(y), 2")))
    report = check(lambda x, y: wrong(x, y) + 0 * len(x[0]))
    assert (report.rule, [note.code for note in report.notes]) == ("penalty_added", ["other_fault"])


def test_the_note_on_another_fault_says_what_is_wrong():
    report = check(lambda x, y: score(x, y) + 1 if len(x + y) > 2 else 1 / 0, longest=2)
    assert "but the optimal score is" in report.notes[0].message


def test_a_memo_that_outlives_the_call_is_pointed_out():
    def program(x, y, memo={}):  # noqa: B006
        return memo.setdefault((len(x), len(y)), score(x, y))

    assert "state_kept" in [note.code for note in check(program).notes]


def test_printing_is_silenced(capsys):
    assert check(lambda x, y: print(x) or print(y, file=sys.stderr) or score(x, y))
    assert capsys.readouterr() == ("", "")


def test_the_seed_repeats_the_pairs():
    def pairs_for(seed):
        seen = []
        report = check(lambda x, y: seen.append((x, y)) or score(x, y), seed=seed)
        assert (report.seed, report.calls) == (seed, len(set(seen)))
        return seen

    assert pairs_for(1) == pairs_for(1) != pairs_for(2)


@pytest.mark.parametrize(
    ("function", "options", "field"),
    [
        (score, {"opne": 2}, "opne"),
        (score, {"open": -2}, "open"),
        (score, {"x": "ACGT"}, "x"),
        (score, {"seed": -1}, "seed"),
        (score, {"time_limit": 0}, "time_limit"),
        (score, {"mode": "glocal"}, "mode"),
        (lambda x, y, gap: 0, {}, "function"),
        (os.sep, {}, "function"),
    ],
)
def test_bad_input(function, options, field):
    with pytest.raises(alignlab.InputError) as refusal:
        check(function, **options)
    assert refusal.value.field == field
