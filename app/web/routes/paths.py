"""Views of more than the optimal paths: near-optimal, at a temperature, the k best, and how many there are."""

import math
from itertools import islice

import numpy as np
from fastapi import Request, Response
from pydantic import Field

from alignlab.core.exact import SCALE, Number, decimal_string, to_number
from alignlab.core.messages import InputError
from alignlab.core.progress import Progress
from alignlab.pairwise.alignment import Alignment
from alignlab.pairwise.ensemble import at_temperature, best_through, forward_sums
from alignlab.pairwise.modes import Mode
from alignlab.pairwise.path_counts import delannoy, delannoy_table, log10_stirling
from alignlab.pairwise.problem import Problem
from alignlab.pairwise.solve import best_score
from alignlab.pairwise.suboptimal import disjoint_alignments
from alignlab.pairwise.traceback import TieBreak
from alignlab.scoring.gaps import Gap
from alignlab.scoring.matrix import match_mismatch
from alignlab.sequences.record import Record
from app.web.bodies import api_router
from app.web.jobs import Job, perform
from app.web.problems import pose, pose_local, require_full_matrices
from app.web.schemas.align import TEXTBOOK_EXAMPLE
from app.web.schemas.base import Grid, Input, Reply, ScoreGrid, example, score_grid
from app.web.schemas.problem import ProblemInput, ProblemReply
from app.web.settings import Settings

router = api_router("All paths")

_MOST_EXACT_CELLS = 2500


class NearOptimalRequest(ProblemInput):
    model_config = example(TEXTBOOK_EXAMPLE)


class NearOptimalReply(ProblemReply):
    score: Number
    through: ScoreGrid = Field(description="The best score of a path through each cell, [i][j].")


def plan_near_optimal(body: NearOptimalRequest, settings: Settings) -> Job[NearOptimalReply]:
    posed = pose(body, settings)
    problem, sign = posed.problem, posed.problem.model.sign
    require_full_matrices(problem, settings, limit=settings.max_summed_cells)

    def run(progress: Progress) -> NearOptimalReply:
        score = to_number(sign * best_score(problem))
        return NearOptimalReply(
            **posed.used(), score=score, through=score_grid(best_through(problem.model, problem.program), sign)
        )

    return Job(problem.candidates * 8e-8, run)


@router.post("/near-optimal", response_model=NearOptimalReply)
async def near_optimal(body: NearOptimalRequest, request: Request) -> Response:
    """For each cell, the best score of any path through it."""
    return await perform(request, plan_near_optimal, body)


class TemperatureRequest(ProblemInput):
    model_config = example(TEXTBOOK_EXAMPLE | {"beta": 0.3})

    beta: float = Field(1, ge=0, le=1000, description="The inverse temperature: a path weighs exp(β·score).")


class TemperatureReply(ProblemReply):
    score: Number
    beta: float
    log_partition: float = Field(description="ln of the sum of all paths' weights.")
    log10_optimal_share: float = Field(description="log₁₀ of the probability of one optimal path.")
    probabilities: Grid = Field(description="That a path visits each cell, to six decimals.")


def plan_temperature(body: TemperatureRequest, settings: Settings) -> Job[TemperatureReply]:
    posed = pose(body, settings)
    problem = posed.problem
    require_full_matrices(problem, settings, limit=settings.max_summed_cells)

    def run(progress: Progress) -> TemperatureReply:
        score, paths = best_score(problem), at_temperature(problem.model, problem.program, body.beta)
        if paths.log_partition == -math.inf:
            raise InputError("x", "There is no alignment to weigh: a sequence is empty, or the band misses the matrix.")
        return TemperatureReply(
            **posed.used(),
            score=to_number(problem.model.sign * score),
            beta=body.beta,
            log_partition=paths.log_partition,
            log10_optimal_share=min(0, (body.beta * score / SCALE - paths.log_partition) / math.log(10)),
            probabilities=paths.probabilities.round(6),
        )

    return Job(problem.candidates * 2e-7, run)


@router.post("/temperature", response_model=TemperatureReply)
async def temperature(body: TemperatureRequest, request: Request) -> Response:
    """The partition function over all paths, and each cell's probability."""
    return await perform(request, plan_temperature, body)


class BestLocalRequest(ProblemInput):
    model_config = example(TEXTBOOK_EXAMPLE | {"mode": "local", "count": 3})

    count: int = Field(5, ge=1, le=50)
    tie_break: TieBreak = "diagonal"


class BestLocalReply(ProblemReply):
    alignments: list[Alignment]


def plan_best_local(body: BestLocalRequest, settings: Settings) -> Job[BestLocalReply]:
    posed = pose_local(body, settings)
    require_full_matrices(posed.problem, settings)

    def run(progress: Progress) -> BestLocalReply:
        found = []
        for alignment in islice(disjoint_alignments(posed.problem, body.tie_break), body.count):
            found.append(alignment)
            progress.report(len(found), body.count)
        return BestLocalReply(**posed.used(), alignments=found)

    return Job(body.count * (posed.problem.candidates * 2e-8 + 5e-4), run)


@router.post("/best-local", response_model=BestLocalReply)
async def best_local(body: BestLocalRequest, request: Request) -> Response:
    """The best local alignments of which no two pair the same letters (Waterman and Eggert)."""
    return await perform(request, plan_best_local, body)


class PathCountRequest(Input):
    model_config = example({"n": 10, "m": 7})

    n: int = Field(ge=0, le=10_000)
    m: int = Field(ge=0, le=10_000)


class PathCountReply(Reply):
    paths: str = Field(description="Paths through the matrix: the Delannoy number.")
    binomial: str = Field(description="C(n+m, n), which takes the orders of adjacent gaps for one alignment.")
    log10_stirling: float = Field(description="Stirling's estimate of the binomial.")
    log10_paths_to: Grid
    paths_to: list[list[str]] | None = Field(description=f"Exact, for up to {_MOST_EXACT_CELLS:,} cells.")


def plan_path_counts(body: PathCountRequest, settings: Settings) -> Job[PathCountReply]:
    n, m = body.n, body.m
    every_path = Problem(Record("A" * n), Record("A" * m), match_mismatch(0, 0, "A"), Gap("linear"), Mode())
    if every_path.cells > settings.max_cells:
        raise InputError("n", f"(n + 1)(m + 1) is limited to {settings.max_cells:,}.")

    def run(progress: Progress) -> PathCountReply:
        logs = forward_sums(every_path.model, every_path.program, 0.0, True)[0, :, :, 0] / math.log(10)
        is_small = every_path.cells <= _MOST_EXACT_CELLS
        return PathCountReply(
            paths=decimal_string(delannoy(n, m)),
            binomial=decimal_string(math.comb(n + m, n)),
            log10_stirling=log10_stirling(n, m),
            log10_paths_to=np.round(logs, 4),
            paths_to=[list(map(str, column)) for column in delannoy_table(n, m)] if is_small else None,
        )

    return Job(every_path.cells * 2e-7, run)


@router.post("/path-counts", response_model=PathCountReply)
async def path_counts(body: PathCountRequest, request: Request) -> Response:
    """How many global alignments two lengths have."""
    return await perform(request, plan_path_counts, body)
