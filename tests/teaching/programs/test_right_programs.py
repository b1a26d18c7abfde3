from collections import namedtuple
from dataclasses import make_dataclass
from functools import cache
from itertools import permutations

import numpy as np
import pandas as pd
import pytest
from Bio import Align
from Bio.Align import substitution_matrices

import alignlab
from tests.effort import cases
from tests.teaching.programs.students import (
    AFFINE,
    LINEAR,
    LOCAL,
    best_of_three,
    edited,
    gotoh,
    needleman_wunsch,
    only,
    smith_waterman,
)

MATRIX, SCORE, ROWS = "the matrix", "the score", "the rows"
Named = namedtuple("Named", "top bottom score identity")
Cell = make_dataclass("Cell", ["i", "j", "best"])
Result = make_dataclass("Result", ["score", "table"])


def passed(program, rules, pairs=5, longest=None, **options):
    longest = longest or cases(4, thorough=6)
    report = alignlab.check_function(program, pairs=pairs, longest=longest, **rules, **options)
    assert report, str(report)
    return report


def codes(table):
    return np.array(table) % 3


def with_none(row):
    return [None if letter == "-" else letter for letter in row]


def arrows(table):
    return [["DUL"[value % 3] for value in row] for row in table]


FORMS = {
    "float32": (lambda matrix, score, rows: np.float32(score), [SCORE]),
    "transposed": (lambda matrix, score, rows: np.array(matrix).T, [MATRIX]),
    "no borders": (lambda matrix, score, rows: [row[1:] for row in matrix[1:]], [MATRIX]),
    "pandas": (lambda matrix, score, rows: pd.DataFrame(matrix), [MATRIX]),
    "dictionary": (lambda matrix, score, rows: dict(np.ndenumerate(matrix)), [MATRIX]),
    "cells with pointers": (lambda matrix, score, rows: [[(v, "D") for v in row] for row in matrix], [MATRIX]),
    "dictionaries as cells": (
        lambda matrix, score, rows: [[{"score": v, "to": "up"} for v in r] for r in matrix],
        [MATRIX],
    ),
    "objects as cells": (lambda matrix, score, rows: {at: Cell(*at, v) for at, v in np.ndenumerate(matrix)}, [MATRIX]),
    "None in columns": (lambda matrix, score, rows: list(zip(*map(with_none, rows), strict=True)), [ROWS]),
    "None in rows": (lambda matrix, score, rows: (score, *map(with_none, rows)), [SCORE, ROWS]),
    "codes first": (lambda matrix, score, rows: (codes(matrix), matrix), [MATRIX]),
    "arrows": (lambda matrix, score, rows: (matrix, arrows(matrix)), [MATRIX]),
    "arrows and rows": (lambda matrix, score, rows: (matrix, arrows(matrix), *rows), [MATRIX, ROWS]),
    "lists of letters": (lambda matrix, score, rows: [list(row) for row in rows], [ROWS]),
    "columns": (lambda matrix, score, rows: list(zip(*rows, strict=True)), [ROWS]),
    "underscores": (lambda matrix, score, rows: [row.replace("-", "_") for row in rows], [ROWS]),
    "two lines": (lambda matrix, score, rows: "\n".join(rows), [ROWS]),
    "three lines": (lambda matrix, score, rows: (score, f"\n{'|' * len(rows[0])}\n".join(rows)), [SCORE, ROWS]),
    "bars": (lambda matrix, score, rows: (rows[0], "|" * len(rows[0]), rows[1]), [ROWS]),
    "score first": (lambda matrix, score, rows: (score, *rows), [SCORE, ROWS]),
    "list of alignments": (lambda matrix, score, rows: (score, [rows, rows, rows]), [SCORE, ROWS]),
    "with a path": (lambda matrix, score, rows: (score, [(k, k) for k in range(len(rows[0]))]), [SCORE]),
    "with a cell": (lambda matrix, score, rows: (matrix, len(matrix) - 1, len(matrix[0]) - 1), [MATRIX]),
    "named tuple": (lambda matrix, score, rows: Named(*rows, score, 0.5), [SCORE, ROWS]),
    "dataclass": (lambda matrix, score, rows: Result(score, matrix), [MATRIX, SCORE]),
}


@pytest.mark.slow
@pytest.mark.parametrize("form", FORMS)
def test_each_form_passes_and_says_what_was_checked(form):
    shape, checked = FORMS[form]
    assert passed(lambda x, y: shape(**needleman_wunsch(x, y)), LINEAR).checked == checked


@pytest.mark.slow
@pytest.mark.parametrize("form", FORMS)
def test_no_form_hides_a_bug(form):
    wrong = edited(needleman_wunsch, ("len(y), -2", "len(y), 2"))
    report = alignlab.check_function(lambda x, y: FORMS[form][0](**wrong(x, y)), pairs=0, longest=2, **LINEAR)
    assert "penalty_added" in report.rules, str(report)


@pytest.mark.parametrize(
    ("form", "unchecked"),
    [("named tuple", "“identity”"), ("no borders", "the borders"), ("codes first", "another table")],
)
def test_what_was_not_checked_is_said(form, unchecked):
    report = passed(lambda x, y: FORMS[form][0](**needleman_wunsch(x, y)), LINEAR, pairs=0)
    assert f"Not checked: {unchecked}." in str(report)


@pytest.mark.parametrize("order", list(permutations(range(3))))
def test_any_order_among_ties(order):
    edit = ("options.index(table[i][j])", f"max({order}, key=options.__getitem__)")
    passed(only("rows", edited(needleman_wunsch, edit)), LINEAR)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("program", "rules"),
    [
        (smith_waterman, LOCAL),
        (gotoh, AFFINE),
        (gotoh, AFFINE | {"notation": "gusfield", "open": 2, "extend_first": True}),
        (best_of_three, AFFINE),
        (lambda x, y: alignlab.align(x, y, **LINEAR), LINEAR),
        (lambda x, y: alignlab.align(x, y, **LINEAR).alignments[0], LINEAR),
        (lambda x, y: tuple(best_of_three(x, y)["matrix"].values()), AFFINE),
        (lambda x, y: best_of_three(x, y)["matrix"]["middle"], AFFINE),
        (lambda x, y: np.stack(gotoh(x, y)["matrix"], axis=-1), AFFINE),
        (edited(gotoh, ("-INF", "-9999.0")), AFFINE),
        (edited(gotoh, ("in_x[1:, 0] =", "pairs[1:, 0] = in_x[1:, 0] =")), AFFINE),
        (edited(gotoh, ("len(y), 3, 1", "len(y), 3, 3")), {"match": 2, "mismatch": -1, "open": 3}),
    ],
)
def test_local_and_affine_programs(program, rules):
    passed(program, rules)


def test_recursion_with_a_memo_over_suffixes():
    def program(x, y):
        memo = {}

        def best(i, j):
            if i == len(x) or j == len(y):
                return -2 * (len(x) - i + len(y) - j)
            if (i, j) not in memo:
                memo[i, j] = max(
                    best(i + 1, j + 1) + (1 if x[i] == y[j] else -1), best(i + 1, j) - 2, best(i, j + 1) - 2
                )
            return memo[i, j]

        return best(0, 0), memo

    assert "of_suffixes" in [note.code for note in passed(program, LINEAR).notes]


def test_edit_distance_by_recursion_and_in_two_rows():
    @cache
    def recursive(x, y):
        if not x or not y:
            return len(x + y)
        return min(recursive(x[1:], y[1:]) + (x[0] != y[0]), recursive(x[1:], y) + 1, recursive(x, y[1:]) + 1)

    def two_rows(x, y):
        previous = list(range(len(y) + 1))
        for i, a in enumerate(x, 1):
            row = [i]
            for j, b in enumerate(y, 1):
                row.append(min(previous[j] + 1, row[-1] + 1, previous[j - 1] + (a != b)))
            previous = row
        return previous[-1]

    passed(recursive, {"preset": "edit_distance"})
    passed(two_rows, {"preset": "edit_distance"})
    assert alignlab.check_function(two_rows, pairs=0, **LINEAR).rule == "edit_distance"


@pytest.mark.parametrize("mode", ["global", "local", "overlap"])
def test_biopython(mode):
    aligner = Align.PairwiseAligner(mode="local" if mode == "local" else "global")
    aligner.substitution_matrix = substitution_matrices.load("BLOSUM62")
    aligner.open_gap_score, aligner.extend_gap_score = -6, -0.5
    if mode == "overlap":
        aligner.end_gap_score = 0
    rules = {"mode": mode, "matrix": "BLOSUM62", "open": 6, "extend": 0.5}

    def program(x, y):
        return aligner.score(x, y), next(iter(aligner.align(x, y)), None)

    assert passed(program, rules, pairs=16, longest=6, empty=False).checked == [SCORE, ROWS]


@pytest.mark.slow
@pytest.mark.parametrize(
    "rules",
    [
        {"mode": "overlap", **AFFINE},
        {"mode": "repeats", "threshold": 2, **LINEAR},
        {"band": 2, **LINEAR},
        {"gap": "gapless", "match": 1, "mismatch": -1},
        {"costs": [3, 4, 4.5], "match": 1, "mismatch": -1},
        {"letter_scores": "G 1", **LINEAR},
        {"preset": "blastp"},
        {"kind": "rna", **LINEAR},
    ],
    ids=str,
)
def test_other_rules_pass_the_library_and_catch_a_wrong_score(rules):
    def program(x, y):
        result = alignlab.align(x, y, **rules)
        return result.score, result.matrices, [(found.x, found.y) for found in result.alignments[:2]]

    passed(program, rules, pairs=0, longest=4)
    assert not alignlab.check_function(lambda x, y: program(x, y)[0] + len(y), pairs=0, longest=3, **rules)
