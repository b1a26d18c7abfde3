"""Solving a request to align, in whole matrices or in a band."""

from dataclasses import dataclass, replace

from alignlab.core.exact import Number, to_number
from alignlab.core.messages import InputError, Note
from alignlab.core.progress import Progress
from alignlab.operations.shared.align_request import AlignRequest
from alignlab.operations.shared.bands import BandAllowance
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.posing import Posed, pose
from alignlab.operations.shared.sizes import (
    NO_LINEAR_SPACE,
    USE_LINEAR_SPACE,
    cell_limit,
    require_full_matrices,
)
from alignlab.pairwise.band.geometry import NO_LIMIT, Ceiling
from alignlab.pairwise.basic import fits_widening_band
from alignlab.pairwise.other_strand import far_better_score
from alignlab.pairwise.solve import Solution, solve, solve_in_a_band
from alignlab.pairwise.ties import TieBreak

_SECONDS_PER_CANDIDATE = 4e-8
_SECONDS_PER_COLUMN = 5e-6
_SAME_STRAND_SHARE = 0.95  # of a perfect score, past which a long pair's other strand is not worth a look


@dataclass(frozen=True)
class Solved:
    """A problem as it was read, and its solution."""

    posed: Posed
    solution: Solution
    score_of_other_strand: Number | None = None


def _solved(posed: Posed, solution: Solution, progress: Progress, most_cells: int = NO_LIMIT) -> Solved:
    problem = posed.problem
    other = far_better_score(problem, solution.score, progress, most_cells) if posed.kind in ("dna", "rna") else None
    if other is None:
        return Solved(posed, solution)
    theirs, own = (to_number(problem.model.sign * units) for units in (other, solution.score))
    message = f"The reverse complement of y aligns far better: {theirs} against {own}. The two may be opposite strands."
    message = message.replace("-", "−")
    return Solved(posed, replace(solution, notes=[*solution.notes, Note("other_strand", message)]), theirs)


def _plan_in_a_band(posed: Posed, tie_break: TieBreak, wanted: range, limits: Limits) -> Job[Solved]:
    allowance = BandAllowance(posed.problem, limits)

    def run(progress: Progress) -> Solved:
        with allowance.refusing():
            solution = solve_in_a_band(posed.problem, tie_break, wanted, progress, allowance.most_cells)
        if solution.score >= _SAME_STRAND_SHARE * Ceiling(posed.problem).of_pairs(min(posed.problem.lengths)):
            return Solved(posed, solution)
        return _solved(posed, solution, progress, allowance.most_cells)

    return Job(allowance.seconds, run)


def plan_solution(request: AlignRequest, limits: Limits) -> Job[Solved]:
    """Choose between whole matrices and a widening band. The result is in the engine's own terms."""
    posed = pose(request, limits, may_be_long=True)
    problem = posed.problem
    length, is_band_possible = sum(problem.lengths), fits_widening_band(problem.rules)
    wanted = range(request.alignment_offset, request.alignment_offset + request.max_alignments)
    is_too_long = problem.cells > cell_limit(problem, limits) or max(problem.lengths) > limits.max_length
    if request.matrices is not True and is_too_long and is_band_possible:
        return _plan_in_a_band(posed, request.tie_break, wanted, limits)
    require_full_matrices(problem, limits, USE_LINEAR_SPACE if is_band_possible else NO_LINEAR_SPACE)
    most = max(10, limits.max_listed_columns // max(1, length))
    if request.max_alignments > most:
        raise InputError("max_alignments", f"Sequences this long can be listed {most:,} alignments at a time.")
    seconds = problem.candidates * _SECONDS_PER_CANDIDATE + wanted.stop * length * _SECONDS_PER_COLUMN
    return Job(seconds, lambda progress: _solved(posed, solve(problem, request.tie_break, wanted, progress), progress))
