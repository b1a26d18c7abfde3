"""The bit score and E-value of one pair's local score."""

import math

import numpy as np
from pydantic import Field

from alignlab.core.exact import SCALE, Number, to_number, to_units
from alignlab.core.messages import InputError
from alignlab.core.progress import Progress
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.judged import JudgedInput, judged_background
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.parameters import ParametersUsed, parameters_used
from alignlab.operations.shared.posing import pose_local
from alignlab.operations.shared.problem_fields import ProblemReply
from alignlab.operations.shared.schema import Reply
from alignlab.pairwise.basic import require_basic_gap
from alignlab.pairwise.solve import best_score, score_seconds
from alignlab.stats.evalues import SearchSize, bit_scores, log_evalues, search_space
from alignlab.stats.gumbel import log10_tail, tail
from alignlab.stats.parameters import SIMULATION_SECONDS, is_known, parameters
from alignlab.stats.verdicts import LN_10, judgement, spelled


class EvalueRequest(JudgedInput):
    """A pair whose local score is to be judged."""

    score: float | None = Field(None, ge=0, description="A raw score to judge in place of the pair's own.")


class SizeCurve(Reply):
    """The same score's E-value in databases of other sizes."""

    sequences: list[float]
    log10_evalues: list[float]


class EvalueReply(ProblemReply):
    """The bit score, E-value and p-value, with and without the edge correction."""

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


def plan_evalue(request: EvalueRequest, limits: Limits) -> Job[EvalueReply]:
    """Judge the score by the λ and K that fit the scoring and gaps."""
    posed = pose_local(request, limits)
    problem, background = posed.problem, judged_background(request, posed, limits)
    if problem.rules.band:
        raise InputError("band", "E-values are for the whole matrix. Leave the band out.")
    gap, (n, m) = require_basic_gap(problem.gap), problem.lengths

    def run(progress: Progress) -> EvalueReply:
        law = parameters(problem.scoring, gap, background, progress)
        units = best_score(problem, progress) if request.score is None else to_units(request.score, "score")
        score, length = np.array(units / SCALE), np.array(float(m))

        def log_e(sequences: int) -> float:
            return float(log_evalues(law, score, SearchSize(n, m * sequences, sequences), length))

        count = request.database_sequences
        size, ln_e = SearchSize(n, m * count, count), log_e(count)
        where = "in two unrelated sequences of these lengths" if count == 1 else f"in a search of {count:,} sequences"
        return EvalueReply(
            **posed.used(),
            verdict=f"{judgement(log10_tail(-ln_e))}: {where}, expect {spelled(ln_e / LN_10)} alignments this good.",
            score=to_number(units),
            parameters=parameters_used(law),
            bit_score=float(bit_scores(law, score)),
            evalue=math.exp(ln_e),
            log10_evalue=ln_e / LN_10,
            p=float(tail(-ln_e)),
            log10_p=log10_tail(-ln_e),
            search_space=float(search_space(law, score, size, length)),
            uncorrected_space=n * m * count,
            log10_uncorrected_evalue=(math.log(law.k * n * m * count) - law.lambda_ * float(score)) / LN_10,
            by_database_size=SizeCurve(
                sequences=[10**power for power in range(10)],
                log10_evalues=[log_e(10**power) / LN_10 for power in range(10)],
            ),
        )

    simulation = 0 if is_known(problem.scoring, gap, background) else SIMULATION_SECONDS
    return Job(simulation + score_seconds(problem), run)
