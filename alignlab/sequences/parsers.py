"""The formats that Biopython's parsers read. Importing them takes a quarter of a second, so it is done late."""

import io
import re
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from typing import Any

from Bio import AlignIO, BiopythonParserWarning, SeqIO
from Bio.GenBank.Scanner import EmblScanner, GenBankScanner
from Bio.Nexus.Nexus import Nexus, NexusError
from Bio.SeqIO.QualityIO import FastqGeneralIterator

from alignlab.core.messages import WARNINGS_LOCK, excerpt
from alignlab.sequences.record import Record, titled_record

_STATED_LENGTH = re.compile(r"\b(\d+) +(?:bp|aa)\b", re.IGNORECASE)


def _converted(records: Iterable[Any]) -> Iterator[Record]:
    for record in records:
        description = "" if record.description in (record.id, "<unknown description>") else record.description
        yield Record(str(record.seq) if record.seq.defined else "", record.id, description)


def _fasta(text: str) -> Iterator[Record]:
    """Biopython's parser joins a record's lines, and only they show where a name or a remark has crept in."""
    for entry in re.split(r"\n[ \t]*>", text.lstrip()[1:]):
        title, _, letters = entry.partition("\n")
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
        with WARNINGS_LOCK, warnings.catch_warnings(action="ignore", category=BiopythonParserWarning):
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


def _phylip(text: str) -> Iterator[Record]:
    """Names take ten columns or end at a space, and rows are interleaved or not. The stated size tells which."""
    size, *lines = (line.rstrip() for line in text.strip().split("\n"))
    count, length = map(int, size.split()[:2])
    whole = "\n".join([f"{count} {length}", *lines]) if count <= len(lines) else ""
    for layout in ("phylip-relaxed", "phylip", "phylip-sequential"):
        with suppress(ValueError, IndexError):
            records = list(_aligned(re.sub(r"\A(.*)\n+", r"\1\n", whole), layout))
            if {len(record.letters) for record in records} == {length}:
                return iter(records)
    raise ValueError(f"it should have {count:,} named rows of {length:,} letters")


def _nexus_block(block: str) -> Any:
    with WARNINGS_LOCK, warnings.catch_warnings(action="ignore"):
        try:
            return Nexus(io.StringIO(f"#NEXUS\n{block}\nend;\n"))
        except NexusError as error:
            raise ValueError(str(error)) from None


def _nexus(text: str) -> Iterator[Record]:
    # Only the blocks of letters: trees and other programs' commands are slow to parse, and often not standard.
    opening = re.search(r"(?i)\bbegin\s+(?:taxa|data|characters)\s*;", text)
    matrix = opening and re.compile(r"(?i)\bmatrix\b").search(text, opening.end())
    if not opening or not matrix or (end := text.find(";", matrix.end())) < 0:
        raise ValueError("it has no data block with a matrix")
    blocks = text[opening.start() : end + 1]
    # The type only restricts the letters, and some programs write DNA whatever they are.
    as_protein = re.sub(r"(?i)\bdatatype\s*=\s*\w+", "datatype=protein", blocks)
    try:
        nexus = _nexus_block(blocks)
    except ValueError:
        nexus = _nexus_block(as_protein)
    unknown = "X" if nexus.datatype == "protein" else "N"
    signs = str.maketrans({nexus.missing: unknown, nexus.gap: "-"})
    return (Record(str(nexus.matrix[name]).translate(signs), name) for name in nexus.taxlabels)


PARSERS: dict[str, Callable[[str], Iterator[Record]]] = {
    "UniProt XML": _uniprot_xml,
    "GenBank": lambda text: _flat_file(text, lambda entry: GenBankScanner().parse_records(entry, do_features=False)),
    "UniProt text": lambda text: _flat_file(text, lambda entry: SeqIO.parse(entry, "swiss")),
    "EMBL": lambda text: _flat_file(text, lambda entry: EmblScanner().parse_records(entry, do_features=False)),
    "Clustal": _clustal,
    "Stockholm": lambda text: _aligned(text, "stockholm"),
    "MSF": lambda text: _aligned(text, "msf"),
    "PHYLIP": _phylip,
    "NEXUS": _nexus,
    "PIR": lambda text: _converted(SeqIO.parse(io.StringIO(text), "pir")),
    "FASTQ": _fastq,
    "FASTA": _fasta,
}
