"""The pairs that a program is tried on: edge cases, seeded ones, and every tiny one."""

import random
from collections.abc import Iterator
from itertools import count, product

from alignlab.teaching.programs.answers import Pair

# In the first four letters of the alphabet in use, written here as DNA.
_EDGE_CASES = {
    "empty": ["/", "A/", "/A", "ACG/", "/ACG"],
    "one letter": ["A/A", "A/C", "AC/A", "A/AC", "CA/A", "A/CA", "A/CAG", "CAG/A", "A/CC", "CC/A"],
    "identical": ["AC/AC", "ACGT/ACGT"],
    "nothing in common": ["AA/CC", "AAAA/CC", "AC/GTGT", "AAAAAA/CCCCCC"],
    "a prefix or a suffix": ["ACGTA/ACG", "ACG/ACGTA", "ACGTA/GTA", "GTA/ACGTA"],
    "an overlap": ["AC/CA", "TTACG/ACGCC", "ACGCC/TTACG"],
    "homopolymers": ["AAAAA/AA", "AA/AAAAA"],
    "long gaps": ["ACGATTTTTCAGC/ACGACAGC", "ACGACAGC/ACGATTTTTCAGC"],
    "adjacent gaps": ["ACAGGGGGCAC/ACATTTTTCAC", "AGGGC/ATTC"],
    "two islands": ["ACGTTTTTCAGC/ACGAAAACAGC"],
    "a poor start or end": ["AATTTTTTTGAG/AACCCCCCCGAG", "ACGTTTT/ACGCCCC"],
    "long": ["ACGTTGCAAGCTCATGGATC/ACGTTGCAAGCTCATGGATC", "GATTACAGGCTTACGATCCA/CTGATCAGGCTACGTTTATCAG"],
}
# A traceback walks a border only in a gap at an end, and sums of fractions drift only some way along it.
_END_GAPS = (6, 13, 21)
_LONGEST_RANDOM, _LONGEST_RELATED = 7, 11
_LONGEST_INDEL = 4
_UNRELATED_EVERY = 3  # of the seeded pairs


def size(pair: Pair) -> tuple[int, int, int, Pair]:
    """Orders pairs: fewer letters first, then fewer cells, then the longer x."""
    x, y = pair
    return len(x) + len(y), len(x) * len(y), len(y), pair


def _edge_cases(letters: str) -> list[Pair]:
    spelling = str.maketrans("ACGT", (letters * 4)[:4])
    cases = [case for group in _EDGE_CASES.values() for case in group]
    for gap in ("C" * length for length in _END_GAPS):
        cases += [f"{gap}A/A", f"A/{gap}A", f"A{gap}/A", f"A/A{gap}"]
    spelled = (case.translate(spelling).partition("/") for case in cases)
    return [(x, y) for x, _, y in spelled]


def _random_letters(generator: random.Random, letters: str, shortest: int, longest: int) -> str:
    return "".join(generator.choices(letters, k=generator.randint(shortest, longest)))


def _mutated(generator: random.Random, sequence: str, letters: str) -> str:
    """With a stretch replaced by another: an insertion, a deletion, or both at once."""
    start = generator.randint(0, len(sequence))
    stop = start + generator.randint(0, _LONGEST_INDEL - 1)
    return sequence[:start] + _random_letters(generator, letters, 0, _LONGEST_INDEL) + sequence[stop:]


def _seeded_pair(generator: random.Random, letters: str, is_related: bool) -> Pair:
    # Few letters give many ties and near ties, which is where tracebacks go wrong.
    some = "".join(generator.sample(letters, min(len(letters), generator.choice([2, 3, 4, len(letters)]))))
    if not is_related:
        return (
            _random_letters(generator, some, 1, _LONGEST_RANDOM),
            _random_letters(generator, some, 1, _LONGEST_RANDOM),
        )
    ancestor = _random_letters(generator, some, _LONGEST_INDEL, _LONGEST_RELATED)
    return _mutated(generator, ancestor, some), _mutated(generator, ancestor, some)


def pairs_to_try(letters: str, seed: int, seeded: int, longest: int | None, further: list[Pair]) -> list[Pair]:
    """Smallest first, but for one letter against itself, which comes before the empty ones."""
    generator = random.Random(seed)
    pairs = _edge_cases(letters)
    pairs += [_seeded_pair(generator, letters, is_related=k % _UNRELATED_EVERY != 0) for k in range(seeded)]
    cut = {(x[:longest], y[:longest]) for x, y in pairs + further}
    return list(dict.fromkeys([(letters[0], letters[0]), *sorted(cut, key=size)]))


def _spellings(letters: str, length: int, are_letters_alike: bool) -> Iterator[str]:
    for spelled in map("".join, product(letters, repeat=length)):
        # Where only match and mismatch count, CA says no more than AC.
        if not are_letters_alike or letters.startswith("".join(dict.fromkeys(spelled))):
            yield spelled


def tiny_pairs(letters: str, are_letters_alike: bool) -> Iterator[Pair]:
    """Every pair over these letters, smallest first, without end."""
    for length in count():
        both = _spellings(letters, length, are_letters_alike)
        yield from sorted(((text[:n], text[n:]) for text in both for n in range(length + 1)), key=size)
