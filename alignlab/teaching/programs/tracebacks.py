"""Whether a traceback with one bug could have written a program's rows, under any order among ties."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import groupby, product

import numpy as np

from alignlab.pairwise.candidates import Place, pair_score
from alignlab.pairwise.fill import best_at_an_end
from alignlab.pairwise.given import moves_of
from alignlab.pairwise.model import GAP_MOVES, Move
from alignlab.teaching.programs.answers import Rows
from alignlab.teaching.programs.fills import Matrices

Step = tuple[Move, Place] | None  # None stops
Ends = Callable[[Matrices], list[Place]]
Steps = Callable[[Matrices, Place], list[Step]]


def _highest(matrices: Matrices, places: list[Place]) -> list[Place]:
    best = max((matrices.values[place] for place in places), default=None)
    return [place for place in places if matrices.values[place] == best]


def _in_cell(matrices: Matrices, i: int, j: int) -> list[Place]:
    """The states that hold the cell's best value."""
    return _highest(matrices, [Place(state, i, j) for state in matrices.problem.model.end_states])


def best_ends(matrices: Matrices) -> list[Place]:
    """Where a right traceback begins."""
    model, values = matrices.problem.model, matrices.values
    best = best_at_an_end(model, values)
    return [
        Place(state, i, j)
        for end in model.ends
        for state, i, j in np.argwhere(values == best - end.score).tolist()
        if state in model.end_states and end.where.contains(i, j)
    ]


def corner(matrices: Matrices) -> list[Place]:
    """The last cell."""
    return _in_cell(matrices, *matrices.problem.lengths)


def main_corner(matrices: Matrices) -> list[Place]:
    """The last cell of the first matrix."""
    return [Place(0, *matrices.problem.lengths)]


def highest_cells(matrices: Matrices, first: int = 0) -> list[Place]:
    """Anywhere from row and column `first` on."""
    values = matrices.values[:, first:, first:]
    found = np.argwhere(values == values.max()).tolist() if values.size else []
    return [Place(state, i + first, j + first) for state, i, j in found]


def highest_in_last(axis: int, matrices: Matrices) -> list[Place]:
    """In the last row or the last column alone."""
    places = (Place(*index) for index in np.ndindex(matrices.values.shape))
    return _highest(matrices, [place for place in places if place[1 + axis] == matrices.problem.lengths[axis]])


def highest_in_greatest_row(axis: int, matrices: Matrices) -> list[Place]:
    """As Python's max(max(F)) gives it, which compares the rows as lists."""
    rows = (matrices.values[0].T if axis else matrices.values[0]).tolist()
    greatest = max(rows)
    row, column = rows.index(greatest), greatest.index(max(greatest))
    return [Place(0, column, row) if axis else Place(0, row, column)]


def by_pointers(matrices: Matrices, place: Place) -> list[Step]:
    """The right steps."""
    return [(c.transition.move, c.source) if c.transition and c.source else None for c in matrices.chosen(place)]


def _any_move(place: Place) -> list[tuple[Move, Place]]:
    moves = (move for move in (Move.PAIR, *GAP_MOVES) if place.i >= move.di and place.j >= move.dj)
    return [(move, Place(0, place.i - move.di, place.j - move.dj)) for move in moves]


def to_first_border(matrices: Matrices, place: Place) -> list[Step]:
    """As `while i > 0 and j > 0` does."""
    return by_pointers(matrices, place) if place.i and place.j else [None]


def round_the_border(matrices: Matrices, place: Place) -> list[Step]:
    """As Python does that tests the diagonal without i > 0 and j > 0: index −1 is the last row or column."""
    (n, m), (_, i, j), values = matrices.problem.lengths, place, matrices.values[0]
    if i <= 0 and j <= 0:
        return [None]
    if i <= -n or j <= -m:  # the next letter would raise IndexError
        return []
    if i < 0 or j < 0:  # the values here mean nothing, so it may go any way
        return [(move, Place(0, i - move.di, j - move.dj)) for move in (Move.PAIR, *GAP_MOVES)]
    steps = by_pointers(matrices, place)
    if not (i and j) and values[i, j] == values[i - 1, j - 1] + pair_score(matrices.problem, "s", i or n, j or m):
        steps.append((Move.PAIR, Place(0, i - 1, j - 1)))
    return steps


def while_positive(matrices: Matrices, place: Place) -> list[Step]:
    """As a local traceback does that looks at the values, whatever the pointers."""
    return by_pointers(matrices, place) if matrices.values[place] > 0 else [None]


def past_zero(matrices: Matrices, place: Place) -> list[Step]:
    """On to a border, or to the corner. From a 0 that no pointer leaves, it may go any way."""
    if not (place.i and place.j):
        return [None, *_any_move(place)]
    return [step for step in by_pointers(matrices, place) if step] or [*_any_move(place)]


def to_largest_neighbour(matrices: Matrices, place: Place) -> list[Step]:
    """Whatever the value came from."""
    best = matrices.values.max(axis=0)
    if None in by_pointers(matrices, place._replace(state=0)) and best[place[1:]] == matrices.values[0][place[1:]]:
        return [None]
    steps = _any_move(place)
    largest = max((best[source[1:]] for _, source in steps), default=None)
    return [(move, source) for move, source in steps if best[source[1:]] == largest]


def forgetting_state(matrices: Matrices, place: Place) -> list[Step]:
    """In each new cell it goes on from the best matrix, even in the middle of a gap."""
    steps: list[Step] = []
    for step in by_pointers(matrices, place):
        if step is None or step[0] is Move.SILENT:
            steps.append(step)
        else:
            steps += [(step[0], source) for source in _in_cell(matrices, step[1].i, step[1].j)]
    return steps


def _without_overhangs(rows: Rows) -> Iterator[Rows]:
    """With and without the gap at each end."""
    runs = [(move, len(list(run))) for move, run in groupby(moves_of(*rows))] or [(Move.PAIR, 0)]
    leading, trailing = (0 if move is Move.PAIR else length for move, length in (runs[0], runs[-1]))
    for start, stop in product({0, leading}, {len(rows[0]), len(rows[0]) - trailing}):
        yield rows[0][start:stop], rows[1][start:stop]


@dataclass(frozen=True)
class Traceback:
    """Where it may begin, how it may step, and what undoes anything done to the rows afterwards."""

    ends: Ends = best_ends
    steps: Steps = by_pointers
    restored: Callable[[Rows], Rows] = lambda rows: rows

    def may_write(self, matrices: Matrices, rows: Rows) -> bool:
        """Whether some way through these matrices spells the rows."""
        if len(rows[0]) != len(rows[1]):
            return False
        rows = self.restored(rows)
        readings = _without_overhangs(rows) if matrices.problem.mode.overhangs else [rows]
        return any(self._spells(matrices, reading) for reading in readings)

    def _spells(self, matrices: Matrices, rows: Rows) -> bool:
        x, y = matrices.problem.x.letters, matrices.problem.y.letters
        waiting = [(place, len(rows[0])) for place in self.ends(matrices)]  # with the columns still to spell
        seen = set(waiting)
        while waiting:
            place, left = waiting.pop()
            for step in self.steps(matrices, place):
                if step is None:
                    if left == 0:
                        return True
                    continue
                move, source = step
                column = (x[place.i - 1] if move.di else "-", y[place.j - 1] if move.dj else "-")
                if not (move.di or move.dj):
                    reached = (source, left)
                elif left and column == (rows[0][left - 1], rows[1][left - 1]):
                    reached = (source, left - 1)
                else:
                    continue
                if reached not in seen:
                    seen.add(reached)
                    waiting.append(reached)
        return False
