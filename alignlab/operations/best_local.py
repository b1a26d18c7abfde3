"""The k best local alignments."""

from itertools import islice

from pydantic import Field

from alignlab.core.progress import Progress
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.posing import pose_local
from alignlab.operations.shared.problem_fields import TEXTBOOK_EXAMPLE, ProblemInput, ProblemReply
from alignlab.operations.shared.schema import example
from alignlab.operations.shared.sizes import require_full_matrices
from alignlab.pairwise.alignment import Alignment
from alignlab.pairwise.suboptimal import disjoint_alignments
from alignlab.pairwise.traceback import TieBreak


class BestLocalRequest(ProblemInput):
    """A pair, and how many local alignments to find."""

    model_config = example(TEXTBOOK_EXAMPLE | {"mode": "local", "count": 3})

    count: int = Field(5, ge=1, le=50)
    tie_break: TieBreak = "diagonal"


class BestLocalReply(ProblemReply):
    """The alignments, best first. No two pair the same letters."""

    alignments: list[Alignment]


def plan_best_local(request: BestLocalRequest, limits: Limits) -> Job[BestLocalReply]:
    """Find them by Waterman and Eggert's method."""
    posed = pose_local(request, limits)
    require_full_matrices(posed.problem, limits)

    def run(progress: Progress) -> BestLocalReply:
        found = []
        for alignment in islice(disjoint_alignments(posed.problem, request.tie_break), request.count):
            found.append(alignment)
            progress.report(len(found), request.count)
        return BestLocalReply(**posed.used(), alignments=found)

    return Job(request.count * (posed.problem.candidates * 2e-8 + 5e-4), run)
