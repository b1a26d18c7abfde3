"""A class's marks as CSV."""

import csv
import io

from alignlab.export.cells import inert
from alignlab.teaching.hand_ins.grading import POINTS
from alignlab.teaching.hand_ins.picture import named_rules
from alignlab.teaching.hand_ins.roll import Row
from alignlab.teaching.mistakes import RULE_TITLES


def gradebook_csv(rows: list[Row]) -> str:
    """A line for each hand-in. Only those that count have a mark, so that an import cannot overwrite one."""
    names = [name for name in POINTS if any(row.grade and name in row.grade.parts for row in rows)]
    out = io.StringIO()
    writer = csv.writer(out, quoting=csv.QUOTE_NONNUMERIC)
    shares = [f"{name.capitalize()} (%)" for name in names]
    writer.writerow(["Name", "Mark (%)", *shares, "Status", "Mistakes", "Remark", "Source"])
    for row in rows:
        marks: list[float | str] = [""] * (len(names) + 1)
        mistakes = ""
        if row.grade and row.status == "marked":
            parts = row.grade.parts
            marks = [row.grade.percent, *(round(100 * parts[name].share, 1) if name in parts else "" for name in names)]
            mistakes = "; ".join(RULE_TITLES[rule] for rule in named_rules(row.grade))
        writer.writerow([inert(row.student), *marks, row.status, mistakes, inert(row.cause), inert(row.entry.source)])
    # Excel takes a file for UTF-8 only if it begins with a byte-order mark.
    return out.getvalue() if out.getvalue().isascii() else "\ufeff" + out.getvalue()
