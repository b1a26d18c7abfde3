"""What both heuristics share: the query, the record of their stages, and extension without gaps."""

from typing import NamedTuple

from alignlab.core.arrays import Bytes, Codes, Ints
from alignlab.core.jit import inline, unsigned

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
    score = fall = length = tried = 0  # `fall` is the score less the best so far
    while tried < room and fall >= -drop:
        gain = query.table[query.codes[unsigned(i + step * tried)], subject[unsigned(j + step * tried)]]
        tried += 1
        length = tried if fall + gain > 0 else length
        score, fall = score + gain, min(fall + gain, 0)
    return score - fall, length, tried
