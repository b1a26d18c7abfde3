"""Dot plots: a dot wherever a window along a diagonal holds enough identical letters."""

import numpy as np

from alignlab.core.arrays import Bytes, Codes
from alignlab.core.exact import ceiling_division
from alignlab.core.jit import kernel
from alignlab.core.progress import UNWATCHED, Progress

MAX_WINDOW = 250
_CHANCE_SHARE = 0.004
_SECONDS_PER_CELL = 1e-10
_SECONDS_TO_FILL_A_WINDOW = 3e-9  # for each of its letters
_SECONDS_PER_COLUMN = 2e-5


@kernel
def _slide(x: Codes, y: Codes, window: int, threshold: int, first: int, last: int, counts: Bytes, dots: Bytes) -> None:
    """Mark in `dots` each j at which a window begins that, with some i in first:last, has enough identities.

    counts[j - i + len(x)] is the running count along a diagonal, so that each step is one vector loop.
    """
    starts, least = len(y) - window + 1, np.uint8(threshold)
    for i in range(first, last):
        here = counts[len(x) - i :]
        fresh = starts if i == 0 else 1
        for j in range(fresh):
            here[j] = 0
            for k in range(window):
                here[j] += x[i + k] == y[j + k]
        rest, entering, leaving = here[fresh:starts], y[fresh + window - 1 :], y[fresh - 1 :]
        new, old = x[i + window - 1], x[i - 1]
        for j in range(len(rest)):
            rest[j] += np.uint8(entering[j] == new) - np.uint8(leaving[j] == old)
        for j in range(starts):
            dots[j] |= here[j] >= least


def dot_bins(
    x: Codes, y: Codes, window: int, threshold: int, size: int, mirrored: bool = False, progress: Progress = UNWATCHED
) -> Bytes:
    """[i // size, j // size] is 1 if a window centred there passes. With `mirrored`, y is given backwards."""
    bins = np.zeros((ceiling_division(len(x), size), ceiling_division(len(y), size)), np.uint8)
    if window > min(len(x), len(y)):
        return bins
    middle, counts = (window - 1) // 2, np.zeros(len(x) + len(y) + 1, np.uint8)
    for column in range(len(bins)):
        progress.check()
        dots = np.zeros(len(y), np.uint8)
        first, last = max(0, column * size - middle), min(len(x) - window + 1, (column + 1) * size - middle)
        _slide(x, y, window, threshold, first, last, counts, dots[middle:])
        bins[column] = np.maximum.reduceat(dots[::-1] if mirrored else dots, np.arange(0, len(y), size))
    return bins


def window_seconds(n: int, m: int, window: int, size: int) -> float:
    """An estimate for `dot_bins`."""
    diagonals = (n + m) * window * _SECONDS_TO_FILL_A_WINDOW
    return n * m * _SECONDS_PER_CELL + diagonals + n / size * _SECONDS_PER_COLUMN


def suitable_window(longest: int) -> int:
    """Longer sequences need longer windows, to keep chance dots few."""
    return 1 if longest <= 30 else 5 if longest <= 100 else 11 if longest <= 1000 else 31


def suitable_threshold(window: int, chance: float, size: int) -> int:
    """The lowest that leaves unrelated sequences nearly blank; `chance` is that of two letters being the same."""
    from scipy.special import bdtrc

    return next((t for t in range(1, window) if bdtrc(t - 1, window, chance) * size**2 < _CHANCE_SHARE), window)
