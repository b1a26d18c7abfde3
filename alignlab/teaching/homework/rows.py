"""A line of a table, as cells."""

from typing import NamedTuple

MOST_CELLS = 150_000  # several times the labels and values of the largest matrices that are marked


class Row(NamedTuple):
    """One line's cells."""

    cells: list[str]
    is_gridded: bool = False  # a cell's place in the list is its column, and blank cells are kept
    may_end_blank: bool = False  # if it is short, it is known to be its last cells that are missing

    @property
    def filled(self) -> list[str]:
        """The cells that hold anything."""
        return [cell for cell in self.cells if cell]

    @property
    def text(self) -> str:
        """The same, as one line."""
        return " ".join(self.filled)
