"""Telling formats apart by their content."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from alignlab.core.messages import InputError, Note, excerpt
from alignlab.sequences.decoding import place
from alignlab.sequences.record import Record

_COMMENT = re.compile(r"^[ \t]*[;#].*\n?", re.MULTILINE)
# Every format announces itself within this many characters, even below a title.
_HEAD = 100_000


@dataclass(frozen=True)
class Format:
    """A file format, and how it is recognised."""

    name: str  # also its key in parsers.PARSERS
    opening: str  # matches the line on which the first record begins
    has_comments: bool = True


_FORMATS = [
    Format("UniProt XML", r"(?:<\?xml[^>]*>\s*)?(?=<uniprot\b)"),
    Format("GenBank", r"LOCUS +\S+ +\d"),
    Format("UniProt text", r"ID   \S+ +(?:Reviewed|Unreviewed|STANDARD|PRELIMINARY);"),
    Format("EMBL", r"ID   \S.*;"),
    Format("Clustal", r"(?:CLUSTAL|MUSCLE|PROBCONS|Kalign)\b.*(?:alignment|\d\.\d)"),
    Format("Stockholm", r"# STOCKHOLM 1", has_comments=False),
    Format("MSF", r"!![AN]A_MULTIPLE_ALIGNMENT|PileUp\b"),
    Format("PIR", r">(?:P1|F1|DL|DC|RL|RC);"),
    # Quality lines may begin with # or ;.
    Format("FASTQ", r"@.*\n(?:[^>@+\n].*\n|\n)*+[ \t]*\+", has_comments=False),
    Format("FASTA", r">"),
]
_OPENING = re.compile("^[ \t]*+(?:" + "|".join(f"({f.opening})" for f in _FORMATS) + ")", re.MULTILINE)


def without_comments(text: str, field: str, notes: list[Note]) -> str:
    """The text without its lines that begin with ; or #."""
    text, comments = _COMMENT.subn("", text) if ";" in text or "#" in text else (text, 0)
    if comments:
        notes.append(Note("comments_dropped", f"{place(field)}, comment lines were dropped."))
    return text


def parse_records(text: str, field: str, notes: list[Note]) -> Iterator[Record] | None:
    """The records, their letters not yet cleaned; None if the text is in no format."""
    opening = _OPENING.search(text, 0, _HEAD)
    if not opening or not opening.lastindex:
        return None
    layout = _FORMATS[opening.lastindex - 1]
    if title := text[: opening.start()].strip():
        notes.append(
            Note("title_dropped", f"{place(field)}, the text above the first record was dropped: “{excerpt(title)}”.")
        )
    body = text[opening.start() :]
    return _guarded(layout, without_comments(body, field, notes) if layout.has_comments else body, field)


def _guarded(layout: Format, body: str, field: str) -> Iterator[Record]:
    from alignlab.sequences.parsers import PARSERS

    try:
        yield from PARSERS[layout.name](body)
    except UnicodeEncodeError as error:
        stray = error.object[error.start]
        raise InputError(field, f"This {layout.name} record has “{stray}” among its letters.") from None
    # On damaged input the parsers raise anything from ValueError to AssertionError and IndexError.
    except Exception as error:
        cause = f": {excerpt(str(error), 140).rstrip('.')}" if isinstance(error, ValueError | SyntaxError) else ""
        raise InputError(field, f"This looks like {layout.name}, but it is damaged or cut short{cause}.") from None
