"""Telling the two rows of an alignment from the other strings that a program gives."""

import re
from collections.abc import Sequence

from alignlab.teaching.programs.answers import Pair, Rows

JUNK = "\ufffd"  # in place of a printed byte that is not text
_GAPS_IN_LISTS = (None, "")
_AS_HYPHENS = str.maketrans("_.–−", "----")
# The names that a record gives its rows. Beside the first kind, the second are the sequences themselves.
_ROW_NAMES = [re.compile(r"al[ig]*n|row|gapped", re.IGNORECASE), re.compile(r"^(seq.?)?[xyab12]$", re.IGNORECASE)]


def as_row(text: str) -> str:
    """In capitals, with hyphens for gaps."""
    return text.upper().translate(_AS_HYPHENS)


def could_be_row(text: str, pair: Pair) -> bool:
    """Whether it has only gaps and the pair's own letters."""
    return set(as_row(text)) <= {*"".join(pair), "-"}


def is_letters(value: object) -> bool:
    """Whether it is a list of single letters and gaps."""
    if not isinstance(value, list | tuple):
        return False
    return all(item is None or (isinstance(item, str) and len(item) <= 1) for item in value)


def _spelled(letters: Sequence[str | None]) -> str:
    """Such a list as a row."""
    return as_row("".join("-" if letter in _GAPS_IN_LISTS else str(letter) for letter in letters))


def rows_in_lists(lists: dict[str, Sequence[str | None]]) -> dict[str, str]:
    """A list that has only None is a row only as the partner of a row with letters. Otherwise it is a missing cell."""
    if len(lists) != 2 or not any(map(any, lists.values())):
        lists = {key: letters for key, letters in lists.items() if any(letters) or not letters}
    return {key: _spelled(letters) for key, letters in lists.items()}


def rows_among(texts: list[str], pair: Pair) -> Rows | None:
    """Two strings are the rows. Of more, leave out a line of bars, a CIGAR string, or the sequences themselves."""
    if len(texts) > 2:
        texts = [text for text in texts if could_be_row(text, pair)]
    if len(texts) == 4 and tuple(texts[:2]) == pair:
        texts = texts[2:]
    return (as_row(texts[0]), as_row(texts[-1])) if len(texts) in (2, 3) else None


def names_of_rows(names: list[str]) -> list[str]:
    """The two that are plainly those of rows, or none."""
    for pattern in _ROW_NAMES:
        if len(found := [name for name in names if pattern.search(name)]) == 2:
            return found
    return []


def readings_of_letters(couples: list[list[str | None]], pair: Pair) -> list[list[Rows]]:
    """Letters in twos are an alignment's columns, or alignments of one column each, or two rows of two columns.

    Those whose letters come from the right sequences are put first.
    """
    columns = [(_spelled([a]), _spelled([b])) for a, b in couples]
    top, bottom = map("".join, zip(*columns, strict=True))
    readings = [[(top, bottom)], columns]
    if len(columns) == 2:
        readings.insert(0, [("".join(columns[0]), "".join(columns[1]))])

    def has_stray_letters(alignments: list[Rows]) -> bool:
        return any(row.replace("-", "") not in own for rows in alignments for row, own in zip(rows, pair, strict=True))

    return sorted(readings, key=has_stray_letters)
