"""Where one table can lie on a grid of a given size, by its shape and labels."""

import math
import statistics
from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import IntEnum
from itertools import product, takewhile
from typing import NamedTuple

from alignlab.core.messages import InputError, plural
from alignlab.pairwise.problem import Problem
from alignlab.teaching.homework import FIELD
from alignlab.teaching.homework.blocks import counts_up
from alignlab.teaching.homework.tables import Table
from alignlab.teaching.homework.tokens import Entry

Size = tuple[int, int]  # rows and columns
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


def _texts(entries: list[Entry]) -> list[str]:
    return [entry.text for entry in entries]


def is_corner(entry: Entry) -> bool:
    """Whether it could be the cell (0,0) of some matrix."""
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


def _trimmed(rows: list[list[Entry]], size: Size) -> list[list[Entry]]:
    """Without a number alone under a whole table, which is its score, and without a blank margin that does not fit."""
    is_last_alone = sum(not entry.is_blank for entry in rows[-1]) == 1
    if is_last_alone and len(rows) == size[0] + 1 and len(rows[-2]) == size[1] > 1:
        rows = rows[:-1]
    margin = min((len(list(takewhile(lambda entry: entry.is_blank, row))) for row in rows if row), default=0)
    excess = max(0, max(map(len, rows)) - size[1])
    return [row[min(margin, excess) :] for row in rows]


def placings(table: Table, size: Size, has_borders: bool, corrections: Corrections) -> Iterator[Placed]:
    """One for each way of taking off indices that leaves it fitting."""
    are_borders_known = corrections.has_borders is not None or table.has_row_zero is False
    are_indices_chosen = corrections.has_index_row or corrections.has_index_column
    for kept, drops_row, drops_column in _without_indices(table, corrections):
        rows = _trimmed(kept, size)
        height, width = len(rows), max(map(len, rows))
        lacks_row = not has_borders and height < size[0] if table.has_row_zero is None else not table.has_row_zero
        lacks_column = not has_borders and width < size[1] and (lacks_row or not table.has_column_zero_label)
        room = (size[0] - height - lacks_row, size[1] - width - lacks_column)
        if min(room) < 0:
            continue
        # An unfinished table is taken to lack its borders, or to have indices, only where something shows that.
        is_unfinished, drops = any(room), drops_row or drops_column
        if is_unfinished and not has_borders and not are_borders_known:
            continue
        if is_unfinished and drops and not are_indices_chosen and not any(map(is_corner, rows[0][:1])):
            continue
        if (height, width) == size:
            fit = Fit.WHOLE_WITHOUT_INDICES if drops else Fit.WHOLE
        else:
            fit = Fit.ONE_EDGE if 0 in room or table.top or table.side or are_borders_known else Fit.CORNER
        yield Placed(rows, int(lacks_row), int(lacks_column), fit, drops_row, drops_column)


def lacks_a_cell(placed: Placed, size: Size) -> bool:
    """Whether a row is short while later ones are whole. Nothing shows which cell it lacks."""
    lengths, whole = list(map(len, placed.rows)), size[1] - placed.column
    return any(1 < length < whole and whole in lengths[k + 1 :] for k, length in enumerate(lengths))


def beside_whole_ones(placed: Placed, size: Size) -> Placed:
    """Among whole matrices, one that is a row or a column short lacks a border that no path reaches."""
    height, widths = len(placed.rows), set(map(len, placed.rows))
    has_corner = any(is_corner(entry) or entry.is_blank for entry in placed.rows[0][:1])
    if len(widths) == 1 and not has_corner and size[0] - height in (0, 1) and size[1] - min(widths) in (0, 1):
        return placed._replace(row=size[0] - height, column=size[1] - min(widths))
    return placed


def is_bare_block(table: Table, placed: Placed) -> bool:
    """Whether it is a rectangle without letters that is too small for the grid."""
    is_rectangle = len(set(map(len, placed.rows))) == 1 and not any(e.is_blank for row in placed.rows for e in row)
    return is_rectangle and placed.fit >= Fit.ONE_EDGE and not (placed.row or table.top or table.side)


def apart(table: Table, size: Size) -> list[Table]:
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
        "If the matrix is unfinished, put the letters on its edges, or correct the reading.",
    )
