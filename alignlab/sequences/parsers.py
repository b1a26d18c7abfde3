"""The formats that Biopython's parsers read. Importing them takes a quarter of a second, so it is done late."""

import io
import re
import threading
import warnings
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from Bio import AlignIO, BiopythonParserWarning, SeqIO
from Bio.GenBank.Scanner import EmblScanner, GenBankScanner
from Bio.SeqIO.FastaIO import SimpleFastaParser
from Bio.SeqIO.QualityIO import FastqGeneralIterator

from alignlab.core.messages import excerpt
from alignlab.sequences.record import Record, titled_record

_STATED_LENGTH = re.compile(r"\b(\d+) +(?:bp|aa)\b", re.IGNORECASE)


_warnings_lock = threading.Lock()  # catch_warnings is not safe between threads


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
        yield titled_record(title, letters)


def _fastq(text: str) -> Iterator[Record]:
    lines = (line.strip() for line in text.split("\n"))
    for title, letters, _ in FastqGeneralIterator(io.StringIO("\n".join(lines))):
        yield titled_record(title, letters)


def _flat_file(text: str, parse: Callable[[io.StringIO], Iterable[Any]]) -> Iterator[Record]:
    indent = text[: len(text) - len(text.lstrip())]
    for entry in re.split(r"(?m)^[ \t]*//[ \t]*$", text):
        lines = [line.removeprefix(indent).rstrip() for line in entry.split("\n") if line.strip()]
        if not lines:
            continue
        stated = _STATED_LENGTH.search(lines[0])
        # The warnings concern annotation, which is not used, or a wrong length, which is checked here.
        with _warnings_lock, warnings.catch_warnings(action="ignore", category=BiopythonParserWarning):
            found = list(_converted(parse(io.StringIO("\n".join([*lines, "//\n"])))))
        if not found:
            raise ValueError(f"“{excerpt(lines[0])}” does not begin a record")
        if stated and len(found[0].letters) not in (0, int(stated[1])):
            raise ValueError(f"{found[0].id} should have {int(stated[1]):,} letters but has {len(found[0].letters):,}")
        yield from found


def _uniprot_xml(text: str) -> Iterator[Record]:
    text = text[text.index("<uniprot") :]
    if "<!ENTITY" in text:
        raise ValueError("it defines entities, which UniProt's files never do")
    text = text.replace('xmlns="https://uniprot.org/', 'xmlns="http://uniprot.org/')
    return _converted(SeqIO.parse(io.BytesIO(text.encode()), "uniprot-xml"))


def _aligned(text: str, layout: str) -> Iterator[Record]:
    return _converted(AlignIO.read(io.StringIO(text.lstrip() + "\n"), layout))


def _clustal(text: str) -> Iterator[Record]:
    """The parser is strict about blank and consensus lines, which carry nothing, so they are laid out afresh."""
    heading, *rows = (line.strip() for line in text.split("\n") if line.strip(" \t*:."))
    first_name = rows[0].split()[0]
    blocks = "".join(("\n" if row.split()[0] == first_name else "") + row + "\n" for row in rows)
    return _aligned(f"{heading}\n{blocks}", "clustal")


PARSERS: dict[str, Callable[[str], Iterator[Record]]] = {
    "UniProt XML": _uniprot_xml,
    "GenBank": lambda text: _flat_file(text, lambda entry: GenBankScanner().parse_records(entry, do_features=False)),
    "UniProt text": lambda text: _flat_file(text, lambda entry: SeqIO.parse(entry, "swiss")),
    "EMBL": lambda text: _flat_file(text, lambda entry: EmblScanner().parse_records(entry, do_features=False)),
    "Clustal": _clustal,
    "Stockholm": lambda text: _aligned(text, "stockholm"),
    "MSF": lambda text: _aligned(text, "msf"),
    "PIR": lambda text: _converted(SeqIO.parse(io.StringIO(text), "pir")),
    "FASTQ": _fastq,
    "FASTA": _fasta,
}
