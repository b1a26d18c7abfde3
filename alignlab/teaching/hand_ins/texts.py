"""The hand-ins in a text: a list of links, a mail, one student's file, or a table from a course platform."""

import csv
import io
import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import NamedTuple

from alignlab.core.messages import InputError, Note, excerpt, plural
from alignlab.teaching.hand_ins.links import BARE_ADDRESS, FoundLink, find_links, is_whole

MOST_SENDER_COLUMNS = 8
_DELIMITERS = ("\t", ";", ",")
_MOST_TITLE_ROWS = 10
_MOST_LINES = 50_000
_LONGEST_SENDER = 120
_LONGEST_HEADING = 40
# The headings under which Moodle, Canvas, Blackboard and web forms say whose row it is.
_SENDER_HEADING = re.compile(
    r"name|e-?mail|\b(?:id|identifier|student|user|login|number|nom|prénom|nombre|apellidos?|matrikelnummer)\b", re.I
)
_MAIL_ADDRESS = re.compile(r"\w@\w")
_NO_LINK = "There is no hand-in link in its text."


@dataclass(frozen=True)
class Entry:
    """One hand-in as it arrived: its link, or else why there is none."""

    source: str
    link: str = ""
    cause: str = ""
    sender: dict[str, str] = field(default_factory=dict)  # by a table's headings, whose row it was


class _Table(NamedTuple):
    rows: list[list[str]]
    heading: int  # the index of the row that names the columns


def _distinct(links: list[str]) -> list[str]:
    """A web page has a link twice, as an address and as its text, which may be shortened."""
    shortened = {link for link, longer in pairwise(sorted(set(links))) if longer.startswith(link)}
    return [link for link in dict.fromkeys(links) if link not in shortened]


def entries_of_one(text: str, source: str) -> list[Entry]:
    """For what one student sent. Whole links leave no need to mention a bare address beside them."""
    links = _distinct([found.link for found in find_links(text)])
    if len(links) > 1:
        links = [link for link in links if link != BARE_ADDRESS]
    return [Entry(source, link) for link in links] or [Entry(source, cause=_NO_LINK)]


def _has_words(text: str) -> bool:
    """A rule or a code fence has none."""
    return any(map(str.isalnum, text))


def _has_link(cells: list[str]) -> bool:
    return any(next(find_links(cell), None) for cell in cells)


def _sender_columns(cells: list[str]) -> list[int]:
    return [k for k, cell in enumerate(cells) if len(cell) <= _LONGEST_HEADING and _SENDER_HEADING.search(cell)]


def _heading_row(rows: list[list[str]]) -> int | None:
    """The first row that names columns, if it comes before every link and every student's address."""
    for index, cells in enumerate(rows[:_MOST_TITLE_ROWS]):
        if _has_link(cells) or any(_MAIL_ADDRESS.search(cell[:_LONGEST_SENDER]) for cell in cells):
            break
        if len([cell for cell in cells if cell.strip()]) > 1 and _sender_columns(cells):
            return index
    return None


def _rows(text: str, delimiter: str) -> list[list[str]]:
    """Quotation marks that do not pair up are someone's own, and join no lines."""
    try:
        return list(csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=True))
    except csv.Error:
        return [line.split(delimiter) for line in text.split("\n")]


def _as_table(text: str) -> _Table | None:
    """Under the delimiter that gives the most columns."""
    tables = []
    for delimiter in _DELIMITERS:
        rows = _rows(text, delimiter)
        heading = _heading_row(rows)
        # A mail that begins "Hello, my name is" has its links in the first column, under no heading of theirs.
        if heading is not None and any(len(cells) > 1 and _has_link(cells) for cells in rows):
            tables.append(_Table(rows, heading))
    table = max(tables, key=lambda table: len(table.rows[table.heading]), default=None)
    # A stray quotation mark or an unquoted comma must not cost anyone their hand-in.
    return table if table and _keeps_every_link(text, table.rows) else None


def _keeps_every_link(text: str, rows: list[list[str]]) -> bool:
    in_cells = [found for row in rows for cell in row for found in find_links(cell) if is_whole(found.link)]
    return len(in_cells) >= len([found for found in find_links(text) if is_whole(found.link)])


def _table_entries(rows: list[list[str]], heading: int, prefix: str) -> Iterator[Entry]:
    columns = _sender_columns(rows[heading])[:MOST_SENDER_COLUMNS]
    for number, cells in enumerate(rows[heading + 1 :], start=heading + 2):
        if any(map(_has_words, cells)):
            sender = {
                rows[heading][k].strip(): excerpt(cells[k], _LONGEST_SENDER)
                for k in columns
                if k < len(cells) and cells[k].strip() and not _has_link([cells[k]])
            }
            names = excerpt(", ".join(sender.values()), _LONGEST_SENDER)
            source = f"{prefix}row {number}" + (f": {names}" if names else "")
            yield from (replace(entry, sender=sender) for entry in entries_of_one("\t|\t".join(cells), source))


def _words_beside(line: str) -> str:
    """What a line says besides its links, which is often the sender's name."""
    words = re.sub(r"<[^<>]*>|(?:https?:|#v\d+\.)\S*", " ", line).strip(' \t,;:|"-')
    return excerpt(words, _LONGEST_SENDER)


def _line_entries(text: str, prefix: str, notes: list[Note]) -> list[Entry]:
    lines = text.split("\n")
    starts = [0, *(found.end() for found in re.finditer("\n", text))]
    by_line: dict[int, list[FoundLink]] = {}
    covered: set[int] = set()
    for found in find_links(text):
        first, last = bisect_right(starts, found.start) - 1, bisect_right(starts, found.end - 1) - 1
        by_line.setdefault(first, []).append(found)
        covered.update(range(first, last + 1))
    others = [index for index, line in enumerate(lines) if _has_words(line) and index not in covered]
    # In a list of links, any other line is someone's failed attempt. Among prose, it is only prose.
    is_list = len(by_line) > len(others) or not by_line
    if others and not is_list:
        example = excerpt(lines[others[0]])
        message = f"{plural(len(others), 'line')} without a hand-in link, such as “{example}”, went unread."
        notes.append(Note("lines_unread", prefix + message))
    entries = []
    for index in sorted([*by_line, *(others if is_list else ())]):
        words = _words_beside(lines[index])
        source = f"{prefix}line {index + 1}" + (f": {words}" if words else "")
        links = _distinct([found.link for found in by_line.get(index, [])])
        entries += [Entry(source, link) for link in links] or [Entry(source, cause=_NO_LINK)]
    return entries


def _is_one_students(text: str) -> bool:
    """In a web page one link may stand twice. Anywhere else, a second time is a second hand-in."""
    links = [found.link for found in find_links(text)]
    return len(_distinct(links) if "href=" in text else links) <= 1


def entries_of_many(text: str, file_name: str, notes: list[Note]) -> list[Entry]:
    """For a paste, or for a file that may hold one hand-in or a whole class's."""
    text, prefix = re.sub(r"\r+\n?", "\n", text), f"{file_name}, " if file_name else ""
    if text.count("\n") > _MOST_LINES:
        raise InputError("text", f"This has over {_MOST_LINES:,} lines. Mark the class in parts.", "too_large")
    if table := _as_table(text):
        return list(_table_entries(*table, prefix))
    if file_name and _is_one_students(text):
        return entries_of_one(text, file_name)
    return _line_entries(text, prefix, notes)
