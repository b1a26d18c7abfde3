"""The third stage, first half: the ways in which the tables can lie on the problem's grid.

Labels and shape decide. Only what they leave open comes out as several layouts, the likeliest first.
"""

import math
import statistics
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from enum import IntEnum
from itertools import product
from typing import Literal, NamedTuple

import numpy as np

from alignlab.core.arrays import Flags, Floats
from alignlab.core.messages import InputError, plural
from alignlab.pairwise.problem import Problem
from alignlab.teaching.homework import FIELD
from alignlab.teaching.homework.blocks import counts_up
from alignlab.teaching.homework.letters import is_x_down, refuse_other_lengths
from alignlab.teaching.homework.tables import Table
from alignlab.teaching.homework.tokens import Entry

Evidence = Literal["chosen", "letters", "shape", "none"]
_MOST_MATRICES = 4


@dataclass(frozen=True)
class Corrections:
    """What the user says about the layout. None leaves it to the evidence."""

    is_transposed: bool | None = None
    is_upside_down: bool | None = None
    has_borders: bool | None = None
    has_index_row: bool | None = None
    has_index_column: bool | None = None


class Fit(IntEnum):
    """How much of the grid a table reaches, and so how strongly its shape speaks for a layout."""

    WHOLE = 0
    WHOLE_WITHOUT_INDICES = 1
    ONE_EDGE = 2  # or all but the borders
    CORNER = 3


class Placed(NamedTuple):
    """A table's values, and the row and column of the grid at which they begin."""

    rows: list[list[Entry]]
    row: int
    column: int
    fit: Fit
    has_index_row: bool
    has_index_column: bool


@dataclass(frozen=True, eq=False)
class Layout:
    """Tables laid on the grid."""

    values: Floats  # [table, i, j], as the user wrote them; NaN where there is none
    dashes: Flags
    is_transposed: bool  # x runs down the side
    evidence: Evidence = "shape"  # for that
    is_upside_down: bool = False
    has_borders: bool = True
    has_index_row: bool = False
    has_index_column: bool = False
    is_a_guess: bool = False  # too little speaks for it to count slips under it
    is_bare_block: bool = False  # a rectangle without letters that is too small, and may be for other sequences
    tables: list[Table] = field(default_factory=list)
    entries: dict[tuple[int, int, int], Entry] = field(default_factory=dict)  # those with arrows, or unreadable


def _texts(entries: list[Entry]) -> list[str]:
    return [entry.text for entry in entries]


def _is_corner(entry: Entry) -> bool:
    return entry.value == 0 or math.isinf(entry.value) or entry.is_dash


def _options(chosen: bool | None) -> list[bool]:
    return [False, True] if chosen is None else [chosen]


def _without_indices(table: Table, corrections: Corrections) -> Iterator[tuple[list[list[Entry]], bool, bool]]:
    """A row or column that counts 0, 1, 2 may be labels or a border. Here are both readings."""
    rows = table.rows
    for drops_row, drops_column in product(_options(corrections.has_index_row), _options(corrections.has_index_column)):
        kept = [row[drops_column:] for row in rows[drops_row:]]
        labels = (rows[0][drops_column:], [row[0] for row in rows[drops_row:] if row])
        may_drop_row = corrections.has_index_row or (counts_up(_texts(labels[0])) and labels[0][0].value <= 1)
        may_drop_column = corrections.has_index_column or (counts_up(_texts(labels[1])) and labels[1][0].value <= 1)
        if any(kept) and (may_drop_row or not drops_row) and (may_drop_column or not drops_column):
            yield kept, drops_row, drops_column


def _placings(table: Table, size: tuple[int, int], has_borders: bool, corrections: Corrections) -> Iterator[Placed]:
    """`size` is the grid's rows and columns."""
    for rows, drops_row, drops_column in _without_indices(table, corrections):
        # A number alone under a whole table is its score.
        if (
            len(rows) == size[0] + 1
            and sum(not entry.is_blank for entry in rows[-1]) == 1
            and len(rows[-2]) == size[1] > 1
        ):
            rows = rows[:-1]
        while max(map(len, rows)) > size[1] and all(row[0].is_blank for row in rows if row):
            rows = [row[1:] for row in rows]
        height, width = len(rows), max(map(len, rows))
        lacks_row = not has_borders and height < size[0] if table.has_row_zero is None else not table.has_row_zero
        lacks_column = not has_borders and width < size[1] and not (table.has_column_zero_label and not lacks_row)
        reaches = (height + lacks_row == size[0], width + lacks_column == size[1])
        if height + lacks_row > size[0] or width + lacks_column > size[1]:
            continue
        drops = drops_row or drops_column
        is_certain = corrections.has_borders is not None or table.has_row_zero is False
        if (height, width) == size:
            fit = Fit.WHOLE_WITHOUT_INDICES if drops else Fit.WHOLE
        elif is_certain or has_borders or all(reaches):
            fit = Fit.ONE_EDGE if any(reaches) or table.top or table.side or is_certain else Fit.CORNER
        else:
            continue
        is_chosen = corrections.has_index_row or corrections.has_index_column
        if not drops or is_chosen or all(reaches) or (rows[0] and _is_corner(rows[0][0])):
            yield Placed(rows, int(lacks_row), int(lacks_column), fit, drops_row, drops_column)


def _short_row(placed: Placed, size: tuple[int, int]) -> int | None:
    """A row that lacks a cell while later ones are whole. Nothing shows which cell it lacks."""
    lengths = list(map(len, placed.rows))
    whole = size[1] - placed.column
    return next((k for k, length in enumerate(lengths) if 1 < length < whole and whole in lengths[k + 1 :]), None)


def _beside_whole_ones(placed: Placed, size: tuple[int, int]) -> Placed:
    """Among whole matrices, one that is a row or a column short lacks a border that no path reaches."""
    height, widths = len(placed.rows), set(map(len, placed.rows))
    has_corner = any(_is_corner(entry) or entry.is_blank for entry in placed.rows[0][:1])
    if len(widths) == 1 and not has_corner and size[0] - height in (0, 1) and size[1] - min(widths) in (0, 1):
        return placed._replace(row=size[0] - height, column=size[1] - min(widths))
    return placed


def _is_bare_block(table: Table, placed: Placed) -> bool:
    is_rectangle = len(set(map(len, placed.rows))) == 1 and not any(e.is_blank for row in placed.rows for e in row)
    return is_rectangle and placed.fit >= Fit.ONE_EDGE and not (placed.row or table.top or table.side)


def _laid(tables: list[Table], placings: list[Placed], size: tuple[int, int], is_transposed: bool) -> Layout:
    if min(placed.fit for placed in placings) < Fit.ONE_EDGE:
        placings = [_beside_whole_ones(placed, size) for placed in placings]
    values = np.full((len(tables), *size), np.nan)
    dashes, entries = np.zeros(values.shape, np.bool_), {}
    for k, placed in enumerate(placings):
        for r, row in enumerate(placed.rows, start=placed.row):
            columns = slice(placed.column, placed.column + len(row))
            values[k, r, columns] = [entry.value for entry in row]
            dashes[k, r, columns] = [entry.is_dash for entry in row]
            for c, entry in enumerate(row, start=placed.column):
                if entry.arrows or entry.is_unreadable:
                    entries[(k, r, c) if is_transposed else (k, c, r)] = entry
    if not is_transposed:
        values, dashes = values.transpose(0, 2, 1), dashes.transpose(0, 2, 1)
    return Layout(
        values,
        dashes,
        is_transposed,
        has_borders=not all(placed.row or placed.column for placed in placings),
        has_index_row=placings[0].has_index_row,
        has_index_column=placings[0].has_index_column,
        is_bare_block=all(map(_is_bare_block, tables, placings)),
        tables=tables,
        entries=entries,
    )


def _orientations(tables: list[Table], problem: Problem, chosen: bool | None) -> tuple[list[bool], Evidence]:
    if chosen is not None:
        return [chosen], "chosen"
    usual, by_letters = problem.rules.notation.transposed, is_x_down(tables, problem.x.letters, problem.y.letters)
    return ([usual, not usual], "none") if by_letters is None else ([by_letters], "letters")


def _upright(table: Table, problem: Problem) -> Table:
    """Without row 0, only the order of its letters shows that a table is upside down."""
    sequences = (problem.x.letters, problem.y.letters)
    if table.has_row_zero is False and table.side not in sequences and table.side[::-1] in sequences:
        return replace(table, rows=table.rows[::-1], side=table.side[::-1], is_upside_down=True)
    if table.has_row_zero is False and table.side not in sequences and table.side[1:] in sequences:
        return replace(table, side=table.side[1:], has_row_zero=True, is_upside_down=False)  # a letter labels row 0
    return table


def _flips(tables: list[Table], chosen: bool | None) -> list[list[Table]]:
    def flipped(table: Table) -> Table:
        return replace(table, rows=table.rows[::-1], side=table.side[::-1], is_upside_down=not table.is_upside_down)

    if chosen is not None:
        return [[table if bool(table.is_upside_down) == chosen else flipped(table) for table in tables]]
    first = tables[0]
    is_open = first.is_upside_down is None and not first.side and len(first.rows) > 1
    may_be = is_open and len(first.rows[-1]) == first.width and _is_corner(first.rows[-1][0])
    return [tables, list(map(flipped, tables))] if may_be else [tables]


def _apart(table: Table, size: tuple[int, int]) -> list[Table]:
    """Matrices that touch, one below another or side by side, as far as their shape shows them."""
    height, width = len(table.rows), table.width
    for count, spare in product(range(2, _MOST_MATRICES + 1), (0, 1, -1)):
        h, w = height // count, width // count
        if not height % count and h - size[0] == spare and abs(width - size[1]) <= abs(spare):
            parts = [table.rows[k * h : (k + 1) * h] for k in range(count)]
        elif not width % count and w - size[1] == spare and abs(height - size[0]) <= abs(spare):
            parts = [[row[k * w : (k + 1) * w] for row in table.rows] for k in range(count)]
        else:
            continue
        if height > size[0] + 1 or width > size[1] + 1:
            side = table.side[: size[0] - 1] if table.side else ""
            return [
                replace(table, rows=rows, above=[], below=[], top=table.top[: size[1] - 1], side=side) for rows in parts
            ]
    return [table]


def misfit(tables: list[Table], problem: Problem) -> InputError:
    """The refusal of tables whose shape is not the problem's."""
    n, m = problem.lengths
    sizes = [(m + 1, n + 1), (n + 1, m + 1)]
    odd = next((t for t in tables if (len(t.rows), t.width) not in sizes), tables[0])
    usual = statistics.mode(map(len, odd.rows))
    which = f"Table {tables.index(odd) + 1}" if len(tables) > 1 else "This"
    shape = f"{which} has {plural(len(odd.rows), 'row')} of {usual}"
    if odd.width == 1 and len(odd.rows) > max(n, m) + 1:
        return InputError(FIELD, f"{shape}: one cell to a line. Open the file instead, or copy the table again.")
    for k, row in enumerate(odd.rows):
        if len(row) != usual and (len(row) > usual or k + 1 < len(odd.rows)):
            stray = next((entry.text for entry in row if not entry.has_value), None)
            shape += f", but row {k + 1} has {len(row)}"
            if stray and len(row) > usual:
                return InputError(
                    FIELD, f"{shape}: “{stray[:40]}”, in column {_texts(row).index(stray) + 1}, is no value."
                )
            return InputError(FIELD, f"{shape}: “{' '.join(_texts(row))[:60]}”. Write ? for a cell that is left blank.")
    return InputError(
        FIELD,
        f"These sequences need {m + 1} rows of {n + 1} numbers, or {n + 1} rows of {m + 1}. {shape}. Check x and y. "
        "If the matrix is unfinished, put the letters on its edges.",
    )


def layouts(tables: list[Table], problem: Problem, corrections: Corrections) -> list[Layout]:
    """Those that fit best. Raises InputError if none does."""
    (n, m), tables = problem.lengths, [_upright(table, problem) for table in tables]
    orientations, evidence = _orientations(tables, problem, corrections.is_transposed)
    refuse_other_lengths(tables, problem.x.letters, problem.y.letters, orientations[0])
    has_corner = any(_is_corner(entry) for entry in tables[0].rows[0][:1])
    borders = [has_corner, not has_corner] if corrections.has_borders is None else [corrections.has_borders]
    if corrections.has_borders is None and all(table.has_row_zero is False for table in tables):
        borders = [False]
    found: list[tuple[Fit, Layout]] = []
    for upright, has_borders, is_transposed in product(
        _flips(tables, corrections.is_upside_down), borders, orientations
    ):
        size = (n + 1, m + 1) if is_transposed else (m + 1, n + 1)
        parts = [part for table in upright for part in (_apart(table, size) if len(tables) == 1 else [table])]
        options = [list(_placings(table, size, has_borders, corrections)) for table in parts]
        if not all(options):
            continue
        for first in options[0]:
            others = [min(own, key=lambda p: (p.fit, p[4:] != first[4:])) for own in options[1:]]
            placings = [first, *others]
            is_repeat = not has_borders and len(borders) > 1 and not any(p.column for p in placings)
            if not is_repeat and (problem.rules.band or all(_short_row(placed, size) is None for placed in placings)):
                fit = (
                    min(placed.fit for placed in placings) if first.fit == min(p.fit for p in options[0]) else first.fit
                )
                layout = replace(
                    _laid(parts, placings, size, is_transposed), is_upside_down=bool(parts[0].is_upside_down)
                )
                found.append((fit, replace(layout, is_a_guess=fit is Fit.CORNER and evidence == "none")))
    if not found:
        raise misfit(tables, problem)
    best = min(fit for fit, _ in found)
    kept = [layout for fit, layout in found if fit == best]
    if evidence == "none" and len({layout.is_transposed for layout in kept}) == 1:
        evidence = "shape"
    return [replace(layout, evidence=evidence) for layout in kept]
