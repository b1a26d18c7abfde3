"""Telling formats apart by their content, and handing each to Biopython's parser."""

import io
import re
import warnings
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from Bio import AlignIO, BiopythonParserWarning, SeqIO
from Bio.GenBank.Scanner import EmblScanner, GenBankScanner
from Bio.SeqIO.FastaIO import SimpleFastaParser
from Bio.SeqIO.QualityIO import FastqGeneralIterator

from alignlab.core.messages import InputError, Note, excerpt
from alignlab.sequences.decoding import place
from alignlab.sequences.record import Record

# They concern annotation, which is not used, or a wrong length, which is checked here.
warnings.filterwarnings("ignore", category=BiopythonParserWarning)

_COMMENT = re.compile(r"^[ \t]*[;#].*\n?", re.MULTILINE)
_STATED_LENGTH = re.compile(r"\b(\d+) +(?:bp|aa)\b", re.IGNORECASE)
# Every format announces itself within this many characters, even below a title.
_HEAD = 100_000


def _titled(title: str, letters: str) -> Record:
    name, description = [*title.split(None, 1), "", ""][:2]
    return Record(letters, name, description.strip())


def _converted(records: Iterable[Any]) -> Iterator[Record]:
    for record in records:
        description = "" if record.description in (record.id, "<unknown description>") else record.description
        yield Record(str(record.seq) if record.seq.defined else "", record.id, description)


def _fasta(text: str) -> Iterator[Record]:
    unindented = re.sub(r"\n[ \t]+>", "\n>", text.lstrip())
    # The parser joins lines and removes spaces; tabs survive it, and keep position numbers apart from letters.
    if re.search(r"\n(?!>)[^\n]*[ \d]", unindented):
        unindented = "\n".join(
            line if line[:1] == ">" else "\t" + line.replace(" ", "\t") for line in unindented.split("\n")
        )
    for title, letters in SimpleFastaParser(io.StringIO(unindented)):
        yield _titled(title, letters)


def _fastq(text: str) -> Iterator[Record]:
    lines = (line.strip() for line in text.split("\n"))
    for title, letters, _ in FastqGeneralIterator(io.StringIO("\n".join(lines))):
        yield _titled(title, letters)


def _flat_file(parse: Callable[[io.StringIO], Iterable[Any]]) -> Callable[[str], Iterator[Record]]:
    def records(text: str) -> Iterator[Record]:
        indent = text[: len(text) - len(text.lstrip())]
        for entry in re.split(r"(?m)^[ \t]*//[ \t]*$", text):
            lines = [line.removeprefix(indent).rstrip() for line in entry.split("\n") if line.strip()]
            if not lines:
                continue
            stated = _STATED_LENGTH.search(lines[0])
            found = list(_converted(parse(io.StringIO("\n".join([*lines, "//\n"])))))
            if not found:
                raise ValueError(f"“{excerpt(lines[0])}” does not begin a record")
            if stated and len(found[0].letters) not in (0, int(stated[1])):
                raise ValueError(
                    f"{found[0].id} should have {int(stated[1]):,} letters but has {len(found[0].letters):,}"
                )
            yield from found

    return records


def _uniprot_xml(text: str) -> Iterator[Record]:
    if "<!ENTITY" in text:
        raise ValueError("it defines entities, which UniProt's files never do")
    text = text.lstrip().replace('xmlns="https://uniprot.org/', 'xmlns="http://uniprot.org/')
    return _converted(SeqIO.parse(io.BytesIO(text.encode()), "uniprot-xml"))


def _aligned(layout: str) -> Callable[[str], Iterator[Record]]:
    return lambda text: _converted(AlignIO.read(io.StringIO(text.lstrip() + "\n"), layout))


def _clustal(text: str) -> Iterator[Record]:
    """The parser is strict about blank and consensus lines, which carry nothing, so they are laid out afresh."""
    heading, *rows = (line.strip() for line in text.split("\n") if line.strip(" \t*:."))
    first_name = rows[0].split()[0]
    blocks = "".join(("\n" if row.split()[0] == first_name else "") + row + "\n" for row in rows)
    return _aligned("clustal")(f"{heading}\n{blocks}")


@dataclass(frozen=True)
class Format:
    name: str
    opening: str  # matches the line on which the first record begins
    parse: Callable[[str], Iterator[Record]]
    has_comments: bool = True


_FORMATS = [
    Format(
        "UniProt XML", r"(?:<\?xml[^>]*>\s*)?(?=<uniprot\b)", lambda text: _uniprot_xml(text[text.index("<uniprot") :])
    ),
    Format("GenBank", r"LOCUS +\S+ +\d", _flat_file(lambda s: GenBankScanner().parse_records(s, do_features=False))),
    Format(
        "UniProt text",
        r"ID   \S+ +(?:Reviewed|Unreviewed|STANDARD|PRELIMINARY);",
        _flat_file(lambda s: SeqIO.parse(s, "swiss")),
    ),
    Format("EMBL", r"ID   \S.*;", _flat_file(lambda s: EmblScanner().parse_records(s, do_features=False))),
    Format("Clustal", r"(?:CLUSTAL|MUSCLE|PROBCONS|Kalign)\b.*(?:alignment|\d\.\d)", _clustal),
    Format("Stockholm", r"# STOCKHOLM 1", _aligned("stockholm"), has_comments=False),
    Format("MSF", r"!![AN]A_MULTIPLE_ALIGNMENT|PileUp\b", _aligned("msf")),
    Format("PIR", r">(?:P1|F1|DL|DC|RL|RC);", lambda text: _converted(SeqIO.parse(io.StringIO(text), "pir"))),
    # Quality lines may begin with # or ;.
    Format("FASTQ", r"@.*\n(?:[^>@+\n].*\n|\n)*+[ \t]*\+", _fastq, has_comments=False),
    Format("FASTA", r">", _fasta),
]
_OPENING = re.compile("^[ \t]*+(?:" + "|".join(f"({f.opening})" for f in _FORMATS) + ")", re.MULTILINE)


def without_comments(text: str, field: str, notes: list[Note]) -> str:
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
    try:
        yield from layout.parse(body)
    except UnicodeEncodeError as error:
        stray = error.object[error.start]
        raise InputError(field, f"This {layout.name} record has “{stray}” among its letters.") from None
    # On damaged input the parsers raise anything from ValueError to AssertionError and IndexError.
    except Exception as error:
        cause = f": {excerpt(str(error), 140).rstrip('.')}" if isinstance(error, ValueError | SyntaxError) else ""
        raise InputError(field, f"This looks like {layout.name}, but it is damaged or cut short{cause}.") from None
