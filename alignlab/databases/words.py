"""The look-up table of a query's words, and the scan that finds them in a subject."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from alignlab.core.arrays import Codes, Ints
from alignlab.core.jit import inline, unsigned
from alignlab.core.messages import InputError
from alignlab.pairwise.vectors import VECTOR_BYTES, load_at, splat, store_at

Places = NDArray[np.int32]
LONGEST_WORD = {"protein": 4, "dna": 12}
_MOST_ENTRIES = 4_000_000
_LANES = VECTOR_BYTES // 4
_HITS_AT_ONCE = 4096


class WordTable(NamedTuple):
    """Where in the query each word seeds, as arrays that a kernel reads."""

    size: int  # letters to a word
    bits: int  # to a letter
    symbols: Ints  # by letter code: its number in a word, or -1 for one that never seeds
    starts: Places  # word w is at positions[starts[w]:starts[w + 1]]; one last, empty word is no word
    positions: Places
    hit_i: Places  # room for what `scan` finds
    hit_j: Places
    most: int  # positions that any one word has


def _table(size: int, bits: int, symbols: Ints, words: Ints, positions: Ints) -> WordTable:
    distinct, counts = np.unique(words, return_counts=True)
    runs = np.diff(np.concatenate([[-1], distinct, [(1 << (size * bits)) + 1]]))
    starts = np.repeat(np.cumsum(np.append(0, counts)).astype(np.int32), runs)
    ordered = np.append(positions[np.argsort(words, kind="stable")], np.zeros(_LANES, int)).astype(np.int32)
    most = int(counts.max(initial=0))
    hit_i, hit_j = np.empty((2, _HITS_AT_ONCE + most + _LANES), np.int32)
    return WordTable(size, bits, symbols, starts, ordered, hit_i, hit_j, most)


def word_table(query: Codes, table: Ints, letters: Codes, size: int, threshold: int | None) -> WordTable:
    """The query's own words and, given a threshold, every word of `letters` that scores that much against one."""
    symbols = np.full(len(table), -1)
    symbols[letters] = np.arange(len(letters))
    bits = (len(letters) - 1).bit_length()
    count = max(0, len(query) - size + 1)
    windows = np.array([query[k : k + count] for k in range(size)])
    positions = np.flatnonzero((symbols[windows] >= 0).all(axis=0))
    words = (symbols[windows[:, positions]] << (bits * np.arange(size)[::-1, None])).sum(axis=0)
    if threshold is None:
        return _table(size, bits, symbols, words, positions)

    scores = table[:, letters]
    still_to_gain = np.cumsum(scores.max(axis=1)[windows][::-1], axis=0)[::-1]
    at, prefixes, totals = np.arange(count), np.zeros(count, int), np.zeros(count, int)
    for k in range(size):
        if len(at) > _MOST_ENTRIES // 4:
            raise InputError(
                "threshold", "This threshold gives too many neighbourhood words. Raise it, or shorten the words."
            )
        longer = totals[:, None] + scores[windows[k, at]]
        kept, symbol = np.nonzero(longer + (still_to_gain[k + 1, at, None] if k + 1 < size else 0) >= threshold)
        at, prefixes, totals = at[kept], prefixes[kept] << bits | symbol, longer[kept, symbol]
    if len(at) > _MOST_ENTRIES:
        raise InputError(
            "threshold", "This threshold gives too many neighbourhood words. Raise it, or shorten the words."
        )
    # A query's own word is a seed even when it scores under the threshold.
    entries = np.unique(np.concatenate([prefixes * (count + 1) + at, words * (count + 1) + positions]))
    return _table(size, bits, symbols, *np.divmod(entries, count + 1))


def neighbours(words: WordTable, position: int) -> list[list[int]]:
    """The symbols of each word listed for one position of the query."""
    entries = np.flatnonzero(words.positions[:-_LANES] == position)
    found = np.searchsorted(words.starts, entries, side="right") - 1
    mask, shifts = (1 << words.bits) - 1, [words.bits * k for k in reversed(range(words.size))]
    return [[(word >> shift) & mask for shift in shifts] for word in found.tolist()]


@inline
def scan(words: WordTable, subject: Codes, first: int) -> tuple[int, int]:
    """List the hits of words from `first` on, until there are many. Returns their count, and where to go on.

    Most words have few positions or none, so a whole vector is always copied: no branch can be mispredicted.
    """
    no_word = 1 << (words.size * words.bits)
    word = run = count = 0
    for last in range(first, len(subject)):
        symbol = words.symbols[subject[unsigned(last)]]
        word = ((word << words.bits) | max(symbol, 0)) & (no_word - 1)
        run = run + 1 if symbol >= 0 else 0  # letters since the last one that never seeds
        index = word if run >= words.size else no_word
        start, end = words.starts[unsigned(index)], words.starts[unsigned(index + 1)]
        j = splat(np.int32(last - words.size + 1))
        store_at(words.hit_i, count, load_at(words.positions, start))
        store_at(words.hit_j, count, j)
        if end - start > _LANES:
            for done in range(_LANES, end - start, _LANES):
                store_at(words.hit_i, count + done, load_at(words.positions, start + done))
                store_at(words.hit_j, count + done, j)
        count += end - start
        if count >= _HITS_AT_ONCE:
            return count, last - words.size + 2
    return count, len(subject)
