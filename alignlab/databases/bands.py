"""FASTA's last stage: Smith-Waterman in a band of diagonals.

Most bands hold nothing worth reporting, so all are first scored in bytes, one band to a lane. Only those that may
reach the cutoff are filled again, exactly, to find their alignment's two ends.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from alignlab.core.arrays import Codes, Ints
from alignlab.core.exact import ceiling_division
from alignlab.core.jit import inline, kernel, unsigned
from alignlab.databases.blast import I_END, I_START, J_END, J_START, SCORE, SUBJECT
from alignlab.databases.extension import GAPPED, Query
from alignlab.pairwise.many import Subjects
from alignlab.pairwise.packed import NEG_INF
from alignlab.pairwise.vector_steps import filled
from alignlab.pairwise.vectors import LOOK_UP_LETTERS, add, load, look_up, maximum, store, subtract, vector_rows

# A row of `bands` has SUBJECT, and then the lowest and the highest of its diagonals j - i.
LOW, HIGH = 1, 2
# A cell keeps where its path began below its score, so that one maximum chooses both.
_ORIGIN_BITS = 26
_ORIGIN_MASK = (1 << _ORIGIN_BITS) - 1
# A score of 0 is stored as the lowest byte, so saturation supplies the floor.
_LOWEST, _HIGHEST = -128, 127
_OUTSIDE = LOOK_UP_LETTERS - 1  # the letter beyond a subject's ends

SignedBytes = NDArray[np.int8]


class _Screen(NamedTuple):
    """The query and its rounded scores, with the kernel's working arrays, one vector to a row."""

    query: Codes
    table: SignedBytes
    d: int
    e: int
    letters: Codes  # row i + k holds each lane's letter for cell k of the query's letter i
    h: SignedBytes
    gap: SignedBytes


@inline
def _lay_out(screen: _Screen, lane: int, subject: Codes, low: int, count: int) -> None:
    for place in range(max(0, -low), min(count, len(subject) - low)):
        screen.letters[unsigned(place), unsigned(lane)] = subject[unsigned(place + low)]


@kernel
def _score_bands(screen: _Screen, letters: Codes, offsets: Ints, bands: Ints, scores: Ints) -> None:
    """The bands come narrowest first, and each is widened to the widest in its vector."""
    lanes, like = screen.h.shape[1], load(screen.h, 0)
    d, e, zero = filled(like, screen.d), filled(like, screen.e), filled(like, _LOWEST)
    for first in range(0, len(bands), lanes):
        end = min(first + lanes, len(bands))
        width = bands[end - 1, HIGH] - bands[end - 1, LOW] + 1
        for place in range(len(screen.query) + width):
            store(screen.letters, place, filled(like, _OUTSIDE))
        for band in range(first, end):
            subject = letters[offsets[bands[band, SUBJECT]] : offsets[bands[band, SUBJECT] + 1]]
            _lay_out(screen, band - first, subject, bands[band, LOW], len(screen.query) + width)
        for k in range(width + 1):
            store(screen.h, k, zero)
            store(screen.gap, k, zero)
        best = zero
        for i in range(len(screen.query)):
            letter, along = screen.query[i], zero
            for k in range(width):
                paired = add(load(screen.h, k), look_up(screen.table, letter, load(screen.letters, i + k), like))
                down = load(screen.gap, k + 1)
                value = maximum(maximum(paired, down), along)
                opened = subtract(value, d)
                store(screen.h, k, value)
                store(screen.gap, k, maximum(subtract(down, e), opened))
                along, best = maximum(subtract(along, e), opened), maximum(best, paired)
        store(screen.h, 0, best)
        for band in range(first, end):
            scores[band] = screen.h[0, band - first] - _LOWEST


def promising_bands(query: Query, subjects: Subjects, bands: Ints, cutoff: int) -> Ints:
    """Leave out bands that cannot reach the cutoff. Scores are rounded up and costs down, so no other is lost."""
    alphabet = len(query.table)
    if not len(bands) or alphabet > _OUTSIDE:
        return bands
    step = max(1, ceiling_division(int(query.table.max()), _HIGHEST))
    table = np.full((alphabet, LOOK_UP_LETTERS), _LOWEST, np.int8)
    table[:, :alphabet] = np.maximum(-(-query.table // step), _LOWEST)
    widths = bands[:, HIGH] - bands[:, LOW] + 1
    order, widest = np.argsort(widths, kind="stable"), int(widths.max())
    screen = _Screen(
        query.codes,
        table,
        d=min(query.d // step, _HIGHEST),
        e=min(query.e // step, _HIGHEST),
        letters=vector_rows(len(query.codes) + widest, np.uint8),
        h=vector_rows(widest + 1, np.int8),
        gap=vector_rows(widest + 1, np.int8),
    )
    scores = np.empty(len(bands), np.int64)
    _score_bands(screen, subjects.letters, subjects.offsets, bands[order], scores)
    is_saturated = scores == _HIGHEST - _LOWEST
    kept: Ints = np.sort(order[is_saturated | (scores * step >= cutoff)])
    return bands[kept]


def cells_in_bands(query_length: int, subjects: Subjects, bands: Ints) -> int:
    """How many cells of the matrices the bands cover."""
    n, m = query_length, subjects.lengths[bands[:, SUBJECT]]

    def triangle(side: Ints) -> Ints:
        return np.maximum(side, 0) * (side + 1) // 2

    def from_diagonal(low: Ints) -> Ints:
        """The cells with j - i ≥ low: a triangle, less what sticks out of the matrix on either side."""
        return triangle(m - low) - triangle(m - low - n) - triangle(-low) + triangle(-low - n)

    return int((from_diagonal(bands[:, LOW]) - from_diagonal(bands[:, HIGH] + 1)).sum())


@inline
def _align_in_band(query: Query, subject: Codes, low: int, high: int, rows: Ints, out: Ints) -> None:
    h, gap = rows[0], rows[1]
    width, best, d, e = high - low + 1, 0, query.d << _ORIGIN_BITS, query.e << _ORIGIN_BITS
    for k in range(width + 1):
        h[k] = gap[k] = NEG_INF
    for i in range(max(0, -high), min(len(query.codes), len(subject) - low)):
        scores, along = query.table[query.codes[i]], NEG_INF
        for k in range(max(0, -low - i), min(width, len(subject) - low - i)):
            score, down = scores[subject[unsigned(i + low + k)]], gap[unsigned(k + 1)]
            paired = max(h[unsigned(k)], i * width + k) + (score << _ORIGIN_BITS)
            h[unsigned(k)] = value = max(max(paired, down), along)
            gap[unsigned(k)], along = max(down - e, value - d), max(along - e, value - d)
            if value > best | _ORIGIN_MASK:
                best, out[I_END], out[J_END] = value, i + 1, i + low + k + 1
            if len(query.touched):
                query.touched[i + 1, i + low + k + 1] |= GAPPED
    start_i, k = divmod(best & _ORIGIN_MASK, width)
    out[SCORE], out[I_START], out[J_START] = best >> _ORIGIN_BITS, start_i, start_i + low + k


@kernel
def align_in_bands(query: Query, letters: Codes, offsets: Ints, bands: Ints, rows: Ints, found: Ints) -> None:
    """Write a row of `found` for each band. `rows` has two rows, longer than the widest band."""
    for band in range(len(bands)):
        found[band, SUBJECT] = index = bands[band, SUBJECT]
        subject = letters[offsets[index] : offsets[index + 1]]
        _align_in_band(query, subject, bands[band, LOW], bands[band, HIGH], rows, found[band])
