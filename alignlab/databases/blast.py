"""BLAST's heuristic: word hits, two on a diagonal, ungapped extension, then gapped (Altschul et al., 1997)."""

from typing import NamedTuple

from alignlab.core.arrays import Codes, Ints
from alignlab.core.jit import inline, kernel, unsigned, wide
from alignlab.databases.extension import KEPT, SEEDS, TRIED, WORDS, Query, extend_ungapped, mark
from alignlab.databases.gapped import extend_gapped
from alignlab.databases.profile import Profile, Scores
from alignlab.databases.words import WordTable, scan

# The columns of `found`.
SUBJECT, SCORE, I_START, I_END, J_START, J_END = range(6)
_ANCHOR_WINDOW = 11
_DIAGONALS_APART = 50  # as in blastn


class BlastLimits(NamedTuple):
    """The distances and scores at which each stage stops, in the kernel's units."""

    two_hit_window: int  # 0 extends every hit
    ungapped_drop: int
    gapped_drop: int  # 0 for no gapped extension
    final_drop: int
    trigger: int  # the ungapped score that earns a gapped extension
    cutoff: int  # the least score worth reporting, which also earns a second, more patient extension


@inline
def _keep_seeds(words: WordTable, count: int, window: int, shift: int, base: int, last_hit: Ints) -> int:
    """Keep the hits that follow another on their diagonal, near it but not overlapping. Free of branches."""
    kept = 0
    for hit in range(count):
        i, j = words.hit_i[hit], words.hit_j[hit]
        diagonal = unsigned(shift + j - i)
        distance = base + j - last_hit[diagonal]
        is_apart = distance >= words.size
        last_hit[diagonal] += distance * is_apart
        words.hit_i[unsigned(kept)], words.hit_j[unsigned(kept)] = i, j
        kept += is_apart & (distance < window)
    return kept


@inline
def _anchor(query: Query, subject: Codes, i: int, j: int, length: int) -> int:
    """The middle of a segment's best window: the pair most likely to be on the gapped alignment."""
    window, score, best, middle = min(_ANCHOR_WINDOW, length), 0, -(1 << 60), 0
    for k in range(length):
        score += query.table[query.codes[i + k], subject[j + k]]
        if k >= window:
            score -= query.table[query.codes[i + k - window], subject[j + k - window]]
        if k >= window - 1 and score > best:
            best, middle = score, k - window // 2
    return middle


@inline
def _is_covered(found: Ints, first: int, last: int, i: int, j: int, length: int) -> bool:
    """Whether an earlier segment spans this one, and runs near its diagonal. Further off, it is another repeat."""
    for row in found[first:last]:
        if row[I_START] <= i and i + length <= row[I_END] and row[J_START] <= j and j + length <= row[J_END]:
            at_start, at_end = row[J_START] - row[I_START], row[J_END] - row[I_END]
            if min(at_start, at_end) - _DIAGONALS_APART < j - i < max(at_start, at_end) + _DIAGONALS_APART:
                return True
    return False


@inline
def _grow(query: Query, profile: Profile, subject: Codes, limits: BlastLimits, rows: Scores, out: Ints) -> int:
    """Replace the ungapped segment in `out` by its gapped extension. Returns the cells used."""
    middle = _anchor(query, subject, out[I_START], out[J_START], out[I_END] - out[I_START])
    i, j, cells = out[I_START] + middle, out[J_START] + middle, 0
    for drop in (limits.gapped_drop, limits.final_drop):
        score = 0
        # Backwards from the letters before the anchor to find the start, and then forwards to find the end.
        for step, back, i_field, j_field in ((-1, 1, I_START, J_START), (1, 0, I_END, J_END)):
            gain, across, down, used = extend_gapped(query, profile, subject, i - back, j - back, step, drop, rows)
            score, cells = score + gain, cells + used
            out[i_field], out[j_field] = i + step * across, j + step * down
        out[SCORE] = score
        if score < limits.cutoff:
            break
    return cells


@kernel
def blast_subjects(
    query: Query,
    profile: Profile,
    words: WordTable,
    limits: BlastLimits,
    letters: Codes,
    offsets: Ints,
    diagonals: Ints,
    rows: Scores,
    found: Ints,
) -> tuple[int, int]:
    """Write a row of `found` for each segment. Returns their number, or -1 if they do not fit, and the cells used.

    `diagonals` holds each diagonal's last hit and how far it has been extended, in positions along
    the whole library, so that nothing needs clearing between subjects.
    """
    n, total, cells = len(query.codes), 0, 0
    for index in range(len(offsets) - 1):
        subject, own, resume = letters[offsets[index] : offsets[index + 1]], total, 0
        base = offsets[index] + (index + 1) * (limits.two_hit_window + words.size)
        while resume < len(subject):
            count, resume = scan(words, subject, resume)
            cells += count * words.size
            if len(query.touched):
                for hit in range(count):
                    mark(query, words.hit_i[hit], words.hit_j[hit], words.size, WORDS)
            if limits.two_hit_window:
                count = _keep_seeds(words, count, limits.two_hit_window, n, base, diagonals[0])
            for hit in range(count):
                i, j = wide(words.hit_i[hit]), wide(words.hit_j[hit])
                mark(query, i, j, words.size, SEEDS)
                if base + j < diagonals[1, n + j - i]:
                    continue
                before, back, tried_back = extend_ungapped(query, subject, i - 1, j - 1, wide(-1), limits.ungapped_drop)
                after, on, tried_on = extend_ungapped(query, subject, i, j, wide(1), limits.ungapped_drop)
                diagonals[1, n + j - i] = base + j + on
                mark(query, i - tried_back, j - tried_back, tried_back + tried_on, TRIED)
                cells += tried_back + tried_on
                i, j, length = i - back, j - back, back + on
                if before + after < limits.trigger:
                    continue
                mark(query, i, j, length, KEPT)
                if _is_covered(found, own, total, i, j, length):
                    continue
                if total == len(found):
                    return -1, cells
                row = found[total]
                row[SUBJECT], row[SCORE] = index, before + after
                row[I_START], row[I_END], row[J_START], row[J_END] = i, i + length, j, j + length
                if limits.gapped_drop:
                    cells += _grow(query, profile, subject, limits, rows, row)
                total += row[SCORE] >= limits.cutoff
    return total, cells
