"""Finding the hand-ins in a file."""

from typing import NamedTuple

from alignlab.core.messages import Note
from alignlab.core.progress import Progress
from alignlab.operations.shared.hand_in_fields import require_few_enough
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.schema import Reply
from alignlab.sequences.decoding import GZIP
from alignlab.sequences.office import unpacking_seconds
from alignlab.teaching.hand_ins.files import entries_of_file
from alignlab.teaching.hand_ins.texts import Entry

_SECONDS_PER_BYTE = 1e-6
_SECONDS_TO_UNPACK = 0.1


class NamedFile(NamedTuple):
    """A file's bytes, and the name by which its hand-ins' rows will refer to it."""

    name: str
    data: bytes


class HandInsReply(Reply):
    """What /hand-ins/mark takes. A file or a row without a link is listed too, with the cause."""

    hand_ins: list[Entry]
    notes: list[Note]


def plan_reading(file: NamedFile, limits: Limits) -> Job[HandInsReply]:
    """From a student's file, a table of a class's links, or a zip of such files."""

    def run(progress: Progress) -> HandInsReply:
        notes: list[Note] = []
        entries = entries_of_file(file.data, file.name, limits.max_unpacked_bytes, limits.max_hand_ins, notes)
        require_few_enough(len(entries), limits, "")
        return HandInsReply(hand_ins=entries, notes=notes)

    unpacking = _SECONDS_TO_UNPACK if file.data.startswith(GZIP) else unpacking_seconds(file.data)
    return Job(unpacking + len(file.data) * _SECONDS_PER_BYTE, run)
