"""What follows from a scoring scheme alone: λ, K and H, and how chance scores grow."""

import math

import numpy as np
from fastapi import Request, Response
from pydantic import Field

from alignlab.core.messages import InputError, Note
from alignlab.core.progress import Progress
from alignlab.pairwise.modes import Mode
from alignlab.pairwise.problem import Problem
from alignlab.scoring.background import Background, expected_score
from alignlab.scoring.matrix import Scoring
from alignlab.sequences.alphabet import detect_kind
from alignlab.sequences.reader import read_sequence
from alignlab.sequences.record import Record
from alignlab.stats.growth import GAP_FACTORS, LENGTHS, Growth, measure_growth
from alignlab.stats.karlin import ScoreLaw, obstacle, target_frequencies, ungapped
from alignlab.stats.parameters import LINEAR_GROWTH, SIMULATION_SECONDS, is_known, parameters
from app.web.backgrounds import BackgroundInput, background_letters, read_background
from app.web.bodies import api_router
from app.web.jobs import Job, perform
from app.web.rules import read_basic_gap, read_scoring, scoring_used
from app.web.schemas.base import Grid, Input, Reply, Seed, example
from app.web.schemas.parameters import ParametersUsed, parameters_used
from app.web.schemas.problem import GapInput, ScoringInput, ScoringUsed
from app.web.settings import Settings

router = api_router("Significance")


class SchemeInput(Input):
    scoring: ScoringInput | None = Field(
        None, description="Match and mismatch are for DNA, unless other letters are given."
    )
    background: BackgroundInput = None
    gap: GapInput | None = None
    x: str = Field("", description="Optional: tells the alphabet, and the composition for `sequences`.")
    y: str = ""


def read_scheme(body: SchemeInput, settings: Settings, notes: list[Note]) -> tuple[Scoring, Background]:
    letters = "".join(read_sequence(getattr(body, axis), axis, settings.max_length, notes).letters for axis in "xy")
    named = letters + background_letters(body.background)
    scoring = read_scoring(body.scoring, detect_kind(named) if named or body.scoring else "protein", named, notes)
    return scoring, read_background(body.background, scoring, letters, notes)


class KarlinRequest(SchemeInput):
    """With `gap`, the reply also has the parameters for gapped alignment."""

    model_config = example({"scoring": {"matrix": "BLOSUM62"}})


class RootCurve(Reply):
    """The sum of q_a·q_b·exp(λ·s) over a range of λ."""

    lambdas: list[float]
    sums: list[float]


class KarlinReply(Reply):
    verdict: str
    lambda_: float
    K: float
    H: float = Field(description="In nats.")
    expected_score: float
    gapped: ParametersUsed | None
    curve: RootCurve
    alphabet: str = Field(description="The letters that occur in the background; they index the next three fields.")
    background: list[float]
    scores: Grid
    target_frequencies: Grid
    background_name: str
    scoring: ScoringUsed
    notes: list[Note]


def plan_karlin(body: KarlinRequest, settings: Settings) -> Job[KarlinReply]:
    notes: list[Note] = []
    scoring, background = read_scheme(body, settings, notes)
    gap = read_basic_gap(body.gap, scoring, notes) if body.gap else None
    if reason := obstacle(scoring, background):
        raise InputError("scoring", reason, "no_lambda")

    def run(progress: Progress) -> KarlinReply:
        exact, law, gapped = ungapped(scoring, background), ScoreLaw.of(scoring, background), None
        try:
            gapped = parameters_used(parameters(scoring, gap, background, progress)) if gap else None
        except InputError as error:
            notes.append(Note(error.code, error.message))
        used = np.flatnonzero(background.frequencies)
        lambdas = np.linspace(0, 1.25 * exact.lambda_, 76).tolist()
        bits = exact.lambda_ / math.log(2)
        return KarlinReply(
            verdict=f"Without gaps, a point of score is worth {bits:.3g} bits: "
            f"every {1 / bits:.3g} points halve the number of alignments that chance supplies.",
            lambda_=exact.lambda_,
            K=exact.k,
            H=exact.h,
            expected_score=expected_score(scoring, background),
            gapped=gapped,
            curve=RootCurve(lambdas=lambdas, sums=list(map(law.moment, lambdas))),
            alphabet="".join(scoring.alphabet[code] for code in used),
            background=background.frequencies[used].tolist(),
            scores=[[scoring.rows[a][b] for b in used] for a in used],
            target_frequencies=target_frequencies(scoring, background, exact.lambda_)[np.ix_(used, used)],
            background_name=background.name,
            scoring=scoring_used(scoring),
            notes=notes,
        )

    return Job(0.03 if not gap or is_known(scoring, gap, background) else SIMULATION_SECONDS, run)


@router.post("/karlin-altschul", response_model=KarlinReply)
async def karlin_altschul(body: KarlinRequest, request: Request) -> Response:
    """Ungapped λ, K and H for any scoring and background, and the target frequencies that they imply."""
    return await perform(request, plan_karlin, body)


class GrowthRequest(SchemeInput):
    model_config = example({"scoring": {"matrix": "BLOSUM62"}, "gap": {"model": "gotoh", "open": 12, "extend": 1}})

    seed: Seed = 1


class GrowthReply(Reply):
    verdict: str
    lengths: list[int]
    series: list[Growth]
    seed: int
    scoring: ScoringUsed
    notes: list[Note]


def plan_growth(body: GrowthRequest, settings: Settings) -> Job[GrowthReply]:
    notes: list[Note] = []
    scoring, background = read_scheme(body, settings, notes)
    gap = read_basic_gap(body.gap, scoring, notes)
    problem = Problem(Record(""), Record(""), scoring, gap, Mode("local"))
    factors = (1,) if gap.model == "gapless" else GAP_FACTORS

    def run(progress: Progress) -> GrowthReply:
        series: list[Growth] = []
        for factor in factors:
            progress.report(len(series), len(factors))
            series.append(measure_growth(problem, background, factor, body.seed, progress))
        verdict = "With these gap costs, chance scores grow only as the logarithm of length, so E-values are valid."
        reason = obstacle(scoring, background) or (LINEAR_GROWTH if series[factors.index(1)].is_linear else None)
        return GrowthReply(
            verdict=reason or verdict,
            lengths=list(LENGTHS),
            series=series,
            seed=body.seed,
            scoring=scoring_used(scoring),
            notes=notes,
        )

    return Job(0.5, run)


@router.post("/growth", response_model=GrowthReply)
async def growth(body: GrowthRequest, request: Request) -> Response:
    """The mean local score of random pairs against their length, for cheaper and dearer gaps."""
    return await perform(request, plan_growth, body)
