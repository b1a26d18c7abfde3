"""The Bayes factor of a pair, and the posterior probability that it is related."""

import math
from typing import Literal

import numpy as np
from pydantic import Field

from alignlab.core.exact import SCALE, Number, to_number
from alignlab.core.messages import InputError
from alignlab.core.progress import Progress
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.judged import JudgedInput, judged_background
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.posing import pose
from alignlab.operations.shared.schema import Reply
from alignlab.operations.shared.verdicts import JudgedReply, Verdict, judged_fields
from alignlab.pairwise.basic import is_gapless_global
from alignlab.pairwise.problem import Problem
from alignlab.pairwise.solve import best_score, score_seconds
from alignlab.stats.bayes import Evidence, weigh, weigh_one_diagonal
from alignlab.stats.composition import composition
from alignlab.stats.karlin import obstacle, ungapped
from alignlab.stats.verdicts import LN_10, spelled, strength

OWN_LETTERS = "Correction for composition"
_SLIGHT_BIAS = 20  # up to this factor, a gapless global result is left as the book has it
_SECONDS_PER_CANDIDATE = 3e-7  # for all four sums


class BayesRequest(JudgedInput):
    """A pair, and the prior probability that it is related."""

    prior: float = Field(0.5, gt=0, lt=1, description="P(related), before the database's size is allowed for.")
    adjust_composition: bool = Field(
        True, description="Also weigh the pair against its own letter frequencies, and keep the smaller factor."
    )


class Term(Reply):
    """One of the terms that add up to the log-odds."""

    name: str
    nats: float
    part: Literal["factor", "prior"] = Field(description="Whether it belongs to the Bayes factor or the prior odds.")


class BayesReply(JudgedReply):
    """The posterior probability that the pair is related, term by term."""

    score: Number
    lambda_: float = Field(description="Turns scores into nats.")
    terms: list[Term]
    log10_bayes_factor: float = Field(description="Unrelated pairs exceed a factor of k once in k at most.")
    letter_cost: float = Field(description="Taken off for each aligned letter, so that no length is favoured.")
    log_odds: float = Field(description="The sum of the terms: S′ of equation 2.17.")
    posterior: float


def _seconds(problem: Problem) -> float:
    return 0 if is_gapless_global(problem.rules) else problem.candidates * _SECONDS_PER_CANDIDATE


def _require_a_factor(problem: Problem, limits: Limits) -> None:
    if problem.model.minimise:
        raise InputError(
            "scoring", "Costs are not log-odds scores, so they have no Bayes factor. Maximise scores such as +1 and −1."
        )
    if problem.model.extra_cell:
        raise InputError(
            "mode",
            "The repeat modes use the letters of y more than once, so their scores are no ratio of probabilities "
            "and have no Bayes factor. Choose local, overlap or global mode.",
        )
    if _seconds(problem) > limits.max_job_seconds:
        most = int(problem.cells * limits.max_job_seconds / _seconds(problem))
        raise InputError(
            "x",
            f"A Bayes factor adds up every alignment, which this server does for up to {most:,} cells, and these "
            f"sequences make {problem.cells:,}. Use shorter stretches, or the E-value.",
            "too_large",
        )


def _chance_terms(evidence: Evidence, best: float) -> list[Term]:
    return [
        Term(name="Other alignments, allowing for length: ln Z − λ·S", nats=evidence.log_sum - best, part="factor"),
        Term(name="The same sum for random sequences: −ln Z₀", nats=-evidence.log_chance_sum, part="factor"),
    ]


def _composition_terms(problem: Problem, lambda_: float, usual: Evidence, progress: Progress) -> list[Term]:
    of_x, of_y = (composition(codes, problem.scoring) for codes in (problem.x_codes, problem.y_codes))
    if is_gapless_global(problem.rules):
        excess = usual.log_factor - weigh_one_diagonal(problem, of_x, of_y, lambda_).log_factor
        if excess < math.log(_SLIGHT_BIAS):
            return []
    else:
        excess = usual.log_factor - weigh(problem, of_x, of_y, lambda_, progress).log_factor
    return [Term(name=OWN_LETTERS, nats=min(-excess, 0), part="factor")]


def _verdict(problem: Problem, log_odds: float) -> Verdict:
    grade, odds = strength(-float(np.logaddexp(0, log_odds)) / LN_10), spelled(abs(log_odds) / LN_10)
    extent = " from end to end" if problem.mode.is_end_to_end else ""
    if odds == "1":
        return Verdict(grade, f"the odds are about even that the sequences are related{extent}.")
    if log_odds < 0:
        return Verdict(grade, f"by these scores, the odds are {odds} to 1 against the sequences being related{extent}.")
    only = "only " if grade == "none" else ""
    return Verdict(grade, f"the odds are {only}{odds} to 1 that the sequences are related{extent}.")


def plan_bayes(request: BayesRequest, limits: Limits) -> Job[BayesReply]:
    """Add the logarithm of the Bayes factor to that of the prior odds."""
    posed = pose(request, limits)
    problem, background = posed.problem.by_endings, judged_background(request, posed, limits)
    _require_a_factor(problem, limits)
    if reason := obstacle(problem.scoring, background):
        raise InputError("scoring", f"{reason} Nor is there a Bayes factor. Make mismatches cost more.", "no_lambda")

    def run(progress: Progress) -> BayesReply:
        from scipy.special import expit

        lambda_, score = ungapped(problem.scoring, background).lambda_, best_score(problem, progress)
        best, prior = lambda_ * score / SCALE, request.prior
        terms = [
            Term(name="The best alignment, λ·S", nats=best, part="factor"),
            Term(name="ln of the prior odds", nats=math.log(prior / (1 - prior)), part="prior"),
            Term(name="Size of the database, −ln N", nats=-math.log(request.database_sequences) + 0.0, part="prior"),
        ]
        evidence = Evidence(best, 0, 0)  # with one alignment, the factor is the book's exp(λS)
        if not is_gapless_global(problem.rules):
            evidence = weigh(problem, background.frequencies, background.frequencies, lambda_, progress)
            terms += _chance_terms(evidence, best)
        if request.adjust_composition:
            terms += _composition_terms(problem, lambda_, evidence, progress)
        log_odds = sum(term.nats for term in terms)
        return BayesReply(
            **judged_fields(posed, score, _verdict(problem, log_odds), [], progress),
            score=to_number(score),
            lambda_=lambda_,
            terms=terms,
            log10_bayes_factor=sum(term.nats for term in terms if term.part == "factor") / LN_10,
            letter_cost=evidence.letter_cost,
            log_odds=log_odds,
            posterior=float(expit(log_odds)),
        )

    return Job(score_seconds(problem) + _seconds(problem), run)
