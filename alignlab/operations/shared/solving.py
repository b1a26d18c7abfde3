"""Solving a request to align, in whole matrices or in linear space."""

from dataclasses import dataclass, replace

from alignlab.core.exact import Number, to_number
from alignlab.core.messages import InputError, Note
from alignlab.core.progress import Progress
from alignlab.operations.shared.align_request import AlignRequest
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.posing import Posed, pose
from alignlab.operations.shared.sizes import (
    NO_LINEAR_SPACE,
    USE_LINEAR_SPACE,
    cell_limit,
    require_full_matrices,
    require_score,
)
from alignlab.pairwise.basic import LINEAR_SPACE_SECONDS_PER_CELL, fits_linear_space
from alignlab.pairwise.other_strand import far_better_score
from alignlab.pairwise.solve import Solution, solve, solve_in_linear_space

_SECONDS_PER_CANDIDATE = 4e-8
_SECONDS_PER_COLUMN = 5e-6


@dataclass(frozen=True)
class Solved:
    """A problem as it was read, and its solution."""

    posed: Posed
    solution: Solution
    score_of_other_strand: Number | None = None


def _solved(posed: Posed, solution: Solution, progress: Progress) -> Solved:
    problem = posed.problem
    other = far_better_score(problem, solution.score, progress) if posed.kind in ("dna", "rna") else None
    if other is None:
        return Solved(posed, solution)
    theirs, own = (to_number(problem.model.sign * units) for units in (other, solution.score))
    message = f"The reverse complement of y aligns far better: {theirs} against {own}. The two may be opposite strands."
    message = message.replace("-", "−")
    return Solved(posed, replace(solution, notes=[*solution.notes, Note("other_strand", message)]), theirs)


def plan_solution(request: AlignRequest, limits: Limits) -> Job[Solved]:
    """Choose between whole matrices and linear space. The result is in the engine's own terms."""
    posed = pose(request, limits)
    problem = posed.problem
    length, is_linear_possible = sum(problem.lengths), fits_linear_space(problem.rules)
    wanted = range(request.alignment_offset, request.alignment_offset + request.max_alignments)
    if request.matrices is not True and problem.cells > cell_limit(problem, limits) and is_linear_possible:
        require_score(problem, limits)
        seconds = 4 * problem.cells * LINEAR_SPACE_SECONDS_PER_CELL + length * _SECONDS_PER_COLUMN
        return Job(seconds, lambda progress: _solved(posed, solve_in_linear_space(problem, progress), progress))
    require_full_matrices(problem, limits, USE_LINEAR_SPACE if is_linear_possible else NO_LINEAR_SPACE)
    most = max(10, limits.max_listed_columns // max(1, length))
    if request.max_alignments > most:
        raise InputError("max_alignments", f"Sequences this long can be listed {most:,} alignments at a time.")
    seconds = problem.candidates * _SECONDS_PER_CANDIDATE + wanted.stop * length * _SECONDS_PER_COLUMN
    return Job(seconds, lambda progress: _solved(posed, solve(problem, request.tie_break, wanted, progress), progress))
