"""The reader's notation, and the words for where things lie in its matrices."""

from dataclasses import dataclass
from typing import NamedTuple

from alignlab.pairwise.notations import DURBIN, Notation


class Axis(NamedTuple):
    """How one sequence runs on the page."""

    runs: str  # x runs …
    onwards: str  # a step that uses one of its letters goes …
    back: str  # the neighbour with one letter fewer is …
    border: str  # the border along it is the …
    line: str  # the cells of one of its letters make a …


_ACROSS = Axis("along the top", "to the right", "to the left", "top row", "column")
_DOWN = Axis("down the side", "down", "above", "left column", "row")


@dataclass(frozen=True)
class Book:
    """A notation, with the gap formula that the reader chose."""

    notation: Notation = DURBIN
    extends_first: bool = False

    @property
    def x(self) -> Axis:
        """The first sequence."""
        return _DOWN if self.notation.transposed else _ACROSS

    @property
    def y(self) -> Axis:
        """The second sequence."""
        return _ACROSS if self.notation.transposed else _DOWN
