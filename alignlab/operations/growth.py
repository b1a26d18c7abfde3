"""How the local score of random pairs grows with their length."""

from alignlab.core.messages import Note
from alignlab.core.progress import Progress
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.problem_fields import ScoringUsed
from alignlab.operations.shared.rules import read_basic_gap, scoring_used
from alignlab.operations.shared.schema import Reply, Seed, example
from alignlab.operations.shared.scheme import SchemeInput, read_scheme
from alignlab.pairwise.modes import Local
from alignlab.pairwise.rules import Rules
from alignlab.stats.growth import GAP_FACTORS, LENGTHS, Growth, measure_growth
from alignlab.stats.karlin import obstacle
from alignlab.stats.parameters import LINEAR_GROWTH


class GrowthRequest(SchemeInput):
    """A scoring scheme to try on random pairs."""

    model_config = example({"scoring": {"matrix": "BLOSUM62"}, "gap": {"model": "gotoh", "open": 12, "extend": 1}})

    seed: Seed = 1


class GrowthReply(Reply):
    """Mean chance scores by length, for several multiples of the gap costs."""

    verdict: str
    lengths: list[int]
    series: list[Growth]
    seed: int
    scoring: ScoringUsed
    notes: list[Note]


def plan_growth(request: GrowthRequest, limits: Limits) -> Job[GrowthReply]:
    """Score random pairs of each length."""
    notes: list[Note] = []
    scoring, background = read_scheme(request, limits, notes)
    gap = read_basic_gap(request.gap, scoring, notes)
    rules = Rules(Local(), scoring, gap)
    factors = GAP_FACTORS if gap.allows_gaps else (1,)

    def run(progress: Progress) -> GrowthReply:
        series: list[Growth] = []
        for factor in factors:
            progress.report(len(series), len(factors))
            series.append(measure_growth(rules, background, factor, request.seed, progress))
        verdict = "With these gap costs, chance scores grow only as the logarithm of length, so E-values are valid."
        reason = obstacle(scoring, background) or (LINEAR_GROWTH if series[factors.index(1)].is_linear else None)
        return GrowthReply(
            verdict=reason or verdict,
            lengths=list(LENGTHS),
            series=series,
            seed=request.seed,
            scoring=scoring_used(scoring),
            notes=notes,
        )

    return Job(0.5, run)
