"""Hiding the stretches of a query that use few letters, which match unrelated sequences by composition alone."""

import numpy as np

from alignlab.core.arrays import Codes, Flags
from alignlab.core.exact import SCALE
from alignlab.scoring.matrix import Scoring

MASK = "#"
# SEG's window and threshold for protein; for DNA the same threshold, over pairs of bases.
_PROTEIN_WINDOW, _DNA_WINDOW, _MOST_BITS = 12, 32, 2.2


def low_complexity(codes: Codes, is_dna: bool) -> Flags:
    """The letters in any window whose entropy is at most 2.2 bits."""
    symbols, window = (codes[:-1].astype(int) * 256 + codes[1:], _DNA_WINDOW) if is_dna else (codes, _PROTEIN_WINDOW)
    if len(symbols) < window:
        return np.zeros(len(codes), np.bool_)
    entropy = np.zeros(len(symbols) - window + 1)
    for symbol in np.unique(symbols):
        share = np.convolve(symbols == symbol, np.ones(window), "valid") / window
        entropy -= share * np.log2(np.maximum(share, 1e-9))
    return np.convolve(entropy <= _MOST_BITS, np.ones(window + is_dna)) > 0


def with_mask_letter(scoring: Scoring) -> Scoring:
    """A masked letter scores as the mildest mismatch does against everything."""
    mildest = scoring.units[scoring.units < 0].max(initial=-SCALE) if scoring.kind == "protein" else scoring.units.min()
    return Scoring(scoring.name, scoring.alphabet + MASK, np.pad(scoring.units, (0, 1), constant_values=mildest))
