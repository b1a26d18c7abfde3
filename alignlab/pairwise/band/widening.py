"""Widening a band until its best path beats every path that leaves it (Setubal and Meidanis, chapter 3)."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from typing import NamedTuple

from alignlab.core.progress import UNWATCHED, Progress
from alignlab.pairwise.band.filling import LANE_TYPES, BandFill, Scaled, block_length
from alignlab.pairwise.band.geometry import NO_LIMIT, Band, Ceiling, TooManyCellsError
from alignlab.pairwise.band.route import Route
from alignlab.pairwise.problem import Problem
from alignlab.pairwise.ties import TieBreak

FIRST_MARGIN = 256  # a narrower band takes nearly as long, since each front must wait for the one before
# A band that is sure to be the last is preferred to the doubled one, up to this many times the cells.
_WORTH_A_JUMP = 4
_PROGRESS_STEPS = 1000


class _Attempt(NamedTuple):
    band: Band
    score: int  # the best within it
    route: Route | None


class Widening:
    """One problem, for which `fits_widening_band` holds. A band may have `most_cells`, or fewer in wider lanes."""

    def __init__(
        self,
        problem: Problem,
        progress: Progress = UNWATCHED,
        tie_break: TieBreak = "diagonal",
        most_cells: int = NO_LIMIT,
    ) -> None:
        self._lengths, self._progress, self._tie_break = problem.lengths, progress, tie_break
        self._scaled, self.ceiling = Scaled(problem), Ceiling(problem)
        self._margins = range(1, max(1, min(problem.lengths)) + 1)
        self._is_global = problem.mode.is_end_to_end
        self._cells_filled = self._reported = 0
        self.lane_types = list(LANE_TYPES)  # those that have not proved too narrow
        self._limit_to(most_cells)

    def route(self, first_margin: int = FIRST_MARGIN) -> Route:
        """The first optimal alignment by the tie rule. Once a band's score looks final, the next is the last."""
        enough, previous = self._band(self._margins[-1]), None
        band = self._jump_from(self._band(first_margin), enough)
        while True:
            band, score, route = self._attempt(band, enough, traces_any=False)
            if route:
                return route
            enough = self.enough_for(score)
            has_settled = score == previous and enough.cells <= self._most_cells
            band = enough if has_settled else self._jump_from(self._doubled(band), enough)
            previous = score

    def doubling(self) -> Iterator[tuple[Band, Route]]:
        """The bands with margins of 1, 2, 4, …, each with its best path, until that is proven optimal."""
        band, enough = self._band(1), self._band(self._margins[-1])
        while True:
            band, score, route = self._attempt(band, enough, traces_any=True)
            assert route
            yield band, route
            if self.ceiling.proves(band, score):
                return
            band, enough = self._doubled(band), self.enough_for(score)

    def enough_for(self, score: int) -> Band:
        """The narrowest band that no path with this score can leave."""
        index = bisect_left(self._margins, True, key=lambda margin: self.ceiling.proves(self._band(margin), score))
        return self._band(self._margins[index])

    def _band(self, margin: int) -> Band:
        return Band(*self._lengths, min(margin, self._margins[-1]))

    def _limit_to(self, most_cells: int) -> None:
        self._most_cells = most_cells
        self._widest_margin = bisect_right(self._margins, most_cells, key=lambda margin: self._band(margin).cells)
        if not self._widest_margin:
            raise TooManyCellsError(most_cells)

    def _doubled(self, band: Band) -> Band:
        if band.margin == self._widest_margin:
            raise TooManyCellsError(self._most_cells)
        return self._band(2 * band.margin)

    def _jump_from(self, band: Band, enough: Band) -> Band:
        return enough if min(enough.cells, self._most_cells) <= _WORTH_A_JUMP * band.cells else band

    def _attempt(self, wanted: Band, enough: Band, traces_any: bool) -> _Attempt:
        """Fill as much of a band as the limit allows. Its route is traced if it is optimal, or if any is wanted."""
        while True:
            band, lane_type = self._band(min(wanted.margin, self._widest_margin)), self.lane_types[0]
            if costs := self._scaled.costs(lane_type, block_length(band)):
                fill = BandFill(self._scaled, band, lane_type, costs)
                self._run(fill, band, enough)
                if not traces_any and not self.ceiling.proves(band, fill.score):
                    return _Attempt(band, fill.score, None)
                if route := fill.route(self._tie_break, self._progress.check):
                    return _Attempt(band, fill.score, route)
            # The next lanes are twice as wide, and so take twice the time and memory.
            del self.lane_types[0]
            self._limit_to(self._most_cells // 2)

    def _run(self, fill: BandFill, band: Band, enough: Band) -> None:
        """The work still to come is at most that of the band which is enough for the best score so far."""
        is_last_chance = band.margin == self._widest_margin
        later = 0 if is_last_chance or band.margin >= enough.margin else min(enough.cells, self._most_cells)
        while fill.share_done < 1:
            fill.fill_more()
            share = (self._cells_filled + fill.share_done * band.cells) / (self._cells_filled + band.cells + later)
            self._reported = max(self._reported, int(share * _PROGRESS_STEPS))
            self._progress.report(self._reported, _PROGRESS_STEPS)
            if is_last_chance and fill.share_done < 1 and self._is_hopeless(fill, band):
                raise TooManyCellsError(self._most_cells)
        self._cells_filled += band.cells

    def _is_hopeless(self, fill: BandFill, band: Band) -> bool:
        """Whether even a perfect match from here on could not prove this band."""
        best, pairs_left = fill.frontier()
        still_to_gain = self.ceiling.of_pairs(pairs_left)
        if self._is_global:
            return not self.ceiling.proves(band, best + still_to_gain)
        # The best path may also have ended already, or start later.
        return not self.ceiling.proves(band, max(fill.score, best + still_to_gain, still_to_gain))
