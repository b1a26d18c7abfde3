from itertools import product
from urllib.parse import parse_qsl, urlsplit

import numpy as np
import pytest

import alignlab
from tests.effort import cases
from tests.teaching.programs.students import (
    AFFINE,
    LINEAR,
    LOCAL,
    affine_in_one_matrix,
    best_of_three,
    edited,
    gotoh,
    needleman_wunsch,
    only,
    smith_waterman,
    two_rows,
)

ALL = "matrix score rows"
NEIGHBOURS = "[table[i - 1][j - 1], table[i - 1][j], table[i][j - 1]]"
HIGHEST = "np.unravel_index(h.argmax(), h.shape)"
STRICT = "max(options) if options.count(max(options)) == 1 else options[2]"
UNGUARDED = "table[i][j] == table[i - 1][j - 1] + (1 if x[i - 1] == y[j - 1] else -1)"
ZERO_BORDERS = [("i * gap", "0"), ("j * gap", "0")]
ONE_SHORT = [("range(1, n + 1)", "range(1, n)"), ("range(1, m + 1)", "range(1, m)"), ("came_from[i, j]\n", "0\n")]
# The rule, the parts in which it shows, the right program with its rules, and the edits that spoil it.
BUGS = [
    ("zero_borders", ALL, needleman_wunsch, LINEAR, ZERO_BORDERS),
    ("penalty_added", "score", needleman_wunsch, LINEAR, [("len(y), -2", "len(y), 2")]),
    ("min_for_max", "score", needleman_wunsch, LINEAR, [("max(options)", "min(options)")]),
    ("wrong_letters", "matrix rows", needleman_wunsch, LINEAR, [("x[i - 1] == y[j - 1]", "x[i - 2] == y[j - 2]")]),
    ("wrong_neighbour", "matrix", needleman_wunsch, LINEAR, [("[j - 1] + pair", "[j] + pair")]),
    ("border_step", "matrix score", needleman_wunsch, LINEAR, [("i * gap", "-i"), ("j * gap", "-j")]),
    ("missing_candidate", "score", needleman_wunsch, LINEAR, [(", table[i][j - 1] + gap]", "]")]),
    ("loop_one_short", "matrix", needleman_wunsch, LINEAR, ONE_SHORT),
    ("shared_rows", "matrix score", needleman_wunsch, LINEAR, [(" for _ in range(n + 1)]", "] * (n + 1)")]),
    ("highest_cell_start", "score", needleman_wunsch, LINEAR, [("table[n][m]", "max(map(max, table))")]),
    ("stops_at_border", "rows", needleman_wunsch, LINEAR, [("i > 0 or j > 0", "i > 0 and j > 0")]),
    ("rows_reversed", "rows", needleman_wunsch, LINEAR, [("[::-1]", "")]),
    ("rows_exchanged", "rows", needleman_wunsch, LINEAR, [("top[::-1], bottom", "bottom[::-1], top")]),
    (
        "largest_neighbour",
        "rows",
        needleman_wunsch,
        LINEAR,
        [("options.index(table[i][j])", f"np.argmax({NEIGHBOURS})")],
    ),
    ("other_penalty", "matrix score", needleman_wunsch, LINEAR, [("len(y), -2", "len(y), -1")]),
    ("other_scores", "score", needleman_wunsch, LINEAR, [("else -1", "else 0")]),
    (
        "charged_borders",
        "matrix",
        smith_waterman,
        LOCAL,
        [("int)\n", "int)\n    h[0] = -np.arange(len(x) + 1)\n    h[:, 0] = -np.arange(len(y) + 1)\n")],
    ),
    ("no_floor", "matrix score", smith_waterman, LOCAL, [("max(0, ", "max(")]),
    ("corner_start", "score rows", smith_waterman, LOCAL, [(HIGHEST, "len(y), len(x)")]),
    ("runs_past_zero", "rows", smith_waterman, LOCAL, [(" and h[r, c] != 0", "")]),
    ("other_mode", "score", smith_waterman, LOCAL | {"mode": "global"}, []),
    ("open_for_extend", "matrix", gotoh, AFFINE, [("len(y), 3, 1", "len(y), 3, 3")]),
    ("extension_on_first_letter", "score", gotoh, AFFINE, [("len(y), 3, 1", "len(y), 4, 1")]),
    ("main_matrix_only", "score", gotoh, AFFINE, [("t[:, n, m].argmax()", "0")]),
    ("forgets_state", "rows", gotoh, AFFINE, [(" - costs[state]).argmax()", ").argmax()")]),
    ("other_recurrence", "matrix", gotoh, AFFINE, [("[d, e, d], [d, d, e]", "[d, e, INF], [d, INF, e]")]),
    ("zero_for_infinity", "matrix score", best_of_three, AFFINE, [("-(10**9)", "0")]),
    ("affine_in_one_matrix", "matrix score", affine_in_one_matrix, AFFINE, []),
    ("max_of_max", "score", smith_waterman, LOCAL, [("= h[r, c], []", "= max(max(h.tolist())), []")]),
    ("tie_falls_through", "score", needleman_wunsch, LINEAR, [("max(options)", STRICT)]),
    ("row_not_copied", "score", two_rows, LINEAR, [("current[:]", "current")]),
    ("index_wraps", "rows", needleman_wunsch, LINEAR, [("move = 2 if", f"move = 0 if {UNGUARDED} else 2 if")]),
]
CASES = [
    pytest.param(rule, part, edited(program, *edits), rules, id=f"{rule}-{part}")
    for rule, parts, program, rules, edits in BUGS
    for part in parts.split()[: cases(1, thorough=3)]
]


@pytest.mark.slow
@pytest.mark.parametrize(("rule", "part", "program", "rules"), CASES)
def test_a_classic_bug_is_caught_and_named(rule, part, program, rules):
    # The less a part shows, the longer the pairs it needs.
    for_rows = None if rule in ("largest_neighbour", "runs_past_zero") else cases(7, thorough=None)
    longest = {"matrix": cases(4, thorough=6), "score": cases(7, thorough=13), "rows": for_rows}[part]
    report = alignlab.check_function(only(part, program), pairs=8, longest=longest, **rules)
    assert (report.passed, report.rule) == (False, rule), str(report)
    assert report.got != report.expected
    if part == "score":
        assert (report.got, report.expected) == (
            program(report.x, report.y)["score"],
            alignlab.align(report.x, report.y, **rules).score,
        )
    if part == "matrix":
        linked = dict(parse_qsl(urlsplit(report.link).query, keep_blank_values=True))
        cell = alignlab.check_matrix(linked["x"], linked["y"], linked["homework"], **rules).first_wrong
        assert (cell.state, cell.i, cell.j) == (report.first_wrong.state, report.first_wrong.i, report.first_wrong.j)


def test_the_report_of_a_wrong_matrix():
    report = alignlab.check_function(edited(needleman_wunsch, *ZERO_BORDERS), empty=False, pairs=0, **LINEAR)
    assert (report.x, report.y, report.first_wrong.name, report.expected, report.got) == ("A", "A", "F(1,0)", -2, 0)
    assert report.link.startswith("http://127.0.0.1:8000/practice?x=A&y=A&")
    assert "F(1,0): it holds 0, but F(1,0) = 0 − 2 = −2." in str(report)
    assert "Rule: zero_borders" in repr(report)


def test_no_smaller_pair_is_wrong():
    wrong = only("score", edited(smith_waterman, ("max(0, ", "max(")))
    report = alignlab.check_function(wrong, pairs=10, **LOCAL)
    for length in range(len(report.x + report.y)):
        for letters, cut in product(map("".join, product("ACGT", repeat=length)), range(length + 1)):
            assert wrong(letters[:cut], letters[cut:]) == smith_waterman(letters[:cut], letters[cut:])["score"]


def test_a_bug_that_is_not_classic_is_caught_but_not_named():
    def program(x, y):
        return needleman_wunsch(x, y)["score"] + x.count("GG")

    report = alignlab.check_function(program, pairs=10, **LINEAR)
    assert (report.passed, report.x, report.y, report.rules) == (False, "GG", "", [])


def test_two_bugs_at_once_are_not_named_as_one():
    program = edited(needleman_wunsch, *ZERO_BORDERS, ("max(options)", "min(options)"))
    report = alignlab.check_function(only("matrix", program), pairs=10, **LINEAR)
    assert (report.passed, report.rules) == (False, [])


def test_every_rule_that_fits_is_listed_and_none_is_singled_out():
    # Under either, every letter stands against a gap.
    program = only("rows", edited(needleman_wunsch, ("max(options)", "min(options)")))
    report = alignlab.check_function(program, pairs=0, **LINEAR)
    assert (report.rule, report.rules) == (None, ["penalty_added", "min_for_max"])
    assert "Each of these mistakes would explain" in str(report)


@pytest.mark.parametrize(
    ("program", "rules", "named"),
    [
        (lambda x, y: 0, LINEAR, ["constant_answer", "loop_one_short"]),
        (lambda x, y: np.zeros((len(x) + 1, len(y) + 1)), LINEAR, ["constant_answer"]),
        (lambda x, y: np.full((len(x) + 1, len(y) + 1), np.nan), LINEAR, []),
        (lambda x, y: {(0, 0): 0}, AFFINE, ["constant_answer"]),
    ],
)
def test_a_function_that_is_not_written_yet(program, rules, named):
    report = alignlab.check_function(program, pairs=0, longest=4, **rules)
    assert (report.passed, report.rules) == (False, named)


@pytest.mark.parametrize(
    ("edit", "right"),
    [(("table[n][m]", "table[n][m] + 1"), None), (("[::-1]", ""), "the matrix and the score")],
)
def test_one_wrong_part_fails_the_whole(edit, right):
    report = alignlab.check_function(edited(needleman_wunsch, edit), pairs=0, **LINEAR)
    assert not report
    assert [note.message for note in report.notes] == (
        [f"No pair showed anything wrong with {right}."] if right else []
    )


@pytest.mark.slow
def test_a_stray_border_value_is_wrong_even_if_no_cell_reads_it():
    def program(x, y):
        matrices = gotoh(x, y)["matrix"]
        matrices[1][0, 2:] = 7
        return matrices

    report = alignlab.check_function(program, pairs=0, longest=3, **AFFINE)
    assert (report.passed, report.first_wrong.name) == (False, "Ix(0,2)")


def test_a_matrix_that_is_turned_only_for_square_pairs_is_wrong():
    def program(x, y):
        return needleman_wunsch(*((y, x) if len(x) == len(y) else (x, y)))["matrix"]

    report = alignlab.check_function(program, pairs=10, **LINEAR)
    assert (report.passed, len(report.x), len(report.y)) == (False, 2, 2)
