"""One band filled in lanes of one width, and the path through it."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

from alignlab.core.arrays import Bytes, Codes, Ints
from alignlab.core.exact import ceiling_division
from alignlab.pairwise.band import fronts, retrace
from alignlab.pairwise.band.fronts import MARGIN, RING, Lanes
from alignlab.pairwise.band.geometry import Band
from alignlab.pairwise.band.route import Route
from alignlab.pairwise.basic import common_unit, gap_costs
from alignlab.pairwise.model import GAP_MOVES, Move
from alignlab.pairwise.problem import Problem
from alignlab.pairwise.ties import TIE_RULES, TieBreak
from alignlab.pairwise.vectors import LOOK_UP_LETTERS, VECTOR_BYTES, vector_rows

LANE_TYPES = (np.int16, np.int32, np.int64)
_LARGEST_VALUE = 1 << 59  # leaves the traceback room to add to it
_CELLS_BETWEEN_REPORTS = 100_000_000


def _renumbered(codes: Codes, letters: int) -> tuple[Ints, Codes]:
    """The letters that occur, and the codes as indices among those."""
    occurs = np.bincount(codes, minlength=letters) > 0
    if not len(codes):
        occurs[0] = True  # so that the table of scores is never empty
    return np.flatnonzero(occurs), (np.cumsum(occurs) - 1).astype(np.uint8).take(codes)


class Scaled:
    """A problem over only the letters that it uses, with its scores divided by their common factor."""

    def __init__(self, problem: Problem) -> None:
        self.problem, letters = problem, len(problem.scoring.alphabet)
        (x_letters, x), (y_letters, y) = _renumbered(problem.x_codes, letters), _renumbered(problem.y_codes, letters)
        table, gap = problem.scoring.units[np.ix_(x_letters, y_letters)], gap_costs(problem.gap)
        self.unit = common_unit(table, problem.gap)
        self._table, self._d, self._e = table // self.unit, gap.d // self.unit, gap.e // self.unit
        spare = np.zeros(MARGIN + 1, np.uint8)
        self._x, self._y = np.concatenate([spare[:1], x, spare]), np.concatenate([y[::-1], spare])

    def pair(self, lane_type: Any) -> fronts.Pair:
        """The letters and scores, for the kernels."""
        table = self._table
        fits_a_shuffle = table.size <= LOOK_UP_LETTERS and np.abs(table).max() < 128
        byte_table = np.zeros((int(fits_a_shuffle), LOOK_UP_LETTERS), np.int8)
        if fits_a_shuffle:
            byte_table[0, : table.size] = table.ravel()
        x_rows = self._x * np.uint8(table.shape[1])
        return fronts.Pair(self._x, self._y, table.astype(lane_type), x_rows, byte_table, *self.problem.lengths)

    def costs(self, lane_type: Any, block_length: int) -> fronts.Costs | None:
        """None if the gains of one block, and the largest steps, would take up too much of the lanes' range."""
        largest = min(int(np.iinfo(lane_type).max), _LARGEST_VALUE)
        steps = 2 * max(int(np.abs(self._table).max()), self._d, self._e)
        gains = max(0, int(self._table.max())) * (block_length // 2 + 1)
        if gains + 4 * steps > largest // 2:
            return None
        mode = self.problem.mode
        return fronts.Costs(
            self._d,
            self._e,
            allows_adjacent=gap_costs(self.problem.gap).allows_adjacent,
            is_local=mode.is_local,
            free_x_start=mode.is_local or "x_start" in mode.overhangs,
            free_y_start=mode.is_local or "y_start" in mode.overhangs,
            free_x_end="x_end" in mode.overhangs,
            free_y_end="y_end" in mode.overhangs,
            never=steps - largest,
            ceiling=largest - steps - gains,
        )


def block_length(band: Band) -> int:
    """The length at which the checkpoints and the traceback's one block together take the least memory."""
    return RING * ceiling_division(round(band.cells ** (1 / 3)), RING)


@cache
def _ranks(tie_break: TieBreak) -> Ints:
    """[following move, move]: lowest for the move that a traceback tries first."""
    rule = TIE_RULES[tie_break]
    return np.array([[rule.key([following, move])[-1] for move in Move] for following in Move])


def _front_space(count: int, cells: int, lane_type: Any, never: int) -> Lanes:
    lanes = VECTOR_BYTES // lane_type().itemsize
    vectors = ceiling_division(cells + 3 * MARGIN, lanes)
    space = vector_rows(count * 3 * vectors, lane_type).reshape(count, 3, vectors * lanes)
    space[:, :, MARGIN - 1] = never
    return space


class BandFill:
    """The fill of one band. Until a route confirms it, `score` is only known to be at least the band's optimum."""

    def __init__(self, scaled: Scaled, band: Band, lane_type: Any, costs: fronts.Costs) -> None:
        self._scaled, self._band, self._lane_type, self._costs = scaled, band, lane_type, costs
        self._pair, self._area = scaled.pair(lane_type), fronts.Area(band.low, band.high, band.n, band.m)
        length = block_length(band)
        self._count = (band.n + band.m) // length + 1
        checkpoints = np.empty((self._count, fronts.EARLIER_H + 1, band.longest_front + 1), lane_type)
        self._blocks = fronts.Blocks(length, checkpoints, np.full(self._count, -costs.ceiling))
        self._ring = _front_space(RING, band.longest_front, lane_type, costs.never)
        self._end = np.zeros(3, np.int64)
        self._blocks_at_once = _CELLS_BETWEEN_REPORTS // (length * band.longest_front) + 1
        self._blocks_done = 0

    @property
    def score(self) -> int:
        """In thousandths. In local mode, and before the end, the best so far."""
        return int(self._end[fronts.SCORE]) * self._scaled.unit

    @property
    def share_done(self) -> float:
        """From 0 to 1."""
        return self._blocks_done / self._count

    def frontier(self) -> tuple[int, int]:
        """While blocks remain: the best score in the last two fronts, and the most pairs that can follow."""
        best = int(self._blocks.bases[self._blocks_done]) + self._costs.ceiling
        letters_left = self._band.n + self._band.m - self._blocks_done * self._blocks.length + 2
        return best * self._scaled.unit, letters_left // 2

    def fill_more(self) -> None:
        """Fill the next few blocks."""
        first, last = self._blocks_done, min(self._count, self._blocks_done + self._blocks_at_once)
        fronts.fill_blocks(self._pair, self._costs, self._area, self._blocks, first, last, self._ring, self._end)
        self._blocks_done = last

    def route(self, tie_break: TieBreak, check: Callable[[], None]) -> Route | None:
        """The first optimal path by the tie rule; None if the lanes were too narrow, so that no path has the score."""
        band, length = self._band, self._blocks.length
        kept = _front_space(length + 2, min(length + 2, band.longest_front), self._lane_type, self._costs.never)
        walk, moves = np.zeros(retrace.IS_DONE + 1, np.int64), np.empty(band.n + band.m, np.uint8)
        walk[[retrace.AT_I, retrace.AT_J]] = self._end[[fronts.END_I, fronts.END_J]]
        walk[retrace.FOLLOWING] = Move.PAIR
        at_once, ranks = _CELLS_BETWEEN_REPORTS // length**2 + 1, _ranks(tie_break)
        while not walk[retrace.IS_DONE]:
            check()
            retrace.retrace_blocks(self._pair, self._costs, self._area, self._blocks, at_once, kept, ranks, walk, moves)
        if walk[retrace.REAL_SCORE] != self._end[fronts.SCORE]:
            return None
        backwards = self._without_overhang(moves[: walk[retrace.COUNT]])
        return Route(int(walk[retrace.AT_I]), int(walk[retrace.AT_J]), backwards[::-1], self.score)

    def _without_overhang(self, backwards: Bytes) -> Bytes:
        for move, is_free in zip(GAP_MOVES, (self._costs.free_x_end, self._costs.free_y_end), strict=True):
            if is_free and len(backwards) and backwards[0] == move:
                return backwards[np.append(backwards != move, True).argmax() :]
        return backwards
