"""FASTA's heuristic: identical words, the best diagonals, rescoring, joining, and a band (Pearson and Lipman, 1988)."""

from typing import NamedTuple

from alignlab.core.arrays import Codes, Ints
from alignlab.core.jit import inline, kernel, unsigned, wide
from alignlab.databases.bands import HIGH, LOW
from alignlab.databases.blast import SUBJECT
from alignlab.databases.extension import KEPT, SEEDS, TRIED, WORDS, Query, extend_ungapped, mark
from alignlab.databases.words import WordTable, scan

REGIONS = 10
BAND = 16
WIDEST_JOIN = 64
# The columns of `regions`; the first three also describe the open run on each diagonal.
_SCORE, _START, _END, _DIAGONAL, _CHAIN, _BEFORE = range(6)
_SLOT_BITS = 4
_SLOT_MASK = (1 << _SLOT_BITS) - 1


class FastaLimits(NamedTuple):
    """The scores that steer each stage, in the kernel's units."""

    match: int  # what each letter of a word adds to a diagonal's run
    miss: int  # what each letter between words takes off
    drop: int  # how far past its words a region is rescored
    join: int  # the penalty for joining two regions
    trigger: int  # the joined score that earns a banded alignment


@inline
def _offer(regions: Ints, weakest: int, score: int, start: int, end: int, diagonal: int) -> int:
    """Keep a run in place of its own earlier part, or else of the weakest region. Returns the new weakest."""
    slot = weakest
    for k in range(REGIONS):
        slot = k if (regions[k, _DIAGONAL] == diagonal) & (regions[k, _START] == start) else slot
    region = regions[unsigned(slot)]
    if score > region[_SCORE]:
        region[_SCORE], region[_START], region[_END], region[_DIAGONAL] = score, start, end, diagonal
    # With each slot's number below its score, one minimum finds the first of the weakest.
    lowest = wide(regions[0, _SCORE]) << _SLOT_BITS
    for k in range(1, REGIONS):
        lowest = min(lowest, regions[k, _SCORE] << _SLOT_BITS | k)
    return lowest & _SLOT_MASK


@inline
def _best_diagonals(
    query: Query, words: WordTable, limits: FastaLimits, subject: Codes, base: int, runs: Ints, regions: Ints
) -> int:
    """Fill `regions` with the best runs of word hits. Returns the number of hits. `runs` counts j from `base`."""
    n, resume, hits, weakest, to_beat = len(query.codes), 0, 0, wide(0), 0
    for k in range(REGIONS):
        regions[k, _SCORE], regions[k, _START] = 0, -1
    while resume < len(subject):
        count, resume = scan(words, subject, resume)
        hits += count
        if len(query.touched):
            for hit in range(count):
                mark(query, words.hit_i[hit], words.hit_j[hit], words.size, WORDS)
        for hit in range(count):
            diagonal, place = wide(words.hit_j[hit]) - words.hit_i[hit], base + words.hit_j[hit]
            run = runs[unsigned(n + diagonal)]
            between = place - run[_END]  # negative where this word overlaps the last
            carried = run[_SCORE] - limits.miss * max(between, 0)
            start = run[_START] if carried > 0 else place
            score = max(carried, 0) + limits.match * (words.size + min(between, 0))
            run[_SCORE], run[_START], run[_END] = score, start, place + words.size
            if score > to_beat:
                weakest = _offer(regions, weakest, score, start - base, place + words.size - base, diagonal)
                to_beat = regions[unsigned(weakest), _SCORE]
    return hits


@inline
def _rescore(query: Query, limits: FastaLimits, subject: Codes, region: Ints) -> int:
    """Narrow a region to its best stretch under the real scores, which may also carry it past its words.

    Returns the cells used.
    """
    diagonal, length, score, best = region[_DIAGONAL], region[_END] - region[_START], 0, 0
    start = first = last = region[_START]
    mark(query, start - diagonal, start, length, SEEDS)
    for j in range(region[_START], region[_END]):
        start = start if score > 0 else j
        score = max(score, 0) + query.table[query.codes[unsigned(j - diagonal)], subject[unsigned(j)]]
        if score > best:
            best, first, last = score, start, j + 1
    before, back, tried_back = extend_ungapped(query, subject, first - diagonal - 1, first - 1, wide(-1), limits.drop)
    after, on, tried_on = extend_ungapped(query, subject, last - diagonal, last, wide(1), limits.drop)
    region[_SCORE], region[_START], region[_END] = before + best + after, first - back, last + on
    mark(query, first - back - diagonal, first - back, last + on - first + back, TRIED)
    return int(length + tried_back + tried_on)


@inline
def _join(query: Query, limits: FastaLimits, regions: Ints) -> tuple[int, int, int]:
    """The best chain of regions that follow one another: its score, and its lowest and highest diagonals."""
    for k in range(REGIONS):
        regions[k, _CHAIN], regions[k, _BEFORE] = regions[k, _SCORE], -1
    changed, top = True, 0
    while changed:
        changed = False
        for b in range(REGIONS):
            for a in range(REGIONS):
                earlier, later = regions[a], regions[b]
                shift, chain = later[_DIAGONAL] - earlier[_DIAGONAL], earlier[_CHAIN] + later[_SCORE] - limits.join
                # Few pairs pass all these tests, so one branch on them all is seldom mispredicted.
                follows = (later[_START] - earlier[_END] >= max(0, shift)) & (abs(shift) <= WIDEST_JOIN)
                if follows & (chain > later[_CHAIN]) & (earlier[_SCORE] > 0) & (later[_SCORE] > 0):
                    later[_CHAIN], later[_BEFORE], changed = chain, a, True
            top = b if regions[b, _CHAIN] > regions[top, _CHAIN] else top
    score, low, high = regions[top, _CHAIN], regions[top, _DIAGONAL], regions[top, _DIAGONAL]
    while top >= 0 and score > 0:
        region = regions[top]
        low, high, top = min(low, region[_DIAGONAL]), max(high, region[_DIAGONAL]), region[_BEFORE]
        mark(query, region[_START] - region[_DIAGONAL], region[_START], region[_END] - region[_START], KEPT)
    return score, low, high


@kernel
def choose_bands(
    query: Query,
    words: WordTable,
    limits: FastaLimits,
    letters: Codes,
    offsets: Ints,
    runs: Ints,
    regions: Ints,
    bands: Ints,
) -> tuple[int, int]:
    """Write a row of `bands` for each subject whose joined regions score enough. Returns their number, and cells used.

    Subjects are placed so far apart that no run outlasts the space between them, and `runs` needs no clearing.
    """
    total = cells = 0
    spacing = limits.match * len(query.codes)
    for index in range(len(offsets) - 1):
        subject, base = letters[offsets[index] : offsets[index + 1]], offsets[index] + index * spacing
        cells += _best_diagonals(query, words, limits, subject, base, runs, regions) * words.size
        for k in range(REGIONS):
            if regions[k, _SCORE] > 0:
                cells += _rescore(query, limits, subject, regions[k])
        score, low, high = _join(query, limits, regions)
        if score >= limits.trigger:
            bands[total, SUBJECT], bands[total, LOW], bands[total, HIGH] = index, low - BAND, high + BAND
            total += 1
    return total, cells
