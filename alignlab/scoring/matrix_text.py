"""Substitution matrices as text: read from tables, and written in NCBI's."""

import re

import numpy as np

from alignlab.core.exact import to_units
from alignlab.core.messages import InputError, Note, excerpt
from alignlab.core.tables import read_decimal, split_table, without_output_marks
from alignlab.scoring.matrix import CUSTOM, MAX_LETTERS, Scoring
from alignlab.scoring.matrix_forms import Cells, aaindex_rows, dict_rows, unwrapped
from alignlab.sequences.decoding import tidy

_MOST_CHARACTERS = 12 * MAX_LETTERS**2
_MOST_LINES = 40 * MAX_LETTERS  # a wrapped matrix has each row many times


def _is_letter(cell: str) -> bool:
    return len(cell.upper()) == 1 and (cell.isalpha() or cell in "*-")


def _heading(row: Cells) -> list[str] | None:
    """The letters of a heading row, whose first cell may be blank or a caption."""
    cells = [cell for cell in (row if _is_letter(row[0]) else row[1:]) if cell]
    return [cell.upper() for cell in cells] if cells and all(map(_is_letter, cells)) else None


def _has_scores(row: Cells) -> bool:
    begins_well = not row[0] or _is_letter(row[0]) or all(read_decimal(cell) is not None for cell in row if cell)
    return begins_well and any(read_decimal(cell) is not None for cell in row)


def _labelled_rows(rows: list[Cells], heading: list[str] | None, field: str) -> dict[str, Cells]:
    if not any(_is_letter(row[0]) for row in rows):
        if not heading or len(rows) != len(heading):
            raise InputError(field, "Give each row its letter, or give one row for each letter of a heading line.")
        return {letter: (row if row[0] else row[1:]) for letter, row in zip(heading, rows, strict=True)}
    labelled: dict[str, Cells] = {}
    for label, *cells in rows:
        if not _is_letter(label):
            raise InputError(field, f"A row begins with “{excerpt(label)}”, where a single letter belongs.")
        if label.upper() in labelled:
            raise InputError(field, f"There are two rows for {label.upper()}.")
        labelled[label.upper()] = cells
    return labelled


def _alphabet(heading: list[str] | None, labels: list[str], field: str) -> list[str]:
    letters = heading or labels
    if len(letters) == len(labels) + 1 and set(letters[1:]) == set(labels):
        letters = letters[1:]  # a one-letter caption in the corner
    if "-" in letters:
        raise InputError(field, "The matrix has a row or column for the gap. Remove it: gap costs are set apart.")
    if len(letters) > MAX_LETTERS:
        raise InputError(field, f"The matrix has {len(letters):,} letters; the limit is {MAX_LETTERS}.")
    for letter in letters + labels:
        if letters.count(letter) > 1:
            raise InputError(field, f"There are two columns for {letter}.")
        if letter not in labels or letter not in letters:
            raise InputError(
                field, f"{letter} has a {'row but no column' if letter in labels else 'column but no row'}."
            )
    return letters


def _squared(rows: list[Cells], letters: list[str], field: str, notes: list[Note]) -> list[Cells]:
    size = len(letters)
    written = [[cell for cell in row if cell] for row in rows]
    counts = list(map(len, written))
    if size > 1 and counts in (list(range(1, size + 1)), list(range(size, 0, -1))):
        notes.append(Note("triangle_mirrored", "The matrix was a triangle, and was mirrored to make it symmetric."))
        if counts[0] == 1:
            return [[written[max(a, b)][min(a, b)] for b in range(size)] for a in range(size)]
        return [[written[min(a, b)][abs(a - b)] for b in range(size)] for a in range(size)]
    for letter, count in zip(letters, counts, strict=True):
        if count != size:
            raise InputError(field, f"The row for {letter} has {count} scores, but there are {size} letters.")
    return written


def _table(text: str, field: str, notes: list[Note]) -> list[Cells]:
    if rows := aaindex_rows(text, field, notes) or dict_rows(text, field, notes, MAX_LETTERS):
        return rows
    # In NCBI's files, ## would begin a comment.
    is_marked_output = all(line.startswith(("##", "#>", ">")) for line in text.split("\n") if re.search(r"\d", line))
    text = without_output_marks(text) if is_marked_output else text
    table = split_table(re.sub(r"  \\$|^\[\d+ rows x \d+ columns\]$", "", text, flags=re.MULTILINE))
    return unwrapped(table, [k for k, row in enumerate(table) if _heading(row)])


def read_matrix(text: str, field: str, notes: list[Note]) -> Scoring:
    """A square or triangular table with its letters, from NCBI's layout, a spreadsheet, AAindex, R or a dict."""
    if len(text) > _MOST_CHARACTERS or max(map(text.count, "\n\r")) > _MOST_LINES:
        raise InputError(field, f"This is too long for a matrix of up to {MAX_LETTERS} letters.")
    table = _table(tidy(text, field, notes), field, notes)
    rows = [row for row in table if _has_scores(row)]
    if not rows:
        raise InputError(
            field, "No scores with letters were found. Give a line of letters, then one row of scores for each letter."
        )
    heading = next(filter(None, (_heading(row) for row in sorted(table, key=len, reverse=True))), None)
    if others := [row for row in table if not _has_scores(row) and not _heading(row)]:
        message = f"In the matrix, text that is no row of scores was dropped: “{excerpt(' '.join(others[0]))}”."
        notes.append(Note("title_dropped", message))
    labelled = _labelled_rows(rows, heading, field)
    letters = _alphabet(heading, list(labelled), field)
    cells = _squared([labelled[letter] for letter in letters], letters, field, notes)

    def units(a: int, b: int) -> int:
        where = f"In row {letters[a]}, column {letters[b]}"
        if (value := read_decimal(cells[a][b])) is None:
            raise InputError(field, f"{where}, “{excerpt(cells[a][b])}” is not a number.")
        try:
            return to_units(value, field)
        except InputError as error:
            raise InputError(field, f"{where}: {error.message}") from None

    scores = np.array([[units(a, b) for b in range(len(letters))] for a in range(len(letters))])
    if any(re.search(r"\d,\d", cell) for row in cells for cell in row):
        notes.append(Note("decimal_commas", "In the matrix, commas were read as decimal points."))
    if (scores != scores.T).any():
        notes.append(
            Note("asymmetric_matrix", "The matrix is asymmetric: its rows are letters of x, its columns of y.")
        )
    return Scoring(CUSTOM, "".join(letters), scores)


def write_matrix(scoring: Scoring) -> str:
    """The table in NCBI's layout."""
    rows = [[str(score) for score in row] for row in scoring.rows]
    width = 1 + max(len(cell) for row in rows for cell in row)
    lines = zip(" " + scoring.alphabet, [list(scoring.alphabet), *rows], strict=True)
    return "".join(label + "".join(cell.rjust(width) for cell in row) + "\n" for label, row in lines)
