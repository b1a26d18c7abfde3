"""Finding the numbers, matrices and rows in whatever a Python function returned."""

import reprlib
from collections.abc import Mapping
from typing import Any

from alignlab.core.messages import excerpt
from alignlab.teaching.programs.answers import Answer, Grid, Number, Pair, matrix_shapes
from alignlab.teaching.programs.containers import (
    MOST_ITEMS,
    VALUE_FIELD,
    as_float,
    by_cell,
    fields_of,
    is_number,
    layers_of,
    numbers_in,
    plain,
    score_fields,
    sparse,
    table_of,
)
from alignlab.teaching.programs.rows import (
    as_row,
    could_be_row,
    is_letters,
    names_of_rows,
    readings_of_letters,
    rows_among,
    rows_in_lists,
)

_MOST_NUMBERS = 5  # a score, and the cells in which a local alignment starts and ends
_DEEPEST = 4
LONGEST_QUOTE = 80
NOT_SCORES = "a table that does not hold scores"


class _Reader:
    def __init__(self, answer: Answer, pair: Pair) -> None:
        self.answer, self.pair = answer, pair

    def read(self, value: Any, place: tuple[str, ...], name: str) -> None:
        value, key = plain(value), ".".join(place)
        if is_number(value):
            self.answer.numbers[key] = Number(name, as_float(value))
        elif isinstance(value, str) and len(lines := value.splitlines()) in (2, 3):
            self.answer.alignments.append((as_row(lines[0]), as_row(lines[-1])))
        elif isinstance(value, Mapping) and (cells := by_cell(value)):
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
        if all(map(is_number, cells.values())):
            self.answer.grids[key] = Grid(name, sparse(cells), is_sparse=True)
            return
        found = self._read_fields([list(map(plain, cells.values()))], key, name)
        for own_key, grid in found.items():
            values = sparse(dict(zip(cells, grid.values[0], strict=True)))
            self.answer.grids[own_key] = Grid(grid.name, values, is_sparse=True)
        if not found:
            self._leave(name, NOT_SCORES)

    def _read_fields(self, table: list[list[Any]], key: str, name: str) -> dict[str, Grid]:
        """The grids in cells that are records. Their other fields are left unread."""
        tables = fields_of(table)
        found = score_fields(tables)
        for field in tables:
            if found and field not in found:
                self._leave(field, NOT_SCORES)
        return {
            f"{key}[{field}]": Grid(name if VALUE_FIELD.fullmatch(field) else field, values)
            for field, values in found.items()
        }

    def _read_sequence(self, items: list[Any] | tuple[Any, ...], place: tuple[str, ...], name: str) -> None:
        table, key = table_of(items), ".".join(place)
        if table and (values := numbers_in(table)) is not None:
            self.answer.grids[key] = Grid(name, values)
            return
        shape = (len(table), len(table[0])) if table else (0, 0)
        fits = shape in matrix_shapes(self.pair)
        if table and (fits or min(shape) > 1) and (grids := self._read_fields(table, key, name)):
            self.answer.grids |= grids
            return
        if table and fits and self._read_as_cells(table, key, name):
            return
        is_all_numbers = bool(items) and all(map(is_number, items))
        if is_all_numbers and (place or len(items) > _MOST_NUMBERS):
            self._leave(name, "a list of numbers")
        elif table and len(table[0]) == 2 and all(map(is_letters, table)) and any(map(any, table)):
            first, *others = readings_of_letters(table, self.pair)
            self.answer.alignments += first
            self.answer.other_readings += others
        else:
            self._read_parts([(str(k), "", item) for k, item in enumerate(items[:MOST_ITEMS])], place)

    def _read_as_cells(self, table: list[list[Any]], key: str, name: str) -> bool:
        """For a table in a matrix's shape. False if it may yet be something else, which then is read as well."""
        layers, cells = layers_of(table), [cell for row in table for cell in row]
        for k, layer in enumerate(layers):
            if (values := numbers_in(layer)) is not None:
                self.answer.grids[f"{key}[{k}]"] = Grid("", values)
        if layers:  # a stack of matrices can have this shape too, and the other pairs decide
            return (len(table[0]), len(layers)) not in matrix_shapes(self.pair)
        texts = [cell for cell in cells if isinstance(cell, str)]
        has_pointers = not all(could_be_row(text, self.pair) for text in texts)
        is_blank = len(texts) == len(cells) and not "".join(texts).strip("-")
        if has_pointers or is_blank:
            self._leave(name, NOT_SCORES)
        return has_pointers or is_blank

    def _read_parts(self, parts: list[tuple[str, str, Any]], place: tuple[str, ...]) -> None:
        """Each part is its key, its name and its value."""
        parts = [(key, name, plain(value)) for key, name, value in parts]
        texts = {key: value for key, _, value in parts if isinstance(value, str) and "\n" not in value}
        lists = rows_in_lists({key: value for key, _, value in parts if is_letters(value)})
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
    answer = Answer(excerpt(reprlib.repr(value), LONGEST_QUOTE))
    _Reader(answer, pair).read(value, (), "")
    if answer.grids:  # then strings of other letters are pointers
        answer.alignments = [rows for rows in answer.alignments if could_be_row("".join(rows), pair)]
    return answer
