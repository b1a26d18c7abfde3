"""Telling DNA, RNA, protein and ordinary text apart."""

import re
from typing import Literal

from alignlab.core.messages import InputError, Note

Kind = Literal["dna", "rna", "protein", "text"]
KIND_NAMES: dict[Kind, str] = {"dna": "DNA", "rna": "RNA", "protein": "protein", "text": "plain text"}

NUCLEOTIDES = "ACGTUNRYSWKMBDHV"
AMINO_ACIDS = "ARNDCQEGHILKMFPSTWYV"
# Without ambiguity codes. Seeded exercises are drawn from these, so their order is fixed.
USUAL_LETTERS: dict[Kind, str] = {"dna": "ACGT", "rna": "ACGU", "protein": AMINO_ACIDS, "text": ""}
_LETTERS_OF: dict[Kind, str] = {"dna": NUCLEOTIDES, "rna": NUCLEOTIDES, "protein": AMINO_ACIDS + "BZXUOJ*"}
# The ambiguity codes are all amino acids too, so a short sequence is taken for DNA only if it has few of them.
_PLAIN_BASE_SHARE = 0.85
# A third of a protein's residues are E, F, I, L, P or Q, which are no codes. So a longer one without them is a primer.
_SHORTEST_PRIMER, _PRIMER_SHARE = 15, 0.6
_SHORTEST_DOUBTFUL, _DOUBTFUL_SHARE = 8, 0.4
PLAIN_BASES = frozenset("ACGTUN")
_PLAIN_RUN = re.compile("[ACGTUNacgtun]++")
LONG_TEXT = 2000
_ASCII = "".join(map(chr, range(128)))


def is_plain_bases(letters: str) -> bool:
    """Whether these are bases without ambiguity codes other than N, in either case."""
    return bool(_PLAIN_RUN.fullmatch(letters))


def letters_in(text: str) -> set[str]:
    """The same as `set(text)`. In a long sequence it is many times quicker to look for each character."""
    if len(text) < LONG_TEXT or not text.isascii():
        return set(text)
    return {character for character in _ASCII if character in text}


def _plain_share(letters: str, used: set[str]) -> float:
    others = sum(map(letters.count, used - PLAIN_BASES))
    return (len(letters) - others) / len(letters) if letters else 1


def detect_kind(letters: str) -> Kind:
    """What these capitals most likely are."""
    used = letters_in(letters)
    is_primer = len(letters) >= _SHORTEST_PRIMER and len(used & set("ACGTU")) >= 4
    if used <= set(NUCLEOTIDES) and _plain_share(letters, used) >= (_PRIMER_SHARE if is_primer else _PLAIN_BASE_SHARE):
        return "rna" if "U" in used and "T" not in used else "dna"
    return "protein" if used <= set(_LETTERS_OF["protein"]) else "text"


def doubts_of_kind(letters: str, kind: Kind) -> list[Note]:
    """On letters that were told to be of this kind, and could as well be a degenerate primer, or a peptide."""
    used = letters_in(letters)
    share = _plain_share(letters, used)
    if kind in ("dna", "rna") and share < _PLAIN_BASE_SHARE:
        message = (
            f"The letters were read as {KIND_NAMES[kind]} with ambiguity codes. If they are a peptide, set the kind."
        )
        return [Note("maybe_protein", message)]
    # I is inosine.
    could_be_bases = used <= {*NUCLEOTIDES, "I"} and len(used & set("ACGTU")) >= 3 and share >= _DOUBTFUL_SHARE
    if kind == "protein" and could_be_bases and len(letters) >= _SHORTEST_DOUBTFUL:
        inosine = ", and write inosine as N" if "I" in used else ""
        message = f"The letters were read as protein. If they are DNA with ambiguity codes, set the kind{inosine}."
        return [Note("maybe_dna", message)]
    return []


def require_kind(letters: str, kind: Kind, field: str) -> None:
    """Refuse letters that a sequence of this kind cannot have."""
    if strays := letters_in(letters) - set(_LETTERS_OF.get(kind, letters)):
        position = min(map(letters.index, strays))
        stray = f"“{letters[position]}” at position {position + 1:,}"
        raise InputError(field, f"{stray} is no letter of {KIND_NAMES[kind]}, which is the kind that was set.")
