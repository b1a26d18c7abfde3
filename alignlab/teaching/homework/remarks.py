"""What the text round the tables says: a score to check, and work that cannot be checked."""

import re
from itertools import pairwise

from alignlab.core.messages import Note, excerpt
from alignlab.teaching.homework.blocks import (
    Kind,
    kind_of,
)
from alignlab.teaching.homework.rows import Row
from alignlab.teaching.homework.tokens import read_entry

_GAPPED_ROW = re.compile(r"(?=.*-)(?=(?:-*+[A-Z]){3})[A-Z-]++")


_RESULT = re.compile(r"(score|distance)(?:(?![a-z]).{0,60}?[\s:=*])?([-−–]?\d+(?:[.,]\d+)?)[.*\s]*$", re.IGNORECASE)
_NO_RESULT = re.compile(r"match|gap|indel|space|penalt|pair |matrix|table|question|exercise|cell", re.IGNORECASE)


def stated_results(rows: list[Row]) -> dict[str, set[float]]:
    """The numbers that lines of text give as the "score" and as the "distance"."""
    lines = [row.text for row in rows if 0 < len(row.filled) < 15]
    results: dict[str, set[float]] = {"score": set(), "distance": set()}
    for line, following in pairwise([*lines, ""]):
        whole = f"{line} {following}" if line.endswith("=") and " " not in following else line  # as MATLAB prints it
        if (found := _RESULT.search(whole[-200:])) and not _NO_RESULT.search(whole):
            results[found[1].lower()].add(read_entry(found[2]).value)
    return results


def unread_work(rows: list[Row]) -> list[Note]:
    """A note on each kind of line that looks like part of the answer, and is in no table."""
    kinds, messages = list(map(kind_of, rows)), []
    texts = [row for row, kind in zip(rows, kinds, strict=True) if kind is Kind.TEXT]
    if line := next((row for row in texts if sum(read_entry(cell).has_value for cell in row.cells) > 3), None):
        messages.append(f"The line “{excerpt(line.text)}” was not taken for a row of values.")
    if line := next((row for k, row in enumerate(rows) if kinds[k : k + 3] == [Kind.HEADING] * 3), None):
        messages.append(
            f"The rows of letters from “{excerpt(line.text)}” on were not checked. For moves, write d, l and u."
        )
    joined = ("".join(row.filled).rpartition(":")[2] for row in texts if len(row.filled) <= 2)
    if gapped := next(filter(_GAPPED_ROW.fullmatch, joined), None):
        messages.append(f"The alignment with the row “{excerpt(gapped)}” was not checked. The Align page can score it.")
    return [Note("line_unread", message) for message in messages]
