"""Correcting scores for the length of the subject, as in Durbin et al., section 2.7."""

from dataclasses import dataclass

import numpy as np

from alignlab.core.arrays import Flags, Floats

# A score this many standard deviations above the line is taken for a true hit. Gumbel's tail puts one
# unrelated sequence in a thousand there.
_TRUE_HIT_Z = 5
_ROUNDS = 8


@dataclass(frozen=True, eq=False)
class Regression:
    """A line through the unrelated entries' scores."""

    intercept: float
    slope: float  # by ln(length)
    background: Flags  # the entries that it was fitted to


def regress(scores: Floats, lengths: Floats) -> Regression:
    """Score against ln(length), refitted without the entries that stand far above the line."""
    logs = np.log(lengths)
    median = np.median(scores)
    background = scores <= median + 10 * max(np.median(np.abs(scores - median)), median / 10)
    for _ in range(_ROUNDS):
        centred = logs[background] - logs[background].mean()
        slope = float(centred @ scores[background] / (centred @ centred)) if np.ptp(centred) > 1e-9 else 0.0
        intercept = float((scores - slope * logs)[background].mean())
        residuals = scores - intercept - slope * logs
        background = residuals <= _TRUE_HIT_Z * residuals[background].std() + 1e-9
    return Regression(intercept, slope, background)
