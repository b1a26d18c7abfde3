"""The λ, K and H of a scoring scheme."""

import math

import numpy as np
from pydantic import Field

from alignlab.core.messages import InputError, Note
from alignlab.core.progress import Progress
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.parameters import ParametersUsed, parameters_used
from alignlab.operations.shared.problem_fields import ScoringUsed
from alignlab.operations.shared.rules import read_basic_gap, scoring_used
from alignlab.operations.shared.schema import Grid, Reply, example
from alignlab.operations.shared.scheme import SchemeInput, read_scheme
from alignlab.scoring.background import expected_score
from alignlab.stats.karlin import ScoreLaw, obstacle, target_frequencies, ungapped
from alignlab.stats.parameters import is_known, parameters
from alignlab.stats.simulated import SIMULATION_SECONDS


class KarlinRequest(SchemeInput):
    """With `gap`, the reply also has the parameters for gapped alignment."""

    model_config = example({"scoring": {"matrix": "BLOSUM62"}})


class RootCurve(Reply):
    """The sum of q_a·q_b·exp(λ·s) over a range of λ."""

    lambdas: list[float]
    sums: list[float]


class KarlinReply(Reply):
    """The ungapped λ, K and H, and the target frequencies that they imply."""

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


def plan_karlin(request: KarlinRequest, limits: Limits) -> Job[KarlinReply]:
    """Solve for λ, and from it find K and H."""
    notes: list[Note] = []
    scoring, background = read_scheme(request, limits, notes)
    gap = read_basic_gap(request.gap, scoring, notes) if request.gap else None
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
            f"every {1 / bits:.3g} points halve the number of alignments expected by chance.",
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
