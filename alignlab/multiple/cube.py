"""The exact alignment of three sequences under linear gaps: F(i,j,k) is the best of seven candidates."""

from dataclasses import dataclass

import numpy as np

from alignlab.core.arrays import Codes, Ints
from alignlab.core.jit import kernel
from alignlab.core.progress import Progress
from alignlab.multiple.columns import GAP, Columns, Scheme
from alignlab.pairwise.packed import NEG_INF

Cell = tuple[int, int, int]
# The letters of x, y and z that a column takes. Ties go to the earliest, tracing back from the end.
MOVES: tuple[Cell, ...] = ((1, 1, 1), (1, 1, 0), (1, 0, 1), (0, 1, 1), (1, 0, 0), (0, 1, 0), (0, 0, 1))


@kernel
def _fill_slice(x: Codes, y: Codes, z: Codes, table: Ints, moves: Ints, values: Ints, k: int) -> None:
    gap = len(table) - 1
    for i in range(len(x) + 1):
        for j in range(len(y) + 1):
            best = NEG_INF if i or j or k else 0
            for move in range(len(moves)):
                di, dj, dk = moves[move, 0], moves[move, 1], moves[move, 2]
                if di <= i and dj <= j and dk <= k:
                    a, b, c = (x[i - 1] if di else gap), (y[j - 1] if dj else gap), (z[k - 1] if dk else gap)
                    best = max(best, values[k - dk, i - di, j - dj] + table[a, b] + table[a, c] + table[b, c])
            values[k, i, j] = best


@dataclass(frozen=True)
class Cube:
    """Three sequences, and the best score of each three of their prefixes."""

    sequences: list[Codes]
    table: Ints  # the pair scores, with a last row and column for the gap
    values: Ints  # [k, i, j], so that a slice lies together

    def value(self, cell: Cell) -> int:
        """F(i,j,k)."""
        i, j, k = cell
        return int(self.values[k, i, j])

    def _column_score(self, cell: Cell, move: Cell) -> int:
        gap = len(self.table) - 1
        a, b, c = (own[at - 1] if step else gap for own, at, step in zip(self.sequences, cell, move, strict=True))
        return int(self.table[a, b] + self.table[a, c] + self.table[b, c])

    def _first_source(self, cell: Cell) -> Cell:
        for move in MOVES:
            source = (cell[0] - move[0], cell[1] - move[1], cell[2] - move[2])
            if min(source) >= 0 and self.value(source) + self._column_score(cell, move) == self.value(cell):
                return source
        raise AssertionError("every cell but the origin has a winner")

    def path(self) -> list[Cell]:
        """The cells of the first optimal alignment, from the origin."""
        x, y, z = self.sequences
        path = [(len(x), len(y), len(z))]
        while any(path[-1]):
            path.append(self._first_source(path[-1]))
        return path[::-1]

    def columns(self, path: list[Cell]) -> Columns:
        """The alignment that a path spells."""
        has_letter = np.diff(path, axis=0).astype(np.bool_)
        columns = np.full(has_letter.shape, GAP, np.uint8)
        columns.T[has_letter.T] = np.concatenate(self.sequences)
        return columns


def fill_cube(sequences: list[Codes], scheme: Scheme, progress: Progress) -> Cube:
    """Slice by slice, along z."""
    x, y, z = sequences
    table = np.pad(scheme.scoring.units, (0, 1), constant_values=-scheme.extension)
    table[-1, -1] = 0
    values, moves = np.empty((len(z) + 1, len(x) + 1, len(y) + 1), np.int64), np.array(MOVES)
    for k in range(len(values)):
        progress.report(k, len(values))
        _fill_slice(x, y, z, table, moves, values, k)
    return Cube(sequences, table, values)
