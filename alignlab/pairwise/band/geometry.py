"""A band's diagonals and cells, and the most that a path which leaves it can score."""

from dataclasses import dataclass

import numpy as np

from alignlab.core.arrays import Codes, Ints
from alignlab.pairwise.basic import gap_costs
from alignlab.pairwise.problem import Problem

NO_LIMIT = 1 << 60


class TooManyCellsError(Exception):
    """No band within the limit is wide enough to prove its alignment optimal."""

    def __init__(self, most_cells: int) -> None:
        super().__init__(most_cells)
        self.most_cells = most_cells


@dataclass(frozen=True)
class Band:
    """The diagonals between the two corners of an n × m matrix, and `margin` more on either side."""

    n: int
    m: int
    margin: int

    @property
    def low(self) -> int:
        """Its lowest j - i."""
        return min(0, self.m - self.n) - self.margin

    @property
    def high(self) -> int:
        """Its highest j - i."""
        return max(0, self.m - self.n) + self.margin

    @property
    def most_pairs_outside(self) -> int:
        """How many pairs a path can have that leaves it. Negative if it is the whole matrix."""
        return min(self.n, self.m) - self.margin - 1

    @property
    def cells(self) -> int:
        """The matrix, less a triangle in two of its corners."""
        side = max(0, min(self.n, self.m) - self.margin)
        return (self.n + 1) * (self.m + 1) - side * (side + 1)

    @property
    def longest_front(self) -> int:
        """The most cells on one anti-diagonal."""
        return min(self.n, self.m, (self.high - self.low) // 2) + 1


class _BestLetters:
    """The most that some of one sequence's letters can score, each paired with its best partner."""

    def __init__(self, counts: Ints, best_scores: Ints) -> None:
        self._best_first = sorted(zip(best_scores.tolist(), counts.tolist(), strict=True), reverse=True)

    def total(self, pairs: int) -> int:
        total = 0
        for score, count in self._best_first:
            total += score * min(count, pairs)
            pairs -= min(count, pairs)
        return total


class Ceiling:
    """Upper bounds on a score, in thousandths. The argument is Setubal and Meidanis's, for any table and free ends."""

    def __init__(self, problem: Problem) -> None:
        def counts(codes: Codes) -> Ints:
            return np.bincount(codes, minlength=len(problem.scoring.alphabet))

        in_x, in_y, table = counts(problem.x_codes), counts(problem.y_codes), problem.scoring.units
        # Never below 0, so that fewer pairs never raise the bound.
        self._x = _BestLetters(in_x, table[:, in_y > 0].max(axis=1, initial=0))
        self._y = _BestLetters(in_y, table[in_x > 0].max(axis=0, initial=0))
        self._gap, mode = gap_costs(problem.gap), problem.mode
        self._charged_lengths = [
            length
            for axis, length in zip("xy", problem.lengths, strict=True)
            if not mode.is_local and not mode.overhangs & {f"{axis}_start", f"{axis}_end"}
        ]

    def of_pairs(self, pairs: int) -> int:
        """The most that this many pairs can add."""
        return min(self._x.total(pairs), self._y.total(pairs))

    def gaps_beside(self, pairs: int) -> int:
        """The least that gaps cost in an alignment with only this many pairs."""
        d, e, _ = self._gap
        return sum(d + (length - pairs - 1) * min(d, e) for length in self._charged_lengths if length > pairs)

    def outside(self, band: Band) -> int | None:
        """The most that a path can score which leaves the band; None if no path can leave it."""
        pairs = band.most_pairs_outside
        return None if pairs < 0 else self.of_pairs(pairs) - self.gaps_beside(pairs)

    def proves(self, band: Band, score: int) -> bool:
        """Whether a path that scores this much beats every path that leaves the band."""
        outside = self.outside(band)
        return outside is None or outside < score
