"""Histograms whose bins respect the lattice on which scores fall."""

from dataclasses import dataclass

import numpy as np

from alignlab.core.arrays import Ints
from alignlab.core.exact import SCALE

_MOST_BINS = 60


@dataclass(frozen=True)
class Histogram:
    """Bin k holds the scores between edges[k] and edges[k+1]; no score falls on an edge."""

    edges: list[float]
    counts: list[int]


def lattice_step(scores: Ints) -> int:
    """The spacing of the scores that occur."""
    return int(np.gcd.reduce(scores - scores.min())) or SCALE


def histogram(scores: Ints) -> Histogram:
    """Every bin spans the same number of possible scores, so none is tall by accident of rounding."""
    low, step = int(scores.min()), lattice_step(scores)
    width = step * ((int(scores.max()) - low) // step // _MOST_BINS + 1)
    counts = np.bincount((scores - low) // width)
    edges = (low - step / 2 + width * np.arange(len(counts) + 1)) / SCALE
    return Histogram(edges.tolist(), counts.tolist())
