"""A substitution matrix in a reply."""

from typing import Any

from alignlab.core.messages import Note
from alignlab.operations.shared.schema import Grid, Reply
from alignlab.scoring.matrix import Scoring
from alignlab.scoring.matrix_text import write_matrix


class MatrixReply(Reply):
    """`text` is the matrix in NCBI's layout, which `matrix_text` accepts."""

    name: str
    alphabet: str
    scores: Grid
    text: str
    notes: list[Note]


def matrix_fields(scoring: Scoring, notes: list[Note]) -> dict[str, Any]:
    """The fields of a MatrixReply."""
    return {
        "name": scoring.name,
        "alphabet": scoring.alphabet,
        "scores": scoring.rows,
        "text": write_matrix(scoring),
        "notes": notes,
    }
