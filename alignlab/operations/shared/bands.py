"""The limit on a widening band, whose cost is not known until it has run."""

from collections.abc import Iterator
from contextlib import contextmanager

from alignlab.core.messages import InputError
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.sizes import too_large
from alignlab.pairwise.band.geometry import NO_LIMIT, Band, TooManyCellsError
from alignlab.pairwise.basic import BAND_SECONDS_PER_CELL
from alignlab.pairwise.other_strand import likely_other_strand
from alignlab.pairwise.problem import Problem

_SECONDS_PER_LETTER = 1e-6


class BandAllowance:
    """Building one refuses a pair whose lengths differ so much that even the narrowest band is over the limit."""

    def __init__(self, problem: Problem, limits: Limits) -> None:
        self._problem = problem
        self.most_cells = NO_LIMIT if problem.cells <= limits.max_linear_cells else limits.band_cells
        if Band(*problem.lengths, margin=1).cells > self.most_cells:
            raise self._refusal(self.most_cells, "The lengths differ too much for a narrow band to reach both corners.")

    @property
    def seconds(self) -> float:
        """At worst."""
        cells = min(self._problem.cells, self.most_cells)
        return cells * BAND_SECONDS_PER_CELL + sum(self._problem.lengths) * _SECONDS_PER_LETTER

    @contextmanager
    def refusing(self) -> Iterator[None]:
        """Within the block, a band that reaches the limit is the input's error."""
        try:
            yield
        except TooManyCellsError as error:
            reason = "The two differ too much for a band of that size to be sure of the best alignment."
            if likely_other_strand(self._problem):
                reason += " They may be opposite strands: try the reverse complement of y."
            raise self._refusal(error.most_cells, reason) from None

    def _refusal(self, most_cells: int, reason: str) -> InputError:
        advice = "A dot plot shows which stretches they share: align one of those at a time."
        return too_large(self._problem, f"of which a band may fill up to {most_cells:,}. {reason} {advice}")
