"""The exact score of every entry of a library, and its dependence on length."""

import numpy as np
from pydantic import Field

from alignlab.core.exact import SCALE
from alignlab.core.progress import Progress
from alignlab.databases.lengths import regress
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.schema import Numbers, Reply
from alignlab.operations.shared.search_fields import SearchInput, SearchUsed
from alignlab.operations.shared.searches import SearchPlan
from alignlab.stats.gumbel import Gumbel, fit_gumbel, tail
from alignlab.stats.histogram import Histogram, histogram, lattice_step

_MOST_POINTS = 4000


class Distribution(Reply):
    """The unrelated entries' scores, with the counts that a Gumbel fit expects in each bin."""

    histogram: Histogram
    lambda_: float | None
    mu: float | None
    expected: list[float] | None


class ScoresReply(SearchUsed):
    """Exact scores, whatever the method. In a large library the points are a sample, with every true hit kept."""

    ids: list[str]
    lengths: Numbers
    scores: Numbers
    is_hit: list[bool] = Field(
        description="Whether the entry stood so far above the line that it was left out of the fit."
    )
    by_log_length: Numbers = Field(description="Less ln(length / typical length) / λ.")
    by_regression: Numbers = Field(description="Less slope × ln(length / typical length).")
    intercept: float
    slope: float
    raw: Distribution
    corrected: Distribution


def _distribution(units: np.ndarray) -> Distribution:
    bins, fit = histogram(units), fit_gumbel(units)

    def expected(law: Gumbel) -> list[float]:
        tails = tail(law.reduced(np.array(bins.edges) + lattice_step(units) / SCALE / 2))
        return list((-np.diff(tails) * len(units)).tolist())

    if fit is None:
        return Distribution(histogram=bins, lambda_=None, mu=None, expected=None)
    return Distribution(histogram=bins, lambda_=fit.lambda_, mu=fit.mu, expected=expected(fit))


def plan_scores(request: SearchInput, limits: Limits) -> Job[ScoresReply]:
    """Score every entry exactly, and fit the scores against length."""
    plan = SearchPlan(request, limits)

    def run(progress: Progress) -> ScoresReply:
        prepared = plan.prepare(progress)
        search = prepared.search
        units, records = search.all_scores(), search.library.records
        scores, lengths = units / SCALE, np.array([max(1, len(record.letters)) for record in records])
        line = regress(scores, lengths.astype(float))
        excess = np.log(lengths / np.median(lengths))
        corrected, step = scores - line.slope * excess, lattice_step(units)
        shown = np.flatnonzero(~line.background | (np.arange(len(records)) % (len(records) // _MOST_POINTS + 1) == 0))
        verdict = (
            f"Unrelated entries score {line.slope * np.log(2):.2g} more each time their length doubles; "
            f"{np.count_nonzero(~line.background):,} stand far above that line."
        )
        return ScoresReply(
            **prepared.used(verdict),
            ids=[records[entry].id for entry in shown],
            lengths=lengths[shown],
            scores=scores[shown],
            is_hit=(~line.background[shown]).tolist(),
            by_log_length=(scores - excess / search.law.lambda_)[shown].round(2),
            by_regression=corrected[shown].round(2),
            intercept=line.intercept,
            slope=line.slope,
            raw=_distribution(units[line.background]),
            corrected=_distribution(np.rint(corrected[line.background] * SCALE / step).astype(np.int64) * step),
        )

    return Job(plan.seconds, run)
