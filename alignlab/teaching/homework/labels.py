"""Parting a table's labels from its values, wherever the table itself shows which is which."""

from dataclasses import dataclass, replace
from itertools import takewhile

from alignlab.core.messages import InputError
from alignlab.teaching.homework import FIELD
from alignlab.teaching.homework.blocks import counts_up, is_word, side_letter
from alignlab.teaching.homework.rows import Row
from alignlab.teaching.homework.tokens import index_of, is_empty_prefix, letter_of, read_entry


@dataclass(frozen=True)
class Heading:
    """The labels of the columns."""

    letters: str = ""
    has_empty_prefix: bool = False  # a label for column 0 precedes the letters
    corner: str = ""  # what stands before both: perhaps the matrix's name
    first_index: int | None = None
    count: int = 0  # of labels that are not blank, without the corner


@dataclass(frozen=True)
class Body:
    """A table's rows from row 0 on, and what their labels said."""

    rows: list[list[str]]
    letters: str = ""
    has_row_zero: bool | None = None
    is_upside_down: bool | None = None
    indices: tuple[str, ...] = ()  # the column of row numbers, if one was taken off
    first_column_index: int | None = None
    corner: str = ""


def read_heading(row: Row) -> Heading:
    """From a row of letters or of indices."""
    cells = row.cells
    indices = [index for cell in cells if (index := index_of(cell)) is not None]
    if indices and not any(map(letter_of, cells[1:])):
        corner = "" if index_of(cells[0]) is not None else cells[0]
        return Heading(corner=corner, first_index=indices[0], count=len(indices))
    labels = list(takewhile(letter_of, reversed(cells)))[::-1]
    if not labels and is_empty_prefix(cells[-1]):
        raise InputError(
            FIELD,
            f"The column for the empty prefix, “{cells[-1]}”, comes last. Only matrices that are filled from the "
            "sequences' first letters can be checked.",
        )
    before = cells[: len(cells) - len(labels)]
    letters = "".join(letter_of(label) or "" for label in labels)
    numbers = [label[1:] for label in labels]
    if len(set(letters)) == 1 and letters[0] in "xy" and counts_up(numbers):  # x1, x2, …
        return Heading(first_index=int(float(numbers[0])), count=len(labels))
    if letters[:1].islower() and letters[1:].isupper():  # a caption such as j, or e for ε
        letters = letters[1:]
    has_empty_prefix = bool(before) and bool(before[-1]) and is_empty_prefix(before[-1])
    corner = " ".join(cell for cell in before if not is_empty_prefix(cell) and cell != "x")
    return Heading(letters.upper(), has_empty_prefix, corner, count=len(letters) + has_empty_prefix)


def _is_label(cell: str) -> bool:
    return index_of(cell) is not None or (is_word(cell) and not any(map(str.isdigit, cell)))


def _letter_place(row: Row) -> int:
    return next(k for k, cell in enumerate(row.cells) if letter_of(cell))


def _without_mark(cells: list[str], width: int, most: int) -> list[str]:
    """Row 0 without its labels. A dash or a 0 may be either a label or a value, and the table's width decides."""
    for _ in range(most):
        first = read_entry(cells[0]) if cells else None
        if not first or not (is_empty_prefix(cells[0]) or _is_label(cells[0]) or letter_of(cells[0])):
            break
        may_be_value = first.has_value or first.is_dash
        is_before_corner = first.is_dash and len(cells) < width and cells[1:2] == ["0"]
        if may_be_value and len(cells) <= width and not is_before_corner:
            break
        cells = cells[1:]
    return cells


def _numbers(row: Row) -> list[str]:
    return [cell for cell in row.filled if not _is_label(cell) and not letter_of(cell)]


def _from_row_zero(rows: list[Row]) -> tuple[list[Row], Row | None, bool]:
    """Lettered rows, upright; a row of column numbers that was above or below them; and whether they were turned."""
    numbers = None
    # Row 0 is the only row of values without a letter.
    is_one_too_many = not side_letter(rows[0]) and not (side_letter(rows[1]) and side_letter(rows[-1]))
    if is_one_too_many and counts_up(_numbers(rows[0])):
        numbers, *rows = rows
    is_upside_down = bool(side_letter(rows[0])) and not side_letter(rows[-1])
    if is_upside_down:
        rows = rows[::-1]
        if not side_letter(rows[1]) and counts_up(_numbers(rows[0])):
            numbers, *rows = rows
    return rows, numbers, is_upside_down


def _lettered(rows: list[Row], heading: Heading, earlier: Body) -> Body:
    rows, numbers, is_upside_down = _from_row_zero(rows)
    letters = [side_letter(row) for row in rows]
    if letters[0] and letters[0].islower() and "".join(filter(None, letters[1:])).isupper():
        letters[0] = None  # a caption such as i, or e for ε
    lettered = [row for row, letter in zip(rows, letters, strict=True) if letter]
    place = max(map(_letter_place, lettered))
    width = max(len(row.cells) - _letter_place(row) - 1 for row in lettered)
    side = "".join(filter(None, letters)).upper()
    may_continue = side == earlier.letters and width == heading.count == len(heading.letters)
    if heading.letters and width <= len(heading.letters) and not may_continue:
        width = len(heading.letters) + 1

    def values(row: Row, letter: str | None) -> list[str]:
        if letter:
            return row.cells[_letter_place(row) + 1 :]
        if row.is_gridded and len(row.cells) > place and not read_entry(row.cells[place]).has_value:
            return row.cells[place + 1 :]
        return _without_mark(row.cells, width, place + 1)

    return Body(
        rows=list(map(values, rows, letters)),
        letters=side,
        has_row_zero=not letters[0],
        is_upside_down=None if letters[0] else is_upside_down,  # without row 0, only the sequence can tell
        first_column_index=int(read_entry(_numbers(numbers)[0]).value) if numbers else None,
        corner=" ".join(filter(is_word, numbers.filled)) if numbers else "",
    )


def _unlettered(rows: list[Row], heading: Heading) -> Body:
    """Indices are taken off if they are marked as such, or if both edges count up round an empty corner."""
    margin = min(next(k for k, cell in enumerate(row.cells) if cell) for row in rows)
    values = [row.cells[margin:] for row in rows]
    labels = [list(takewhile(_is_label, cells)) for cells in values]
    corner = " ".join(filter(is_word, labels[0]))
    if all(labels[1:]) and labels[-1]:
        first_is_blank = not labels[0] and not values[0][0]
        values = [cells[len(own) :] for cells, own in zip(values, labels, strict=True)]
        values[0] = values[0][first_is_blank:]
        return Body(values, corner=corner)
    if labels[0]:
        values[0] = ["", *values[0][len(labels[0]) :]] if rows[0].is_gridded else values[0][len(labels[0]) :]
    top, *others = values
    numbers, column = (top if top[:1] != [""] else top[1:]), [cells[0] for cells in others]
    lacks_corner = bool(others) and (top[:1] == [""] or len(top) == max(map(len, others)) - 1)
    falls = len(column) > 1 and counts_up(column[::-1])
    if lacks_corner and counts_up(numbers) and (counts_up(column) or falls):
        inner = [cells[1:] for cells in others]
        first = int(read_entry(numbers[0]).value)
        upright = inner[::-1] if falls else inner
        return Body(
            upright, is_upside_down=falls or None, indices=tuple(column), first_column_index=first, corner=corner
        )
    if labels[0] and top[:1] == [""]:
        values[0] = top[1:]
    if heading.letters and not counts_up([cells[0] for cells in values]):
        values[0] = _without_mark(values[0], len(heading.letters) + 1, 1)
    return Body(values, corner=corner)


def read_body(rows: list[Row], heading: Heading, earlier: Body) -> Body:
    """`earlier` is the table before, which this one may continue."""
    lettered = sum(side_letter(row) is not None for row in rows)
    body = (
        _lettered(rows, heading, earlier) if lettered and 2 * lettered + 2 >= len(rows) else _unlettered(rows, heading)
    )
    column = [cells[0] for cells in body.rows if cells]
    falls = len(column) > 1 and counts_up(column[::-1])
    if body.indices or len(column) < len(body.rows) or not (falls or counts_up(column)):
        return body
    width = max(map(len, body.rows))
    most_values = len(heading.letters) + 1 if heading.letters else heading.count
    if tuple(column) != earlier.indices and not (heading.count and width == most_values + 1):
        return body
    inner = [cells[1:] for cells in body.rows]
    if falls:
        return replace(body, rows=inner[::-1], is_upside_down=True, indices=tuple(column))
    return replace(body, rows=inner, indices=tuple(column))
