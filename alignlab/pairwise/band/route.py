"""What a traceback through a band gives."""

from dataclasses import dataclass

import numpy as np

from alignlab.core.arrays import Bytes, Ints
from alignlab.pairwise.model import X_GAP, Y_GAP


@dataclass(frozen=True, eq=False)
class Route:
    """An alignment as the cell in which it starts, and its moves without overhangs. The score is in thousandths."""

    x_start: int
    y_start: int
    moves: Bytes
    score: int

    def cells(self) -> tuple[Ints, Ints]:
        """i and j at the start, and after each move."""
        takes_x, takes_y = self.moves != Y_GAP, self.moves != X_GAP
        return self.x_start + np.append(0, np.cumsum(takes_x)), self.y_start + np.append(0, np.cumsum(takes_y))
