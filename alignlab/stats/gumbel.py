"""Gumbel's law, P(S ≥ s) = 1 − exp(−exp(−λ(s − μ))), fitted to scores that fall on a lattice."""

import math
from dataclasses import dataclass

import numpy as np

from alignlab.core.arrays import Floats, Ints
from alignlab.core.exact import SCALE
from alignlab.stats.histogram import lattice_step
from alignlab.stats.verdicts import LN_10

FEWEST_SCORES = 10
_FEWEST_VALUES = 3
_Z_95 = 1.96


def tail(reduced: Floats | float) -> Floats:
    """P(S ≥ s), from λ(s − μ)."""
    return np.asarray(-np.expm1(-np.exp(np.minimum(-np.asarray(reduced), 700))))


def log10_tail(reduced: float) -> float:
    """Stays finite where the probability itself underflows."""
    return -reduced / LN_10 if reduced > 30 else math.log10(tail(reduced))


@dataclass(frozen=True, eq=False)
class Gumbel:
    """A fitted law, with the fit's uncertainty."""

    lambda_: float
    mu: float
    covariance: Floats  # of (λ, μ)

    def reduced(self, scores: Floats | float) -> Floats:
        """λ(s − μ)."""
        return np.asarray(self.lambda_ * (np.asarray(scores) - self.mu))

    def margin(self, scores: Floats | float) -> Floats:
        """Half the 95% interval of `reduced`, by the delta method."""
        (by_lambda, together), (_, by_mu) = self.covariance
        offset = np.asarray(scores) - self.mu
        variance = offset**2 * by_lambda - 2 * offset * self.lambda_ * together + self.lambda_**2 * by_mu
        return np.asarray(_Z_95 * np.sqrt(variance))


def fit_gumbel(scores: Ints) -> Gumbel | None:
    """Maximum likelihood, in which a score s stands for the interval up to the next possible score.

    None if the scores are too few or too alike.
    """
    from scipy.optimize import minimize

    units, counts = np.unique(scores, return_counts=True)
    if len(units) < _FEWEST_VALUES or len(scores) < FEWEST_SCORES:
        return None
    mean, spread = scores.mean(), scores.std()
    standard, step = (units - mean) / spread, lattice_step(scores) / spread

    def misfit(guess: Floats) -> float:
        rate, centre = guess
        if rate <= 0:
            return math.inf
        reduced = np.maximum(rate * (standard - centre), -600)
        # log(exp(-t·shrink) - exp(-t)), where t = exp(-reduced), arranged to survive both tails
        width = np.exp(-np.minimum(reduced, 600)) * -math.expm1(-rate * step)
        return float(-(counts @ (np.log(-np.expm1(-width)) - np.exp(-reduced - rate * step))))

    by_moments = [math.pi / math.sqrt(6), step / 2 - 0.45]
    best = minimize(misfit, by_moments, method="Nelder-Mead", options={"xatol": 1e-6, "fatol": 1e-6}).x
    nudges = 1e-4 * np.eye(2)
    corners = [(1, 1, 1), (1, -1, -1), (-1, 1, -1), (-1, -1, 1)]
    information = np.array(
        [[sum(w * misfit(best + p * a + q * b) for p, q, w in corners) for a in nudges] for b in nudges]
    )
    if not np.isfinite(information).all() or np.linalg.eigvalsh(information).min() <= 0:
        return None
    to_scores = np.array([SCALE / spread, spread / SCALE])
    covariance = np.linalg.inv(information / 4e-8) * np.outer(to_scores, to_scores)
    return Gumbel(float(best[0] * to_scores[0]), float((mean + best[1] * spread) / SCALE), covariance)
