"""The built-in libraries' letters, and the credit that goes wherever they do. CREDITS.md has the whole account."""

import gzip
from functools import cache
from importlib.resources import files

_FASTA_EXAMPLES = (
    "the FASTA package's examples (© William R. Pearson and the University of Virginia; "
    "Apache-2.0, apache.org/licenses/LICENSE-2.0)"
)
CREDITS = {
    "proteins": "Protein sequences: UniProtKB/Swiss-Prot, by the UniProt Consortium "
    f"(CC BY 4.0, creativecommons.org/licenses/by/4.0). A few come from {_FASTA_EXAMPLES}.",
    "dna": f"DNA sequences: the EMBL and GenBank databases. A few come from {_FASTA_EXAMPLES}.",
}
# Anything shorter may occur in a library by chance.
_SHORTEST_RECOGNISED = 30


def bundled_sequences(library: str) -> dict[str, str]:
    """Each entry's letters, by its name."""
    packed = files("alignlab.data").joinpath(f"{library}.fasta.gz").read_bytes()
    lines = gzip.decompress(packed).decode().splitlines()
    return {title[1:].split()[0]: letters for title, letters in zip(lines[::2], lines[1::2], strict=True)}


@cache
def _all_letters(library: str) -> str:
    return "\n".join(bundled_sequences(library).values())


def credits_for(*sequences: str) -> list[str]:
    """Of each library that holds one of these sequences, as an entry or as a part of one."""
    long_enough = [letters for letters in sequences if len(letters) >= _SHORTEST_RECOGNISED]
    return [credit for name, credit in CREDITS.items() if any(own in _all_letters(name) for own in long_enough)]
