"""`read`."""

from alignlab.core.messages import Note, excerpt, plural
from alignlab.core.progress import UNWATCHED
from alignlab.operations.read import FileRecord, plan_sequences
from alignlab.public.call import public_call
from alignlab.public.printing import Printable, with_notes
from alignlab.public.sources import SequencesSource
from alignlab.sequences.alphabet import KIND_NAMES

_MOST_PRINTED = 10


class Records(Printable, list[FileRecord]):
    """What `read` found: a list of records, with `notes` on whatever was dropped or changed.

    Each record has `id`, `description`, `sequence` and `kind`, and `aligned` if the file gave it gaps.
    """

    def __init__(self, records: list[FileRecord], notes: list[Note]) -> None:
        super().__init__(records)
        self.notes = notes

    @property
    def records(self) -> list[FileRecord]:
        """The list itself, under the name that the API gives it."""
        return self

    def __str__(self) -> str:
        lines = [plural(len(self), "record")]
        for record in self[:_MOST_PRINTED]:
            size = f"{plural(len(record.sequence), 'letter')} of {KIND_NAMES[record.kind]}"
            lines.append(f"{excerpt(record.id) or 'unnamed'}: {size}, {excerpt(record.sequence)}")
        if len(self) > _MOST_PRINTED:
            lines.append("…")
        return with_notes(lines, self.notes)

    def __repr__(self) -> str:
        return f"<Records: {plural(len(self), 'record')}>"


def read(source: SequencesSource) -> Records:
    """Read every sequence of a path, an open file, text or bytes, in any format that AlignLab knows.

    >>> [(record.id, record.sequence) for record in read(">a\\nHEAGAWGHEE\\n>b\\nPAWHEAE")]
    [('a', 'HEAGAWGHEE'), ('b', 'PAWHEAE')]

    The format is told from the content: bare letters, FASTA, FASTQ, GenBank, EMBL, UniProt, Clustal and others.
    """
    with public_call({}, renamed={"": "source"}) as call:
        reply = plan_sequences(call.sequences(source, "source", keep_gaps=True), call.limits).run(UNWATCHED)
    return Records(reply.records, call.notes + reply.notes)
