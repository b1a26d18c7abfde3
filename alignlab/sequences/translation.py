"""DNA read as protein, by one of NCBI's genetic codes."""

from functools import cache
from itertools import product

import numpy as np
from Bio.Data.CodonTable import unambiguous_dna_by_id

from alignlab.core.arrays import Bytes

STANDARD_CODE = 1
GENETIC_CODES: dict[int, str] = {number: table.names[0] for number, table in unambiguous_dna_by_id.items()}
_BASES = "ACGT?"
_BASE_NUMBERS = np.array([_BASES.find(chr(code)) % len(_BASES) for code in range(256)], np.uint8)


@cache
def _amino_acids(genetic_code: int) -> Bytes:
    table = unambiguous_dna_by_id[genetic_code]
    # In a few codes a codon is a stop or an amino acid, by its place. BLAST reads the amino acid.
    code = dict.fromkeys(table.stop_codons, "*") | table.forward_table
    return np.array([ord(code.get("".join(codon), "X")) for codon in product(_BASES, repeat=3)], np.uint8)


def translate(letters: str, genetic_code: int = STANDARD_CODE) -> str:
    """A stop is *, and a codon with an ambiguous base is X. A last, partial codon is left out."""
    bases = _BASE_NUMBERS[np.frombuffer(letters.encode(), np.uint8, len(letters) // 3 * 3)]
    return _amino_acids(genetic_code)[bases[0::3] * 25 + bases[1::3] * 5 + bases[2::3]].tobytes().decode()
