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
from alignlab.teaching.programs.answers import Answer, Grid, Number, Pair, matrix_shapes
from alignlab.teaching.programs.printed_rows import BARE_NUMBER, NUMBER, take_rows, with_rows_apart
from alignlab.teaching.programs.rows import JUNK
from alignlab.teaching.programs.values import LONGEST_QUOTE, NOT_SCORES, read_value

_LONGEST_LINE = 2000  # longer ones are no part of an answer for such short pairs
_LABELLED_NUMBER = re.compile(rf"(.*[a-z]{{3}}.*[:=]|.*(?:score|distance|cost)\D*?)\s*({NUMBER})\.?", re.IGNORECASE)
_PROMPT = re.compile(r"\b(?:enter|input|type)\b[^:>?]{0,40}[:>?] ?", re.IGNORECASE)
_INVISIBLE = re.compile(r"\x1b\[[\d;?]*[A-Za-z]|\x00")  # colours and other codes for the terminal
_CONTROL = re.compile(r"[\x01-\x08\x0e-\x1f\x7f]")
_WORD = re.compile(r"[A-Za-z]{2,}")
_DIGIT = re.compile(r"\d")


def _as_literal(text: str) -> object:
    """A tuple, list or dictionary that was printed whole, by Python or as JSON."""
    if text.startswith(("(", "[", "{")):
        for parse in (json.loads, ast.literal_eval):
            with suppress(ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
                return parse(text)
    return None


def _label(text: str, pair: Pair) -> str:
    """Without the sequences, so that it is the same for every pair."""
    words = _WORD.findall(text.rstrip(":= ").rpartition(":")[2])
    return " ".join(word for word in words if word not in pair)


def _take_numbers(lines: list[str], pair: Pair) -> dict[str, Number]:
    """Those that have a line to themselves. Blanks their lines."""
    numbers: dict[str, Number] = {}
    for k, line in enumerate(map(str.strip, lines)):
        if found := BARE_NUMBER.fullmatch(line):
            name, text = "", found[1]
        elif found := _LABELLED_NUMBER.fullmatch(line):
            name, text = _label(found[1], pair), found[2]
        else:
            continue
        earlier = [number for number in numbers.values() if number.name == name]
        numbers[f"{name} {len(earlier)}"] = Number(name, float(text.replace("−", "-")))
        lines[k] = ""
    return numbers


def _without_indices(rows: list[list[float]], pair: Pair) -> list[list[float]]:
    """Without a first row or column that only counts, as pandas and console.table print them."""
    shapes = matrix_shapes(pair)
    if [row[0] for row in rows] == list(range(len(rows))) and (len(rows), len(rows[0]) - 1) in shapes:
        return [row[1:] for row in rows]
    is_counting = rows[0] == list(range(len(rows[0]))) and [row[0] for row in rows[1:]] == list(range(len(rows) - 1))
    has_corner_missing = all(len(row) == len(rows[0]) + 1 for row in rows[1:])
    if is_counting and has_corner_missing and (len(rows) - 1, len(rows[0])) in shapes:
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


def _has_other_lines(lines: list[str], tables: list[Table], pair: Pair) -> bool:
    """Whether any that are left are neither headings nor parts of these tables. They may be rows in an unknown form."""
    left = [line.strip() for line in lines if any(map(str.isalnum, line)) and not line.endswith(":")]
    left = [line for line in left if not line.startswith(">")]
    if not tables:
        return bool(left)
    titles = {table.above[0] for table in tables if table.above}
    return any(
        line not in titles and not re.search(NUMBER, line) and not set(line.split()) <= {*"".join(pair), "-"}
        for line in left
    )


def read_printed(text: str, pair: Pair) -> Answer:
    """Prompts and headings are passed over."""
    text = _PROMPT.sub("", _CONTROL.sub(JUNK, _INVISIBLE.sub("", text)))
    if (literal := _as_literal(text.strip())) is not None:
        return read_value(literal, pair)
    answer = Answer(f"“{excerpt(text.strip(), LONGEST_QUOTE)}”" if text.strip() else "nothing", is_printed=True)
    lines = [line.rstrip(" \t,") for line in text.splitlines() if len(line) <= _LONGEST_LINE]
    lines = with_rows_apart(lines, pair)
    answer.alignments = take_rows(lines, pair)
    if answer.alignments == [pair]:  # perhaps the input, printed back above an empty local alignment
        answer.other_readings.append([("", "")])
    answer.numbers = _take_numbers(lines, pair)
    tables = _tables(lines)
    if _has_other_lines(lines, tables, pair):
        answer.unread.append("other lines that it printed")
    for table in tables:
        if grid := _grid(table, pair):
            answer.grids[str(len(answer.grids))] = grid
        else:
            answer.unread.append(NOT_SCORES)
    return answer
