"""The matrices as CSV, laid out as on the page."""

import csv
import io
from collections.abc import Mapping

from alignlab.core.arrays import Flags, Ints
from alignlab.core.exact import to_number
from alignlab.export.cells import inert
from alignlab.pairwise.packed import NEG_INF
from alignlab.pairwise.problem import Problem


def to_csv(problem: Problem, tables: Mapping[str, Ints], is_shown: Flags) -> str:
    """Each table [i, j] under its name. `is_shown` is by [table, i, j]; other cells are blank."""
    out = io.StringIO()
    writer, sign, transposed = csv.writer(out), problem.model.sign, problem.rules.notation.transposed
    top, side = (problem.y, problem.x) if transposed else (problem.x, problem.y)
    if top.id or side.id:
        writer.writerow([inert(top.id or "unnamed"), "across", inert(side.id or "unnamed"), "down"])
    # Excel takes -Inf for a formula. After a space it is text there, and still a number to Python, NumPy and R.
    unreachable = " -Inf" if sign > 0 else "Inf"
    for (name, values), flags in zip(tables.items(), is_shown, strict=True):
        writer.writerow([name, "", *top.letters])
        rows = zip(
            ["", *side.letters], values if transposed else values.T, flags if transposed else flags.T, strict=True
        )
        for letter, row, shown in rows:
            cells = (unreachable if units == NEG_INF else to_number(sign * units) for units in row.tolist())
            writer.writerow(
                [letter, *(cell if is_filled else "" for cell, is_filled in zip(cells, shown.tolist(), strict=True))]
            )
    # Without the mark, Excel reads a file in its own code page.
    return out.getvalue() if out.getvalue().isascii() else "\ufeff" + out.getvalue()
