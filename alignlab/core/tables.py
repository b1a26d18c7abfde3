"""Tables of numbers as spreadsheets and programs write them."""

import csv
import re
from decimal import Decimal

_NUMBER = re.compile(r"[-+]?(?:\d{1,20}\.?\d{0,20}|\.\d{1,20})(?:[eE][-+]?\d{1,3})?", re.ASCII)
_MINUS_SIGNS = str.maketrans(dict.fromkeys("−–—‐‑", "-"))


def _delimiter(lines: list[str]) -> str | None:
    """Commas come last, because beside any other delimiter they are decimal."""
    for delimiter in ("\t", ";", "|", ","):
        if sum(delimiter in line for line in lines) * 2 < len(lines):
            continue
        cells = [cell for line in lines for cell in line.split(delimiter)]
        spaced = sum(bool(re.search(r"\d +[-+−]?\d", cell)) for cell in cells)
        if spaced * 2 < len(lines):
            return delimiter
    return None


def split_table(text: str) -> list[list[str]]:
    """Rows of trimmed cells, without blank rows, comment lines or rules."""
    lines = [
        line
        for line in text.split("\n")
        if not re.match(r'\s*"?(#|sep=.\W*$)|[\s,;|"=+:]*(-{3,}[\s|+:]*)*$', line[:500])
    ]
    delimiter = _delimiter(lines)
    if delimiter is None:
        return [[cell.strip('"') for cell in line.split()] for line in lines]
    rows = []
    for line in lines:
        try:
            cells = [cell.strip() for cell in next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))]
        except csv.Error:
            cells = [line]
        while cells and not cells[-1]:
            cells.pop()
        rows.append(cells)
    margin = min((next((k for k, cell in enumerate(row) if cell), 0) for row in rows if len(row) > 1), default=0)
    return [row[margin:] or row for row in rows if row]


def read_decimal(cell: str) -> Decimal | None:
    """Reads a Unicode minus and a decimal comma."""
    plain = cell.translate(_MINUS_SIGNS).replace(",", ".").removeprefix("'")
    return Decimal(plain) if _NUMBER.fullmatch(plain) else None


def without_output_marks(text: str) -> str:
    """Without the ## or #> that R Markdown puts before each line of output."""
    return re.sub(r"^(?:##|#>)(?: |$)", "", text, flags=re.MULTILINE)
