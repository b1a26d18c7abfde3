"""However a matrix is printed, no slip is found in a right one, and exactly the slip in one that has one."""

import random

import numpy as np
import pytest

import alignlab
from tests.effort import some
from tests.teaching.homework.answers import BOOKS, Sheet, affine, linear, lines
from tests.teaching.homework.printers import BARE, LETTERED, PRINTERS, aligned, frame

SIMPLE = {"match": 1, "mismatch": -1}
TITLES = ["{name}\n{table}", "{name} =\n{table}", "Matrix {name}:\n\n{table}", "**{name}(i,j)**\n{table}"]
SURROUNDINGS = ["{}", "F =\n{}", "Homework 3, question 2\n\n{}\n\nThank you", "{}\nScore: {score:g}", "```\n{}\n```"]


def random_pair(rng, may_be_square):
    n, m = (rng.randint(3, 8), rng.randint(3, 8)) if may_be_square else rng.sample(range(3, 9), 2)
    letters = rng.choice(["ACGT", "ACGT", "ACDEFHILMNPQSTVY"])
    x, y = ("".join(rng.choices(letters, k=length)) for length in (n, m))
    return (x, y) if x != y else random_pair(rng, may_be_square)


def add_slip(rng, matrices):
    """To any cell that every book agrees on, the borders and the corner included."""
    state = rng.randrange(len(matrices))
    cells = [(i, j) for i, j in np.argwhere(np.isfinite(matrices[state])).tolist() if not state or (i and j)]
    i, j = rng.choice(cells)
    matrices[state][i, j] += rng.choice([-3, -2, -1, 1, 2, 3])
    return state, i, j


def found(report, names=None):
    wrong = [cell for cell in report.cells if cell.value.status != "right"]
    assert (report.mistakes, report.unfilled) == (len(wrong), 0)
    assert report.reading.has_borders
    return [(names.index(cell.state) if names else 0, cell.i, cell.j) for cell in wrong]


@pytest.mark.slow
@pytest.mark.parametrize("printer", PRINTERS)
def test_one_matrix(printer):
    rng = random.Random(printer)
    for notation in some(rng, [*BOOKS] * 2, 1):
        x, y = random_pair(rng, may_be_square=printer in LETTERED)
        mode, d = rng.choice(["global", "global", "local", "overlap"]), rng.choice([1, 2, 8])
        matrix = linear(x, y, d, mode)
        score = alignlab.align(x, y, mode=mode, open=d, **SIMPLE).score
        slips = [add_slip(rng, [matrix]) for _ in range(rng.randrange(2))]
        table = PRINTERS[printer](Sheet.of(matrix, x, y, rng.random() < 0.5))
        text = rng.choice(SURROUNDINGS).format(table, score=score)
        report = alignlab.check_matrix(x, y, text + "\n", mode=mode, open=d, notation=notation, **SIMPLE)
        assert (found(report), report.passed) == (slips, not slips), text


@pytest.mark.slow
@pytest.mark.parametrize("printer", PRINTERS)
def test_three_titled_matrices_in_any_order_and_any_book(printer):
    rng = random.Random(printer)
    for book, (names, is_best) in some(rng, BOOKS.items(), 1):
        x, y = random_pair(rng, may_be_square=printer in LETTERED)
        mode, is_x_down, title = rng.choice(["global", "global", "local"]), rng.random() < 0.5, rng.choice(TITLES)
        matrices = affine(x, y, mode=mode, is_best=is_best)
        slips = [add_slip(rng, matrices) for _ in range(rng.randrange(2))]
        tables = [PRINTERS[printer](Sheet.of(matrix, x, y, is_x_down)) for matrix in matrices]
        text = rng.choice(["\n", "\n\n"]).join(
            title.format(name=names[k], table=tables[k]) for k in rng.sample(range(3), 3)
        )
        notation = rng.choice([book, rng.choice([*BOOKS])])
        report = alignlab.check_matrix(x, y, text, mode=mode, open=3, extend=1, notation=notation, **SIMPLE)
        assert found(report, names) == slips, text


def beside(tables, gutter):
    return [
        [cell for k, row in enumerate(rows) for cell in [*gutter * bool(k), *row]] for rows in zip(*tables, strict=True)
    ]


def under_title(name, rows):
    return [[name] + [""] * (len(rows[0]) - 1), *rows]


ARRANGEMENTS = {
    "sheet": lambda named: lines(beside([under_title(n, s.labelled("")) for n, s in named], [""]), "\t"),
    "sheet, bare": lambda named: lines(beside([under_title(n, s.cells()) for n, s in named], [""]), ","),
    "sheet, touching": lambda named: lines(beside([s.labelled("-", n) for n, s in named], []), "\t"),
    "text": lambda named: aligned(beside([under_title(n, s.labelled("")) for n, s in named], [""]), 7),
    "text, bare": lambda named: aligned(beside([under_title(n, s.cells()) for n, s in named], [""]), 7),
    "text, in the corner": lambda named: aligned(beside([s.labelled("-", n) for n, s in named], ["|"]), 7),
    "captions below": lambda named: "\n\n".join(f"{BARE['numpy'](s)}\nTable 1: {n}" for n, s in named),
    "dict": lambda named: repr({n: s.values for n, s in named}),
    "in the corner": lambda named: "\n".join(lines(s.labelled("", n), ",") for n, s in named),
}
UNTITLED = {
    "one array": lambda named: str(np.stack([s.values for _, s in named])),
    "touching below": lambda named: str(np.vstack([s.values for _, s in named])),
    "touching beside": lambda named: lines(beside([s.cells() for _, s in named], [])),
    "lettered": lambda named: "\n".join(aligned(s.labelled()) for _, s in named),
}


@pytest.mark.parametrize("arrangement", ARRANGEMENTS | UNTITLED)
def test_matrices_side_by_side_and_otherwise(arrangement):
    rng = random.Random(arrangement)
    for book, (names, is_best) in some(rng, [*BOOKS.items()] * 2, 3):
        x, y = random_pair(rng, may_be_square=False)
        matrices, is_x_down = affine(x, y, is_best=is_best), rng.random() < 0.5
        slips = [add_slip(rng, matrices) for _ in range(rng.randrange(2))]
        named = [(names[k], Sheet.of(matrices[k], x, y, is_x_down)) for k in rng.sample(range(3), 3)]
        text = (ARRANGEMENTS | UNTITLED)[arrangement](named)
        report = alignlab.check_matrix(x, y, text, open=3, extend=1, notation=book, **SIMPLE)
        assert found(report, names) == slips, text


@pytest.mark.slow
@pytest.mark.parametrize("printer", PRINTERS)
def test_a_wrong_border_is_never_called_right(printer):
    rng = random.Random(printer)
    for step, sides in some(rng, [(-1, "xy"), (1, "xy"), (1, "x"), (1, "y"), (0, "xy")], 1):
        x, y = random_pair(rng, may_be_square=True)
        matrix = linear(x, y)
        if "x" in sides:
            matrix[:, 0] = step * np.arange(len(x) + 1)
        if "y" in sides:
            matrix[0, :] = step * np.arange(len(y) + 1)
        text = PRINTERS[printer](Sheet.of(matrix + 0.0, x, y, rng.random() < 0.5))
        first = alignlab.check_matrix(x, y, text, open=2, **SIMPLE).first_wrong
        assert first and first.i + first.j == 1, text


def test_a_wrapped_table_whose_first_block_has_one_letter():
    text = frame(Sheet.of(linear("GAT", "GT"), "GAT", "GT")).astype(float).to_string(line_width=14)
    assert text.split()[:3] == ["-", "G", "\\"]
    assert alignlab.check_matrix("GAT", "GT", text, open=2, **SIMPLE).verdict == "Every cell is right."
