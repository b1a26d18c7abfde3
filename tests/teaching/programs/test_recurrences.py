"""Programs of equation 2.16 with one bug, checked against Gotoh's recurrence."""

import pytest

import alignlab
from tests.effort import cases
from tests.teaching.programs.students import AFFINE, edited, gotoh, only

DURBIN = ("[d, e, d], [d, d, e]", "[d, e, INF], [d, INF, e]")


def check(*edits, rules=AFFINE):
    program = edited(gotoh, *edits, ("while i or j", "while False"))
    return alignlab.check_function(only("matrix", program), pairs=0, longest=cases(3, thorough=5), **rules)


@pytest.mark.slow
def test_the_cell_with_the_typo_is_blamed_and_the_recurrence_is_named():
    report = check(DURBIN, ("[d, INF, e]", "[d, e, INF]"))
    assert (report.first_wrong.state, "gap=affine" in report.link) == ("Iy", True)
    assert [note.code for note in report.notes] == ["other_recurrence"]


@pytest.mark.slow
def test_a_typo_does_not_make_gotohs_recurrence_the_other():
    report = check(("[d, d, e]", "[d, e, d]"))
    assert (report.first_wrong.state, report.notes) == ("Iy", [])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("rule", "edit"), [("zero_for_infinity", ("-INF)", "0.0)")), ("border_step", ("-d - e * np", "-d - e - e * np"))]
)
def test_a_classic_bug_is_named_under_the_other_recurrence(rule, edit):
    report = check(DURBIN, edit, ("(2 if", "(1 if"), rules=AFFINE | {"match": 1})
    assert (report.rule, "notation alone" in str(report)) == (rule, False)
