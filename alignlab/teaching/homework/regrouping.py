"""Tables whose lines are not their rows: one cell to a line, or three matrices in one."""

import re

from alignlab.teaching.homework.columns import holds_values
from alignlab.teaching.homework.rows import Row
from alignlab.teaching.homework.tokens import is_empty_prefix, letter_of, read_entry


def regrouped(rows: list[Row]) -> list[Row]:
    """Some editors copy a table as one cell to a line. Its letters still show where each row begins."""
    lines = [row.filled for row in rows if row.filled]
    shape = "".join("t" if len(cells) > 1 else "l" if letter_of(cells[0]) else "v" for cells in lines)
    if shape.count("lvv") < 2 or any(len(cells) > 1 and holds_values(" ".join(cells)) for cells in lines):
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


def _three_values(cell: str) -> list[str] | None:
    parts = re.split(r"\s*[/,;]\s*|\s+", cell.strip("() ")) if read_entry(cell).is_unreadable else []
    return parts if len(parts) == 3 and not any(read_entry(part).is_unreadable for part in parts) else None


def unmerged(rows: list[Row]) -> list[Row]:
    """Slides often put the three affine values in one cell. Here they become three tables."""
    merged = sum(_three_values(cell) is not None for row in rows for cell in row.cells)
    if merged < 3 or merged <= sum(read_entry(cell).has_value for row in rows for cell in row.cells):
        return rows

    def part(cell: str, k: int) -> str:
        alone = "?" if k and read_entry(cell).has_value else cell
        return parts[k] if (parts := _three_values(cell)) else alone

    return [row.with_cells([part(cell, k) for cell in row.cells]) for k in range(3) for row in [*rows, Row([])]]
