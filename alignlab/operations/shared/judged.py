"""A pair whose score is to be judged by a formula."""

from pydantic import Field

from alignlab.core.messages import InputError
from alignlab.operations.shared.backgrounds import BackgroundInput, read_background
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.posing import Posed
from alignlab.operations.shared.problem_fields import TEXTBOOK_EXAMPLE, ProblemInput
from alignlab.operations.shared.schema import example
from alignlab.operations.shared.sizes import require_score
from alignlab.scoring.background import Background


class JudgedInput(ProblemInput):
    """A problem, and what chance is taken to be."""

    model_config = example(TEXTBOOK_EXAMPLE | {"mode": "local", "database_sequences": 1000})

    background: BackgroundInput = None
    database_sequences: int = Field(1, ge=1, le=10**12, description="y is taken for one of this many of its length.")


def judged_background(request: JudgedInput, posed: Posed, limits: Limits) -> Background:
    """The request's background, once its pair is known to have a score to judge."""
    problem = posed.problem
    require_score(problem, limits)
    for axis, length in zip("xy", problem.lengths, strict=True):
        if not length:
            raise InputError(axis, "An empty sequence has no score to judge.")
    return read_background(request.background, problem.scoring, problem.x.letters + problem.y.letters, posed.notes)
