"""A class's marks as CSV."""

import csv
import io

from alignlab.export.cells import inert
from alignlab.teaching.hand_ins.grading import PART_TITLES, PartName
from alignlab.teaching.hand_ins.picture import named_rules
from alignlab.teaching.hand_ins.roll import Row, Status
from alignlab.teaching.mistakes import RULE_TITLES

_STATUS_WORDS: dict[Status, str] = {
    "marked": "Marked",
    "duplicate": "Duplicate",
    "foreign": "Another exercise",
    "damaged": "Unreadable",
}
_MOST_SENDER_COLUMNS = 24


def _marks(row: Row, names: list[PartName]) -> list[float | str]:
    """The mark, each part's percentage, and the mistaken rules. Empty for a hand-in that does not count."""
    if not row.grade or row.status != "marked":
        return ["", *("" for _ in names), ""]
    parts = row.grade.parts
    shares: list[float | str] = [round(100 * parts[name].share, 1) if name in parts else "" for name in names]
    return [row.grade.percent, *shares, "; ".join(RULE_TITLES[rule] for rule in named_rules(row.grade))]


def gradebook_csv(rows: list[Row]) -> str:
    """A line for each hand-in, those that count first. A platform's own columns come back, to match lines by."""
    names = [name for name in PART_TITLES if any(row.grade and name in row.grade.parts for row in rows)]
    senders = list(dict.fromkeys(heading for row in rows for heading in row.entry.sender))[:_MOST_SENDER_COLUMNS]
    out = io.StringIO()
    writer = csv.writer(out, quoting=csv.QUOTE_NONNUMERIC)
    own = [f"{heading} (platform)" if heading == "Name" else inert(heading) for heading in senders]
    shares = [f"{PART_TITLES[name]} (%)" for name in names]
    writer.writerow(["Name", *own, "Mark (%)", *shares, "Mistakes", "Status", "Remark", "Source"])
    for row in sorted(rows, key=lambda row: row.status != "marked"):
        who = [row.student, *(row.entry.sender.get(heading, "") for heading in senders)]
        remarks = [_STATUS_WORDS[row.status], row.cause, row.entry.source]
        writer.writerow([*map(inert, who), *_marks(row, names), *map(inert, remarks)])
    # Excel takes a file for UTF-8 only if it begins with a byte-order mark.
    return out.getvalue() if out.getvalue().isascii() else "\ufeff" + out.getvalue()
