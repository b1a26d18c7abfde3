"""DNA that keeps mutating: the differences that can be seen, against the substitutions that happened."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from alignlab.stats.draws import uniform

SATURATION = 0.75
_POINTS = 60


@dataclass(frozen=True)
class Divergence:
    """All per site. `corrected` is null where the observed share has reached ¾, and the formula gives up."""

    actual: list[float]
    observed: list[float]
    expected: list[float]
    corrected: list[float | None]


def jukes_cantor(observed: float) -> float | None:
    """The substitutions to a site that an observed share of differences implies."""
    return -SATURATION * math.log1p(-observed / SATURATION) + 0.0 if observed < SATURATION else None


def diverge(length: int, substitutions_per_site: float, seed: int) -> Divergence:
    """Each substitution strikes a random site, and turns its base into one of the other three."""
    totals = np.unique(np.linspace(0, length * substitutions_per_site, _POINTS + 1).round().astype(int))
    sites, turns = (uniform(totals[-1], 2, seed) * [[length], [3]]).astype(int)
    shifts, observed = np.zeros(length, int), [0.0]
    for start, end in pairwise(totals):
        np.add.at(shifts, sites[start:end], turns[start:end] + 1)
        observed.append(np.count_nonzero(shifts % 4) / length)
    actual = totals / length
    expected = -SATURATION * np.expm1(-actual / SATURATION)
    return Divergence(actual.tolist(), list(map(float, observed)), expected.tolist(), list(map(jukes_cantor, observed)))
