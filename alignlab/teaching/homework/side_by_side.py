"""Parting tables that stand side by side."""

from collections import Counter
from itertools import pairwise

from alignlab.teaching.homework.blocks import (
    MOST_TABLES,
    Block,
    Kind,
    kind_of,
    side_letter,
    too_many_tables,
)
from alignlab.teaching.homework.rows import Row
from alignlab.teaching.homework.titles import names_in_a_row
from alignlab.teaching.homework.tokens import letter_of, read_entry


def spaced_apart(block: Block) -> list[Block]:
    """Tables that spaces alone keep apart. Their titles, or a row's letter coming again, tell how many there are."""
    text = [row for row in block.above if row.filled]
    titles = next((names for row in reversed(text[-2:]) if len(names := names_in_a_row(row.filled)) > 1), [])
    repeats = [
        [k for k, cell in enumerate(row.filled) if cell == row.filled[0]]
        for row in block.values
        if letter_of(row.filled[0]) and row.filled[0].isupper() and not read_entry(row.filled[0]).has_value
    ]
    count = len(repeats[0]) if repeats else len(titles)
    if count < 2 or any(len(places) != count for places in repeats):
        return [block]
    if not repeats and any(len(row.filled) % count or len(row.filled) < 2 * count for row in block.values):
        return [block]

    def parts(row: Row) -> list[Row]:
        cells = row.filled
        if len(names := names_in_a_row(cells)) == count and (names == titles or len(cells) % count):
            return [Row([name]) for name in names]
        starts = [k for k, cell in enumerate(cells) if cell == cells[0]]
        if not (side_letter(row) and len(starts) == count):
            if len(cells) % count or not cells:
                return [row, *[Row([])] * (count - 1)]
            starts = list(range(0, len(cells), len(cells) // count))
        return [Row(cells[start:stop]) for start, stop in pairwise([*starts, len(cells)])]

    above, values, below = (list(map(parts, rows)) for rows in (block.above, block.values, block.below))
    blocks = []
    for k in range(count):
        own_values = [row[k] for row in values if row[k].cells]
        blocks.append(Block(block.line, [row[k] for row in above], own_values, [row[k] for row in below]))
    return blocks


def _cuts(rows: list[Row]) -> list[int]:
    """The columns of a spreadsheet at which another table begins: a blank one, or one of letters, after values."""
    values, letters, used = Counter[int](), Counter[int](), set[int]()
    for row in rows:
        kind = kind_of(row) if row.is_gridded else Kind.TEXT
        for column, cell in enumerate(row.cells):
            if cell and kind in (Kind.VALUES, Kind.HEADING):
                used.add(column)
            if cell and kind is Kind.VALUES:
                is_value = read_entry(cell).has_value
                values[column] += is_value
                letters[column] += not is_value and cell.isupper() and letter_of(cell) is not None
    cuts, width = [], 0
    for column in range(max(used, default=0) + 1):
        if values[column] > letters[column]:
            width += 1
        elif width > 1 and (column not in used or letters[column] > values[column] * 2):
            cuts.append(column)
            width = 0
    return cuts


def _without_gutters(rows: list[Row]) -> list[Row]:
    """Two tabs may stand between all values, to keep them in line."""
    gridded = [row for row in rows if row.is_gridded and kind_of(row) is Kind.VALUES]
    if any(a and b for row in gridded for a, b in pairwise(row.cells)) or not any(row.filled[2:] for row in gridded):
        return rows
    return [Row(row.filled) for row in rows]


def strips(rows: list[Row]) -> list[list[Row]]:
    """A spreadsheet's rows, cut into strips side by side, each of which holds tables one below another."""
    rows = _without_gutters(rows)
    cuts = _cuts(rows)
    if len(cuts) > MOST_TABLES:
        raise too_many_tables()

    def cut(row: Row, start: int, stop: int | None) -> Row:
        if row.is_gridded:
            cells = row.cells[start:stop]
            while cells and not cells[-1]:
                cells.pop()
            return Row(cells, is_gridded=True, may_end_blank=row.may_end_blank or stop is not None)
        return Row([]) if start else row

    return [[cut(row, start, stop) for row in rows] for start, stop in zip([0, *cuts], [*cuts, None], strict=True)]
