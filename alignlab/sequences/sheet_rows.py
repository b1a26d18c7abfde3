"""Sequences in the columns of a table."""

import csv
import re

from alignlab.core.messages import InputError, Note, excerpt, listed
from alignlab.sequences.alphabet import is_plain_bases
from alignlab.sequences.decoding import place
from alignlab.sequences.record import Record, titled_record
from alignlab.sequences.row_parts import (
    SAMPLE_ROWS,
    SEQUENCE_HEADING,
    SHORTEST_CLEAR,
    SHORTEST_RUN,
    can_be_sequence,
    is_long_run,
    is_name_of,
)

_OTHER_HEADING = re.compile(r"names?|ids?|dna|rna|proteins?|peptides?|primers?|oligos?|reads?|genes?", re.IGNORECASE)


def _table(lines: list[str]) -> tuple[str, list[str], list[list[str]]] | None:
    """The delimiter, any lines of title above the table, and its rows."""
    if lines[0].lstrip().startswith("|"):  # Markdown's
        lines = [line.replace("|", "\t") for line in lines if line.strip(" |:-")]
    for delimiter in "\t;,":
        start = next((k for k, line in enumerate(lines[:4]) if delimiter in line), None)
        if start is None or not all(delimiter in line for line in lines[start : start + SAMPLE_ROWS]):
            continue
        reader = csv.reader(lines[start:], delimiter=delimiter, skipinitialspace=True)
        try:
            rows = [[cell.strip() for cell in row] for row in reader if any(map(str.strip, row))]
        except csv.Error:  # a cell longer than the module's limit
            rows = [[cell.strip(' "') for cell in line.split(delimiter)] for line in lines[start:]]
        width = max(map(len, rows), default=0)
        if 0 < width <= 200:
            return delimiter, lines[:start], [row + [""] * (width - len(row)) for row in rows]
    return None


def _sequence_columns(heading: list[str] | None, rows: list[list[str]]) -> list[int]:
    if heading and (named := [k for k, cell in enumerate(heading) if SEQUENCE_HEADING.fullmatch(cell)]):
        columns = [k for k in named if any(can_be_sequence(row[k]) for row in rows[:SAMPLE_ROWS])]
        if columns:
            return columns
    cells = {k: [row[k] for row in rows[:SAMPLE_ROWS] if row[k]] for k in range(len(rows[0]))}
    possible = [k for k, own in cells.items() if own and 2 * sum(map(can_be_sequence, own)) > len(own)]
    of_bases = [k for k in possible if all(len(cell) >= SHORTEST_CLEAR and is_plain_bases(cell) for cell in cells[k])]
    long = [k for k in possible if all(map(is_long_run, cells[k]))]
    by_length = sorted(possible, key=lambda k: (all(map(str.isupper, cells[k])), sum(map(len, cells[k])), k))
    return sorted({*of_bases, *long}) or by_length[-1:]


def _heading_row(rows: list[list[str]]) -> int | None:
    """A heading has a usual word, or has no sequence where the rows below have theirs."""
    for k, row in enumerate(rows[:-1][:4]):
        if any(map(SEQUENCE_HEADING.fullmatch, row)) and not any(map(is_long_run, row)):
            return k
    if len(rows) < 2 or not (columns := _sequence_columns(None, rows[1:])):
        return None
    top, below = rows[0][columns[0]], rows[1][columns[0]]
    is_unlike = (
        not can_be_sequence(top)
        or _OTHER_HEADING.fullmatch(top)
        or (top.islower() and below.isupper() and len(top) < SHORTEST_RUN)
    )
    return 0 if top and is_unlike and not is_plain_bases(top) else None


def _has_names(rows: list[list[str]], naming: int | None, column: int, delimiter: str) -> bool:
    """Without a heading, tabs may also part blocks of letters, or the letters from their positions."""
    if naming is None:
        return len(rows) > 1 and delimiter == "\t" and all(sum(map(bool, row)) == 1 for row in rows)
    sample = [(row[naming], row[column]) for row in rows[:SAMPLE_ROWS] if row[naming] and row[column]]
    if len(rows) > 1 and [name for name, _ in sample] == [str(k + 1) for k in range(len(sample))]:
        return any(len(letters) > 1 for _, letters in sample)
    is_lopsided = [
        2 * len(name) <= len(letters) and not name.isdigit() and not is_plain_bases(name) for name, letters in sample
    ]
    named = [is_name_of(name, letters, are_several=len(rows) > 1) for name, letters in sample]
    return bool(sample) and 2 * max(sum(named), sum(is_lopsided)) >= len(sample)


def table_records(lines: list[str], field: str, notes: list[Note]) -> list[Record] | None:
    """None unless the lines are a table with a heading or with names."""
    if not (table := _table(lines)):
        return None
    delimiter, titles, rows = table
    heading = None
    if (top := _heading_row(rows)) is not None:
        titles, heading, rows = [*titles, *(" ".join(row) for row in rows[:top])], rows[top], rows[top + 1 :]
    if not rows or not (columns := _sequence_columns(heading, rows)):
        return None
    if len(rows) == 1 and SEQUENCE_HEADING.fullmatch(rows[0][columns[0]]):
        raise InputError(field, "This table has a heading, but no sequences under it.")
    others = [k for k in range(len(rows[0])) if k not in columns and any(row[k] for row in rows)]
    naming = next((k for k in others if not all(row[k].isdigit() for row in rows)), next(iter(others), None))
    if heading is None and not _has_names(rows, naming, columns[0], delimiter):
        return None
    if any(len(title) >= 2 * SHORTEST_RUN and " " not in title.strip() for title in titles):
        return None

    def name(row: list[str], column: int) -> str:
        parts = [row[naming] if naming is not None else "", heading[column] if heading and len(columns) > 1 else ""]
        return "_".join(filter(None, parts)).removeprefix(">")

    which = listed([f"“{excerpt(heading[k])}”" if heading else str(k + 1) for k in columns[:5]])
    dropped = f" The text above it was dropped: “{excerpt(titles[0])}”." if titles else ""
    notes.append(
        Note("table", f"{place(field)}, this is a table, and the sequences were read from column {which}.{dropped}")
    )
    return [titled_record(name(row, k), row[k]) for row in rows for k in columns]
