"""Sequences that have their names beside them, and bare rows of an alignment."""

import re
from dataclasses import replace

from alignlab.core.messages import Note, excerpt
from alignlab.sequences.alphabet import is_plain_bases
from alignlab.sequences.decoding import place
from alignlab.sequences.record import Record, titled_record
from alignlab.sequences.row_parts import (
    ROW_LETTERS,
    SAMPLE_ROWS,
    SEQUENCE_HEADING,
    SHORTEST_CLEAR,
    can_be_sequence,
    is_long_run,
    is_name_of,
)
from alignlab.sequences.sheet_rows import table_records

_QUOTED = re.compile(r"\A(['\"])(.*)\1\Z")
_CONSENSUS = re.compile(r"[\s|:.*+]*")
_LABELLED = re.compile(r"\b\w{1,20} ?[:=] ?['\"]?[A-Za-z*-]++['\"]?(?=[,; ]|$)")


def _split_line(line: str) -> tuple[str, str] | None:
    """A name, and the longest ending that can be a sequence."""
    line = re.sub(r"[ \t]\d+$", "", line.strip()).strip()  # Clustal's count
    if labelled := re.fullmatch(r"([^:=]{1,100}[:=]) *+([^:=]+)", line):
        letters = _QUOTED.sub(r"\2", labelled[2].rstrip(";,"))
        return (labelled[1], letters) if letters.strip() and can_be_sequence(letters) else None
    words = line.split(None, 8)
    if any(len(word) >= SHORTEST_CLEAR and (is_plain_bases(word) or is_long_run(word)) for word in words[:1]):
        return None
    for k in range(1, min(len(words), 8)):
        if k > 1 and words[k - 2].endswith((":", "=")):  # a label, a sequence, and more
            return None
        letters = " ".join(" ".join(words[k:]).split())
        is_one_case = words[k].isupper() == words[-1].isupper() or len(words[k]) >= 10
        if can_be_sequence(letters) and is_one_case:
            return " ".join(words[:k]), letters
    return None


def _spaced(lines: list[str], field: str, notes: list[Note]) -> list[Record] | None:
    if len(lines) > 1 and " " in lines[0].strip() and SEQUENCE_HEADING.fullmatch(lines[0].split()[-1]):
        lines = lines[1:]
    sample = list(map(_split_line, lines[:SAMPLE_ROWS]))
    named = sum(is_name_of(*row, are_several=len(lines) > 1) for row in sample if row)
    if not all(sample) or 2 * named < len(sample):
        return None
    rows = [row for line in lines if (row := _split_line(line))]
    if len(rows) < len(lines):
        return None
    blocks: dict[str, list[str]] = {}  # a name comes again in each block of an alignment
    for name, letters in rows:
        blocks.setdefault(name.rstrip(":= "), []).append(letters)
    if len(set(map(len, blocks.values()))) > 1:
        repeated = excerpt(max(blocks, key=lambda name: len(blocks[name])))
        message = (
            f"{place(field)}, the lines named “{repeated}” were joined. If they are not one sequence, name them apart."
        )
        notes.append(Note("lines_joined", message))
    return [titled_record(name, "".join(pieces)) for name, pieces in blocks.items()]


def _aligned_pair(lines: list[str]) -> list[Record] | None:
    """Two bare rows, with bars between their identities, or with gaps."""
    rows = [line.strip() for line in lines if not _CONSENSUS.fullmatch(line) and not re.match(r"\s*Score ?[=:]", line)]
    has_bars = any("|" in line and _CONSENSUS.fullmatch(line) for line in lines[:3])
    # A gapped sequence that is wrapped has lines of a round length.
    are_two_gapped = len(rows) == 2 and len(rows[0]) == len(rows[1]) and len(rows[0]) % 10 and "-" in rows[0] + rows[1]
    are_bare = all(ROW_LETTERS.fullmatch(row) and " " not in row for row in rows)
    if not (has_bars or are_two_gapped) or len(rows) % 2 or not are_bare:
        return None
    return [Record("".join(rows[k::2]), f"row{k + 1}") for k in range(2)]


def with_identities(records: list[Record], field: str, notes: list[Note]) -> list[Record]:
    """Papers print a dot where a row has the first row's letter. Elsewhere a dot is a gap."""
    first, *others = ("".join(record.letters.split()) for record in records)
    dots = sum(row.count(".") for row in others)
    if "." in first or 2 * dots <= len(first) * len(others) or any(len(row) != len(first) for row in others):
        return records
    notes.append(Note("dots_as_identities", f"{place(field)}, each dot was read as the letter of the first row."))
    rows = [first, *("".join(a if b == "." else b for a, b in zip(first, row, strict=True)) for row in others)]
    return [replace(record, letters=row) for record, row in zip(records, rows, strict=True)]


def _labelled_parts(line: str) -> list[str]:
    """Such as “x: GATC” and “y: GTC”, if the line has nothing else."""
    parts = _LABELLED.findall(line)
    return parts if len(parts) > 1 and not _LABELLED.sub("", line).strip(" ,;") else [line]


def named_rows(text: str, field: str, notes: list[Note]) -> list[Record] | None:
    """None unless the text is of this kind."""
    if not re.search(r"[\t ,;:=|-]", text[:100_000]):
        return None
    every_line = [line for line in text.split("\n") if line.strip() and not line.startswith(("sep=", "```"))]
    lines = [line for line in every_line if not _CONSENSUS.fullmatch(line)]
    if len(lines) == 1:
        lines = _labelled_parts(lines[0])
    if not lines:
        return None
    if records := table_records(lines, field, notes):
        return records
    if records := _spaced(lines, field, notes):
        message = f"{place(field)}, the text before the letters was read as a name: “{excerpt(records[0].id)}”."
        notes.append(Note("named_rows", message))
        records = with_identities(records, field, notes)
    elif records := _aligned_pair(every_line):
        notes.append(Note("alignment_text", f"{place(field)}, the lines were read as the two rows of an alignment."))
    return records
