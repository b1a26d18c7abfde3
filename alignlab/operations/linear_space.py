"""A linear-space alignment of a small pair, step by step."""

from pydantic import Field

from alignlab.core.exact import Number, to_number
from alignlab.core.progress import Progress
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.posing import pose
from alignlab.operations.shared.problem_fields import TEXTBOOK_EXAMPLE, ProblemInput, ProblemReply
from alignlab.operations.shared.schema import example
from alignlab.operations.shared.sizes import require_full_matrices
from alignlab.pairwise.basic import require_textbook_linear_space
from alignlab.pairwise.linear_space import Frame, Method, Recording


class LinearSpaceRequest(ProblemInput):
    """A small global problem with linear gaps, and the method to show."""

    model_config = example(TEXTBOOK_EXAMPLE | {"method": "pointer"})

    method: Method = Field("pointer", description="The c(i, j) pointer, or forward and backward passes.")


class LinearSpaceReply(ProblemReply):
    """Every frame of the animation, and the path that it finds."""

    score: Number
    frames: list[Frame]
    path: list[tuple[int, int]]


def plan_linear_space(request: LinearSpaceRequest, limits: Limits) -> Job[LinearSpaceReply]:
    """Run the method, recording each column that it holds."""
    posed = pose(request, limits)
    problem = posed.problem
    require_textbook_linear_space(problem.rules)
    require_full_matrices(
        problem,
        limits,
        "Longer pairs are aligned, but not animated.",
        limits.max_animated_cells,
    )

    def run(progress: Progress) -> LinearSpaceReply:
        recording = Recording(problem, request.method)
        return LinearSpaceReply(
            **posed.used(), score=to_number(recording.score), frames=recording.frames, path=recording.path
        )

    return Job(problem.cells * 1e-5 + problem.lengths[0] * 3e-4, run)
