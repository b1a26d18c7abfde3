"""Refusing a pair that is too large for the work asked of it."""

from alignlab.core.messages import InputError
from alignlab.operations.shared.limits import Limits
from alignlab.pairwise.basic import fits_lanes
from alignlab.pairwise.problem import Problem

USE_LINEAR_SPACE = 'Send "matrices": false to align the pair without keeping them.'
NO_LINEAR_SPACE = "Longer pairs need global, local or overlap mode with linear or affine gaps, and no band."
_USUAL_STATES = 3


def too_large(problem: Problem, message: str) -> InputError:
    """The refusal of a pair, which begins with its size."""
    n, m = problem.lengths
    size = f"With the borders, {n:,} × {m:,} letters make {problem.cells:,} cells"
    return InputError("x" if n >= m else "y", f"{size}, {message}", "too_large")


def cell_limit(problem: Problem, limits: Limits) -> int:
    """The most cells for whole matrices: fewer for a model with over three states."""
    return limits.max_cells * _USUAL_STATES // max(_USUAL_STATES, len(problem.model.states))


def require_full_matrices(
    problem: Problem,
    limits: Limits,
    advice: str = "Use shorter stretches of the sequences.",
    limit: int | None = None,
) -> None:
    """Refuse a pair whose whole matrices would take too much memory or time."""
    limit = limit or cell_limit(problem, limits)
    if problem.cells > limit:
        raise too_large(problem, f"and whole matrices are limited to {limit:,} here. {advice}")
    if max(problem.lengths) > limits.max_length:
        raise too_large(problem, f"and for whole matrices the limit is {limits.max_length:,} letters. {advice}")
    if problem.model.jump_scores and problem.cells * sum(problem.lengths) > limits.max_cubic_steps:
        side = round((limits.max_cubic_steps / 2) ** (1 / 3) - 1, -1)
        raise too_large(
            problem, f"and general gaps take cubic time: the limit is about {side:.0f} × {side:.0f}. Use affine gaps."
        )


def require_score(problem: Problem, limits: Limits) -> None:
    """Refuse a pair for which even the score alone might take too long."""
    if not fits_lanes(problem.rules):
        require_full_matrices(problem, limits, NO_LINEAR_SPACE)
    elif problem.cells > limits.max_linear_cells:
        raise too_large(
            problem, f"and the limit is {limits.max_linear_cells:,}. Use shorter stretches of the sequences."
        )
