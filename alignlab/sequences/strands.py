"""The other strand of DNA or RNA."""

from alignlab.core.messages import InputError
from alignlab.sequences.alphabet import NUCLEOTIDES, letters_in


def reverse_complement(letters: str, field: str) -> str:
    """The other strand, read 5′ to 3′. RNA stays RNA."""
    from Bio import Seq  # late, since most alignments never need it

    if strays := letters_in(letters) - set(NUCLEOTIDES):
        position = min(map(letters.index, strays))
        raise InputError(
            field, f"Only DNA and RNA have a complement: “{letters[position]}” at position {position + 1:,} is no base."
        )
    is_rna = "U" in letters and "T" not in letters
    return str(Seq.reverse_complement_rna(letters) if is_rna else Seq.reverse_complement(letters))
