"""Reading files of sequences."""

from alignlab.core.messages import Note
from alignlab.core.progress import Progress
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.schema import Reply
from alignlab.sequences.alphabet import Kind, detect_kind
from alignlab.sequences.decoding import decode
from alignlab.sequences.reader import read_records
from alignlab.sequences.record import Record

_SECONDS_PER_BYTE = 1e-7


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


def plan_sequences(source: bytes | str | list[Record], limits: Limits) -> Job[SequencesReply]:
    """From a file's bytes, from text, or from records that only need cleaning."""
    notes: list[Note] = []
    text = decode(source, "", limits.max_unpacked_bytes, notes) if isinstance(source, bytes) else source

    def run(progress: Progress) -> SequencesReply:
        records = []
        for record in read_records(text, "", limits.max_records, notes, keep_gaps=True):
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
        return SequencesReply(records=records, notes=notes)

    return Job(len(text) * _SECONDS_PER_BYTE, run)
