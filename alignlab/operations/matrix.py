"""Any scoring, or a file of one, as a table."""

from alignlab.core.messages import Note
from alignlab.operations.shared.entry_fields import ScoringInput
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.matrix_reply import MatrixReply, matrix_fields
from alignlab.operations.shared.rules import read_scoring
from alignlab.operations.shared.schema import Input, example
from alignlab.operations.shared.uploads import FileText
from alignlab.scoring.matrix_text import read_matrix


class MatrixRequest(Input):
    """Any scoring."""

    model_config = example({"scoring": {"matrix": "BLOSUM62"}})

    scoring: ScoringInput


def plan_matrix(request: MatrixRequest | bytes, limits: Limits) -> Job[MatrixReply]:
    """Lay out a request's scoring, or the matrix in a file's bytes."""
    notes: list[Note] = []
    if isinstance(request, bytes):
        file = FileText(request, limits, notes)
        return Job(file.seconds, lambda _: MatrixReply(**matrix_fields(read_matrix(file.text, "", notes), notes)))
    scoring = read_scoring(request.scoring, "dna", "", notes)
    return Job(0, lambda _: MatrixReply(**matrix_fields(scoring, notes)))
