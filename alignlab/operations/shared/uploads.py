"""A file's bytes as the body of a request."""

from functools import cached_property

from alignlab.core.messages import Note
from alignlab.operations.shared.limits import Limits
from alignlab.sequences.decoding import decode
from alignlab.sequences.office import unpacking_seconds

SECONDS_TO_READ_A_CHARACTER = 1e-7


class FileText:
    """Text is decoded at once, since its length is its cost. A workbook is slow to open, and waits for the job."""

    def __init__(self, data: bytes, limits: Limits, notes: list[Note], all_tables: bool = False) -> None:
        self._decoding = (data, "", limits.max_unpacked_bytes, notes, all_tables)
        self.seconds = unpacking_seconds(data) or len(self.text) * SECONDS_TO_READ_A_CHARACTER

    @cached_property
    def text(self) -> str:
        """Raises InputError for a file that is none."""
        return decode(*self._decoding)
