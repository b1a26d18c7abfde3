"""What a sample of null scores says about the real one: counted, and by each law that applies."""

import math
from dataclasses import dataclass

import numpy as np

from alignlab.core.arrays import Floats, Ints
from alignlab.core.exact import SCALE
from alignlab.stats.gumbel import Gumbel, log10_tail, tail
from alignlab.stats.histogram import Histogram, lattice_step
from alignlab.stats.verdicts import LN_10

_CURVE_POINTS = 120


@dataclass(frozen=True)
class GumbelFit:
    """P(S ≥ s) = 1 − exp(−exp(−λ(s − μ))). `log10_p_interval` covers 95% of the fit's uncertainty."""

    lambda_: float
    mu: float
    p: float
    log10_p: float
    lambda_error: float
    mu_error: float
    log10_p_interval: tuple[float, float]


@dataclass(frozen=True)
class GaussianFit:
    """A law only for gapless global scores, where mean and sd are exact; elsewhere a comparison."""

    mean: float
    sd: float
    z: float
    p: float
    log10_p: float
    is_law: bool


@dataclass(frozen=True)
class Curves:
    """P(S ≥ score) by each account, and the counts that each law expects in the histogram's bins."""

    scores: list[float]
    empirical: list[float]
    gaussian: list[float] | None
    gumbel: list[float] | None
    gumbel_low: list[float] | None
    gumbel_high: list[float] | None
    gaussian_counts: list[float] | None
    gumbel_counts: list[float] | None


def gumbel_fit(law: Gumbel, real: int) -> GumbelFit:
    """The real score judged by a fitted Gumbel law."""
    reduced, margin = float(law.reduced(real / SCALE)), float(law.margin(real / SCALE))
    lambda_error, mu_error = np.sqrt(np.diag(law.covariance)).tolist()
    interval = (log10_tail(reduced + margin), log10_tail(reduced - margin))
    return GumbelFit(law.lambda_, law.mu, float(tail(reduced)), log10_tail(reduced), lambda_error, mu_error, interval)


def gaussian_fit(scores: Ints, real: int, exact: tuple[float, float] | None) -> GaussianFit | None:
    """The real score judged by a Gaussian, of the `exact` mean and variance or else the sample's."""
    from scipy.special import log_ndtr

    mean, variance = exact or (scores.mean() / SCALE, scores.var() / SCALE**2)
    if variance < 1e-9:
        return None
    sd = math.sqrt(variance)
    # Half a step down, because the real score itself is to be included.
    log_p = float(log_ndtr((mean - (real - lattice_step(scores) / 2) / SCALE) / sd))
    return GaussianFit(float(mean), sd, float(real / SCALE - mean) / sd, math.exp(log_p), log_p / LN_10, bool(exact))


def curves(scores: Ints, real: int, bins: Histogram, gumbel: Gumbel | None, gaussian: GaussianFit | None) -> Curves:
    """The tails to draw, from the lowest score to just past the real one."""
    from scipy.special import ndtr

    step, low, high = lattice_step(scores), int(scores.min()), int(scores.max())
    reach = min(max(real, high), high + 4 * (high - low)) + 2 * step
    units = np.arange(low, reach + 1, step * ((reach - low) // step // _CURVE_POINTS + 1))
    points, edges, half = units / SCALE, np.array(bins.edges), step / SCALE / 2

    def normal_tail(at: Floats) -> Floats:
        return np.asarray(ndtr((gaussian.mean - at) / gaussian.sd)) if gaussian else at

    def gumbel_tail(at: Floats, margins: int = 0) -> Floats:
        return tail(gumbel.reduced(at) + margins * gumbel.margin(at)) if gumbel else at

    return Curves(
        scores=points.tolist(),
        empirical=(1 - np.searchsorted(np.sort(scores), units) / len(scores)).tolist(),
        gaussian=normal_tail(points - half).tolist() if gaussian else None,
        gumbel=gumbel_tail(points).tolist() if gumbel else None,
        gumbel_low=gumbel_tail(points, 1).tolist() if gumbel else None,
        gumbel_high=gumbel_tail(points, -1).tolist() if gumbel else None,
        gaussian_counts=(-np.diff(normal_tail(edges)) * len(scores)).tolist() if gaussian else None,
        gumbel_counts=(-np.diff(gumbel_tail(edges + half)) * len(scores)).tolist() if gumbel else None,
    )
