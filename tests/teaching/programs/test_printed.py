"""What programs print, read without starting a process for each pair."""

import json

import numpy as np
import pandas as pd
import pytest

import alignlab
from tests.effort import cases
from tests.teaching.programs.students import AFFINE, LINEAR, LOCAL, edited, gotoh, needleman_wunsch, smith_waterman

MATRIX, SCORE, ROWS = "the matrix", "the score", "the rows"


def bare(matrix):
    return "\n".join(" ".join(f"{value:4}" for value in row) for row in matrix)


def lettered(x, y, matrix):
    lines = [["", "-", *y], *([letter, *row] for letter, row in zip(f"-{x}", matrix, strict=True))]
    return "\n".join("\t".join(map(str, line)) for line in lines)


def boxed(matrix):
    """As console.table prints it."""
    lines = [["(index)", *range(len(matrix[0]))], *([k, *row] for k, row in enumerate(matrix))]
    head, *body = ("│ " + " │ ".join(map(str, line)) + " │" for line in lines)
    return "\n".join(["┌───┬───┐", head, "├───┼───┤", *body, "└───┴───┘"])


def bars(rows):
    return "\n".join([rows[0], "".join("|" if a == b else " " for a, b in zip(*rows, strict=True)), rows[1]])


PRINTERS = {
    "{score}": [SCORE],
    "Enter sequence 1: Enter sequence 2: The optimal score is {score}.": [SCORE],
    "Match: 1\nGap penalty: -2\nResult: {score}.0": [SCORE],
    "x: {x}\ny: {y}\nScore = {score}": [SCORE],
    "{top} {bottom}": [ROWS],
    "{x}\n{y}\n{top}\n{bottom}": [ROWS],
    "{score}, {top}, {bottom}": [SCORE, ROWS],
    "Seq 1: {x}\nSeq 2: {y}\n\nAlignment:\n{bars}\nScore: {score}\nLength: 7": [SCORE, ROWS],
    ">x\n{top}\n>y\n{bottom}": [ROWS],
    "{spaced}": [ROWS],
    "{top}\n{matched}\n{bottom}\nScore: {score}": [SCORE, ROWS],
    "The score between '{x}' and '{y}' is {score}": [SCORE],
    "{boxed}": [MATRIX],
    "{json}": [MATRIX, SCORE, ROWS],
    "{numpy}": [MATRIX],
    "{pandas}": [MATRIX],
    "{bare}\n{score}": [MATRIX, SCORE],
    "Score matrix:\n{lettered}\nScore: {score}\n{top}\n{bottom}": [MATRIX, SCORE, ROWS],
    "{top}\n{bottom}\n{lettered}": [MATRIX, ROWS],
}


def printing(template, program):
    def printed(x, y):
        result = program(x, y)
        matrix, rows = result["matrix"], result["rows"]
        tables = {"bare": bare(matrix), "numpy": np.array(matrix), "lettered": lettered(x, y, matrix)}
        tables["pandas"] = pd.DataFrame(matrix).to_string() if "pandas" in template else ""
        lines = {"top": rows[0], "bottom": rows[1], "bars": bars(rows), "spaced": "\n".join(map(" ".join, rows))}
        lines["matched"] = "".join(a if a == b else " " for a, b in zip(*rows, strict=True))
        tables["boxed"] = boxed(matrix)
        return template.format(x=x, y=y, score=result["score"], json=json.dumps(result), **tables, **lines) + "\n"

    return printed


@pytest.mark.slow
@pytest.mark.parametrize("template", PRINTERS)
def test_a_right_program_passes_and_a_wrong_one_is_named(template):
    report = alignlab.check_function(
        printing(template, needleman_wunsch), pairs=3, longest=cases(4, thorough=6), **LINEAR
    )
    assert (report.passed, report.checked) == (True, PRINTERS[template]), str(report)
    wrong = edited(needleman_wunsch, ("i * gap", "0"), ("j * gap", "0"))
    report = alignlab.check_function(printing(template, wrong), pairs=0, longest=cases(2, thorough=3), **LINEAR)
    assert "zero_borders" in report.rules, str(report)


def test_bytes_that_are_not_text_spoil_the_rows():
    program = printing("{score}\n{top}\ufffd\x01\n{bottom}\x02", needleman_wunsch)
    report = alignlab.check_function(program, pairs=0, longest=2, **LINEAR)
    assert (report.passed, "a byte that is not text" in report.finding) == (False, True)


def test_lines_that_were_not_read_are_listed():
    program = printing("Result:\n{score}\n<{top}>\n<{bottom}>", needleman_wunsch)
    assert alignlab.check_function(program, pairs=0, longest=2, **LINEAR).unchecked == ["other lines that it printed"]


def test_three_titled_matrices():
    def program(x, y):
        named = zip(("M", "Ix", "Iy"), gotoh(x, y)["matrix"], strict=True)
        return "\n\n".join(f"{name}\n{lettered(x, y, matrix)}" for name, matrix in named)

    report = alignlab.check_function(program, pairs=3, longest=8, **AFFINE)
    assert (report.passed, report.checked) == (True, ["the matrices (M, Ix, Iy)"]), str(report)


@pytest.mark.parametrize("template", ["{score}\n{top}\n{bottom}", "{x}\n{y}\nScore: {score}\n{top}\n{bottom}"])
def test_an_empty_local_alignment_prints_as_nothing(template):
    def program(x, y):
        result = smith_waterman(x, y)
        top, bottom = map("".join, result["rows"])
        return template.format(x=x, y=y, score=result["score"], top=top, bottom=bottom)

    report = alignlab.check_function(program, pairs=3, longest=8, **LOCAL)
    assert (report.passed, report.checked) == (True, [SCORE, ROWS]), str(report)
