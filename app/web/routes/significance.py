from fastapi import Request, Response
from pydantic import Field

from app.align.solve import best_score
from app.core.exact import Number, to_number
from app.core.messages import InputError
from app.core.progress import Progress
from app.stats.histogram import Histogram, histogram
from app.stats.shuffles import empirical_p, shuffled_scores
from app.web.bodies import api_router
from app.web.jobs import Job, perform
from app.web.problems import pose, require_full_matrices
from app.web.schemas.align import AlignRequest
from app.web.schemas.base import Seed
from app.web.schemas.problem import ProblemReply
from app.web.settings import Settings

router = api_router("Significance")


class SignificanceRequest(AlignRequest):
    shuffles: int = Field(1000, ge=1, le=100_000)
    seed: Seed = 1


class SignificanceReply(ProblemReply):
    score: Number
    shuffles: int
    seed: int
    histogram: Histogram
    p_empirical: float


def plan_significance(body: SignificanceRequest, settings: Settings) -> Job[SignificanceReply]:
    posed = pose(body, settings)
    problem = posed.problem
    require_full_matrices(problem, settings)
    if body.shuffles * problem.cells > settings.max_shuffle_cells:
        most = settings.max_shuffle_cells // problem.cells
        raise InputError("shuffles", f"Sequences this long can be shuffled at most {most:,} times.")

    def run(progress: Progress) -> SignificanceReply:
        real = best_score(problem)
        scores = shuffled_scores(problem, body.shuffles, body.seed, progress)
        return SignificanceReply(
            **posed.used(),
            score=to_number(real),
            shuffles=body.shuffles,
            seed=body.seed,
            histogram=histogram(scores),
            p_empirical=empirical_p(scores, real),
        )

    return Job(body.shuffles * (problem.cells * 5e-8 + 5e-5), run)


@router.post("/significance", response_model=SignificanceReply)
async def significance(body: SignificanceRequest, request: Request) -> Response:
    """Compare the pair's score with the scores of shuffled sequences."""
    return await perform(request, plan_significance, body)
