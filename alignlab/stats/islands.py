"""The local matrix as islands of positive scores in a sea of zeros (Altschul, Bundschuh, Olsen and Hwa, 2001)."""

import math
from dataclasses import dataclass

import numpy as np

from alignlab.core.arrays import Ints
from alignlab.core.exact import SCALE
from alignlab.pairwise.fill import Filled
from alignlab.pairwise.packed import PackedModel, model_kernel, source_cell, source_count, step_score
from alignlab.stats.histogram import lattice_step

_FEWEST_PEAKS = 20
_PEAKS_FITTED = 300


@model_kernel
def _label(packed: PackedModel, values: Ints, anchors: Ints, peaks: Ints) -> None:
    """A positive value inherits the anchor, or first cell, of the path that gives it."""
    for i in range(values.shape[1]):
        for j in range(values.shape[2]):
            for state in packed.order:
                value, anchor = values[state, i, j], i * values.shape[2] + j
                if value <= 0:
                    continue
                for index in range(packed.first[state + 1] - 1, packed.first[state] - 1, -1):
                    t = packed.transitions[index]
                    for r in range(source_count(t, i, j)):
                        si, sj = source_cell(t, i, j, r)
                        source = values[t.source, si, sj]
                        if source > 0 and source + step_score(packed, t, i, j, r) == value:
                            anchor = anchors[t.source, si, sj]
                anchors[state, i, j] = anchor
                peaks[anchor] = max(peaks[anchor], value)


def island_peaks(filled: Filled) -> Ints:
    """The highest value of each island."""
    peaks = np.zeros(filled.values[0].size, np.int64)
    _label(filled.packed, filled.values, np.zeros_like(filled.values), peaks)
    return peaks[peaks > 0]


@dataclass(frozen=True)
class Slope:
    """The number of islands that reach `cutoff` + t falls as exp(−λt)."""

    lambda_: float
    standard_error: float
    cutoff: float
    islands: int


def fit_slope(peaks: Ints) -> Slope | None:
    """Maximum likelihood for a geometric tail, without the peaks that chance could not have raised."""
    if len(peaks) < 4 * _FEWEST_PEAKS:
        return None
    cutoff = np.sort(peaks)[-min(_PEAKS_FITTED + len(peaks) // 1000, len(peaks) // 4)]
    excess, step = np.sort(peaks[peaks >= cutoff] - cutoff), lattice_step(peaks)
    typical = excess[: math.ceil(0.95 * len(excess))].mean() + step
    excess = excess[excess <= typical * math.log(1000 * len(excess))]
    if not excess.any():
        return None
    lambda_ = math.log1p(step / excess.mean()) / step * SCALE
    return Slope(lambda_, lambda_ / math.sqrt(len(excess)), int(cutoff) / SCALE, len(excess))
