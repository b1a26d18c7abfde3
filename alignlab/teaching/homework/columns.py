"""Lines whose cells have only spaces between them."""

import re
from itertools import groupby, pairwise

from alignlab.teaching.homework.rows import MOST_CELLS, Row
from alignlab.teaching.homework.tokens import read_entry


def _words(line: str) -> list[re.Match[str]]:
    return list(re.finditer(r"[-−–] (?:∞|[Ii]nf\w*)|[^\s|;]+", line))


def holds_values(line: str) -> bool:
    """Whether it is a row of a table, and not text."""
    words = [word[0] for word in _words(line)]
    entries = list(map(read_entry, words))
    begins_with_a_word = bool(words) and entries[0].is_unreadable and sum(map(str.isalpha, words[0])) > 1
    return (
        not begins_with_a_word
        and 2 * sum(not entry.is_unreadable for entry in entries) >= len(words)
        and any(e.has_value for e in entries)
    )


def _in_columns(lines: list[str]) -> list[Row] | None:
    """Lines of a fixed-width table in which some cells were left blank; None unless their columns line up."""
    words = [_words(line) for line in lines]
    for edge in (re.Match.end, re.Match.start):
        columns = sorted({edge(word) for row in words for word in row if read_entry(word[0]).has_value})
        number = {column: k for k, column in enumerate(columns)}
        starts = {column: column for column in columns}
        ends = dict(starts)
        rows, has_holes = [], False
        for row in words:
            labels = [word[0] for word in row[:1] if edge(word) < columns[0]]
            cells = row[len(labels) :]
            if any(edge(word) not in number for word in cells):
                break
            for word in cells:
                starts[edge(word)] = min(starts[edge(word)], word.start())
                ends[edge(word)] = max(ends[edge(word)], word.end())
            placed = {number[edge(word)]: word[0] for word in cells}
            filled = [placed.get(k, "") for k in range(max(placed, default=-1) + 1)]
            has_holes |= "" in filled
            rows.append(Row([*(labels or [""]), *filled], is_gridded=True, may_end_blank=True))
        else:
            are_apart = all(ends[a] < starts[b] for a, b in pairwise(columns))
            if are_apart and has_holes and len(columns) * len(rows) <= MOST_CELLS:
                return rows
    return None


def spaced(lines: list[str]) -> list[Row]:
    """Their cells, in columns where blanks make that matter."""
    rows: list[Row] = []
    for are_values, group in groupby(lines, holds_values):
        run = list(group)
        plain = [Row([word[0].strip('"') or "_" for word in _words(line)]) for line in run]
        is_ragged = are_values and len({len(row.cells) for row in plain}) > 1 and len(run) * max(map(len, run)) < 1e6
        rows += (is_ragged and _in_columns(run)) or plain
    return rows
