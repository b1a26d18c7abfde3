"""Bit scores and E-values, with the edge corrections that BLAST uses."""

import math
from dataclasses import dataclass

import numpy as np

from alignlab.core.arrays import Floats
from alignlab.stats.parameters import Parameters, Spread

# For a score far too high for the lengths, the area underflows.
_LEAST_AREA = 1e-280


@dataclass(frozen=True)
class SearchSize:
    """The query's length and the database's size."""

    query: int
    letters: int  # in the whole database
    sequences: int


def bit_scores(law: Parameters, scores: Floats | float) -> Floats:
    """Raw scores on the scale on which every scheme is alike."""
    return np.asarray((law.lambda_ * np.asarray(scores) - math.log(law.k)) / math.log(2))


def edge_length(law: Parameters, size: SearchSize) -> int:
    """How much of each sequence's end is too late for a chance alignment to start in.

    The largest whole l with l ≤ α·ln(K·space(l))/λ + β that leaves K·space(l) above both lengths.
    """

    def is_short_enough(edge: int) -> bool:
        space = law.k * max(0, size.query - edge) * max(0, size.letters - size.sequences * edge)
        return space > max(size.query, size.letters) and edge <= law.alpha / law.lambda_ * math.log(space) + law.beta

    low, high = 0, size.query
    while low < high:
        middle = (low + high + 1) // 2
        low, high = (middle, high) if is_short_enough(middle) else (low, middle - 1)
    return low


def _area(law: Parameters, spread: Spread, scores: Floats, query: int, subjects: Floats) -> Floats:
    """The finite-size correction of Park, Sheetlin and Spouge (2012), which takes the length for a Gaussian."""
    from scipy.special import ndtr

    gaps = 2 * spread.first_gap_letter
    length = law.alpha * scores + gaps * (spread.ungapped_alpha - law.alpha)
    variance = spread.alpha_v * scores + gaps * (spread.ungapped_alpha_v - spread.alpha_v)
    deviation = np.sqrt(np.maximum(2 * spread.alpha_v / law.lambda_, variance))
    covariance = spread.sigma * scores + gaps * (spread.ungapped_alpha_v - spread.sigma)
    zs = [(whole - length) / deviation for whole in (query, subjects)]
    room = [deviation * (z * ndtr(z) + np.exp(-z * z / 2) / math.sqrt(2 * math.pi)) for z in zs]
    return np.asarray(
        room[0] * room[1] + np.maximum(2 * spread.sigma / law.lambda_, covariance) * ndtr(zs[0]) * ndtr(zs[1])
    )


def search_space(law: Parameters, scores: Floats, size: SearchSize, subject_lengths: Floats) -> Floats:
    """What takes the place of m·n in E = K·m·n·exp(−λS)."""
    if law.spread:
        area = np.maximum(_area(law, law.spread, scores, size.query, subject_lengths), _LEAST_AREA)
        return np.asarray(area * size.letters / np.maximum(subject_lengths, 1))
    edge = edge_length(law, size)
    return np.full(np.shape(scores), float(max(1, size.query - edge) * max(1, size.letters - size.sequences * edge)))


def log_evalues(law: Parameters, scores: Floats, size: SearchSize, subject_lengths: Floats) -> Floats:
    """Natural logarithms, since a strong hit's E-value underflows."""
    counted = np.floor(scores / 2) * 2 if law.even_scores else scores
    return np.asarray(
        np.log(law.k * np.maximum(search_space(law, scores, size, subject_lengths), _LEAST_AREA))
        - law.lambda_ * counted
    )
