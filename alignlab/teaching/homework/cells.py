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
_CELLS_PER_LINE = 5  # a line costs about as much to read as this many
_ELLIPSIS = r"(?:\.\.\.|[…⋯⋮⋱])"
_LEFT_OUT = re.compile(rf"({_ELLIPSIS})[\s,|.…⋯⋮⋱]{{1,400}}+(?:\w\s+)?[-−]?(?:\d|inf)", re.IGNORECASE)


def _delimiter(line: str) -> str | None:
    """None if spaces part its values. A cell has several numbers only as its working, or one for each matrix."""
    for delimiter in _DELIMITERS:
        if delimiter in line:
            crowded = [cell for cell in line.split(delimiter) if _TWO_NUMBERS.search(cell)]
            are_triples = len(crowded) > 2 and all(len(cell.split()) == 3 for cell in crowded)
            return delimiter if are_triples or all("=" in cell[1:] and "(" in cell for cell in crowded) else None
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


def _with_crosses(rows: list[Row]) -> list[Row]:
    """An x is a letter, unless several in a row or a column show that it crosses out the cells that no path reaches."""

    def has_letters(row: Row) -> bool:
        return any(cell not in ("x", "X") and letter_of(cell) for cell in row.filled[1:])

    crossed = [[cell in ("x", "X") for cell in row.filled] for row in rows if not has_letters(row)]
    first_column = "".join("x" if cells[:1] == [True] else " " for cells in crossed)
    if not any(sum(cells) > 2 for cells in crossed) and "xxx" not in first_column:
        return rows
    return [
        row
        if has_letters(row) or len(row.filled) < 2
        else row.with_cells([re.sub("^[xX]$", "×", c) for c in row.cells])
        for row in rows
    ]


def _refuse_if_huge(text: str) -> None:
    separators = sum(map(text.count, "\t|;,&")) + len(text.split())
    if separators + _CELLS_PER_LINE * max(map(text.count, "\n\r")) > 2 * MOST_CELLS:
        raise InputError(FIELD, "This has far more cells than any matrices that can be marked.")


def read_cells(text: str, notes: list[Note]) -> list[Row]:
    """A row for each line of the tables and of the text between them. A blank line has no cells."""
    _refuse_if_huge(text)
    text = re.sub(r"\n(?: *+\n){2,}+", "\n\n", tidy(text, FIELD, notes))
    text = without_brackets(without_markup(text))
    _refuse_if_huge(text)  # markup and brackets may have become lines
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
    return with_arrows_attached(with_moves_as_signs(unmerged(regrouped(_with_crosses(rows)))))
