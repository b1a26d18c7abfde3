"""The exact score of every entry of a library, and its dependence on length."""

import math

import numpy as np
from pydantic import Field

from alignlab.core.arrays import Flags, Floats
from alignlab.core.exact import SCALE
from alignlab.core.messages import plural
from alignlab.core.progress import Progress
from alignlab.databases.lengths import LengthBins, Regression, fit_bins, regress
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.schema import Numbers, Reply
from alignlab.operations.shared.search_fields import SearchInput, SearchUsed
from alignlab.operations.shared.searches import SearchPlan
from alignlab.stats.gumbel import Gumbel, fit_gumbel, tail
from alignlab.stats.histogram import Histogram, histogram, lattice_step
from alignlab.stats.verdicts import STRONG

_MOST_POINTS = 4000


class Distribution(Reply):
    """The unrelated entries' scores, with the counts that a Gumbel fit expects in each bin."""

    histogram: Histogram
    lambda_: float | None
    mu: float | None
    expected: list[float] | None


class ScoresReply(SearchUsed):
    """Exact scores, whatever the method. A large library is sampled, but every hit and outlier is kept."""

    ids: list[str]
    lengths: Numbers
    scores: Numbers
    evalues: Numbers
    is_hit: list[bool] = Field(description=f"Whether the entry is very unlikely to be chance: E is {STRONG} or less.")
    is_in_fit: list[bool] = Field(description="False for an entry far above the line, whether or not it is a hit.")
    by_log_length: Numbers = Field(description="Less ln(length / typical length) / λ.")
    by_regression: Numbers = Field(description="Less slope × ln(length / typical length).")
    by_bins: Numbers | None = Field(description="The same with the slope of `bins`, where there are enough entries.")
    bins: LengthBins | None
    intercept: float
    slope: float
    raw: Distribution
    corrected: Distribution = Field(description="By regression.")
    corrected_by_log_length: Distribution
    corrected_by_bins: Distribution | None


def _distribution(units: np.ndarray) -> Distribution:
    bins, fit = histogram(units), fit_gumbel(units)

    def expected(law: Gumbel) -> list[float]:
        tails = tail(law.reduced(np.array(bins.edges) + lattice_step(units) / SCALE / 2))
        return list((-np.diff(tails) * len(units)).tolist())

    if fit is None:
        return Distribution(histogram=bins, lambda_=None, mu=None, expected=None)
    return Distribution(histogram=bins, lambda_=fit.lambda_, mu=fit.mu, expected=expected(fit))


def _verdict(line: Regression, is_hit: Flags) -> str:
    hits, doubtful = int(np.count_nonzero(is_hit)), int(np.count_nonzero(~line.background & ~is_hit))
    verdict = f"{plural(hits, 'hit')} with E below {STRONG}, and so very unlikely to be chance"
    if doubtful:
        verdict += f"; {plural(doubtful, 'other high score')} with a higher E"
    return f"{verdict}. The rest score {line.slope * math.log(2):.2g} more each time their length doubles."


def plan_scores(request: SearchInput, limits: Limits) -> Job[ScoresReply]:
    """Score every entry exactly, and fit the scores against length."""
    plan = SearchPlan(request, limits)

    def run(progress: Progress) -> ScoresReply:
        prepared = plan.prepare(progress)
        search = prepared.search
        (units, log_evalues), records = search.all_scores(), search.library.records
        scores, lengths = units / SCALE, np.array([max(1, len(record.letters)) for record in records])
        line, is_hit = regress(scores, lengths.astype(float)), log_evalues <= math.log(STRONG)
        in_fit, excess, step = line.background, np.log(lengths / np.median(lengths)), lattice_step(units)
        bins = fit_bins(scores[in_fit], lengths[in_fit])
        shown = np.flatnonzero(is_hit | ~in_fit | (np.arange(len(records)) % (len(records) // _MOST_POINTS + 1) == 0))

        def points(slope: float) -> Floats:
            return np.asarray((scores - slope * excess)[shown].round(2))

        def distribution(slope: float) -> Distribution:
            return _distribution(np.rint((units - slope * excess * SCALE)[in_fit] / step).astype(np.int64) * step)

        return ScoresReply(
            **prepared.used(_verdict(line, is_hit)),
            ids=[records[entry].id for entry in shown],
            lengths=lengths[shown],
            scores=scores[shown],
            evalues=np.exp(log_evalues[shown]),
            is_hit=is_hit[shown].tolist(),
            is_in_fit=in_fit[shown].tolist(),
            by_log_length=points(1 / search.law.lambda_),
            by_regression=points(line.slope),
            by_bins=points(bins.slope) if bins else None,
            bins=bins,
            intercept=line.intercept,
            slope=line.slope,
            raw=_distribution(units[in_fit]),
            corrected=distribution(line.slope),
            corrected_by_log_length=distribution(1 / search.law.lambda_),
            corrected_by_bins=distribution(bins.slope) if bins else None,
        )

    return Job(plan.seconds, run)
