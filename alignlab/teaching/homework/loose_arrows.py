"""Arrows and move letters that stand in cells of their own."""

from itertools import groupby

from alignlab.teaching.homework.rows import Row
from alignlab.teaching.homework.tokens import letter_of, read_entry

_SIGNS = {"diagonal": "↖", "horizontal": "←", "vertical": "↑"}


def _is_arrow(cell: str) -> bool:
    entry = read_entry(cell)
    return bool(entry.arrows) and not entry.has_value


def with_arrows_attached(rows: list[Row]) -> list[Row]:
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


def _is_of_arrows(row: Row) -> bool:
    has_index = bool(row.filled) and read_entry(row.filled[0]).value > 0  # and then a letter
    cells = row.filled[2 if has_index else 1 :]
    entries = list(map(read_entry, cells))
    has_other = any(entry.is_unreadable or (entry.has_value and entry.value) for entry in entries)
    return not has_other and any(map(_is_arrow, cells))


def _as_sign(cell: str) -> str:
    return "".join(_SIGNS[arrow] for arrow in sorted(read_entry(cell).arrows)) if _is_arrow(cell) else cell


def with_moves_as_signs(rows: list[Row]) -> list[Row]:
    """In a traceback matrix, D, L and U are no sequence's letters. One such row alone may be a heading."""
    changed: list[Row] = []
    for is_of_arrows, group in groupby(rows, _is_of_arrows):
        run = list(group)
        has_labels = is_of_arrows and any(read_entry(row.filled[0]).is_unreadable for row in run)
        for row in run:
            start = row.cells.index(row.filled[0]) + 1 if has_labels and letter_of(row.filled[0]) else 0
            signs = (
                [*row.cells[:start], *map(_as_sign, row.cells[start:])] if is_of_arrows and len(run) > 1 else row.cells
            )
            changed.append(row.with_cells(signs))
    return changed
