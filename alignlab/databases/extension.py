"""Extending a seed until its score has dropped too far below its best: without gaps, and with them."""

from typing import NamedTuple

import numpy as np

from alignlab.core.arrays import Bytes, Codes, Ints
from alignlab.core.jit import inline, wide

# Low, yet with room to be shifted: a row's best score keeps its place below it, so one maximum finds both.
NEVER = -(1 << 41)
_PLACE_BITS = 20
_PLACE_MASK = (1 << _PLACE_BITS) - 1
# What a heuristic did with a cell, as bits: one for each of its stages, in order.
STAGES = 5
WORDS, SEEDS, TRIED, KEPT, GAPPED = (1 << stage for stage in range(STAGES))


class Query(NamedTuple):
    """An encoded query with its scores and gap costs, in the kernel's units."""

    codes: Codes
    table: Ints
    d: int
    e: int
    touched: Bytes  # [i, j], 1-based as in the matrices; empty unless the search is being explained


@inline
def mark(query: Query, i: int, j: int, length: int, stage: int) -> None:
    """Along a diagonal, from the letters at 0-based i and j."""
    if len(query.touched):
        for k in range(1, length + 1):
            query.touched[i + k, j + k] |= stage


@inline
def extend_ungapped(query: Query, subject: Codes, i: int, j: int, step: int, drop: int) -> tuple[int, int, int]:
    """From the letters at i and j, one way. Returns the best score, its length, and the length tried."""
    room = min(len(query.codes) - i, len(subject) - j) if step > 0 else min(i, j) + 1
    score = best = length = tried = 0
    while tried < room and best - score <= drop:
        score += query.table[query.codes[i + step * tried], subject[j + step * tried]]
        tried += 1
        length = tried if score > best else length
        best = max(best, score)
    return best, length, tried


@inline
def extend_gapped(
    query: Query, subject: Codes, i: int, j: int, step: int, drop: int, rows: Ints
) -> tuple[int, int, int]:
    """Gotoh's recurrence from the letters at i and j, over only the cells within `drop` of the best so far.

    Returns the best score, and the letters of the query and of the subject that it takes.
    """
    width, height = (len(query.codes) - i, len(subject) - j) if step > 0 else (i + 1, j + 1)
    h, gap_down, d, e = rows[0], rows[1], query.d, query.e
    best = best_a = best_b = low = high = 0
    h[0], gap_down[0], gap_across = 0, -d, -d
    for b in range(height + 1):
        if b:
            letter, diagonal, top, gap_across = subject[j + step * (b - 1)], h[low], NEVER, gap_down[low] - d
            h[low], gap_down[low] = gap_down[low], gap_down[low] - e
            if high < width:
                high += 1
                h[high] = gap_down[high] = NEVER
            # Unsigned, so that Numba leaves out its checks for negative indices.
            for a in range(np.uint64(low + 1), np.uint64(high + 1)):
                paired = diagonal + query.table[query.codes[np.uint64(i + step * (wide(a) - 1))], letter]
                unopened, diagonal = max(paired, gap_down[a]), h[a]
                h[a] = max(unopened, gap_across)
                gap_down[a], gap_across = max(gap_down[a] - e, h[a] - d), max(gap_across - e, unopened - d)
                top = max(top, (paired << _PLACE_BITS) | wide(a))
            if top >> _PLACE_BITS > best:
                best, best_a, best_b = top >> _PLACE_BITS, top & _PLACE_MASK, b
        while high < width and gap_across >= best - drop:
            high += 1
            h[high], gap_down[high], gap_across = gap_across, gap_across - d, gap_across - e
        if len(query.touched) and b:
            for column in range(max(low, 1), high + 1):
                query.touched[i + step * (column - 1) + 1, j + step * (b - 1) + 1] |= GAPPED
        while low <= high and h[low] < best - drop:
            low += 1
        if low > high:
            break
        while h[high] < best - drop:
            high -= 1
    return best, best_a, best_b
