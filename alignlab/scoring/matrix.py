"""A substitution table over an alphabet."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from alignlab.core.arrays import Codes, Ints
from alignlab.core.exact import Number, to_number
from alignlab.core.messages import InputError, Note
from alignlab.sequences.alphabet import NUCLEOTIDES, USUAL_LETTERS, Kind, letters_in

MAX_LETTERS = 250
CUSTOM = "your matrix"
_UNKNOWN = 255


@dataclass(frozen=True, eq=False)
class Scoring:
    """A score for each pair of letters. `match_mismatch` holds the two scores, if it was made from two."""

    name: str
    alphabet: str
    units: Ints  # [letter of x, letter of y], in thousandths
    match_mismatch: tuple[int, int] | None = None

    @cached_property
    def kind(self) -> Kind:
        """What its alphabet is for."""
        letters = set(self.alphabet)
        if self.match_mismatch:
            return "text"
        if set("ACG") <= letters <= set(NUCLEOTIDES + "X*"):
            return "dna"
        return "protein" if len(letters & set("ACDEFGHIKLMNPQRSTVWY")) == 20 else "text"

    @cached_property
    def stand_ins(self) -> dict[str, str]:
        """Letters that the table lacks, with the letter that each is read as."""
        usual = {"dna": {"U": "T", "T": "U"}, "protein": dict.fromkeys("UOJ", "X")}.get(self.kind, {})
        return {a: b for a, b in usual.items() if a not in self.alphabet and b in self.alphabet}

    @cached_property
    def _code_by_ordinal(self) -> Codes:
        codes = {letter: code for code, letter in enumerate(self.alphabet)}
        codes |= {a: codes[b] for a, b in self.stand_ins.items()}
        table = np.full(max(map(ord, codes), default=0) + 2, _UNKNOWN, np.uint8)
        table[[ord(letter) for letter in codes]] = list(codes.values())
        return table

    def encode(self, letters: str, field: str) -> Codes:
        """Letters as indices into the alphabet. An unknown one is refused, with its position."""
        ordinals = np.frombuffer(letters.encode("utf-32-le"), np.uint32)
        codes = self._code_by_ordinal.take(ordinals, mode="clip")
        if len(codes) and codes.max() == _UNKNOWN:
            place = int(codes.argmax())
            raise InputError(
                field,
                f"The letter “{letters[place]}” at position {place + 1:,} is not in {self.name}, which has "
                f"{self.alphabet}. Correct it, or choose other scores: match and mismatch take any letters.",
                "unknown_letter",
            )
        return codes

    def decode(self, codes: Codes) -> str:
        """The letters of these indices."""
        return np.frombuffer(self.alphabet.encode("utf-32-le"), np.uint32)[codes].tobytes().decode("utf-32-le")

    def reading_notes(self, letters: str, field: str) -> list[Note]:
        """A note for each of these letters that is read as another."""
        return [
            Note("letter_read_as", f"In {field}, {a} is read as {b}, because {self.name} has no {a}.")
            for a, b in self.stand_ins.items()
            if a in letters
        ]

    @cached_property
    def rows(self) -> list[list[Number]]:
        """The table in the user's units."""
        return [[to_number(units) for units in row] for row in self.units.tolist()]


def match_mismatch(match: int, mismatch: int, letters: str, kind: Kind = "text") -> Scoring:
    """Over the letters used, and all the others of their kind, which chance could have put there."""
    alphabet = "".join(sorted(letters_in(letters) | set(USUAL_LETTERS[kind]))) or "A"
    if len(alphabet) > MAX_LETTERS:
        raise InputError("x", f"The sequences use {len(alphabet):,} different letters; the limit is {MAX_LETTERS}.")
    units = np.where(np.eye(len(alphabet), dtype=bool), match, mismatch)
    name = f"match {to_number(match):+}, mismatch {to_number(mismatch):+}".replace("-", "−")
    return Scoring(name, alphabet, units, (match, mismatch))
