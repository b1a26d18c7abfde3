"""Dot plots of long pairs: a dot wherever x and y share a word, found without visiting the cells.

Each word is hashed to a number, its letters being the digits, so that no two words collide. Sorting brings equal words
together. A word's places in y then become one set of bins, which is added to each of its bins in x. The work is thus
linear in the lengths, however often a word repeats, and nothing is left out.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from alignlab.core.arrays import Bytes, Codes, Flags, Ints
from alignlab.core.exact import ceiling_division
from alignlab.core.jit import kernel, wide
from alignlab.core.progress import UNWATCHED, Progress

MAX_SPAN = 64
PATTERN_HUNTER = "111010010100110111"
AMBIGUOUS = 255  # the code of a letter that no word may read

# A key holds a word's number, and in its lowest bits the bin of the word's place.
_BIN_BITS = 10
_MOST_BINS = 1 << _BIN_BITS
_MOST_WORDS = 1 << (63 - _BIN_BITS)
_SET_BITS = 64  # bins to each integer of a set

_CHANCE_SHARE = 0.0005  # of the bins
_FEW_DOTS = 3
_LONGEST_SUITABLE = 24  # longer words would lose the line of a relative at 15% divergence

_SECONDS_TO_READ = 2e-9  # one letter of one word
_SECONDS_TO_JOIN = 3e-8  # one word
_SECONDS_TO_RENUMBER = 1e-7


@dataclass(frozen=True)
class SpacedSeed:
    """Which letters of a stretch make its word: 1 must match, and 0 may differ. A contiguous word is all 1s."""

    pattern: str

    @cached_property
    def offsets(self) -> list[int]:
        """Of the letters that must match."""
        return [offset for offset, sign in enumerate(self.pattern) if sign == "1"]

    @property
    def span(self) -> int:
        """Letters from its first to its last."""
        return len(self.pattern)

    @property
    def weight(self) -> int:
        """Letters that must match."""
        return len(self.offsets)


def _hash_words(letters: Codes, seed: SpacedSeed, progress: Progress) -> tuple[Ints, Flags]:
    """The number of the word at each start, and whether that word is free of ambiguous letters."""
    starts = len(letters) - seed.span + 1
    is_plain = letters != AMBIGUOUS
    digits = letters * is_plain
    base = int(digits.max()) + 1
    words, is_usable = np.zeros(starts, np.int64), np.ones(starts, np.bool_)
    possible_words = 1
    for offset in seed.offsets:
        progress.check()
        if possible_words * base > _MOST_WORDS:
            # Few of the possible words occur, so numbering only those makes room for more letters.
            present, words = np.unique(words, return_inverse=True)
            possible_words = len(present)
        words *= base
        words += digits[offset : offset + starts]
        is_usable &= is_plain[offset : offset + starts]
        possible_words *= base
    return words, is_usable


def _sorted_keys(words: Ints, is_usable: Flags, bins: Ints) -> Ints:
    keys = (words << _BIN_BITS | bins)[is_usable]
    keys.sort()
    return keys


@kernel
def _join(x_keys: Ints, y_keys: Ints, shared: Ints, sets: Ints) -> None:
    """Add to sets[bin of x] the bins of y that share a word with it. `shared` is room for one set."""
    word, j, is_shared = wide(-1), wide(0), False
    for key in x_keys:
        if key >> _BIN_BITS != word:
            word, is_shared = key >> _BIN_BITS, False
            for part in range(len(shared)):
                shared[part] = 0
            while j < len(y_keys) and y_keys[j] >> _BIN_BITS <= word:
                if y_keys[j] >> _BIN_BITS == word:
                    y_bin = y_keys[j] % _MOST_BINS
                    shared[y_bin // _SET_BITS] |= 1 << (y_bin % _SET_BITS)
                    is_shared = True
                j += 1
        if is_shared:
            for part in range(len(shared)):
                sets[key % _MOST_BINS, part] |= shared[part]


def word_bins(
    x: Codes, y: Codes, seed: SpacedSeed, size: int, mirrored: bool = False, progress: Progress = UNWATCHED
) -> Bytes:
    """[i // size, j // size] is 1 if a shared word is centred there. With `mirrored`, y is given backwards.

    There may be up to 1,024 bins each way.
    """
    x_bins, y_bins = ceiling_division(len(x), size), ceiling_division(len(y), size)
    if seed.span > min(len(x), len(y)):
        return np.zeros((x_bins, y_bins), np.uint8)
    # Hashed together, so that a word has the same number in both. Words that cross the join are never read.
    words, is_usable = _hash_words(np.concatenate([x, y]), seed, progress)
    middle = (seed.span - 1) // 2
    x_middles, y_middles = (np.arange(len(own) - seed.span + 1) + middle for own in (x, y))
    if mirrored:
        y_middles = len(y) - 1 - y_middles
    x_keys = _sorted_keys(words[: len(x_middles)], is_usable[: len(x_middles)], x_middles // size)
    y_keys = _sorted_keys(words[len(x) :], is_usable[len(x) :], y_middles // size)

    parts = ceiling_division(y_bins, _SET_BITS)
    sets = np.zeros((x_bins, parts), np.int64)
    _join(x_keys, y_keys, np.zeros(parts, np.int64), sets)
    return np.unpackbits(sets.astype("<i8").view(np.uint8), axis=1, count=y_bins, bitorder="little")


def word_seconds(letters: int, alphabet_size: int, seed: SpacedSeed) -> float:
    """An estimate for `word_bins`, on two sequences with this many letters in all."""
    renumberings, possible_words = 0, 1
    for _ in seed.offsets:
        if possible_words * alphabet_size > _MOST_WORDS:
            renumberings, possible_words = renumberings + 1, letters
        possible_words *= alphabet_size
    return letters * (seed.weight * _SECONDS_TO_READ + _SECONDS_TO_JOIN + renumberings * _SECONDS_TO_RENUMBER)


def suitable_word_size(n: int, m: int, chance: float, size: int) -> int:
    """The shortest that leaves unrelated sequences nearly blank; `chance` is that of two letters being the same."""
    tolerable_dots = max(_FEW_DOTS, _CHANCE_SHARE * n * m / size**2)
    longest = max(1, min(_LONGEST_SUITABLE, n, m))
    return next((length for length in range(1, longest) if n * m * chance**length <= tolerable_dots), longest)


def spaced_seed_of_weight(weight: int) -> SpacedSeed:
    """PatternHunter's seed, cut short or begun again. Only at a weight of 11 has it been optimised."""
    repeated = SpacedSeed("0".join([PATTERN_HUNTER] * ceiling_division(weight, PATTERN_HUNTER.count("1"))))
    return SpacedSeed(repeated.pattern[: repeated.offsets[weight - 1] + 1])
