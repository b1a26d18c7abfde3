"""What cannot be read is refused with its cause, and never crashes or stalls the reader."""

import random
from contextlib import suppress

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import alignlab
from tests.effort import cases
from tests.teaching.homework.answers import Sheet, affine, linear, lines, plain, titled
from tests.teaching.homework.printers import PRINTERS
from tests.teaching.homework.small_problem import GOTOH, LINEAR, RIGHT, SHEET, SIMPLE, X, Y


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (RIGHT.replace("-10", "-1O"), "F(5,0), in row 0 and column 5, has “-1O”"),
        (lines(SHEET.labelled(), "\t").replace("\t1\t", "\tone\t", 1), "F(1,1), in row 1 and column 1, has “one”"),
        (lines(SHEET.labelled(), "\t").replace("\t1\t", "\t#REF!\t", 1), "F(1,1), in row 1 and column 1, has “#REF!”"),
        (RIGHT.replace("-7", "-7.12345"), "F(5,1), in row 1 and column 5, has “-7.12345”"),
        (RIGHT.replace("-2 1 -1", "-2 1"), "row 2 has 5: “-2 1 -3 -5 -7”"),
        (RIGHT.replace("-2 1 -1", "-2 1 oops -1"), "“oops”, in column 3"),
        (np.array2string(linear(X, Y), threshold=5, edgeitems=1), "left cells out"),
        (pd.DataFrame(linear(X, Y)).to_string(max_rows=4), "left cells out"),
        ("   1.0e+09 *\n\n 0 -1.0000\n -1.0000 0.0000", "format long g"),
        (
            lines(Sheet.of(linear("GAT", Y), "GAT" + "TT" * 2, Y).labelled()),
            "spell x = GATTTTT, but the problem has x = GATCA",
        ),
        (plain(linear("TTT", "CC", d=5)), "need 5 rows of 6"),
        (f"{RIGHT}\n\n{RIGHT}", "2 tables"),
        ("G A T C A -\n" + RIGHT, "comes last"),
    ],
)
def test_a_refusal_names_the_cell_or_the_cause(api, text, words):
    field, message = api.refusal("check-matrix", LINEAR, matrix=text)
    assert field == "matrix" and words in message


def test_two_matrices_of_one_name_are_refused(api):
    assert "title Ix" in api.refusal("check-matrix", GOTOH, matrix=titled(["M", "Ix", "Ix"], affine(X, Y)))[1]


def check_or_refuse(text, **rules):
    with suppress(alignlab.InputError):
        report = alignlab.check_matrix(X, Y, text, **SIMPLE, **rules)
        assert report.cells and (report.first_wrong is None) == (report.mistakes == 0)


PIECES = [*"01-\n\n\t ,;|[]()GATMd↖&#?", "\\\\", "Ix", "-inf", "i=2", "1e999", "<td>", "Score", "\\begin{matrix}"]


@given(
    st.binary(min_size=1, max_size=200)
    | st.lists(st.sampled_from(PIECES), max_size=60).map(lambda p: "".join([*p, "\n"]))
)
def test_any_bytes_are_checked_or_refused(text):
    check_or_refuse(text, open=2)
    check_or_refuse(text, open=3, extend=1)


@pytest.mark.parametrize("printer", [*PRINTERS][:: cases(3, thorough=1)])
def test_any_damage_is_checked_or_refused(printer):
    rng = random.Random(printer)
    whole = "\n".join(PRINTERS[printer](Sheet.of(matrix, X, Y)) for matrix in affine(X, Y)[: rng.choice([1, 3])])
    for _ in range(cases(1, thorough=6)):
        start = rng.randrange(len(whole))
        patch = "".join(rng.choices(PIECES, k=rng.randrange(4)))
        check_or_refuse(whole[:start] + patch + whole[start + rng.randrange(40) :] + "\n", open=3, extend=1)


@pytest.mark.slow
@pytest.mark.parametrize(
    "unit", [*PIECES, "1 ", "1\n", "1\n\n", "[1", "(1,", "\\textbf{", "... ", "<", "1\t\t1\t", "-  ", "{"], ids=repr
)
def test_long_runs_do_not_stall_the_patterns(unit):
    check_or_refuse(f"{RIGHT}\n" + unit * (cases(5_000, thorough=30_000) // len(unit)), open=2)
