"""Finding the numbers, matrices and rows in whatever a Python function returned."""

import math
import reprlib
from collections import deque
from collections.abc import Iterator, Mapping
from dataclasses import fields, is_dataclass
from decimal import Decimal
from itertools import islice
from numbers import Real
from typing import Any

import numpy as np

from alignlab.core.arrays import Floats
from alignlab.core.messages import excerpt
from alignlab.teaching.programs.answers import Answer, Grid, Number, Pair, matrix_shapes
from alignlab.teaching.programs.rows import as_row, could_be_row, names_of_rows, readings_of_letters, rows_among

_MOST_ITEMS = 50  # of a list of alignments, which may be astronomically long
_MOST_IN_A_CELL = 4
_MOST_NUMBERS = 5  # a score, and the cells in which a local alignment starts and ends
_DEEPEST = 4
_LARGEST_INDEX = 1000
_LONGEST_QUOTE = 80
_NOT_SCORES = "a table that does not hold scores"


def _is_number(value: object) -> bool:
    return isinstance(value, Real | Decimal) and not isinstance(value, bool)


def _as_float(value: Any) -> float:
    try:
        return math.nan if value is None else float(value)
    except OverflowError:
        return math.inf if value > 0 else -math.inf


def _plain(value: Any) -> Any:
    """One level of any container or record, as a list, a tuple or a dictionary."""
    if hasattr(value, "to_numpy"):
        value = value.to_numpy()
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if hasattr(value, "_asdict"):
        return value._asdict()
    if isinstance(value, str | list | tuple | Mapping) or _is_number(value):
        return value
    if is_dataclass(value):
        return {part.name: getattr(value, part.name) for part in fields(value)}
    if hasattr(value, "coordinates") and hasattr(value, "sequences"):  # Biopython's Alignment
        return {"score": getattr(value, "score", None), "rows": (value[0], value[1])}
    if hasattr(value, "reverse_complement"):  # Biopython's Seq
        return str(getattr(value, "seq", value))
    if isinstance(value, deque):
        return list(value)
    if isinstance(value, Iterator | set | frozenset):
        return list(islice(value, _MOST_ITEMS))
    attributes = getattr(value, "__dict__", {})
    return {name: part for name, part in attributes.items() if not name.startswith("_")} or value


def _table(value: object) -> list[list[Any]] | None:
    """The cells of rows that are all equally long."""
    if not isinstance(value, list | tuple) or not value:
        return None
    rows = list(map(_plain, value))
    if all(isinstance(row, list | tuple) for row in rows) and len(set(map(len, rows))) == 1:
        return [list(map(_plain, row)) for row in rows]
    return None


def _numbers(table: list[list[Any]]) -> Floats | None:
    cells = [cell for row in table for cell in row if cell is not None]
    if cells and all(map(_is_number, cells)):
        return np.array([list(map(_as_float, row)) for row in table])
    return None


def _layers(table: list[list[Any]]) -> list[list[list[Any]]]:
    """Where each cell holds several things, such as a value and its pointer, one table for each."""
    sizes = {len(cell) if isinstance(cell, list | tuple) else 0 for row in table for cell in row}
    if len(sizes) != 1 or max(sizes) > _MOST_IN_A_CELL:
        return []
    return [[[_plain(cell[k]) for cell in row] for row in table] for k in range(max(sizes))]


def _is_cell(key: object) -> bool:
    if not isinstance(key, tuple) or len(key) != 2:
        return False
    return all(isinstance(index, int | np.integer) and -1 <= index < _LARGEST_INDEX for index in key)


def _by_cell(value: Mapping[Any, Any]) -> dict[tuple[int, int], Any]:
    """A dictionary keyed by (i, j), or by i and then j. Empty for any other."""
    if all(isinstance(row, Mapping) for row in value.values()):
        value = {(i, j): cell for i, row in value.items() for j, cell in row.items()}
    return dict(value) if all(map(_is_cell, value)) else {}


def _sparse(cells: dict[tuple[int, int], Any]) -> Floats:
    first = min(0, *map(min, cells))  # some programs keep the borders at −1
    values = np.full(np.max(list(cells), axis=0) + 1 - first, np.nan)
    for (i, j), value in cells.items():
        values[i - first, j - first] = _as_float(value)
    return values


def _is_letters(value: object) -> bool:
    return isinstance(value, list | tuple) and all(isinstance(item, str) and len(item) == 1 for item in value)


class _Reader:
    def __init__(self, answer: Answer, pair: Pair) -> None:
        self.answer, self.pair = answer, pair

    def read(self, value: Any, place: tuple[str, ...], name: str) -> None:
        value, key = _plain(value), ".".join(place)
        if _is_number(value):
            self.answer.numbers[key] = Number(name, _as_float(value))
        elif isinstance(value, str) and len(lines := value.splitlines()) in (2, 3):
            self.answer.alignments.append((as_row(lines[0]), as_row(lines[-1])))
        elif isinstance(value, Mapping) and (cells := _by_cell(value)):
            self._read_cells(cells, key, name)
        elif isinstance(value, Mapping) and len(place) < _DEEPEST:
            self._read_parts([(str(title), str(title), part) for title, part in value.items()], place)
        elif isinstance(value, list | tuple) and len(place) < _DEEPEST:
            self._read_sequence(value, place, name)
        elif value is None:
            self._leave(name, "a None")
        else:
            self._leave(name, f"a value of type {type(value).__name__}")

    def _leave(self, name: str, kind: str) -> None:
        self.answer.unread.append(f"“{excerpt(name)}”" if name else kind)

    def _read_cells(self, cells: dict[tuple[int, int], Any], key: str, name: str) -> None:
        if all(map(_is_number, cells.values())):
            self.answer.grids[key] = Grid(name, _sparse(cells), is_sparse=True)
        else:
            self._leave(name, _NOT_SCORES)

    def _read_sequence(self, items: list[Any] | tuple[Any, ...], place: tuple[str, ...], name: str) -> None:
        table, key = _table(items), ".".join(place)
        if table and (values := _numbers(table)) is not None:
            self.answer.grids[key] = Grid(name, values)
            return
        if table and (len(table), len(table[0])) in matrix_shapes(self.pair) and self._read_as_cells(table, key, name):
            return
        is_all_numbers = bool(items) and all(map(_is_number, items))
        if is_all_numbers and (place or len(items) > _MOST_NUMBERS):
            self._leave(name, "a list of numbers")
        elif table and len(table[0]) == 2 and all(map(_is_letters, table)):
            first, *others = readings_of_letters(table, self.pair)
            self.answer.alignments += first
            self.answer.other_readings += others
        else:
            self._read_parts([(str(k), "", item) for k, item in enumerate(items[:_MOST_ITEMS])], place)

    def _read_as_cells(self, table: list[list[Any]], key: str, name: str) -> bool:
        """For a table in a matrix's shape. False if it may yet be something else, which then is read as well."""
        layers, cells = _layers(table), [cell for row in table for cell in row]
        for k, layer in enumerate(layers):
            if (values := _numbers(layer)) is not None:
                self.answer.grids[f"{key}[{k}]"] = Grid("", values)
        if layers:  # a stack of matrices can have this shape too, and the other pairs decide
            return (len(table[0]), len(layers)) not in matrix_shapes(self.pair)
        texts = [cell for cell in cells if isinstance(cell, str)]
        has_pointers = not all(could_be_row(text, self.pair) for text in texts)
        is_blank = len(texts) == len(cells) and not "".join(texts).strip("-")
        if has_pointers or is_blank:
            self._leave(name, _NOT_SCORES)
        return has_pointers or is_blank

    def _read_parts(self, parts: list[tuple[str, str, Any]], place: tuple[str, ...]) -> None:
        """Each part is its key, its name and its value."""
        parts = [(key, name, _plain(value)) for key, name, value in parts]
        texts = {key: value for key, _, value in parts if isinstance(value, str) and "\n" not in value}
        lists = {key: "".join(value) for key, _, value in parts if _is_letters(value)}
        if not texts and len(lists) > 1:
            texts = lists
        if any(name for _, name, _ in parts):
            # A record within a record holds rows only under their own names.
            kept = names_of_rows(list(texts)) or [
                key for key, text in texts.items() if not place and could_be_row(text, self.pair)
            ]
            texts = {key: texts[key] for key in kept}
        rows = rows_among(list(texts.values()), self.pair)
        if rows:
            self.answer.alignments.append(rows)
        for key, name, value in parts:
            if not rows or key not in texts:
                self.read(value, (*place, key), name)


def read_value(value: object, pair: Pair) -> Answer:
    """Copies all that it keeps, so the function may go on to reuse its matrix."""
    answer = Answer(excerpt(reprlib.repr(value), _LONGEST_QUOTE))
    _Reader(answer, pair).read(value, (), "")
    if answer.grids:  # then strings of other letters are pointers
        answer.alignments = [rows for rows in answer.alignments if could_be_row("".join(rows), pair)]
    return answer
