"""DNA read as protein, by the standard genetic code."""

from functools import cache
from itertools import product

import numpy as np
from Bio.Data.CodonTable import standard_dna_table

from alignlab.core.arrays import Bytes

_BASES = "ACGT?"
_BASE_NUMBERS = np.array([_BASES.find(chr(code)) % len(_BASES) for code in range(256)], np.uint8)


@cache
def _amino_acids() -> Bytes:
    code = standard_dna_table.forward_table | dict.fromkeys(standard_dna_table.stop_codons, "*")
    return np.array([ord(code.get("".join(codon), "X")) for codon in product(_BASES, repeat=3)], np.uint8)


def translate(letters: str) -> str:
    """A stop is *, and a codon with an ambiguous base is X. A last, partial codon is left out."""
    bases = _BASE_NUMBERS[np.frombuffer(letters.encode(), np.uint8, len(letters) // 3 * 3)]
    return _amino_acids()[bases[0::3] * 25 + bases[1::3] * 5 + bases[2::3]].tobytes().decode()
