"""The first stage: from pasted text to rows of cells."""

import csv
import re
from itertools import groupby, pairwise
from typing import NamedTuple

from alignlab.core.messages import InputError, Note, excerpt
from alignlab.sequences.decoding import tidy
from alignlab.teaching.homework import FIELD
from alignlab.teaching.homework.brackets import without_brackets
from alignlab.teaching.homework.markup import without_markup
from alignlab.teaching.homework.tokens import read_entry

_DELIMITERS = ("\t", "|", ";", ",")  # commas come last, because beside any other delimiter they are decimal
_TWO_NUMBERS = re.compile(r"[\d∞f][.,]? +[-+−–]?[\d∞]")
_ELLIPSIS = r"(?:\.\.\.|[…⋯⋮⋱])"
_LEFT_OUT = re.compile(rf"({_ELLIPSIS})[\s,|.…⋯⋮⋱]{{1,400}}+(?:\w\s+)?[-−]?(?:\d|inf)", re.IGNORECASE)
_MOST_CELLS = 150_000  # several times the labels and values of the largest matrices that are marked


class Row(NamedTuple):
    """One line's cells."""

    cells: list[str]
    is_gridded: bool = False  # a cell's place in the list is its column, and blank cells are kept

    @property
    def filled(self) -> list[str]:
        """The cells that hold anything."""
        return [cell for cell in self.cells if cell]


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


def _words(line: str) -> list[re.Match[str]]:
    return list(re.finditer(r"[-−–] (?:∞|[Ii]nf\w*)|[^\s|;]+", line))


def _holds_values(line: str) -> bool:
    words = [word[0] for word in _words(line)]
    return 2 * sum(read_entry(word).has_value for word in words) >= len(words) > 0


def _in_columns(lines: list[str]) -> list[Row] | None:
    """Lines of a fixed-width table in which some cells were left blank; None unless their columns line up."""
    words = [_words(line) for line in lines]
    for edge in (re.Match.end, re.Match.start):
        columns = sorted({edge(word) for row in words for word in row if read_entry(word[0]).has_value})
        number = {column: k for k, column in enumerate(columns)}
        starts = {column: column for column in columns}
        ends = dict(starts)
        rows, has_holes = [], False
        for row in words:
            labels = [word[0] for word in row[:1] if edge(word) < columns[0]]
            cells = row[len(labels) :]
            if any(edge(word) not in number for word in cells):
                break
            for word in cells:
                starts[edge(word)] = min(starts[edge(word)], word.start())
                ends[edge(word)] = max(ends[edge(word)], word.end())
            placed = {number[edge(word)]: word[0] for word in cells}
            filled = [placed.get(k, "") for k in range(max(placed, default=-1) + 1)]
            has_holes |= "" in filled
            rows.append(Row([*(labels or [""]), *filled], is_gridded=True))
        else:
            are_apart = all(ends[a] < starts[b] for a, b in pairwise(columns))
            if are_apart and has_holes and len(columns) * len(rows) <= _MOST_CELLS:
                return rows
    return None


def _spaced(lines: list[str]) -> list[Row]:
    rows: list[Row] = []
    for holds_values, group in groupby(lines, _holds_values):
        run = list(group)
        plain = [Row([word[0].strip('"') or "_" for word in _words(line)]) for line in run]
        is_ragged = holds_values and len({len(row.cells) for row in plain}) > 1 and len(run) * max(map(len, run)) < 1e6
        rows += (is_ragged and _in_columns(run)) or plain
    return rows


def _is_arrow(cell: str) -> bool:
    entry = read_entry(cell)
    return bool(entry.arrows) and not entry.has_value


def _with_arrows_attached(rows: list[Row]) -> list[Row]:
    """An arrow that a space parts from its value belongs to it. Rows end in arrows if the arrows follow."""

    def has_arrows(row: Row) -> bool:
        arrows, values = sum(map(_is_arrow, row.cells[1:])), sum(read_entry(cell).has_value for cell in row.cells)
        is_sign = any(_is_arrow(cell) and not cell.isalpha() for cell in row.cells)
        has_number = any(read_entry(cell).has_value and read_entry(cell).value for cell in row.cells)
        return not row.is_gridded and has_number and (is_sign or 2 * arrows >= values > 1)

    marked = [row for row in rows if has_arrows(row)]
    do_follow = any(_is_arrow(row.cells[-1]) for row in marked)

    def attached(row: Row) -> Row:
        cells: list[str] = []
        for k, cell in enumerate(row.cells):
            is_label = k == 1 and row.cells[0].isalpha() and (row.cells[0].isupper() or not _is_arrow(row.cells[0]))
            if do_follow:
                belongs_to_last = bool(cells) and _is_arrow(cell) and read_entry(cells[-1]).has_value
            else:
                belongs_to_last = bool(cells) and _is_arrow(cells[-1]) and not is_label
            cells.append(cells.pop() + cell if belongs_to_last else cell)
        return Row(cells)

    return [attached(row) if has_arrows(row) else row for row in rows]


def _lines(text: str) -> list[str]:
    lines = text.split("\n")
    if sum(";" in line for line in lines) == 1:  # a matrix on one line, as MATLAB takes it
        parts = [line.split(";") if _TWO_NUMBERS.search(line) else [line] for line in lines]
        return [part for line in parts for part in line]
    return lines


def read_cells(text: str, notes: list[Note]) -> list[Row]:
    """A row for each line of the tables and of the text between them. A blank line has no cells."""
    text = without_brackets(without_markup(tidy(text, FIELD, notes)))
    if sum(map(text.count, "\n\t|;,")) + len(text.split()) > 2 * _MOST_CELLS:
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
            rows += _spaced(list(group))
        else:
            rows += [Row(_split_at(line, delimiter), is_gridded=True) for line in group]
    return _with_arrows_attached(rows)
