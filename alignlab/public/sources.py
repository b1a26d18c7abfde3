"""The forms in which Python callers give sequences and matrices.

Biopython's types are known by their attributes, so that a caller without them does not wait for their import.
"""

import os
from collections.abc import Iterable
from typing import IO, Any, Protocol

import numpy as np

from alignlab.core.messages import InputError
from alignlab.operations.read import FileRecord
from alignlab.sequences.record import Record


class BiopythonSeq(Protocol):
    """Biopython's Seq or MutableSeq."""

    @property
    def defined(self) -> bool:
        """Whether its letters are known."""


class BiopythonRecord(Protocol):
    """Biopython's SeqRecord."""

    @property
    def seq(self) -> Any:
        """Its letters."""


TextSource = str | bytes | os.PathLike[str] | IO[str] | IO[bytes]
SequenceSource = TextSource | BiopythonSeq | BiopythonRecord | FileRecord
SequencesSource = SequenceSource | Iterable[str | BiopythonSeq | BiopythonRecord | FileRecord]
_BIOPYTHON_BLANKS = (None, "<unknown id>", "<unknown description>")


def _biopython_letters(letters: Any, keyword: str) -> str:
    if letters is None or not getattr(letters, "defined", True):
        raise InputError(keyword, "This record has no letters: its file only points to other records.")
    try:
        return str(letters)
    except UnicodeDecodeError:
        raise InputError(keyword, "This Seq holds bytes that are not letters.") from None


def as_record(value: Any, keyword: str, keep_gaps: bool) -> Record | None:
    """None unless the value is one sequence of Biopython's or of ours."""
    if isinstance(value, FileRecord):
        letters = value.aligned if keep_gaps and value.aligned else value.sequence
        return Record(letters, value.id, value.description)
    if hasattr(value, "seq") and hasattr(value, "description"):
        name, title = ("" if text in _BIOPYTHON_BLANKS else str(text) for text in (value.id, value.description))
        # Biopython's description of a FASTA record is its whole title line.
        description = "" if title == name else title.removeprefix(f"{name} ")
        return Record(_biopython_letters(value.seq, keyword), name, description)
    return Record(_biopython_letters(value, keyword)) if hasattr(value, "defined") else None


def matrix_as_text(matrix: Any, keyword: str) -> str:
    """Biopython's own text rounds to one decimal."""
    letters = list(matrix.alphabet)
    if np.shape(matrix) != (len(letters), len(letters)) or not all(isinstance(a, str) for a in letters):
        raise InputError(keyword, "A substitution matrix needs a score for each pair of its letters.")
    rows = [" ".join([a, *(str(matrix[a, b]) for b in letters)]) for a in letters]
    return "\n".join([" ".join(letters), *rows])
