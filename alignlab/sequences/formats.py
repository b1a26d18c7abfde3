"""Telling formats apart by their content."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from alignlab.core.messages import InputError, Note, excerpt
from alignlab.sequences.decoding import place
from alignlab.sequences.record import Record
from alignlab.sequences.reports import is_report, report_records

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
    Format(
        "Clustal",
        r"(?:CLUSTAL|MUSCLE|PROBCONS|Kalign)\b.*(?:alignment|\d\.\d)|CLUSTAL(?: ?[WXO]| Omega)?[ \t]*\n[ \t]*\n",
    ),
    Format("Stockholm", r"# STOCKHOLM 1", has_comments=False),
    Format("MSF", r"!![AN]A_MULTIPLE_ALIGNMENT|PileUp\b"),
    Format("NEXUS", r"(?i:#NEXUS)\b", has_comments=False),
    Format("PIR", r">(?:P1|F1|DL|DC|RL|RC);"),
    # Quality lines may begin with # or ;.
    Format("FASTQ", r"@.*\n(?:[^>@+\n].*\n|\n)*+[ \t]*\+", has_comments=False),
    Format("FASTA", r">"),
]
_OPENING = re.compile("^[ \t]*+(?:" + "|".join(f"({f.opening})" for f in _FORMATS) + ")", re.MULTILINE)
_PHYLIP = Format("PHYLIP", r"\s*+(\d{1,6})[ \t]++(\d{1,9})[ \tIS]*+\n")  # only ever on the first line
_PHYLIP_SIZE = re.compile(_PHYLIP.opening)
_RULED = re.compile(r"\s*+[A-Za-z]{10}\s")
_MEGA = re.compile(r"\s*+#mega\b", re.IGNORECASE)
_RUN_OF_LETTERS = re.compile(r"^[ \t]*+(?:[A-Z*-]{12,}+|[a-z-]{25,}+|[acgtu]{8,}+|[ACGTU]{4,}+)[ \t]*+$", re.MULTILINE)


def without_comments(text: str, field: str, notes: list[Note]) -> str:
    """The text without its lines that begin with ; or #."""
    text, comments = _COMMENT.subn("", text) if ";" in text or "#" in text else (text, 0)
    if comments:
        notes.append(Note("comments_dropped", f"{place(field)}, comment lines were dropped."))
    return text


def _format_and_start(text: str) -> tuple[Format, int] | None:
    # Two numbers above letters may also be a ruler, as UniProt prints one, or the first and last position.
    size = _PHYLIP_SIZE.match(text)
    is_ruler = size and size[1].endswith("0") and int(size[2]) == int(size[1]) + 10 and _RULED.match(text, size.end())
    is_range = size and size[1] == "1" and len(text[size.end() :][:200].split("\n")[0].split()) < 2
    if size and not is_ruler and not is_range:
        return _PHYLIP, 0
    opening = _OPENING.search(text, 0, _HEAD)
    return (_FORMATS[opening.lastindex - 1], opening.start()) if opening and opening.lastindex else None


def _note_title(title: str, field: str, notes: list[Note]) -> None:
    if _RUN_OF_LETTERS.search(title):
        raise InputError(
            field,
            f"The text above the first record, “{excerpt(title)}”, holds a sequence. Put > in front of its name.",
        )
    notes.append(
        Note("title_dropped", f"{place(field)}, the text above the first record was dropped: “{excerpt(title)}”.")
    )


def parse_records(text: str, field: str, notes: list[Note]) -> Iterator[Record] | None:
    """The records, their letters not yet cleaned; None if the text is in no format."""
    if _MEGA.match(text):
        raise InputError(field, "This is a MEGA file. Export it as FASTA, PHYLIP or NEXUS.")
    if is_report(text):
        try:
            return iter(report_records(text, field, notes))
        except ValueError as error:
            raise InputError(field, f"This looks like the text of an alignment, but {error}.") from None
    if not (found := _format_and_start(text)):
        return None
    layout, start = found
    if title := text[:start].strip():
        _note_title(title, field, notes)
    body = text[start:]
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
