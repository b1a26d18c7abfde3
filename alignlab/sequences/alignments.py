"""Aligned rows, read by the common reader with their gaps kept."""

import re

from alignlab.core.messages import InputError, Note, excerpt, plural
from alignlab.sequences.decoding import tidy
from alignlab.sequences.formats import parse_records, without_comments
from alignlab.sequences.reader import read_records
from alignlab.sequences.record import Record

# A line of // parts one alignment from the next, except in MSF, where it ends the heading.
_DIVIDER = re.compile(r"^[ \t]*//[ \t]*$", re.MULTILINE)
_NAMED_ROW = re.compile(r"(\S*[\d_|]\S*|\S*[a-z]\S*(?=\s+[^a-z]+$))\s+(.+)")


def _as_fasta(text: str, field: str, notes: list[Note]) -> str:
    """Bare text is one row to a line, each perhaps after its name."""
    if parse_records(text, field, []):
        return text
    lines = [line.strip() for line in without_comments(text, field, notes).split("\n") if line.strip(" \t|:.*+")]
    named = [_NAMED_ROW.fullmatch(line) if len(line.split(None, 1)[0]) < 100 else None for line in lines]
    if all(named):
        return "".join(f">{match[1]}\n{match[2]}\n" for match in named if match)
    return "".join(f">row{number}\n{line}\n" for number, line in enumerate(lines, start=1))


def require_equal_lengths(rows: list[Record], field: str, which: str = "The alignment") -> None:
    """Refuse ragged rows."""
    first, *others = rows
    if ragged := next((row for row in others if len(row.letters) != len(first.letters)), None):
        size = f"“{excerpt(first.id)}” has {plural(len(first.letters), 'column')}"
        other_size = f"“{excerpt(ragged.id)}” has {len(ragged.letters):,}"
        raise InputError(field, f"{which} has ragged rows: {size} and {other_size}. Fill the gaps with -.")


def read_alignments(text: str, field: str, max_rows: int, max_letters: int, notes: list[Note]) -> list[list[Record]]:
    """One or more alignments, each of at least two equally long rows."""
    if len(text) > 4 * max_letters:
        raise InputError(field, f"This is longer than the limit of {max_letters:,} aligned letters.")
    text = tidy(text, field, notes)
    parts = [text] if " MSF:" in text else [part for part in _DIVIDER.split(text) if part.strip()] or [""]
    said: list[Note] = []
    alignments = [read_records(_as_fasta(part, field, said), field, max_rows, said, keep_gaps=True) for part in parts]
    notes += dict.fromkeys(said)
    for number, (first, *others) in enumerate(alignments, start=1):
        which = f"Alignment {number}" if len(alignments) > 1 else "The alignment"
        if not others:
            raise InputError(field, f"{which} has one sequence alone. Counting pairs takes at least two rows.")
        require_equal_lengths([first, *others], field, which)
    if sum(len(row.letters) for rows in alignments for row in rows) > max_letters:
        raise InputError(field, f"This is longer than the limit of {max_letters:,} aligned letters.")
    return alignments
