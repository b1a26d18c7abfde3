"""Telling DNA, RNA, protein and ordinary text apart."""

from typing import Literal

Kind = Literal["dna", "rna", "protein", "text"]
KIND_NAMES: dict[Kind, str] = {"dna": "DNA", "rna": "RNA", "protein": "protein", "text": "plain text"}

NUCLEOTIDES = "ACGTUNRYSWKMBDHV"
AMINO_ACIDS = "ARNDCQEGHILKMFPSTWYV"
# The ambiguity codes are all amino acids too, so only a sequence with few of them is taken for DNA.
_PLAIN_BASE_SHARE = 0.85


def detect_kind(letters: str) -> Kind:
    """What these capitals most likely are."""
    used = set(letters)
    if used <= set(NUCLEOTIDES) and sum(map(letters.count, "ACGTUN")) >= _PLAIN_BASE_SHARE * len(letters):
        return "rna" if "U" in used and "T" not in used else "dna"
    return "protein" if used <= set(AMINO_ACIDS + "BZXUOJ*") else "text"
