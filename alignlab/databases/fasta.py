"""FASTA's heuristic: identical words, the best diagonals, rescoring, joining, and a band (Pearson and Lipman, 1988)."""

from typing import NamedTuple

from alignlab.core.arrays import Codes, Ints
from alignlab.core.jit import inline, kernel, wide
from alignlab.databases.blast import I_END, I_START, J_END, J_START, SCORE, SUBJECT
from alignlab.databases.extension import GAPPED, KEPT, SEEDS, TRIED, WORDS, Query, extend_ungapped, mark
from alignlab.databases.words import WordTable, scan
from alignlab.pairwise.packed import NEG_INF

REGIONS = 10
BAND = 16
WIDEST_JOIN = 64
# The columns of `regions`; the first three also describe the open run on each diagonal.
_SCORE, _START, _END, _DIAGONAL, _CHAIN, _BEFORE = range(6)
# A banded cell keeps where its path began below its score, so that one maximum chooses both.
_ORIGIN_BITS = 26
_ORIGIN_MASK = (1 << _ORIGIN_BITS) - 1


class FastaLimits(NamedTuple):
    """The scores that steer each stage, in the kernel's units."""

    match: int  # what each letter of a word adds to a diagonal's run
    miss: int  # what each letter between words takes off
    drop: int  # how far past its words a region is rescored
    join: int  # the penalty for joining two regions
    trigger: int  # the joined score that earns a banded alignment
    cutoff: int


@inline
def _offer(regions: Ints, weakest: int, run: Ints, diagonal: int) -> int:
    """Keep this run among the best, one to each run. Returns the score that another must now beat."""
    if run[_SCORE] <= weakest:
        return weakest
    slot = 0
    for k in range(REGIONS):
        if regions[k, _DIAGONAL] == diagonal and regions[k, _START] == run[_START]:
            slot = k
            break
        slot = k if regions[k, _SCORE] < regions[slot, _SCORE] else slot
    if run[_SCORE] > regions[slot, _SCORE]:
        regions[slot, _SCORE], regions[slot, _START], regions[slot, _END] = run[_SCORE], run[_START], run[_END]
        regions[slot, _DIAGONAL] = diagonal
    weakest = wide(regions[0, _SCORE])
    for k in range(REGIONS):
        weakest = min(weakest, regions[k, _SCORE])
    return weakest


@inline
def _best_diagonals(
    query: Query, words: WordTable, limits: FastaLimits, subject: Codes, runs: Ints, regions: Ints
) -> None:
    n, resume, weakest = len(query.codes), 0, 0
    for diagonal in range(n + len(subject)):
        runs[diagonal, _SCORE] = runs[diagonal, _END] = 0
    for k in range(REGIONS):
        regions[k, _SCORE], regions[k, _START] = 0, -1
    while resume < len(subject):
        count, resume = scan(words, subject, resume)
        for hit in range(count):
            i, j = wide(words.hit_i[hit]), wide(words.hit_j[hit])
            mark(query, i, j, words.size, WORDS)
            run = runs[n + j - i]
            carried = run[_SCORE] - limits.miss * max(0, j - run[_END])
            run[_START] = run[_START] if carried > 0 else j
            run[_SCORE] = max(carried, 0) + limits.match * min(words.size, j + words.size - run[_END])
            run[_END] = j + words.size
            weakest = _offer(regions, weakest, run, j - i)


@inline
def _rescore(query: Query, limits: FastaLimits, subject: Codes, region: Ints) -> None:
    """Narrow a region to its best stretch under the real scores, which may also carry it past its words."""
    diagonal, score, best, start, first, last = region[_DIAGONAL], 0, 0, region[_START], region[_START], region[_START]
    mark(query, start - diagonal, start, region[_END] - start, SEEDS)
    for j in range(region[_START], region[_END]):
        if score <= 0:
            start, score = j, 0
        score += query.table[query.codes[j - diagonal], subject[j]]
        if score > best:
            best, first, last = score, start, j + 1
    before, back, _ = extend_ungapped(query, subject, first - diagonal - 1, first - 1, wide(-1), limits.drop)
    after, on, _ = extend_ungapped(query, subject, last - diagonal, last, wide(1), limits.drop)
    region[_SCORE], region[_START], region[_END] = before + best + after, first - back, last + on
    mark(query, first - back - diagonal, first - back, last + on - first + back, TRIED)


@inline
def _join(query: Query, limits: FastaLimits, regions: Ints) -> tuple[int, int, int]:
    """The best chain of regions that follow one another: its score, and its lowest and highest diagonals."""
    for region in regions:
        region[_CHAIN], region[_BEFORE] = region[_SCORE], -1
    changed, top = True, 0
    while changed:
        changed = False
        for b in range(REGIONS):
            for a in range(REGIONS):
                earlier, later = regions[a], regions[b]
                shift, chain = later[_DIAGONAL] - earlier[_DIAGONAL], earlier[_CHAIN] + later[_SCORE] - limits.join
                follows = later[_START] - earlier[_END] >= max(0, shift) and abs(shift) <= WIDEST_JOIN
                if earlier[_SCORE] > 0 and later[_SCORE] > 0 and follows and chain > later[_CHAIN]:
                    later[_CHAIN], later[_BEFORE], changed = chain, a, True
            top = b if regions[b, _CHAIN] > regions[top, _CHAIN] else top
    score, low, high = regions[top, _CHAIN], regions[top, _DIAGONAL], regions[top, _DIAGONAL]
    while top >= 0 and score > 0:
        region = regions[top]
        low, high, top = min(low, region[_DIAGONAL]), max(high, region[_DIAGONAL]), region[_BEFORE]
        mark(query, region[_START] - region[_DIAGONAL], region[_START], region[_END] - region[_START], KEPT)
    return score, low, high


@inline
def _align_in_band(query: Query, subject: Codes, low: int, high: int, rows: Ints, out: Ints) -> None:
    """Smith-Waterman over the diagonals j - i from low to high."""
    h, gap = rows[0], rows[1]
    width, best, d, e = high - low + 1, 0, query.d << _ORIGIN_BITS, query.e << _ORIGIN_BITS
    for k in range(width + 1):
        h[k] = gap[k] = NEG_INF
    for i in range(max(0, -high), min(len(query.codes), len(subject) - low)):
        scores, along = query.table[query.codes[i]], NEG_INF
        for k in range(max(0, -low - i), min(width, len(subject) - low - i)):
            paired = max(h[k], i * width + k) + (scores[subject[i + low + k]] << _ORIGIN_BITS)
            h[k] = value = max(paired, max(gap[k + 1], along))
            gap[k], along = max(gap[k + 1] - e, value - d), max(along - e, value - d)
            if value >> _ORIGIN_BITS > best >> _ORIGIN_BITS:
                best, out[I_END], out[J_END] = value, i + 1, i + low + k + 1
            if len(query.touched):
                query.touched[i + 1, i + low + k + 1] |= GAPPED
    start_i, k = divmod(best & _ORIGIN_MASK, width)
    out[SCORE], out[I_START], out[J_START] = best >> _ORIGIN_BITS, start_i, start_i + low + k


@kernel
def fasta_subjects(
    query: Query,
    words: WordTable,
    limits: FastaLimits,
    letters: Codes,
    offsets: Ints,
    runs: Ints,
    regions: Ints,
    rows: Ints,
    found: Ints,
) -> int:
    """Write a row of `found` for each subject that scores enough; there is room for all."""
    total = 0
    for index in range(len(offsets) - 1):
        subject = letters[offsets[index] : offsets[index + 1]]
        _best_diagonals(query, words, limits, subject, runs, regions)
        for region in regions:
            if region[_SCORE] > 0:
                _rescore(query, limits, subject, region)
        score, low, high = _join(query, limits, regions)
        if score >= limits.trigger:
            found[total, SUBJECT] = index
            _align_in_band(query, subject, low - BAND, high + BAND, rows, found[total])
            total += found[total, SCORE] >= limits.cutoff
    return total
