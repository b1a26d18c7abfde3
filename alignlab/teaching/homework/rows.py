"""A line of a table, as cells."""

from dataclasses import dataclass, replace
from functools import cached_property

MOST_CELLS = 60_000  # several times the labels and values of the largest matrices that are marked


@dataclass(frozen=True)
class Row:
    """One line's cells."""

    cells: list[str]
    is_gridded: bool = False  # a cell's place in the list is its column, and blank cells are kept
    may_end_blank: bool = False  # if it is short, it is known to be its last cells that are missing

    @cached_property
    def filled(self) -> list[str]:
        """The cells that hold anything."""
        return [cell for cell in self.cells if cell]

    @property
    def text(self) -> str:
        """The same, as one line."""
        return " ".join(self.filled)

    def with_cells(self, cells: list[str]) -> "Row":
        """The same line, with other cells."""
        return replace(self, cells=cells)
