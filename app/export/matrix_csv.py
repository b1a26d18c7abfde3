"""The matrices as CSV, laid out as on the page."""

import csv
import io

from app.align.fill import Filled
from app.align.problem import Problem
from app.align.program import NEG_INF
from app.core.arrays import Flags
from app.core.exact import to_number
from app.export.cells import inert


def to_csv(problem: Problem, filled: Filled, is_shown: Flags, transposed: bool) -> str:
    out = io.StringIO()
    writer, sign = csv.writer(out), filled.model.sign
    top, side = (problem.y, problem.x) if transposed else (problem.x, problem.y)
    if top.id or side.id:
        writer.writerow([inert(top.id or "unnamed"), "across", inert(side.id or "unnamed"), "down"])
    unreachable = "-Inf" if sign > 0 else "Inf"
    for name, values in zip(filled.model.state_names, filled.values, strict=True):
        writer.writerow([name, "", *top.letters])
        rows = zip(
            ["", *side.letters], values if transposed else values.T, is_shown if transposed else is_shown.T, strict=True
        )
        for letter, row, shown in rows:
            cells = (unreachable if units == NEG_INF else to_number(sign * units) for units in row.tolist())
            writer.writerow(
                [letter, *(cell if is_filled else "" for cell, is_filled in zip(cells, shown.tolist(), strict=True))]
            )
    return out.getvalue()
