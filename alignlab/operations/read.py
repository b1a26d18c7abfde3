"""Reading files of sequences."""

from typing import cast

from alignlab.core.messages import Note
from alignlab.core.progress import Progress
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.schema import Reply
from alignlab.operations.shared.uploads import SECONDS_TO_READ_A_CHARACTER, FileText
from alignlab.sequences.alphabet import Kind, detect_kind, doubts_of_kind
from alignlab.sequences.families import read_family
from alignlab.sequences.reader import read_records
from alignlab.sequences.record import Record

_MOST_DOUBTED = 10  # in a library, some peptide always looks like a primer


class FileRecord(Reply):
    """`aligned` is the row with its gaps, if it had any."""

    id: str
    description: str
    sequence: str
    aligned: str | None
    kind: Kind


class SequencesReply(Reply):
    """Every record of a file."""

    records: list[FileRecord]
    notes: list[Note]


def plan_sequences(source: bytes | str | list[Record], limits: Limits, is_family: bool = False) -> Job[SequencesReply]:
    """From a file's bytes, from text, or from records that only need cleaning."""
    notes: list[Note] = []
    file = FileText(source, limits, notes) if isinstance(source, bytes) else None

    def run(progress: Progress) -> SequencesReply:
        text = file.text if file else cast(str | list[Record], source)
        records, read = [], read_family if is_family else read_records
        for record in read(text, "", limits.max_records, notes, keep_gaps=True):
            letters = record.letters.replace("-", "")
            aligned = record.letters if letters != record.letters else None
            records.append(
                FileRecord(
                    id=record.id,
                    description=record.description,
                    sequence=letters,
                    aligned=aligned,
                    kind=detect_kind(letters),
                )
            )
        if any(record.aligned for record in records):
            notes.append(Note("gaps_dropped", "In the file, gap characters were dropped."))
        if len(records) <= _MOST_DOUBTED:
            notes.extend(dict.fromkeys(n for record in records for n in doubts_of_kind(record.sequence, record.kind)))
        return SequencesReply(records=records, notes=notes)

    return Job(file.seconds if file else len(source) * SECONDS_TO_READ_A_CHARACTER, run)
