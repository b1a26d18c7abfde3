"""Random sequences. Draw k depends on the seed and on k alone, however the work is divided."""

import numpy as np

from alignlab.core.arrays import Codes, Floats
from alignlab.core.jit import inline, kernel

# SplitMix64, by Steele, Lea and Flood. Our own copy keeps a seed's results the same in every release.
_GOLDEN, _FIRST, _SECOND = (np.uint64(c) for c in (0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9, 0x94D049BB133111EB))
_U = np.uint64


@inline
def _mix(state: np.uint64) -> np.uint64:
    state = (state ^ (state >> _U(30))) * _FIRST
    state = (state ^ (state >> _U(27))) * _SECOND
    return state ^ (state >> _U(31))


@inline
def _key(seed: int, draw: int) -> np.uint64:
    return _mix(_mix(_U(seed)) + _GOLDEN * _U(draw))


@inline
def _uniform(key: np.uint64, position: int) -> float:
    return float(np.int64(_mix(key + _GOLDEN * _U(position + 1)) >> _U(11)) / 2.0**53)


@kernel
def _shuffle(letters: Codes, window: int, seed: int, first: int, rows: Codes) -> None:
    """Fisher and Yates's shuffle, inside out, within each window."""
    for k in range(len(rows)):
        row, key = rows[k], _key(seed, first + k)
        for start in range(0, len(letters), window):
            for i in range(start, min(start + window, len(letters))):
                other = start + int(_uniform(key, i) * (i - start + 1))
                row[i] = row[other]
                row[other] = letters[i]


@kernel
def _sample(cumulative: Floats, seed: int, first: int, rows: Codes) -> None:
    for k in range(len(rows)):
        key = _key(seed, first + k)
        for i in range(rows.shape[1]):
            chance, letter = _uniform(key, i), 0
            for bound in cumulative:
                letter += chance >= bound
            rows[k, i] = letter


@kernel
def _fill_uniform(seed: int, rows: Floats) -> None:
    for k in range(len(rows)):
        key = _key(seed, k)
        for i in range(rows.shape[1]):
            rows[k, i] = _uniform(key, i)


def uniform(length: int, count: int, seed: int) -> Floats:
    """`count` rows of `length` numbers from 0 up to 1."""
    rows = np.empty((count, length))
    _fill_uniform(seed, rows)
    return rows


def shuffled(letters: Codes, draws: range, seed: int, window: int | None = None) -> Codes:
    """One shuffle of the letters for each draw, within windows if one is given."""
    rows = np.empty((len(draws), len(letters)), np.uint8)
    _shuffle(letters, window or len(letters) + 1, seed, draws.start, rows)
    return rows


def sampled(frequencies: Floats, length: int, draws: range, seed: int) -> Codes:
    """One sequence of independent letters for each draw."""
    rows = np.empty((len(draws), length), np.uint8)
    last_possible = np.flatnonzero(frequencies)[-1]
    _sample(np.cumsum(frequencies)[:last_possible], seed, draws.start, rows)
    return rows


def stream(seed: int, name: int) -> int:
    """An independent seed for a second use of randomness. Users' seeds stop at 2^53."""
    return seed + (name << 53)
