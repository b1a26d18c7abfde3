"""The first stage: from pasted text to rows of cells."""

import csv
import re
from itertools import groupby

from alignlab.core.messages import InputError, Note, excerpt
from alignlab.sequences.decoding import tidy
from alignlab.teaching.homework import FIELD
from alignlab.teaching.homework.brackets import without_brackets
from alignlab.teaching.homework.columns import spaced
from alignlab.teaching.homework.loose_arrows import with_arrows_attached, with_moves_as_signs
from alignlab.teaching.homework.markup import without_markup
from alignlab.teaching.homework.regrouping import regrouped, unmerged
from alignlab.teaching.homework.rows import MOST_CELLS, Row
from alignlab.teaching.homework.tokens import letter_of

_DELIMITERS = ("\t", "|", ";", ",")  # commas come last, because beside any other delimiter they are decimal
_TWO_NUMBERS = re.compile(r"[\d∞f][.,]? +[-+−–]?[\d∞]")
_ELLIPSIS = r"(?:\.\.\.|[…⋯⋮⋱])"
_LEFT_OUT = re.compile(rf"({_ELLIPSIS})[\s,|.…⋯⋮⋱]{{1,400}}+(?:\w\s+)?[-−]?(?:\d|inf)", re.IGNORECASE)


def _delimiter(line: str) -> str | None:
    for delimiter in _DELIMITERS:
        if delimiter in line:
            return None if any(map(_TWO_NUMBERS.search, line.split(delimiter))) else delimiter
    return None


def _split_at(line: str, delimiter: str) -> list[str]:
    try:
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    except csv.Error:
        cells = [line]
    cells = [cell.strip().strip("'").strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _lines(text: str) -> list[str]:
    lines = text.split("\n")
    if sum(";" in line for line in lines) == 1:  # a matrix on one line, as MATLAB takes it
        parts = [line.split(";") if _TWO_NUMBERS.search(line) else [line] for line in lines]
        return [part for line in parts for part in line]
    return lines


def _with_x_told_apart(rows: list[Row]) -> list[Row]:
    """From here on, X is a letter, and x is a cross in a cell that no path reaches. People write either for both."""

    def other_letters(row: Row) -> list[str]:
        return [cell for cell in row.filled[1:] if len(cell) == 1 and cell not in "xX" and letter_of(cell)]

    has_small_letters = any(len(letters := other_letters(row)) > 1 and "".join(letters).islower() for row in rows)
    has_big_crosses = any(row.cells.count("X") > 2 and not other_letters(row) for row in rows)

    def settled(row: Row) -> Row:
        if has_big_crosses and not other_letters(row) and len(row.filled) > 1:
            return row._replace(cells=["x" if cell == "X" else cell for cell in row.cells])
        if not has_small_letters or len(row.filled) < 2:
            return row
        labels = len(row.cells) if other_letters(row) else row.cells.index(row.filled[0]) + 1
        capitals = [cell.upper() if len(cell) == 1 and cell.isascii() else cell for cell in row.cells[:labels]]
        return row._replace(cells=[*capitals, *row.cells[labels:]])

    return list(map(settled, rows))


def read_cells(text: str, notes: list[Note]) -> list[Row]:
    """A row for each line of the tables and of the text between them. A blank line has no cells."""
    text = without_brackets(without_markup(tidy(text, FIELD, notes)))
    if sum(map(text.count, "\n\t|;,")) + len(text.split()) > 2 * MOST_CELLS:
        raise InputError(FIELD, "This has far more cells than any matrices that can be marked.")
    if cut := _LEFT_OUT.search(text):
        raise InputError(
            FIELD,
            f"The program left cells out where it printed “{excerpt(cut[1])}”. Print the whole matrix: with "
            "numpy's matrix.tolist(), pandas's frame.to_string() or Julia's show(matrix).",
        )
    lines = _lines(text)
    has_decimal_commas = any(_TWO_NUMBERS.search(line) and re.search(r"\d,\d", line) for line in lines)
    rows: list[Row] = []
    for delimiter, group in groupby(lines, _delimiter):
        if delimiter is None or (delimiter == "," and has_decimal_commas):
            rows += spaced(list(group))
        else:
            rows += [Row(_split_at(line, delimiter), True, line.rstrip(" ").endswith(delimiter)) for line in group]
    return _with_x_told_apart(with_arrows_attached(with_moves_as_signs(unmerged(regrouped(rows)))))
