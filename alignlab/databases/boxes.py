"""Optimal alignment in a box small enough to keep whole. A search aligns hundreds, so the query is set up only once.

Row b takes b letters of the subject, and its cell a takes a letters of the query:

    M = H(a-1, b-1) + s        H = max(M, ACROSS, DOWN)

A gap opens from M, or also from the other gap state where gaps may be adjacent.
"""

from typing import NamedTuple

import numpy as np

from alignlab.core.arrays import Codes, Ints
from alignlab.core.jit import inline, kernel, wide
from alignlab.databases.profile import (
    BACKWARDS,
    FORWARDS,
    MARGIN,
    Profile,
    Scores,
    gaps_across,
    query_profile,
)
from alignlab.pairwise.basic import common_unit, gap_costs
from alignlab.pairwise.model import PAIR, X_GAP, Y_GAP
from alignlab.pairwise.rules import Rules
from alignlab.pairwise.vector_steps import filled, first_reaching, highest, lane_count, ramp, shifted
from alignlab.pairwise.vectors import load_at, maximum, minus, plus, store_at

# What a row keeps for each cell from a = 1 on. _NEXT_DOWN is the value of DOWN in the cell below.
_H, _ACROSS, _NEXT_DOWN = range(3)


class Box(NamedTuple):
    """Half-open stretches of the query and of a subject."""

    i_start: int
    i_end: int
    j_start: int
    j_end: int

    @property
    def cells(self) -> int:
        """How many pairs of letters it holds."""
        return (self.i_end - self.i_start) * (self.j_end - self.j_start)


class _Pass(NamedTuple):
    """Which letters to align, and how."""

    direction: int
    skipped: int  # letters of the query, read in that direction, before the box
    width: int
    letters: Codes  # of the subject, in that direction
    is_local: bool
    crossing: int  # added between the two gap states: 0, or `never`


@inline
def _border(profile: Profile, length: int) -> int:
    return -profile.d - (length - 1) * profile.e if length else 0


@kernel
def _fill(profile: Profile, way: _Pass, rows: Scores) -> tuple[int, int]:
    """Keep every row, or each over the last if there is room for only one.

    Returns the cell with the highest H; of several, the one with the least a, and then the least b.
    """
    like = load_at(rows, 0)
    d, e, crossing = filled(like, profile.d), filled(like, profile.e), filled(like, way.crossing)
    floor, lanes = filled(like, 0 if way.is_local else profile.never), lane_count(like)
    here = rows[0]
    for a in range(0, way.width, lanes):
        edge = maximum(minus(filled(like, -profile.d - a * profile.e), ramp(like, profile.e)), floor)
        store_at(here[_H], a, edge)
        store_at(here[_NEXT_DOWN], a, minus(plus(edge, crossing), d))
    best = best_a = best_b = 0
    for b in range(1, len(way.letters) + 1):
        before, here = here, rows[min(b, len(rows) - 1)]
        scores = profile.scores[way.direction, way.letters[b - 1]]
        above_left, top = maximum(filled(like, _border(profile, b - 1)), floor), floor
        carry = filled(like, _border(profile, b) + way.crossing - profile.e)
        for a in range(0, way.width, lanes):
            above, down = load_at(before[_H], a), load_at(before[_NEXT_DOWN], a)
            match = maximum(plus(shifted(above_left, above), load_at(scores, way.skipped + 1 + a)), floor)
            across, carry = gaps_across(profile, maximum(match, plus(down, crossing)), carry)
            store_at(here[_H], a, maximum(maximum(match, down), across))
            store_at(here[_ACROSS], a, across)
            store_at(here[_NEXT_DOWN], a, maximum(minus(down, e), minus(maximum(match, plus(across, crossing)), d)))
            above_left, top = above, maximum(top, match)
        row_best = highest(top)
        if row_best >= max(best, 1):
            a = first_reaching(here[_H], wide(0), row_best) + 1
            if row_best > best or a < best_a:
                best, best_a, best_b = row_best, a, b
    return best_a, best_b


@inline
def _next_gap_cost(profile: Profile, crossing: int, state: int, following: int) -> int:
    if following == PAIR:
        return 0
    if following == state:
        return profile.e
    return profile.d if state == PAIR else profile.d - crossing


@kernel
def _trace(profile: Profile, way: _Pass, rows: Scores, moves: Ints) -> int:
    """Write the moves from the last cell back to the first, at the end of `moves`. Returns where they start."""
    a, b, start, move = way.width, len(way.letters), len(moves), PAIR
    while a or b:
        if a and b:
            diagonal = rows[b - 1, _H, a - 2] if a > 1 else _border(profile, b - 1)
            pair = diagonal + profile.scores[way.direction, way.letters[b - 1], way.skipped + a]
            pair -= _next_gap_cost(profile, way.crossing, PAIR, move)
            across = rows[b, _ACROSS, a - 1] - _next_gap_cost(profile, way.crossing, X_GAP, move)
            down = rows[b - 1, _NEXT_DOWN, a - 1] - _next_gap_cost(profile, way.crossing, Y_GAP, move)
            move = X_GAP if across >= down else Y_GAP
            if pair >= max(across, down):
                move = PAIR
        else:
            move = X_GAP if a else Y_GAP
        start -= 1
        moves[start] = move
        a, b = a - (move != Y_GAP), b - (move != X_GAP)
    return start


class BoxAligner:
    """One query, under basic rules with gaps, ready to be aligned with subjects of up to `longest` letters."""

    def __init__(self, rules: Rules, query: Codes, longest: int) -> None:
        unit, costs = common_unit(rules.scoring.units, rules.gap), gap_costs(rules.gap)
        d, e, self._length = costs.d // unit, costs.e // unit, len(query)
        self._profile = query_profile(query, rules.scoring.units // unit, d, e, deepest=2 * d + longest * e)
        self._crossing = 0 if costs.allows_adjacent else self._profile.never

    def _rows(self, count: int, width: int) -> Scores:
        return np.empty((count, 3, width + MARGIN), self._profile.scores.dtype)

    def local_box(self, subject: Codes) -> Box:
        """Where an optimal local alignment lies: first its end, and from there backwards, its start."""
        n, rows = self._length, self._rows(1, self._length)
        i, j = _fill(self._profile, _Pass(FORWARDS, 0, n, subject, True, self._crossing), rows)
        backwards = _Pass(BACKWARDS, n - i, i, subject[:j][::-1].copy(), False, self._crossing)
        width, height = _fill(self._profile, backwards, rows)
        return Box(i - width, i, j - height, j)

    def moves(self, subject: Codes, box: Box) -> Ints:
        """An optimal alignment from corner to corner, as values of Move."""
        width, letters = box.i_end - box.i_start, subject[box.j_start : box.j_end]
        way = _Pass(FORWARDS, box.i_start, width, letters, False, self._crossing)
        rows, moves = self._rows(len(letters) + 1, width), np.empty(width + len(letters), np.int64)
        _fill(self._profile, way, rows)
        return moves[_trace(self._profile, way, rows, moves) :]
