"""The two linear-space methods of Durbin et al., section 2.6, recorded column by column for the animation."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from alignlab.core.exact import Number, to_number
from alignlab.pairwise.basic import gap_costs
from alignlab.pairwise.problem import Problem

Method = Literal["pointer", "hirschberg"]
_Cell = tuple[int, int]


@dataclass(frozen=True)
class KeptColumn:
    """Values from the rectangle's first j on. `crossings` holds c(i, j) where that method has it."""

    i: int
    is_backward: bool
    values: list[Number]
    crossings: list[int] | None


@dataclass(frozen=True)
class Frame:
    """`rectangle` is its two corners; `found` is the path's cells that this frame pins down."""

    caption: str
    rectangle: tuple[_Cell, _Cell]
    middle: int | None
    kept: list[KeptColumn]
    found: list[_Cell]
    cells_computed: int
    numbers_held: int


@dataclass(frozen=True)
class _Column:
    i: int
    values: list[int]
    crossings: list[int] | None = None
    is_backward: bool = False  # then `values` runs from the last j to the first


class Recording:
    """Runs a method on a global problem with linear gaps, and keeps its `frames` and `path`."""

    def __init__(self, problem: Problem, method: Method) -> None:
        self.frames: list[Frame] = []
        self.cells_computed = 0
        self._problem, self._method, self._d = problem, method, gap_costs(problem.gap).d
        self._rectangle = ((0, 0), problem.lengths)
        self._middle: int | None = None
        self.path = [(0, 0), *self._solve((0, 0), problem.lengths)]

    def _pair(self, i: int, j: int) -> int:
        return int(self._problem.scoring.units[self._problem.x_codes[i - 1], self._problem.y_codes[j - 1]])

    def _record(self, caption: str, columns: list[_Column], found: list[_Cell] | None = None) -> None:
        kept = [
            KeptColumn(c.i, c.is_backward, [to_number(v) for v in c.values[:: -1 if c.is_backward else 1]], c.crossings)
            for c in columns
        ]
        held = sum(len(c.values) + len(c.crossings or []) for c in columns)
        self.frames.append(Frame(caption, self._rectangle, self._middle, kept, found or [], self.cells_computed, held))

    def _next(self, before: _Column, scores: list[int]) -> _Column:
        """Equation 2.8 for one column, carrying each cell's crossing along the winning pointer."""
        values, inherited = [before.values[0] - self._d], before.crossings
        crossings = inherited and [inherited[0]]
        for k, score in enumerate(scores, start=1):
            candidates = [before.values[k - 1] + score, before.values[k] - self._d, values[-1] - self._d]
            values.append(max(candidates))
            if inherited and crossings:
                crossings.append((inherited[k - 1], inherited[k], crossings[-1])[candidates.index(values[-1])])
        self.cells_computed += len(values)
        return _Column(before.i + (-1 if before.is_backward else 1), values, crossings, before.is_backward)

    def _pass(self, start: _Cell, end: _Cell, last: int, beside: list[_Column]) -> list[_Column]:
        """From one corner to column `last`; returns the final two columns."""
        is_backward = start > end
        rows = range(start[1], end[1], -1) if is_backward else range(start[1] + 1, end[1] + 1)
        column = _Column(start[0], [-self._d * k for k in range(len(rows) + 1)], None, is_backward)
        self.cells_computed += len(column.values)
        name = "Backward" if is_backward else "Forward"
        kept = [column]
        self._record(f"{name} pass: start the border at i = {column.i}.", beside + kept)
        while column.i != last:
            if column.i == self._middle and self._method == "pointer":
                column = _Column(column.i, column.values, list(range(start[1], end[1] + 1)))
            letter = column.i if is_backward else column.i + 1
            kept = [column, self._next(column, [self._pair(letter, j) for j in rows])]
            column = kept[1]
            carrying = ", carrying c(i, j) along the pointers" if column.crossings else ""
            self._record(f"{name} pass: fill i = {column.i} from i = {kept[0].i}{carrying}.", beside + kept)
        return kept

    def _split(self, start: _Cell, end: _Cell, u: int) -> int:
        if self._method == "pointer":
            kept = self._pass(start, end, end[0], [])
            v = (kept[-1].crossings or [])[-1]
            self._record(f"The last cell holds c = {v}, so the best path crosses i = {u} at j = {v}.", kept, [(u, v)])
            return v
        forward = self._pass(start, end, u, [])[-1]
        backward = self._pass(end, start, u, [forward])[-1]
        sums = [a + b for a, b in zip(forward.values, backward.values[::-1], strict=True)]
        v = start[1] + sums.index(max(sums))
        caption = f"Forward plus backward is highest, {to_number(max(sums))}, at j = {v}: the best path crosses there."
        self._record(caption, [forward, backward], [(u, v)])
        return v

    def _solve_narrow(self, start: _Cell, end: _Cell) -> list[_Cell]:
        """Two columns are the whole rectangle, so an ordinary traceback serves."""
        columns = self._pass(start, end, end[0], [])
        (i, j), cells = end, []
        while (i, j) != start:
            cells.append((i, j))
            k, value = j - start[1], columns[i - start[0]].values[j - start[1]]
            if i > start[0] and k and value == columns[0].values[k - 1] + self._pair(i, j):
                i, j = i - 1, j - 1
            elif i > start[0] and value == columns[0].values[k] - self._d:
                i -= 1
            else:
                j -= 1
        self._record("This piece is at most two columns wide, so trace it back directly.", columns, [start, *cells])
        return cells[::-1]

    def _solve(self, start: _Cell, end: _Cell) -> list[_Cell]:
        """The path after `start`, up to `end`."""
        self._rectangle, self._middle = (start, end), None
        if end[0] - start[0] <= 1:
            return self._solve_narrow(start, end)
        self._middle = u = (start[0] + end[0]) // 2
        crossing = (u, self._split(start, end, u))
        return self._solve(start, crossing) + self._solve(crossing, end)

    @property
    def score(self) -> int:
        """The sum along the path that was found."""
        steps = pairwise(self.path)
        return sum(self._pair(i, j) if (i - si, j - sj) == (1, 1) else -self._d for (si, sj), (i, j) in steps)
