"""Substitution matrices that are not written as one table, rewritten as one: rows of cells, under a heading."""

import ast
import re
import warnings
from itertools import pairwise

from alignlab.core.messages import WARNINGS_LOCK, InputError, Note, excerpt

Cells = list[str]
_AAINDEX = re.compile(r"^M rows = (\S+), cols = (\S+)[ \t]*$", re.MULTILINE)
_DICT = re.compile(r"\{\s*+(?:#.*\s*+)*+[(\'\"]")


def aaindex_rows(text: str, field: str, notes: list[Note]) -> list[Cells] | None:
    """The first entry of an AAindex file; None for any other text."""
    if not (entry := _AAINDEX.search(text)):
        return None
    letters, lines = entry[1], text[entry.end() :].partition("//")[0].strip().split("\n")
    if len(lines) != len(letters):
        raise InputError(field, f"This AAindex entry names {len(letters):,} rows, but has {len(lines):,}.")
    if _AAINDEX.search(text, entry.end()):
        notes.append(Note("several_matrices", "The file has several AAindex entries, and the first was read."))
    rows = [list(entry[2]), *([letter, *line.split()] for letter, line in zip(letters, lines, strict=True))]
    if "-" not in letters + entry[2]:
        return rows
    notes.append(
        Note("gap_scores_dropped", "The AAindex entry's scores for a gap were dropped: gap costs are set apart.")
    )
    gap = entry[2].find("-")
    kept = [row for row in rows[1:] if row[0] != "-"]
    return [
        list(entry[2].replace("-", "")),
        *([c for k, c in enumerate(row) if gap < 0 or k != gap + 1] for row in kept),
    ]


def _literal(text: str, field: str) -> object:
    """`literal_eval` parses, and runs nothing."""
    try:
        with WARNINGS_LOCK, warnings.catch_warnings(action="ignore"):
            return ast.literal_eval(text.replace("−", "-"))
    except (ValueError, SyntaxError, TypeError, MemoryError, RecursionError):
        message = (
            "This looks like a Python dict, but is cut short, or holds more than letters and numbers. No code is run."
        )
        raise InputError(field, message) from None


def _pairs(table: object, field: str) -> dict[tuple[str, str], str]:
    entries: list[tuple[object, object]] = []
    for key, value in table.items() if isinstance(table, dict) else [(table, None)]:
        entries += [((key, b), score) for b, score in value.items()] if isinstance(value, dict) else [(key, value)]
    pairs: dict[tuple[str, str], str] = {}
    for key, score in entries:
        letters = [a.upper() for a in key if isinstance(a, str) and len(a) == 1] if isinstance(key, str | tuple) else []
        if len(letters) != 2 or len(letters) != len(key):  # type: ignore[arg-type]  # it has letters, so it is sized
            raise InputError(field, f"In the dict, the key {excerpt(repr(key))} is no pair of letters.")
        if pairs.setdefault((letters[0], letters[1]), str(score)) != str(score):
            raise InputError(field, f"The dict has two scores for {letters[0]} with {letters[1]}.")
    return pairs


def dict_rows(text: str, field: str, notes: list[Note], most_letters: int) -> list[Cells] | None:
    """A Python dict or JSON object, by pairs of letters or by letter and then letter; None for any other text."""
    if not (opening := _DICT.search(text)):
        return None
    pairs = _pairs(_literal(text[opening.start() : text.rfind("}") + 1], field), field)
    letters = list(dict.fromkeys(letter for pair in pairs for letter in pair))
    if len(letters) > most_letters:
        raise InputError(field, f"The matrix has {len(letters):,} letters; the limit is {most_letters}.")
    if len(pairs) < len(letters) ** 2:
        notes.append(Note("triangle_mirrored", "The dict has some pairs in one order only; the other scores alike."))

    def score(a: str, b: str) -> str:
        if (found := pairs.get((a, b), pairs.get((b, a)))) is None:
            raise InputError(field, f"The dict has no score for {a} with {b}.")
        return found

    return [letters, *([a, *(score(a, b) for b in letters)] for a in letters)]


def unwrapped(table: list[Cells], headings: list[int]) -> list[Cells]:
    """R and pandas print a wide matrix in blocks of columns, each under a heading. `headings` are their places."""
    blocks = [table[start:stop] for start, stop in pairwise([*headings, len(table)])]
    if len(blocks) < 2 or len({tuple(row[0] for row in block[1:]) for block in blocks}) > 1 or len(blocks[0]) < 2:
        return table
    heading = [cell for block in blocks for cell in block[0] if cell]
    if len(set(heading)) < len(heading):  # two matrices, and not the parts of one
        return table
    rows = [[first[0], *(cell for block in blocks for cell in block[k][1:])] for k, first in enumerate(blocks[0]) if k]
    return [*table[: headings[0]], heading, *rows]
