"""The local matrix as islands, and the law of their peaks."""

from dataclasses import replace

import numpy as np
from pydantic import Field

from alignlab.core.exact import SCALE, Number, to_number
from alignlab.core.messages import InputError, Note
from alignlab.core.progress import Progress
from alignlab.operations.shared.backgrounds import BackgroundInput, read_background
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.posing import pose_local
from alignlab.operations.shared.problem_fields import TEXTBOOK_EXAMPLE, ProblemInput, ProblemReply
from alignlab.operations.shared.schema import ScoreGrid, Seed, example, score_grid
from alignlab.operations.shared.sizes import require_full_matrices
from alignlab.pairwise.fill import fill
from alignlab.sequences.record import Record
from alignlab.stats.draws import sampled
from alignlab.stats.islands import Slope, fit_slope, island_peaks
from alignlab.stats.karlin import obstacle, ungapped


class IslandsRequest(ProblemInput):
    """A pair, or the length of two random sequences."""

    model_config = example(TEXTBOOK_EXAMPLE | {"mode": "local", "gap": {"model": "gapless"}})

    background: BackgroundInput = None
    random_length: int | None = Field(None, ge=1, le=1000, description="Replace x and y by random sequences this long.")
    seed: Seed = 1


class IslandsReply(ProblemReply):
    """The local matrix, its islands' peaks, and the λ that they give."""

    verdict: str
    score: Number
    heights: ScoreGrid = Field(description="The best of each cell's states, [i][j].")
    peaks: list[float] = Field(description="The heights that islands reach.")
    peak_counts: list[int]
    slope: Slope | None
    ungapped_lambda: float | None
    seed: int


def plan_islands(request: IslandsRequest, limits: Limits) -> Job[IslandsReply]:
    """Fill the local matrix, and fit the tail of its peaks."""
    posed = pose_local(request, limits)
    scoring = posed.problem.scoring
    background = read_background(
        request.background, scoring, posed.problem.x.letters + posed.problem.y.letters, posed.notes
    )
    if request.random_length:
        rows = sampled(background.frequencies, request.random_length, range(2), request.seed)
        x, y = (Record(scoring.decode(row), f"random {axis}") for axis, row in zip("xy", rows, strict=True))
        posed = replace(posed, problem=replace(posed.problem, x=x, y=y))
    problem = posed.problem.by_endings
    require_full_matrices(problem, limits)

    def run(progress: Progress) -> IslandsReply:
        filled = fill(problem.model, problem.packed)
        peaks = island_peaks(filled)
        heights, counts = np.unique(peaks, return_counts=True)
        slope = None if obstacle(scoring, background) else fit_slope(peaks)
        try:
            exact, notes = ungapped(scoring, background).lambda_, []
        except InputError as error:
            exact, notes = None, [Note(error.code, error.message)]
        verdict = f"There are {len(peaks):,} islands, and the highest reaches {to_number(filled.optimum)}"
        if slope:
            verdict += f"; their heights give λ = {slope.lambda_:.3g} ± {slope.standard_error:.1g}."
        else:
            verdict += "; λ cannot be estimated from their heights."
        return IslandsReply(
            **posed.used(*notes),
            verdict=verdict,
            score=to_number(filled.optimum),
            heights=score_grid(filled.values.max(axis=0)),
            peaks=(heights / SCALE).tolist(),
            peak_counts=counts.tolist(),
            slope=slope,
            ungapped_lambda=exact,
            seed=request.seed,
        )

    return Job(problem.candidates * 3e-8, run)
