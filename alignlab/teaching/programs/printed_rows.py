"""Finding the rows of alignments among printed lines."""

import re

from alignlab.teaching.programs.answers import Pair, Rows
from alignlab.teaching.programs.rows import JUNK, as_row

NUMBER = r"[-−+]?(?:\d+(?:\.\d+)?(?:e[-+]?\d+)?|inf(?:inity)?|nan)"
BARE_NUMBER = re.compile(rf"(?:\[1\] )?({NUMBER})", re.IGNORECASE)  # R prints [1] before it
_BETWEEN_ROWS = re.compile(r"[\s|:.*+x]*|\s*\d+ [\s|.-]* \d+|>.*|.*:")
_MATCH_MARKS = re.compile(r"[\s|:.*+]")


def _row_in(line: str, pair: Pair) -> str | None:
    """The row that a line holds: alone, after a label, between coordinates, or with spaces between its letters."""
    letters = f"[{re.escape(''.join(pair))}_-]"
    forms = (
        rf"({letters}+)",
        rf"({letters}(?: +{letters})+)",
        rf".*[:=]\s*({letters}+(?: {letters})*)",
        rf"[a-zA-Z]\w*\s+\d+\s+({letters}+)\s+\d+",
        rf"(?:[xy]|[a-zA-Z]+[a-z\d]\w*)\s+({letters}+)",
        rf"(?:[^{JUNK}]*[:=]\s*)?({letters}+{JUNK}.*|{JUNK}+{letters}+)",
    )
    for form in forms:
        if found := re.fullmatch(form, line.strip()):
            return as_row(found[1].replace(" ", ""))
    return None


def _has_matched_letters(lines: list[str], rows: list[str | None], start: int) -> bool:
    """Whether the next line has the letters on which this row and the one after it agree, as BLAST prints them."""
    top, bottom = rows[start], rows[start + 2]
    if top is None or bottom is None:
        return False
    matched = "".join(a for a, b in zip(top, bottom, strict=False) if a == b)
    if as_row(_MATCH_MARKS.sub("", lines[start + 1])) != matched:
        return False
    # Four rows together are two alignments, or the input and one.
    return rows[start + 3] is None or _has_matched_letters(lines, rows, start + 3)


def _row_pairs(lines: list[str], pair: Pair) -> dict[range, Rows]:
    """Rows on neighbouring lines, or with a line of matches or a title between them, by the lines that they take."""
    rows, found, start = [*(_row_in(line, pair) for line in lines), None, None], {}, 0
    while start < len(lines):
        is_spaced = rows[start + 1] is None and start + 1 < len(lines) and _BETWEEN_ROWS.fullmatch(lines[start + 1])
        last = start + 2 if is_spaced or _has_matched_letters(lines, rows, start) else start + 1
        first_row, last_row = rows[start], rows[last]
        if first_row is not None and last_row is not None:
            found[range(start, last + 1)] = (first_row, last_row)
            start = last
        start += 1
    return found


def _is_of_table(line: str) -> bool:
    """Whether it has several numbers, and no label."""
    return len(re.findall(NUMBER, line, re.IGNORECASE)) > 1 and not re.search(r"[:=]", line)


def _spread_out(line: str, pair: Pair) -> list[str]:
    """Two rows on one line, perhaps with a score, as a line each."""
    words = line.replace(",", " ").split()
    rows = [word for word in words if not BARE_NUMBER.fullmatch(word)]
    return words if len(rows) == 2 and all(_row_in(row, pair) == as_row(row) for row in rows) else [line]


def with_rows_apart(lines: list[str], pair: Pair) -> list[str]:
    """With each row on a line of its own."""
    if _row_pairs(lines, pair) or any(map(_is_of_table, lines)):
        return lines
    return [part for line in lines for part in _spread_out(line, pair)]


def take_rows(lines: list[str], pair: Pair) -> list[Rows]:
    """Blanks their lines."""
    if not all(pair) and tuple(lines[:2]) == pair and _row_pairs(lines[2:], pair):
        lines[:2] = ["", ""]  # the input, printed back, whose one filled line would be paired with the first row
    found = _row_pairs(lines, pair)
    # A table's title and the letters along its top can look like two rows.
    apart = {span: rows for span, rows in found.items() if not any(map(_is_of_table, lines[span.stop : span.stop + 1]))}
    if not apart:
        apart = {span: rows for span, rows in found.items() if len(rows[0]) == len(rows[1])}
    for span in apart:
        lines[span.start : span.stop] = [""] * len(span)
    alignments = list(apart.values())
    return alignments[1:] if alignments[1:] and alignments[0] == pair else alignments  # the input, printed back
