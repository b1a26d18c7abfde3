"""One pair's score judged by formula: the classical E-value, and the Bayesian posterior."""

import math

import numpy as np
from fastapi import Request, Response
from pydantic import Field

from alignlab.core.exact import SCALE, Number, to_number, to_units
from alignlab.core.messages import InputError, Note
from alignlab.core.progress import Progress
from alignlab.pairwise.solve import best_score, score_seconds
from alignlab.scoring.background import Background
from alignlab.stats.evalues import SearchSize, bit_scores, log_evalues, search_space
from alignlab.stats.gumbel import log10_tail, tail
from alignlab.stats.karlin import ungapped
from alignlab.stats.parameters import SIMULATION_SECONDS, is_known, parameters
from alignlab.stats.verdicts import judgement, spelled
from app.web.backgrounds import BackgroundInput, read_background
from app.web.bodies import api_router
from app.web.jobs import Job, perform
from app.web.problems import Posed, pose, pose_local, require_score
from app.web.rules import require_basic_gap
from app.web.schemas.align import TEXTBOOK_EXAMPLE
from app.web.schemas.base import Reply, example
from app.web.schemas.parameters import ParametersUsed, parameters_used
from app.web.schemas.problem import ProblemInput, ProblemReply
from app.web.settings import Settings

router = api_router("Significance")

_LN_10 = math.log(10)
# Durbin et al.'s allowance for start points not being independent.
_START_POINT_FACTOR = 0.1


class JudgedInput(ProblemInput):
    model_config = example(TEXTBOOK_EXAMPLE | {"mode": "local", "database_sequences": 1000})

    background: BackgroundInput = None
    database_sequences: int = Field(1, ge=1, le=10**12, description="y is taken for one of this many of its length.")


def _background(body: JudgedInput, posed: Posed, settings: Settings) -> Background:
    problem = posed.problem
    require_score(problem, settings)
    for axis, length in zip("xy", problem.lengths, strict=True):
        if not length:
            raise InputError(axis, "An empty sequence has no score to judge.")
    return read_background(body.background, problem.scoring, problem.x.letters + problem.y.letters, posed.notes)


class EvalueRequest(JudgedInput):
    score: float | None = Field(None, ge=0, description="A raw score to judge in place of the pair's own.")


class SizeCurve(Reply):
    sequences: list[float]
    log10_evalues: list[float]


class EvalueReply(ProblemReply):
    verdict: str
    score: Number
    parameters: ParametersUsed
    bit_score: float
    evalue: float
    log10_evalue: float
    p: float
    log10_p: float
    search_space: float = Field(description="What stands for m·n once the edges are allowed for.")
    uncorrected_space: float
    log10_uncorrected_evalue: float
    by_database_size: SizeCurve


def plan_evalue(body: EvalueRequest, settings: Settings) -> Job[EvalueReply]:
    posed = pose_local(body, settings)
    problem, background = posed.problem, _background(body, posed, settings)
    if problem.band:
        raise InputError("band", "E-values are for the whole matrix. Leave the band out.")
    gap, (n, m) = require_basic_gap(problem.gap), problem.lengths

    def run(progress: Progress) -> EvalueReply:
        law = parameters(problem.scoring, gap, background, progress)
        units = best_score(problem, progress) if body.score is None else to_units(body.score, "score")
        score, length = np.array(units / SCALE), np.array(float(m))

        def log_e(sequences: int) -> float:
            return float(log_evalues(law, score, SearchSize(n, m * sequences, sequences), length))

        count = body.database_sequences
        size, ln_e = SearchSize(n, m * count, count), log_e(count)
        where = "in two unrelated sequences of these lengths" if count == 1 else f"in a search of {count:,} sequences"
        return EvalueReply(
            **posed.used(),
            verdict=f"{judgement(log10_tail(-ln_e))}: {where}, expect {spelled(ln_e / _LN_10)} alignments this good.",
            score=to_number(units),
            parameters=parameters_used(law),
            bit_score=float(bit_scores(law, score)),
            evalue=math.exp(ln_e),
            log10_evalue=ln_e / _LN_10,
            p=float(tail(-ln_e)),
            log10_p=log10_tail(-ln_e),
            search_space=float(search_space(law, score, size, length)),
            uncorrected_space=n * m * count,
            log10_uncorrected_evalue=(math.log(law.k * n * m * count) - law.lambda_ * float(score)) / _LN_10,
            by_database_size=SizeCurve(
                sequences=[10**power for power in range(10)],
                log10_evalues=[log_e(10**power) / _LN_10 for power in range(10)],
            ),
        )

    simulation = 0 if is_known(problem.scoring, gap, background) else SIMULATION_SECONDS
    return Job(simulation + score_seconds(problem), run)


@router.post("/evalue", response_model=EvalueReply)
async def evalue(body: EvalueRequest, request: Request) -> Response:
    """The bit score, E-value and p-value of the pair's local score."""
    return await perform(request, plan_evalue, body)


class BayesRequest(JudgedInput):
    prior: float = Field(0.5, gt=0, lt=1, description="P(related), before the database's size is allowed for.")


class Term(Reply):
    name: str
    nats: float


class BayesReply(ProblemReply):
    verdict: str
    score: Number
    lambda_: float = Field(description="Turns the score into nats.")
    terms: list[Term]
    log_odds: float = Field(description="The sum of the terms: S′ of equation 2.17.")
    posterior: float


def plan_bayes(body: BayesRequest, settings: Settings) -> Job[BayesReply]:
    posed = pose(body, settings)
    problem, background = posed.problem, _background(body, posed, settings)
    if problem.model.minimise:
        raise InputError("scoring", "Costs are not log-odds scores, so they have no Bayesian reading.")

    def run(progress: Progress) -> BayesReply:
        from scipy.special import expit

        lambda_, score = ungapped(problem.scoring, background).lambda_, best_score(problem, progress)
        terms = {
            "The score, λ·S": lambda_ * score / SCALE,
            "The prior odds, log P(M)/P(R)": math.log(body.prior / (1 - body.prior)),
            "The database, −log N": -math.log(body.database_sequences) + 0.0,
        }
        if problem.mode.name == "local":
            terms["The start points, −log nm"] = -math.log(math.prod(problem.lengths))
            terms["Their dependence, −log 0.1"] = -math.log(_START_POINT_FACTOR)
        notes = []
        if problem.gap.model != "gapless":
            message = "With gaps the score is only roughly a log-odds ratio, so take the posterior as a guide."
            notes.append(Note("approximate_odds", message))
        log_odds = sum(terms.values())
        side = "related" if log_odds >= 0 else "unrelated"
        return BayesReply(
            **posed.used(*notes),
            verdict=f"The odds are {spelled(abs(log_odds) / _LN_10)} to 1 that the sequences are {side}.",
            score=to_number(score),
            lambda_=lambda_,
            terms=[Term(name=name, nats=nats) for name, nats in terms.items()],
            log_odds=log_odds,
            posterior=float(expit(log_odds)),
        )

    return Job(score_seconds(problem), run)


@router.post("/bayes", response_model=BayesReply)
async def bayes(body: BayesRequest, request: Request) -> Response:
    """The posterior probability that the pair is related."""
    return await perform(request, plan_bayes, body)
