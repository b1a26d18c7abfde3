"""The other strand of DNA or RNA."""

from alignlab.core.messages import Note
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.schema import Input, Reply, example
from alignlab.sequences.reader import read_sequence
from alignlab.sequences.strands import reverse_complement


class ComplementRequest(Input):
    """DNA or RNA."""

    model_config = example({"sequence": "GATTACA"})

    sequence: str


class ComplementReply(Reply):
    """The other strand, read 5′ to 3′, under the same title."""

    id: str
    description: str
    sequence: str
    notes: list[Note]


def plan_complement(request: ComplementRequest, limits: Limits) -> Job[ComplementReply]:
    """Read the sequence, and turn it round."""
    notes: list[Note] = []
    record = read_sequence(request.sequence, "sequence", limits.long_length, notes)
    other = reverse_complement(record.letters, "sequence")
    return Job(0, lambda _: ComplementReply(id=record.id, description=record.description, sequence=other, notes=notes))
