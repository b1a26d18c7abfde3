"""The first stage: from pasted text to rows of cells."""

import csv
import re
from itertools import groupby, pairwise

from alignlab.core.messages import InputError, Note, excerpt
from alignlab.sequences.decoding import tidy
from alignlab.teaching.homework import FIELD
from alignlab.teaching.homework.brackets import without_brackets
from alignlab.teaching.homework.loose_arrows import with_arrows_attached, with_moves_as_signs
from alignlab.teaching.homework.markup import without_markup
from alignlab.teaching.homework.rows import Row
from alignlab.teaching.homework.tokens import is_empty_prefix, letter_of, read_entry

_DELIMITERS = ("\t", "|", ";", ",")  # commas come last, because beside any other delimiter they are decimal
_TWO_NUMBERS = re.compile(r"[\d∞f][.,]? +[-+−–]?[\d∞]")
_ELLIPSIS = r"(?:\.\.\.|[…⋯⋮⋱])"
_LEFT_OUT = re.compile(rf"({_ELLIPSIS})[\s,|.…⋯⋮⋱]{{1,400}}+(?:\w\s+)?[-−]?(?:\d|inf)", re.IGNORECASE)
_MOST_CELLS = 150_000  # several times the labels and values of the largest matrices that are marked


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
    entries = list(map(read_entry, words))
    begins_with_a_word = bool(words) and entries[0].is_unreadable and sum(map(str.isalpha, words[0])) > 1
    return (
        not begins_with_a_word
        and 2 * sum(not entry.is_unreadable for entry in entries) >= len(words)
        and any(e.has_value for e in entries)
    )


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
            rows.append(Row([*(labels or [""]), *filled], is_gridded=True, may_end_blank=True))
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


def _lines(text: str) -> list[str]:
    lines = text.split("\n")
    if sum(";" in line for line in lines) == 1:  # a matrix on one line, as MATLAB takes it
        parts = [line.split(";") if _TWO_NUMBERS.search(line) else [line] for line in lines]
        return [part for line in parts for part in line]
    return lines


def _regrouped(rows: list[Row]) -> list[Row]:
    """Some editors copy a table as one cell to a line. Its letters still show where each row begins."""
    lines = [row.filled for row in rows if row.filled]
    shape = "".join("t" if len(cells) > 1 else "l" if letter_of(cells[0]) else "v" for cells in lines)
    if shape.count("lvv") < 2 or any(len(cells) > 1 and _holds_values(" ".join(cells)) for cells in lines):
        return rows
    grouped: list[list[str]] = [[]]
    for k, cells in enumerate(lines):
        begins_row = shape[k : k + 2] == "lv" and shape[k - 1] == "v"
        begins_table = shape[k - 1 : k + 1] == "lv" and shape[k - 2] == "l"
        is_text = shape[k] == "t" or (
            shape[k] == "v" and read_entry(cells[0]).is_unreadable and not is_empty_prefix(cells[0])
        )
        if begins_row or begins_table or is_text or shape[k - 1 : k + 2] == "vll":
            grouped.append([])
        grouped[-1] += cells
        if is_text:
            grouped.append([])
    return [Row(cells) for cells in grouped if cells]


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
            rows += [Row(_split_at(line, delimiter), True, line.rstrip(" ").endswith(delimiter)) for line in group]
    return with_arrows_attached(with_moves_as_signs(_regrouped(rows)))
