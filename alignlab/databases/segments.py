"""Turning a method's candidate into an alignment, with its coordinates and counts."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from alignlab.core.arrays import Codes, Ints
from alignlab.core.progress import Progress
from alignlab.databases.blast import I_END, I_START, J_END, J_START
from alignlab.databases.boxes import Box, BoxAligner
from alignlab.pairwise.band.widening import Widening
from alignlab.pairwise.basic import gap_costs
from alignlab.pairwise.model import PAIR, X_GAP, Y_GAP
from alignlab.pairwise.modes import Global, Local
from alignlab.pairwise.problem import Problem
from alignlab.pairwise.rules import Rules

# Larger pairs go to `Widening`, which is slower to set up, but needs little memory and can be cancelled.
_MOST_CELLS_KEPT, _MOST_CELLS_SEARCHED = 130_000, 20_000_000


@dataclass(frozen=True, eq=False)
class Aligned:
    """Columns of a query's reading and a subject's, as positions in them; -1 is a gap."""

    i: Ints
    j: Ints
    scores: Ints

    @cached_property
    def score(self) -> int:
        """The sum of the columns' scores."""
        return int(self.scores.sum())

    @cached_property
    def box(self) -> tuple[int, int, int, int]:
        """The half-open stretches that it covers: start and end in the query, and then in the subject."""
        return int(self.i[0]), int(self.i[-1]) + 1, int(self.j[0]), int(self.j[-1]) + 1

    @cached_property
    def pairs(self) -> set[tuple[int, int]]:
        """The positions of the letters that it pairs."""
        return {pair for pair in zip(self.i.tolist(), self.j.tolist(), strict=True) if min(pair) >= 0}

    def _is_near(self, other: "Aligned") -> bool:
        (own_first, own_last), (first, last) = self._subject_span, other._subject_span
        return own_first <= last and first <= own_last

    @cached_property
    def _subject_span(self) -> tuple[int, int]:
        """Unlike `box`, this holds even where a gap comes first or last."""
        places = self.j[self.j >= 0]
        return int(places[0]), int(places[-1])

    def shared_columns(self, others: list["Aligned"]) -> Ints:
        """The columns that pair two letters which one of the others pairs too."""
        is_shared, is_pair = np.zeros(len(self.i), np.bool_), np.minimum(self.i, self.j) >= 0
        for other in filter(self._is_near, others):
            # The subject's letter that the other sets against each of the query's. Gaps write to the last place.
            partners = np.full(max(self.i.max(), other.i.max()) + 2, -1)
            partners[other.i] = other.j
            is_shared |= partners[self.i] == self.j
        return np.flatnonzero(is_shared & is_pair)

    def _part(self, start: int, end: int) -> "Aligned":
        return Aligned(self.i[start:end], self.j[start:end], self.scores[start:end])

    def best_part(self) -> "Aligned | None":
        """The stretch that scores most, if any scores above 0."""
        start, end = _best_stretch(self.scores)
        return self._part(start, end) if start < end else None

    def new_parts(self, taken: list["Aligned"], least: int) -> Iterator["Aligned"]:
        """The separate stretches that score `least` or more, outside the span of the pairs shared with `taken`."""
        shared = self.shared_columns(taken).tolist()
        pending = [(0, shared[0]), (shared[-1] + 1, len(self.i))] if shared else [(0, len(self.i))]
        while pending:
            first, last = pending.pop()
            start, end = (first + offset for offset in _best_stretch(self.scores[first:last]))
            if start < end and self.scores[start:end].sum() >= least:
                yield self._part(start, end)
                pending += [(first, start), (end, last)]


def _best_stretch(scores: Ints) -> tuple[int, int]:
    totals = np.concatenate([[0], scores]).cumsum()
    end = int((totals - np.minimum.accumulate(totals)).argmax())
    return end - int(totals[end::-1].argmin()), end


def _best_diagonal(rules: Rules, query: Codes, subject: Codes) -> Box:
    """Gapless local alignment, one column at a time."""
    heights, best, end = np.zeros(len(subject) + 1, np.int64), 0, (0, 0)
    for i, letter in enumerate(query):
        heights[1:] = np.maximum(heights[:-1] + rules.scoring.units[letter, subject], 0)
        if heights.max() > best:
            best, end = int(heights.max()), (i + 1, int(heights.argmax()))
    length = min(end)
    return Box(end[0] - length, end[0], end[1] - length, end[1])


class CandidateAligner:
    """Aligns one reading of the query with the subjects that a method found, of up to `longest` letters."""

    def __init__(self, rules: Rules, query: Codes, longest: int, progress: Progress) -> None:
        self._rules, self._query, self._longest, self._progress = rules, query, longest, progress

    @cached_property
    def _small_boxes(self) -> BoxAligner:
        return BoxAligner(self._rules, self._query, self._longest)

    def _in_a_band(self, subject: Codes, box: Box, mode: Global | Local) -> tuple[int, int, Ints]:
        x, y = self._query[box.i_start : box.i_end], subject[box.j_start : box.j_end]
        route = Widening(Problem.of_codes(x, y, replace(self._rules, mode=mode)), self._progress.silenced()).route()
        return box.i_start + route.x_start, box.j_start + route.y_start, route.moves.astype(np.int64)

    def _route(self, subject: Codes, row: Ints) -> tuple[int, int, Ints]:
        """Where the alignment starts in the query and in the subject, and its moves."""
        allows_gaps, whole = self._rules.gap.allows_gaps, Box(0, len(self._query), 0, len(subject))
        if row[I_START] >= 0:
            box = Box(*(int(row[end]) for end in (I_START, I_END, J_START, J_END)))
        elif not allows_gaps:
            box = _best_diagonal(self._rules, self._query, subject)
        elif whole.cells <= _MOST_CELLS_SEARCHED:
            box = self._small_boxes.local_box(subject)
        else:
            return self._in_a_band(subject, whole, Local())
        if not allows_gaps:
            return box.i_start, box.j_start, np.full(box.i_end - box.i_start, PAIR)
        if box.cells <= _MOST_CELLS_KEPT:
            return box.i_start, box.j_start, self._small_boxes.moves(subject, box)
        return self._in_a_band(subject, box, Global())

    def align(self, subject: Codes, row: Ints) -> Aligned:
        """The best alignment between a candidate's two ends, or of the whole pair if it has none."""
        i, j, moves = self._route(subject, row)
        takes_x, takes_y = moves != Y_GAP, moves != X_GAP
        at_i, at_j = takes_x.cumsum() + (i - 1), takes_y.cumsum() + (j - 1)
        d, e, _ = gap_costs(self._rules.gap)
        gaps = np.full(len(moves), -d)
        gaps[1:][moves[1:] == moves[:-1]] = -e
        scores = np.where(moves == PAIR, self._rules.scoring.units[self._query[at_i], subject[at_j]], gaps)
        return Aligned(np.where(takes_x, at_i, -1), np.where(takes_y, at_j, -1), scores)
