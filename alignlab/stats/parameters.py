"""The λ and K that fit a whole scoring scheme: computed, published by NCBI, or simulated."""

from alignlab.core.memo import Memo
from alignlab.core.messages import InputError
from alignlab.core.progress import UNWATCHED, Progress
from alignlab.pairwise.gaps import Gap
from alignlab.pairwise.modes import Local
from alignlab.pairwise.rules import Rules
from alignlab.scoring.background import Background
from alignlab.scoring.matrix import Scoring
from alignlab.stats.evalues import Parameters
from alignlab.stats.growth import measure_growth
from alignlab.stats.karlin import ungapped
from alignlab.stats.published import published
from alignlab.stats.simulated import scheme_key, simulate

_SEED = 1
LINEAR_GROWTH = (
    "Gaps are so cheap that the local score of unrelated sequences grows in proportion to their length. "
    "The Gumbel distribution and E-values are not valid here: make gaps cost more."
)


_linear = Memo[bool](256)
_simulated = Memo[Parameters](256)


def grows_linearly(scoring: Scoring, gap: Gap, background: Background, progress: Progress = UNWATCHED) -> bool:
    """Whether gaps are so cheap that chance scores grow in proportion to length."""
    if not gap.allows_gaps or published(scoring, gap, background):
        return False
    return _linear.get(
        scheme_key(scoring, gap, background),
        lambda: measure_growth(Rules(Local(), scoring, gap), background, 1, _SEED, progress).is_linear,
    )


def is_known(scoring: Scoring, gap: Gap, background: Background) -> bool:
    """Whether `parameters` will answer at once."""
    key = scheme_key(scoring, gap, background)
    return not gap.allows_gaps or key in _simulated or published(scoring, gap, background) is not None


def parameters(scoring: Scoring, gap: Gap, background: Background, progress: Progress = UNWATCHED) -> Parameters:
    """Published if possible, computed if there are no gaps, and otherwise simulated."""
    if found := published(scoring, gap, background):
        return found
    exact = ungapped(scoring, background)
    if not gap.allows_gaps:
        return Parameters("computed", exact.lambda_, exact.k, exact.h, exact.lambda_ / exact.h)
    if grows_linearly(scoring, gap, background, progress):
        raise InputError("gap", f"{LINEAR_GROWTH} A gap of g letters now costs {gap.written_cost}.", "linear_growth")
    return _simulated.get(scheme_key(scoring, gap, background), lambda: simulate(scoring, gap, background, progress))
