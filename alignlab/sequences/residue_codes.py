"""Amino acids written in three letters each, or by name."""

import re

from alignlab.core.messages import InputError, excerpt
from alignlab.sequences.alphabet import AMINO_ACIDS

# In the order of AMINO_ACIDS. Biopython has the same table, but would slow the start of every alignment.
_THREE_LETTERS = "Ala Arg Asn Asp Cys Gln Glu Gly His Ile Leu Lys Met Phe Pro Ser Thr Trp Tyr Val"
_NAMES = (
    "alanine arginine asparagine aspartate cysteine glutamine glutamate glycine histidine isoleucine leucine lysine "
    "methionine phenylalanine proline serine threonine tryptophan tyrosine valine"
)
_CODES = dict(zip(f"{_THREE_LETTERS} {_NAMES}".upper().split(), AMINO_ACIDS * 2, strict=True))
_CODES |= {"ASX": "B", "GLX": "Z", "XLE": "J", "XAA": "X", "SEC": "U", "PYL": "O", "TER": "*", "STOP": "*", "END": "*"}
_SEPARATORS = re.compile(r"[\s,;.·\-‐‑–—−]+")
_RUN_TOGETHER = re.compile(f"(?:{'|'.join(_CODES)}){{3,}}+")
_SAMPLE = 300


def _tokens(text: str) -> list[str]:
    """A capital after a small letter begins a code, as in MetLysTrp. Numbers are positions."""
    parted = re.sub(r"(?<=[A-Z][a-z]{2})(?=[A-Z*])", " ", re.sub(r"\d+", " ", text))
    return [token for token in _SEPARATORS.split(parted) if token]


def is_three_letter(text: str) -> bool:
    """Whether most of it is such codes. One alone, such as Met, may be a word."""
    tokens = _tokens(text[:_SAMPLE])
    codes = sum(token.upper() in _CODES for token in tokens)
    return codes >= 2 and 2 * codes > len(tokens)


def spells_three_letter_codes(letters: str) -> bool:
    """Whether capitals that run together could be such codes too."""
    return len(letters) % 3 == 0 and bool(_RUN_TOGETHER.fullmatch(letters))


def in_one_letter(text: str, field: str) -> str:
    """The same residues. An unknown code is refused."""
    letters = []
    for number, token in enumerate(_tokens(text), start=1):
        if token != "*" and token.upper() not in _CODES:
            raise InputError(
                field,
                f"These look like three-letter codes, but “{excerpt(token)}”, at position {number:,}, is no such code.",
            )
        letters.append(_CODES.get(token.upper(), token))
    return "".join(letters)
