"""Finding the numbers, matrices and rows in what a program printed."""

import ast
import json
import re
from contextlib import suppress
from itertools import groupby

import numpy as np

from alignlab.core.messages import InputError, excerpt
from alignlab.teaching.homework.tables import Table, read_paste
from alignlab.teaching.homework.titles import is_other_table, own_name
from alignlab.teaching.programs.answers import Answer, Grid, Number, Pair, Rows, matrix_shapes
from alignlab.teaching.programs.rows import as_row
from alignlab.teaching.programs.values import read_value

_LONGEST_QUOTE = 80
_LONGEST_LINE = 2000  # longer ones are no part of an answer for such short pairs
_NUMBER = r"[-−+]?(?:\d+(?:\.\d+)?(?:e[-+]?\d+)?|inf(?:inity)?|nan)"
_BARE_NUMBER = re.compile(rf"(?:\[1\] )?({_NUMBER})", re.IGNORECASE)  # R prints [1] before it
_LABELLED_NUMBER = re.compile(rf"(.*[a-z]{{3}}.*[:=]|.*(?:score|distance|cost)\D*?)\s*({_NUMBER})\.?", re.IGNORECASE)
_PROMPT = re.compile(r"\b(?:enter|input|type)\b[^:>?]{0,40}[:>?] ?", re.IGNORECASE)
_COLOURS = re.compile(r"\x1b\[[\d;]*m")
_BETWEEN_ROWS = re.compile(r"[\s|:.*+x]*|\s*\d+ [\s|.-]* \d+|>.*|.*:")
_DIGIT = re.compile(r"\d")


def _as_literal(text: str) -> object:
    """A tuple, list or dictionary that was printed whole, by Python or as JSON."""
    if text.startswith(("(", "[", "{")):
        for parse in (json.loads, ast.literal_eval):
            with suppress(ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
                return parse(text)
    return None


def _row_in(line: str, pair: Pair) -> str | None:
    """The row that a line holds: alone, after a label, between coordinates, or with spaces between its letters."""
    letters = f"[{re.escape(''.join(pair))}_-]"
    forms = (
        rf"({letters}+)",
        rf"({letters}(?: +{letters})+)",
        rf".*[:=]\s*({letters}+(?: {letters})*)",
        rf"[a-zA-Z]\w*\s+\d+\s+({letters}+)\s+\d+",
        rf"(?:[xy]|[a-zA-Z]+[a-z\d]\w*)\s+({letters}+)",
    )
    for form in forms:
        if found := re.fullmatch(form, line.strip()):
            return as_row(found[1].replace(" ", ""))
    return None


def _row_pairs(lines: list[str], pair: Pair) -> dict[range, Rows]:
    """Rows on neighbouring lines, or with one line of bars or one title between them, by the lines that they take."""
    rows, found, start = [*(_row_in(line, pair) for line in lines), None, None], {}, 0
    while start < len(lines):
        is_spaced = rows[start + 1] is None and start + 1 < len(lines) and _BETWEEN_ROWS.fullmatch(lines[start + 1])
        last = start + 2 if is_spaced else start + 1
        first_row, last_row = rows[start], rows[last]
        if first_row is not None and last_row is not None:
            found[range(start, last + 1)] = (first_row, last_row)
            start = last
        start += 1
    return found


def _is_of_table(line: str) -> bool:
    return len(re.findall(_NUMBER, line, re.IGNORECASE)) > 1 and not re.search(r"[:=]", line)


def _spread_out(line: str, pair: Pair) -> list[str]:
    """Two rows on one line, perhaps with a score, as a line each."""
    words = line.replace(",", " ").split()
    rows = [word for word in words if not _BARE_NUMBER.fullmatch(word)]
    return words if len(rows) == 2 and all(_row_in(row, pair) == as_row(row) for row in rows) else [line]


def _take_rows(lines: list[str], pair: Pair) -> list[Rows]:
    """Blanks their lines."""
    found = _row_pairs(lines, pair)
    # A table's title and the letters along its top can look like two rows.
    apart = {span: rows for span, rows in found.items() if not any(map(_is_of_table, lines[span.stop : span.stop + 1]))}
    if not apart:
        apart = {span: rows for span, rows in found.items() if len(rows[0]) == len(rows[1])}
    for span in apart:
        lines[span.start : span.stop] = [""] * len(span)
    alignments = list(apart.values())
    return alignments[1:] if alignments[1:] and alignments[0] == pair else alignments  # the input, printed back


def _take_numbers(lines: list[str]) -> dict[str, Number]:
    """Those that have a line to themselves. Blanks their lines."""
    numbers: dict[str, Number] = {}
    for k, line in enumerate(map(str.strip, lines)):
        if found := _BARE_NUMBER.fullmatch(line):
            name, text = "", found[1]
        elif found := _LABELLED_NUMBER.fullmatch(line):
            name, text = " ".join(re.findall(r"[A-Za-z]{2,}", found[1].rstrip(":= ").rpartition(":")[2])), found[2]
        else:
            continue
        earlier = [number for number in numbers.values() if number.name == name]
        numbers[f"{name} {len(earlier)}"] = Number(name, float(text.replace("−", "-")))
        lines[k] = ""
    return numbers


def _without_indices(rows: list[list[float]], pair: Pair) -> list[list[float]]:
    """Without a first row and column that only count, as pandas prints them."""
    is_counting = rows[0] == list(range(len(rows[0]))) and [row[0] for row in rows[1:]] == list(range(len(rows) - 1))
    has_corner_missing = all(len(row) == len(rows[0]) + 1 for row in rows[1:])
    if is_counting and has_corner_missing and (len(rows) - 1, len(rows[0])) in matrix_shapes(pair):
        return [row[1:] for row in rows[1:]]
    return rows


def _grid(table: Table, pair: Pair) -> Grid | None:
    if table.is_of_arrows or is_other_table(table.above) or not all(table.rows):
        return None
    rows = _without_indices([[entry.value for entry in row] for row in table.rows], pair)
    if len(set(map(len, rows))) > 1:
        return None
    return Grid(own_name(table.above) or "", np.array(rows))


def _tables(lines: list[str]) -> list[Table]:
    # Blanked lines would otherwise stand between a table and its title.
    text = "\n".join(line for is_filled, run in groupby(lines, bool) for line in (run if is_filled else [""]))
    try:
        return read_paste(text, []).tables if _DIGIT.search(text) else []
    except InputError:
        return []


def read_printed(text: str, pair: Pair) -> Answer:
    """Prompts and other chatter are passed over."""
    text = _PROMPT.sub("", _COLOURS.sub("", text))
    if (literal := _as_literal(text.strip())) is not None:
        return read_value(literal, pair)
    answer = Answer(f"“{excerpt(text.strip(), _LONGEST_QUOTE)}”" if text.strip() else "nothing", is_printed=True)
    lines = [line.rstrip(" \t,") for line in text.splitlines() if len(line) <= _LONGEST_LINE]
    if not _row_pairs(lines, pair) and not any(map(_is_of_table, lines)):
        lines = [part for line in lines for part in _spread_out(line, pair)]
    answer.alignments = _take_rows(lines, pair)
    if answer.alignments == [pair]:  # perhaps the input, printed back above an empty local alignment
        answer.other_readings.append([("", "")])
    answer.numbers = _take_numbers(lines)
    for table in _tables(lines):
        if grid := _grid(table, pair):
            answer.grids[str(len(answer.grids))] = grid
        else:
            answer.unread.append("a table that does not hold scores")
    return answer
