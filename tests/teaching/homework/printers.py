"""Ways to print a matrix: by the real libraries, and as other programs and people lay one out."""

import json
import pprint

import numpy as np
import pandas as pd
from tabulate import tabulate

from tests.teaching.homework.answers import lines

TABULATE_FORMATS = [
    *("plain", "simple", "github", "pipe", "orgtbl", "jira", "presto", "pretty", "psql", "rst", "mediawiki", "tsv"),
    *("grid", "simple_grid", "rounded_grid", "heavy_grid", "mixed_grid", "double_grid", "fancy_grid", "outline"),
    *("html", "latex", "latex_raw", "latex_booktabs", "latex_longtable"),
]


def whole(sheet):
    return sheet.values.astype(int) if np.isfinite(sheet.values).all() else sheet.values


def frame(sheet, empty="-"):
    return pd.DataFrame(whole(sheet), [empty, *sheet.side], [empty, *sheet.top])


def indexed_frame(sheet):
    rows, columns = (pd.MultiIndex.from_tuples(enumerate("-" + letters)) for letters in (sheet.side, sheet.top))
    return pd.DataFrame(whole(sheet), rows, columns)


def aligned(rows, width=6):
    return "\n".join("".join(cell.rjust(width) for cell in row).rstrip() for row in rows)


def in_blocks(sheet, heading, label, size=4, between="\n"):
    """As R and MATLAB wrap a wide matrix."""
    cells, blocks = sheet.cells("-Inf"), []
    for start in range(0, len(cells[0]), size):
        columns = range(start, min(start + size, len(cells[0])))
        rows = [[*label(r), *(row[c] for c in columns)] for r, row in enumerate(cells)]
        blocks.append(f"{heading(columns)}\n{aligned(rows)}")
    return between.join(blocks)


def r_matrix(sheet):
    return in_blocks(
        sheet, lambda columns: aligned([["", *(f"[,{c + 1}]" for c in columns)]]), lambda r: [f"[{r + 1},]"]
    )


def r_with_names(sheet, empty=""):
    top, side = [empty, *sheet.top], [empty, *sheet.side]
    return in_blocks(sheet, lambda columns: aligned([["", *(top[c] for c in columns)]]), lambda r: [side[r]])


def matlab(sheet):
    def heading(columns):
        span = f"Columns {columns[0] + 1} through {columns[-1] + 1}" if len(columns) > 1 else f"Column {columns[0] + 1}"
        return f"  {span}\n"

    return "\n" + in_blocks(sheet, heading, lambda r: [], between="\n\n")


def latex_by_hand(sheet):
    rows = [[f"${cell}$" for cell in row] for row in sheet.labelled(r"\varepsilon", infinity=r"-\infty")]
    rows[-1][-1] = r"\cellcolor{yellow!30}\textbf{" + rows[-1][-1] + "}"
    body = "".join("\n  & ".join(row) + " \\\\ \\hline % a row\n" for row in rows)
    return f"\\begin{{tabular}}{{c|*{{{len(rows[0])}}}{{r}}}}\n{body}\\end{{tabular}}"


def with_indices(sheet, between):
    rows = sheet.labelled("")
    numbered = [[str(k), *row] for k, row in enumerate(rows[1:])]
    table = [["", "", *map(str, range(len(rows[0]) - 1))], ["", *rows[0]], *numbered]
    return lines(table, between) if between == "\t" else aligned(table)


def folded(sheet):
    return "\n".join(" ".join(row[:-1]) + "\n" + " ".join(row[-1:]) for row in sheet.cells())


BARE = {
    "numpy": lambda s: str(whole(s)),
    "numpy repr": lambda s: repr(s.values.astype(np.float32)),
    "numpy wrapped": lambda s: np.array2string(s.values, max_line_width=25),
    "numpy repr wrapped": lambda s: np.array_repr(s.values, max_line_width=30),
    "numpy rows": lambda s: "\n".join(np.array2string(row, max_line_width=25) for row in s.values),
    "numpy exponents": lambda s: str(np.maximum(s.values, -1e9)),
    "numpy savetxt": lambda s: lines([[f"{value:.18e}" for value in row] for row in s.values]),
    "numpy scalars": lambda s: str([list(row) for row in s.values]),
    "lists": lambda s: str(whole(s).tolist()),
    "list rows": lambda s: "\n".join(map(str, whole(s).tolist())),
    "pprint": lambda s: pprint.pformat(whole(s).tolist(), width=20),
    "tuples": lambda s: str(tuple(map(tuple, whole(s).tolist()))),
    "json": lambda s: json.dumps(whole(s).tolist(), indent=1),
    "c": lambda s: "{" + ",\n ".join("{" + ", ".join(row) + "}" for row in s.cells("INT_MIN")) + "};",
    "pandas": lambda s: pd.DataFrame(whole(s)).to_string(),
    "pandas wrapped": lambda s: pd.DataFrame(s.values).to_string(line_width=24),
    "pandas csv": lambda s: pd.DataFrame(whole(s)).to_csv(),
    "pandas csv, no index": lambda s: pd.DataFrame(whole(s)).to_csv(index=False),
    "pandas csv, no header": lambda s: pd.DataFrame(whole(s)).to_csv(header=False),
    "pandas markdown": lambda s: pd.DataFrame(whole(s)).to_markdown(),
    "pandas upside down": lambda s: pd.DataFrame(whole(s))[::-1].to_string(),
    "r": r_matrix,
    "r markdown": lambda s: "\n".join(f"## {line}" for line in r_matrix(s).split("\n")),
    "r data frame": lambda s: in_blocks(
        s, lambda cs: aligned([["", *(f"V{c + 1}" for c in cs)]]), lambda r: [str(r + 1)]
    ),
    "r numbered": lambda s: in_blocks(s, lambda cs: aligned([["", *map(str, cs)]]), lambda r: [str(r)]),
    "matlab": matlab,
    "matlab literal": lambda s: "[" + "; ".join(map(" ".join, s.cells("-Inf"))) + "]",
    "matlab lines": lambda s: "[" + lines(s.cells("-Inf")) + "];",
    "julia": lambda s: "{}×{} Matrix{{Float64}}:\n".format(*s.values.shape) + aligned(s.cells("-Inf")),
    "bmatrix": lambda s: "\\begin{bmatrix}" + " \\\\ ".join(map(" & ".join, s.cells(r"-\infty"))) + "\\end{bmatrix}",
    "folded": folded,
    "double tabs": lambda s: lines(s.cells(), "\t\t"),
    "stand-in": lambda s: lines(s.cells("-999")),
    "dashes": lambda s: lines(s.cells("–"), "\t"),
    **{f"tabulate {name}, bare": lambda s, name=name: tabulate(whole(s), tablefmt=name) for name in ("simple", "grid")},
}
LETTERED = {
    "pandas letters": lambda s: frame(s).to_string(),
    "pandas blank label": lambda s: frame(s, "").to_string(),
    "pandas 0 label": lambda s: frame(s, "0").to_string(),
    "pandas letters wrapped": lambda s: frame(s).to_string(line_width=20),
    "pandas letters csv": lambda s: frame(s, "").to_csv(sep=";", decimal=",", float_format="%.1f"),
    "pandas html": lambda s: frame(s).to_html(),
    "pandas latex": lambda s: frame(s).to_latex(),
    "pandas two levels": lambda s: indexed_frame(s).to_string(),
    "pandas letters above": lambda s: frame(s).reset_index(drop=True).to_string(line_width=30),
    "pandas letters upside down": lambda s: frame(s, "ε")[::-1].to_string(),
    "r names": r_with_names,
    "r names with dash": lambda s: r_with_names(s, "-"),
    "latex by hand": latex_by_hand,
    "word": lambda s: lines(s.labelled("\u00a0", infinity="–∞"), "\t").replace("-", "–").replace("\n", "\r\n"),
    "a cell to a line": lambda s: "\n".join(cell for row in s.labelled() for cell in row),
    "trimmed tabs": lambda s: lines(s.labelled(""), "\t").strip(),
    "hash": lambda s: aligned(s.labelled("#", "i\\j", "-oo")),
    "typed": lambda s: lines(s.labelled("0", infinity="- inf")),
    "row 0 at the bottom": lambda s: aligned(s.labelled()[::-1]),
    "indices in a sheet": lambda s: with_indices(s, "\t"),
    "indices in text": lambda s: with_indices(s, " "),
    "lists with labels": lambda s: "\n".join(map(str, s.labelled(""))),
    "label and list": lambda s: "\n".join(f"{a} {row}" for a, row in zip("-" + s.side, whole(s).tolist(), strict=True)),
    **{
        f"tabulate {name}": lambda s, name=name: tabulate(s.labelled()[1:], s.labelled()[0], name)
        for name in TABULATE_FORMATS
    },
}
PRINTERS = BARE | LETTERED
