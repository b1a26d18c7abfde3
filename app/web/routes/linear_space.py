from fastapi import Request, Response
from pydantic import Field

from alignlab.core.exact import Number, to_number
from alignlab.core.messages import InputError
from alignlab.core.progress import Progress
from alignlab.pairwise.linear.textbook import Frame, Method, Recording
from app.web.bodies import api_router
from app.web.jobs import Job, perform
from app.web.problems import pose, require_full_matrices
from app.web.schemas.align import TEXTBOOK_EXAMPLE
from app.web.schemas.base import example
from app.web.schemas.problem import ProblemInput, ProblemReply
from app.web.settings import Settings

router = api_router("All paths")


class LinearSpaceRequest(ProblemInput):
    model_config = example(TEXTBOOK_EXAMPLE | {"method": "pointer"})

    method: Method = Field("pointer", description="The c(i, j) pointer, or forward and backward passes.")


class LinearSpaceReply(ProblemReply):
    score: Number
    frames: list[Frame]
    path: list[tuple[int, int]]


def plan_linear_space(body: LinearSpaceRequest, settings: Settings) -> Job[LinearSpaceReply]:
    posed = pose(body, settings)
    problem = posed.problem
    if problem.mode.name != "global":
        raise InputError("mode", "The linear-space methods are animated for global alignment, as in the book.")
    if problem.gap.model != "linear" or not problem.is_basic:
        raise InputError("gap.model", "The linear-space methods are animated for scores with linear gaps and no band.")
    require_full_matrices(
        problem, settings, "Longer pairs are aligned this way, but not animated.", settings.max_animated_cells
    )

    def run(progress: Progress) -> LinearSpaceReply:
        recording = Recording(problem, body.method)
        return LinearSpaceReply(
            **posed.used(), score=to_number(recording.score), frames=recording.frames, path=recording.path
        )

    return Job(problem.cells * 1e-5 + problem.lengths[0] * 3e-4, run)


@router.post("/linear-space", response_model=LinearSpaceReply)
async def linear_space(body: LinearSpaceRequest, request: Request) -> Response:
    """Every step of a linear-space alignment of a small pair. For long pairs, use /align without matrices."""
    return await perform(request, plan_linear_space, body)
