"""Turning a file of tables into the text that /check-matrix takes."""

from alignlab.core.messages import InputError, Note
from alignlab.core.progress import Progress
from alignlab.operations.shared.homework_fields import LONGEST_HOMEWORK
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.schema import Reply
from alignlab.operations.shared.uploads import FileText
from alignlab.sequences.decoding import tidy


class TableFileReply(Reply):
    """The file's text. The cells of a workbook or a document have tabs between them."""

    text: str
    notes: list[Note]


def plan_table_file(data: bytes, limits: Limits) -> Job[TableFileReply]:
    """From the bytes of a workbook, a Word document or a text file."""
    notes: list[Note] = []
    file = FileText(data, limits, notes, all_tables=True)

    def run(progress: Progress) -> TableFileReply:
        if len(file.text) > LONGEST_HOMEWORK:
            raise InputError("", f"This has {len(file.text):,} characters; the limit is {LONGEST_HOMEWORK:,}.")
        if not file.text.strip():
            raise InputError("", "This file is empty.")
        return TableFileReply(text=tidy(file.text, "", notes), notes=notes)

    return Job(file.seconds, run)
