"""The matrices as CSV, laid out as on the page."""

import csv
import io

from alignlab.core.arrays import Flags
from alignlab.core.exact import to_number
from alignlab.export.cells import inert
from alignlab.pairwise.fill import Filled
from alignlab.pairwise.packed import NEG_INF
from alignlab.pairwise.problem import Problem


def to_csv(problem: Problem, filled: Filled, is_shown: Flags, transposed: bool) -> str:
    """One table for each state. Cells that are not shown yet are blank."""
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
