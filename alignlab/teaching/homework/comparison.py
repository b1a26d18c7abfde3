"""One reading of the homework, set beside the true matrices."""

from functools import cached_property

import numpy as np

from alignlab.core.arrays import Flags, Floats, Ints
from alignlab.core.exact import SCALE
from alignlab.pairwise.candidates import Place, best_total, candidates
from alignlab.pairwise.fill import Filled, fill
from alignlab.pairwise.packed import NEG_INF
from alignlab.pairwise.problem import Problem
from alignlab.teaching.marking import printed_values, unread_borders

LARGEST_VALUE = 1e12  # past any sum of allowed scores
# How far a sum in floating point may stray, as a share of its size.
_DOUBLE_DRIFT, _SINGLE_DRIFT = 1e-11, 2e-5
# Programs use −99 or less for minus infinity, and then go on adding to it.
_HIGHEST_STAND_IN = -90 * SCALE
_STAND_IN_MARGIN = 10 * SCALE  # a smaller one counts if it is used throughout, and far below every true value


def _is_close(a: Floats, b: Floats | Ints, drift: float) -> Flags:
    return np.abs(a - b) <= drift * np.maximum(np.abs(a), SCALE)


def _finite_units(values: Floats) -> Floats:
    return np.where(np.abs(values) < LARGEST_VALUE, values, 0) * SCALE


def too_fine(values: Floats) -> Flags:
    """Where a value has more than three decimal places, and rounding errors do not explain them."""
    units = _finite_units(values)
    return ~_is_close(units, np.rint(units), _SINGLE_DRIFT)


class Truths:
    """Fills each problem once, however many readings share it."""

    def __init__(self) -> None:
        self._filled: dict[object, Filled] = {}

    def of(self, problem: Problem) -> Filled:
        """Its matrices. Their states may have the names of an earlier problem."""
        rules, states = problem.rules, problem.model.states
        key = (problem.x, problem.y, rules.mode, rules.gap, rules.minimise, rules.scoring.name, len(states))
        key_with_family = (key, problem.model.is_best_of_three)
        if key_with_family not in self._filled:
            self._filled[key_with_family] = fill(problem.model, problem.packed)
        return self._filled[key_with_family]


class Comparison:
    """`values` and `dashes` are by [state, i, j], in the user's units, with NaN where nothing was written."""

    def __init__(self, problem: Problem, truth: Filled, values: Floats, dashes: Flags) -> None:
        self.problem, self.truth = problem, truth
        exact = problem.model.sign * _finite_units(values)
        nearest = np.rint(exact).astype(np.int64)
        has_drifted = ~_is_close(exact, nearest, _DOUBLE_DRIFT) & _is_close(exact, truth.values, _SINGLE_DRIFT)
        units = np.where(has_drifted, truth.values, nearest)

        is_reached = truth.values != NEG_INF
        self._is_free = unread_borders(problem)
        self.may_be_blank: Flags = ~is_reached | self._is_free
        self._is_free[1:, 0, 0] = True  # some books put the opening cost there
        lowest = truth.values.min(where=is_reached, initial=0)
        unreached = units[~is_reached & ~np.isnan(values)]
        is_small_stand_in = len(unreached) > 2 and unreached.max() < 2 * lowest - _STAND_IN_MARGIN
        lowest = lowest if is_small_stand_in else min(lowest, _HIGHEST_STAND_IN)
        self.is_stand_in: Flags = (self.may_be_blank & (units < lowest)) | (
            np.isfinite(values) & (np.abs(values) >= LARGEST_VALUE)
        )
        is_infinite = self.is_stand_in | np.isinf(values) | (dashes & self.may_be_blank)
        self.is_written: Flags = ~np.isnan(values) | is_infinite
        self.units: Ints = np.where(is_infinite, NEG_INF, units)

    @cached_property
    def _differs(self) -> Flags:
        differs: Flags = self.is_written & (self.units != self.truth.values)
        for index in np.argwhere(differs & self._is_free).tolist():
            place = Place(*index)
            differs[place] = self.units[place] not in printed_values(self.problem, place)
        return differs

    @cached_property
    def differing(self) -> int:
        """How many written cells are not the true ones, nor what books print in their place."""
        return int(self._differs.sum())

    @property
    def is_right(self) -> bool:
        """Whether no written cell differs."""
        return not self.differing

    @property
    def misplaced_infinities(self) -> int:
        """Where paths arrive does not depend on the scores, so this tells the matrices apart under any."""
        is_misplaced = (self.units == NEG_INF) != (self.truth.values == NEG_INF)
        return int((self.is_written & is_misplaced).sum())

    def slips(self, most: int) -> int:
        """How many differing cells do not follow from their own neighbours either, counted up to `most`."""
        values, count = np.where(self._differs, self.units, self.truth.values), 0
        for index in np.argwhere(self._differs):
            place = Place(*index.tolist())
            count += values[place] != best_total(candidates(self.problem, values, place))
            if count >= most:
                break
        return int(count)

    @property
    def written(self) -> dict[Place, int]:
        """By place."""
        places = np.argwhere(self.is_written).tolist()
        return dict(zip((Place(*place) for place in places), self.units[self.is_written].tolist(), strict=True))
