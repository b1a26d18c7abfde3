"""Myers and Miller's divide and conquer, for global, local and overlap alignment with linear or affine gaps.

Each split fixes the one column that takes the middle letter of x. The two halves then need to know
only whether that column is a pair or a gap, since a gap of theirs may continue it.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from alignlab.core.arrays import Codes
from alignlab.core.progress import UNWATCHED, Progress
from alignlab.pairwise.basic import common_unit, gap_costs
from alignlab.pairwise.linear.sweep import X_NEXT, Costs, H, Scores, Y, sweep, trace
from alignlab.pairwise.model import Move
from alignlab.pairwise.problem import Problem
from alignlab.pairwise.vectors import VECTOR_BYTES, vector_rows

_CELLS_BETWEEN_REPORTS = 100_000_000
_SMALL = 130_000  # cells that are cheaper to keep whole than to split
_MARGIN = VECTOR_BYTES  # the last vector of a column runs over its end


@dataclass(frozen=True)
class Route:
    """An alignment as the cell in which it starts, and its moves."""

    x_start: int
    y_start: int
    moves: list[Move]


@dataclass(frozen=True, eq=False)
class _Direction:
    """The pair read forwards, or backwards."""

    x: Codes
    profile: Scores  # [letter of x, j]


class Halving:
    """One problem, for which `fits_linear_space` holds, ready to be scored or aligned."""

    def __init__(self, problem: Problem, progress: Progress = UNWATCHED, small: int = _SMALL) -> None:
        self._problem, self._progress, self._small = problem, progress, small
        self._n, self._m = problem.lengths
        self._done, self._total = 0, problem.cells * (2 if problem.mode.is_end_to_end else 4)
        used, x = np.unique(problem.x_codes, return_inverse=True)
        table, gap = problem.scoring.units[used], gap_costs(problem.gap)
        self._unit = common_unit(table, problem.gap)
        reach = (self._n + self._m + 2 * _MARGIN) * max(np.abs(table).max(initial=0), gap.d, gap.e) // self._unit
        # "Never" is far below any score, yet can be added to itself twice without wrapping round.
        self._type: Any = np.int32 if reach < 1 << 26 else np.int64
        never = -(1 << 29) if self._type is np.int32 else -(1 << 60)
        d, e = gap.d // self._unit, gap.e // self._unit
        crossing = 0 if gap.allows_adjacent else never
        self._costs = Costs(*np.array([d, e, crossing, never, never], self._type))
        self._ramp = (e * np.arange(VECTOR_BYTES // self._type().itemsize + 1)).astype(self._type)

        def direction(step: int) -> _Direction:
            profile = np.full((len(used), self._m + _MARGIN), never, self._type)
            profile[:, : self._m] = (table // self._unit).astype(self._type)[:, problem.y_codes[::step]]
            return _Direction(x[::step].astype(np.uint8), profile)

        self._forwards, self._backwards = direction(1), direction(-1)

    def _first_column(self, m: int, after: Move, depth: int = 1, is_free: bool = False) -> Scores:
        d, e, crossing, _, never = self._costs
        lanes = len(self._ramp) - 1
        vectors = (m + 2 * _MARGIN) // lanes + 1
        # Shifted so that j = 1, where each column's first vector begins, is on a cache line.
        space = vector_rows(depth * 3 * vectors + 1, self._type).ravel()[lanes - 1 : -1]
        columns = space.reshape(depth, 3, vectors * lanes)
        first = columns[0]
        if not is_free:
            first[H, 1:] = first[Y, 1:] = (
                -d - e * np.arange(first.shape[1] - 1) + (crossing if after is Move.X_GAP else 0)
            )
        first[X_NEXT] = np.maximum(first[H] - d + (0 if is_free else crossing), never)
        first[X_NEXT, 0] = -e if after is Move.X_GAP else -d
        return columns

    def _advance(
        self, way: _Direction, i: range, j: range, columns: Scores, is_free: bool = False, is_local: bool = False
    ) -> Scores:
        """Returns the highest and the last H of every column, the first included."""
        costs = self._costs._replace(floor=self._type(0)) if is_local else self._costs
        tops = [np.array([[columns[0, H, : len(j) + 1].max()], [columns[0, H, len(j)]]])]
        stride = _CELLS_BETWEEN_REPORTS // (len(j) + 1) + 1
        for done in range(0, len(i), stride):
            x = way.x[i.start : i.stop][done : done + stride]
            tops.append(np.empty((2, len(x)), self._type))
            sweep(costs, self._ramp, way.profile, x, j.start, len(j), done, is_free, columns, tops[-1])
            self._done += len(x) * len(j)
            self._progress.report(min(self._done, self._total), self._total)
        return np.concatenate(tops, axis=1)

    def _last_column(self, way: _Direction, i: range, j: range, after: Move) -> Scores:
        columns = self._first_column(len(j), after)
        self._advance(way, i, j, columns)
        return columns[0, :, : len(j) + 1].astype(np.int64)

    def _between(self, i: range, j: range, after: Move, before: Move) -> list[int]:
        """The best moves that align these stretches, given the moves on either side."""
        if len(i) * len(j) <= self._small:
            columns, moves = self._first_column(len(j), after, len(i) + 2), np.empty(len(i) + len(j), np.uint8)
            self._advance(self._forwards, i, j, columns)
            x = self._forwards.x[i.start : i.stop]
            count = trace(self._costs, self._forwards.profile, x, j.start, len(j), int(before), columns, moves)
            return list(moves[:count][::-1].tolist())
        middle, (n, m) = i[len(i) // 2], (self._n, self._m)
        left = self._last_column(self._forwards, range(i.start, middle), j, after)
        right = self._last_column(
            self._backwards, range(n - i.stop, n - middle - 1), range(m - j.stop, m - j.start), before
        )
        paired = left[H, :-1] + self._forwards.profile[self._forwards.x[middle], j.start : j.stop] + right[H, -2::-1]
        # Each side has paid for the middle column, so one opening is given back.
        gapped = left[X_NEXT] + right[X_NEXT, ::-1] + self._costs.d
        move, crossings = (Move.PAIR, paired) if paired.max() >= gapped.max() else (Move.X_GAP, gapped)
        split = j.start + int(crossings.argmax())
        first = self._between(range(i.start, middle), range(j.start, split), after, move)
        return [*first, move, *self._between(range(middle + 1, i.stop), range(split + move.dj, j.stop), move, before)]

    def _best_end(
        self, way: _Direction, i: range, j: range, free_starts: set[str], free_ends: set[str]
    ) -> tuple[int, int, int]:
        """The score, and how many letters of x and y it takes. `inside` is free in local mode."""

        def run(letters: int) -> tuple[Scores, Scores]:
            columns = self._first_column(len(j), Move.PAIR, is_free="y" in free_starts)
            tops = self._advance(way, i[:letters], j, columns, "x" in free_starts, "inside" in free_starts)
            return tops, columns[0, H, : len(j) + 1]

        tops, last = run(len(i))
        if "inside" in free_ends:
            taken = int(tops[0].argmax())
            return int(tops[0, taken]), taken, int(run(taken)[1].argmax())
        ends = [(int(last[-1]), len(i), len(j))]
        if "x" in free_ends:
            ends.append((int(tops[1].max()), int(tops[1].argmax()), len(j)))
        if "y" in free_ends:
            ends.append((int(last.max()), len(i), int(last.argmax())))
        return max(ends, key=lambda end: end[0])

    def _free(self, side: str) -> set[str]:
        """The sequences whose start, or end, may be left out."""
        mode = self._problem.mode
        if mode.is_local:
            return {"x", "y", "inside"}
        return {axis for axis in "xy" if f"{axis}_{side}" in mode.overhangs}

    def _end(self) -> tuple[int, int, int]:
        return self._best_end(self._forwards, range(self._n), range(self._m), self._free("start"), self._free("end"))

    def score(self) -> int:
        """The optimum, in one pass."""
        return self._end()[0] * self._unit

    def route(self) -> Route:
        """One optimal alignment: first its end, then its start, and then the moves between."""
        n, m = self._n, self._m
        _, i, j = self._end() if self._free("end") else (0, n, m)
        width, height = i, j
        if self._free("start"):
            _, width, height = self._best_end(
                self._backwards, range(n - i, n), range(m - j, m), set(), self._free("start")
            )
        by_value = list(Move)
        moves = [
            by_value[move] for move in self._between(range(i - width, i), range(j - height, j), Move.PAIR, Move.PAIR)
        ]
        return Route(i - width, j - height, moves)
