"""The basic recurrences: those that the specialised kernels know too. Only here are entries told apart by class.

Classes are compared exactly, so that an entry derived from a basic one goes to the general kernel.
"""

import math
from dataclasses import replace
from typing import NamedTuple

from alignlab.core.arrays import Ints
from alignlab.core.messages import InputError
from alignlab.pairwise.entries import FreeEnd
from alignlab.pairwise.gaps import Affine, Gap, Gapless, Gotoh, Linear
from alignlab.pairwise.modes import Global, Local, Overlap
from alignlab.pairwise.problem import Problem
from alignlab.pairwise.rules import Rules

BASIC_MODES = (Global, Local, Overlap)
BASIC_GAPS = (Linear, Affine, Gotoh, Gapless)
BAND_SECONDS_PER_CELL = 3e-10
_OTHER_SIDE: dict[FreeEnd, FreeEnd] = {"x_start": "y_start", "y_start": "x_start", "x_end": "y_end", "y_end": "x_end"}


class GapCosts(NamedTuple):
    """A basic gap model as the specialised kernels see it."""

    d: int
    e: int
    allows_adjacent: bool  # a gap in one sequence may directly follow a gap in the other


def gap_costs(gap: Gap) -> GapCosts:
    """Raises InputError for a gap model that is not basic."""
    if type(gap) is Linear:
        return GapCosts(gap.open, gap.open, allows_adjacent=True)
    if type(gap) is Gotoh:
        return GapCosts(gap.first, gap.extend, allows_adjacent=True)
    if type(gap) is Affine:
        return GapCosts(gap.first, gap.extend, allows_adjacent=False)
    if type(gap) is Gapless:
        return GapCosts(0, 0, allows_adjacent=False)
    raise InputError("gap.model", "This works with linear, affine or Gotoh's gaps, or with none.")


def common_unit(table: Ints, gap: Gap) -> int:
    """The greatest divisor of these scores and the gap's penalties, by which the specialised kernels divide them."""
    d, e, _ = gap_costs(gap)
    return math.gcd(*table.ravel().tolist(), d, e) or 1


def require_basic_gap(gap: Gap) -> Gap:
    """The gap model itself, or an InputError if it is not basic."""
    gap_costs(gap)
    return gap


def is_basic(rules: Rules) -> bool:
    """Whether the rules are a basic mode and gap model, with scores to maximise and no band."""
    return type(rules.mode) in BASIC_MODES and type(rules.gap) in BASIC_GAPS and not rules.minimise and not rules.band


def fits_widening_band(rules: Rules) -> bool:
    """Whether a widening band can align under these rules."""
    return is_basic(rules) and rules.gap.allows_gaps


def fits_lanes(rules: Rules) -> bool:
    """Whether the vector kernel can score under these rules."""
    return is_basic(rules) and (rules.gap.allows_gaps or rules.mode.is_local)


def is_gapless_global(rules: Rules) -> bool:
    """Whether the score is simply the sum down the main diagonal."""
    return is_basic(rules) and rules.mode.is_end_to_end and not rules.gap.allows_gaps


def require_textbook_linear_space(rules: Rules) -> None:
    """Refuse rules that `linear_space` cannot animate."""
    if type(rules.mode) is not Global:
        raise InputError("mode", "The linear-space methods are animated for global alignment, as in the book.")
    if type(rules.gap) is not Linear or not is_basic(rules):
        raise InputError("gap.model", "The linear-space methods are animated for scores with linear gaps and no band.")


def require_widening_band(rules: Rules) -> None:
    """Refuse rules under which a band cannot be widened."""
    if rules.band:
        raise InputError("band", "Here the band widens by itself. Leave out the fixed band.")
    if rules.minimise:
        raise InputError("objective", "The band widens for scores, and not for costs.")
    if type(rules.mode) not in BASIC_MODES:
        raise InputError("mode", "The band widens in global, local or overlap mode.")
    if not fits_widening_band(rules):
        raise InputError("gap.model", "The band widens with linear or affine gaps.")


def transposed(problem: Problem) -> Problem:
    """A basic problem with x and y exchanged; its optimum is the same."""
    mode = problem.mode
    if isinstance(mode, Overlap):
        mode = Overlap(frozenset(_OTHER_SIDE[end] for end in mode.free_ends))
    scoring = replace(problem.scoring, units=problem.scoring.units.T)
    return Problem(problem.y, problem.x, replace(problem.rules, mode=mode, scoring=scoring))
