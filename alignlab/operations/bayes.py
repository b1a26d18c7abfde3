"""The posterior probability that a pair is related."""

import math

from pydantic import Field

from alignlab.core.exact import SCALE, Number, to_number
from alignlab.core.messages import InputError, Note
from alignlab.core.progress import Progress
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.judged import JudgedInput, judged_background
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.posing import pose
from alignlab.operations.shared.problem_fields import ProblemReply
from alignlab.operations.shared.schema import Reply
from alignlab.pairwise.solve import best_score, score_seconds
from alignlab.stats.karlin import ungapped
from alignlab.stats.verdicts import LN_10, spelled

# Durbin et al.'s allowance for start points not being independent.
_START_POINT_FACTOR = 0.1


class BayesRequest(JudgedInput):
    """A pair, and the prior probability that it is related."""

    prior: float = Field(0.5, gt=0, lt=1, description="P(related), before the database's size is allowed for.")


class Term(Reply):
    """One of the terms that add up to the log-odds."""

    name: str
    nats: float


class BayesReply(ProblemReply):
    """The posterior probability that the pair is related, term by term."""

    verdict: str
    score: Number
    lambda_: float = Field(description="Turns the score into nats.")
    terms: list[Term]
    log_odds: float = Field(description="The sum of the terms: S′ of equation 2.17.")
    posterior: float


def plan_bayes(request: BayesRequest, limits: Limits) -> Job[BayesReply]:
    """Add the score in nats to the prior odds, less what the search's size allows by chance."""
    posed = pose(request, limits)
    problem, background = posed.problem, judged_background(request, posed, limits)
    if problem.model.minimise:
        raise InputError("scoring", "Costs are not log-odds scores, so they have no Bayesian reading.")

    def run(progress: Progress) -> BayesReply:
        from scipy.special import expit

        lambda_, score = ungapped(problem.scoring, background).lambda_, best_score(problem, progress)
        terms = {
            "The score, λ·S": lambda_ * score / SCALE,
            "The prior odds, log P(M)/P(R)": math.log(request.prior / (1 - request.prior)),
            "The database, −log N": -math.log(request.database_sequences) + 0.0,
        }
        if problem.mode.is_local:
            terms["The start points, −log nm"] = -math.log(math.prod(problem.lengths))
            terms["Their dependence, −log 0.1"] = -math.log(_START_POINT_FACTOR)
        notes = []
        if problem.gap.allows_gaps:
            message = "With gaps the score is only roughly a log-odds ratio, so take the posterior as a guide."
            notes.append(Note("approximate_odds", message))
        log_odds = sum(terms.values())
        side = "related" if log_odds >= 0 else "unrelated"
        return BayesReply(
            **posed.used(*notes),
            verdict=f"The odds are {spelled(abs(log_odds) / LN_10)} to 1 that the sequences are {side}.",
            score=to_number(score),
            lambda_=lambda_,
            terms=[Term(name=name, nats=nats) for name, nats in terms.items()],
            log_odds=log_odds,
            posterior=float(expit(log_odds)),
        )

    return Job(score_seconds(problem), run)
