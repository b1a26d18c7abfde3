"""A band that doubles until it is sure to hold the optimum, as in Setubal and Meidanis, band by band."""

import numpy as np
from pydantic import Field

from alignlab.core.exact import Number, to_number
from alignlab.core.messages import Note
from alignlab.core.progress import Progress
from alignlab.operations.shared.bands import BandAllowance
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.posing import pose
from alignlab.operations.shared.problem_fields import TEXTBOOK_EXAMPLE, ProblemInput
from alignlab.operations.shared.schema import Reply, ScoreGrid, example, score_grid
from alignlab.pairwise.band.geometry import Band, Ceiling
from alignlab.pairwise.band.route import Route
from alignlab.pairwise.basic import require_widening_band
from alignlab.pairwise.fill import fill
from alignlab.pairwise.problem import Problem
from alignlab.pairwise.ties import TieBreak

_MOST_CORNERS = 20_000
_SECONDS_PER_SHOWN_CELL = 2e-6


class BandRequest(ProblemInput):
    """A problem in global, local or overlap mode, with linear or affine gaps."""

    model_config = example(TEXTBOOK_EXAMPLE)

    tie_break: TieBreak = Field("diagonal", description="As in /align.")


class Outside(Reply):
    """The most that a path can score which leaves a band, and why."""

    pairs: int = Field(description="It can pair only this many letters.")
    pair_score: Number = Field(description="The most that they add, if each letter meets its best partner.")
    gap_cost: Number = Field(description="The least that the letters left over cost.")
    score: Number


class FilledBand(Reply):
    """One band: the diagonals between the two corners, and `margin` more on either side."""

    margin: int
    low: int = Field(description="Its lowest j − i.")
    high: int
    cells: int
    score: Number = Field(description="Of the best path within it.")
    outside: Outside | None = Field(description="Null if the band is the whole matrix.")
    corners: list[tuple[int, int]] | None = Field(
        description=f"The cells where that path starts, turns and ends; null if there are over {_MOST_CORNERS:,}."
    )
    values: ScoreGrid | None = Field(description="For a small pair, the best of each cell's states; null outside.")


class BandReply(Reply):
    """Every band in turn. The last one's score is the optimum."""

    score: Number
    cells: int = Field(description="Of the whole matrix.")
    bands: list[FilledBand]
    enough_margin: int = Field(description="The least that is sure to hold every path with this score.")
    enough_cells: int
    notes: list[Note]


def _corners(route: Route) -> list[tuple[int, int]] | None:
    turns = np.append(np.flatnonzero(np.diff(route.moves, prepend=np.uint8(0))), len(route.moves))
    if len(turns) > _MOST_CORNERS:
        return None
    i, j = route.cells()
    return list(zip(i[turns].tolist(), j[turns].tolist(), strict=True))


def _outside(ceiling: Ceiling, band: Band) -> Outside | None:
    if (score := ceiling.outside(band)) is None:
        return None
    pairs = band.most_pairs_outside
    pair_score, gap_cost = to_number(ceiling.of_pairs(pairs)), to_number(ceiling.gaps_beside(pairs))
    return Outside(pairs=pairs, pair_score=pair_score, gap_cost=gap_cost, score=to_number(score))


def _values(problem: Problem, band: Band) -> ScoreGrid:
    banded = problem.under(band=(band.low, band.high))
    return score_grid(fill(banded.model, banded.packed).values.max(axis=0))


def plan_band(request: BandRequest, limits: Limits) -> Job[BandReply]:
    """Fill bands with margins of 1, 2, 4, …, and trace the best path in each."""
    posed = pose(request, limits, may_be_long=True)
    problem = posed.problem
    require_widening_band(problem.rules)
    allowance, shows_values = BandAllowance(problem, limits), problem.cells <= limits.max_animated_cells

    def run(progress: Progress) -> BandReply:
        from alignlab.pairwise.band.widening import Widening  # late, because it imports Numba

        widening, bands = Widening(problem, progress, request.tie_break, allowance.most_cells), []
        with allowance.refusing():
            for band, route in widening.doubling():
                bands.append(
                    FilledBand(
                        margin=band.margin,
                        low=max(band.low, -band.n),
                        high=min(band.high, band.m),
                        cells=band.cells,
                        score=to_number(route.score),
                        outside=_outside(widening.ceiling, band),
                        corners=_corners(route),
                        values=_values(problem, band) if shows_values else None,
                    )
                )
        enough = widening.enough_for(route.score)
        return BandReply(
            score=to_number(route.score),
            cells=problem.cells,
            bands=bands,
            enough_margin=enough.margin,
            enough_cells=enough.cells,
            notes=posed.notes,
        )

    return Job(3 * allowance.seconds + shows_values * problem.cells * _SECONDS_PER_SHOWN_CELL, run)
