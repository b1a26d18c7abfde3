"""How the best of many normal scores comes to follow Gumbel's law."""

import numpy as np
from pydantic import Field

from alignlab.core.messages import Note, plural
from alignlab.core.progress import Progress
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.schema import Input, Reply, Seed, example
from alignlab.stats.gumbel import tail
from alignlab.stats.histogram import Histogram
from alignlab.stats.maxima import BestOfNormals

_DRAWS, _BINS = 20_000, 50
_SCORES = np.linspace(-4, 9, 521)  # holds one score, and the best of a billion


class BestOfNRequest(Input):
    """How many unrelated scores the best is taken from."""

    model_config = example({"n": 1000})

    n: int = Field(ge=1, le=10**9)
    seed: Seed = 1


class BestOfNReply(Reply):
    """Scores are in standard deviations of one score. The densities and tails are at `scores`."""

    verdict: str
    n: int
    seed: int
    lambda_: float
    mu: float
    largest_error: float = Field(description="Of Gumbel's law, in P(best ≤ x).")
    histogram: Histogram = Field(description=f"Of {_DRAWS:,} such maxima.")
    scores: list[float]
    one_density: list[float]
    exact_density: list[float]
    gumbel_density: list[float]
    exact_tail: list[float]
    gumbel_tail: list[float]
    notes: list[Note]


def plan_best_of_n(request: BestOfNRequest, limits: Limits) -> Job[BestOfNReply]:
    """Draw maxima, and set their exact law beside Gumbel's."""

    def run(progress: Progress) -> BestOfNReply:
        best = BestOfNormals(request.n)
        lambda_, mu = best.gumbel()
        reduced = lambda_ * (_SCORES - mu)
        exact_tail, gumbel_tail = 1 - best.below(_SCORES), tail(reduced)
        error = float(np.abs(exact_tail - gumbel_tail).max())
        counts, edges = np.histogram(best.sample(_DRAWS, request.seed), _BINS)
        median = round(float(best.quantile(np.array(0.5))), 1) + 0.0
        return BestOfNReply(
            verdict=f"The best of {plural(request.n, 'normal score')} typically lies {median:g} standard deviations "
            f"above the mean. The Gumbel curve is off by at most {100 * error:.2g} percentage points.",
            n=request.n,
            seed=request.seed,
            lambda_=lambda_,
            mu=mu,
            largest_error=error,
            histogram=Histogram(edges.tolist(), counts.tolist()),
            scores=_SCORES.round(3).tolist(),
            one_density=BestOfNormals(1).density(_SCORES).tolist(),
            exact_density=best.density(_SCORES).tolist(),
            gumbel_density=(lambda_ * np.exp(-reduced - np.exp(-reduced))).tolist(),
            exact_tail=exact_tail.tolist(),
            gumbel_tail=gumbel_tail.tolist(),
            notes=[],
        )

    return Job(0.01, run)
