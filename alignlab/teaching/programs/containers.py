"""Python's many containers as plain lists and dictionaries, and the tables of numbers in them."""

import math
import re
from collections import deque
from collections.abc import Iterator, Mapping
from dataclasses import fields, is_dataclass
from decimal import Decimal
from itertools import islice
from numbers import Real
from typing import Any

import numpy as np

from alignlab.core.arrays import Floats

MOST_ITEMS = 50  # of a list of alignments, which may be astronomically long
_MOST_IN_A_CELL = 4
_LARGEST_INDEX = 1000
VALUE_FIELD = re.compile(r"score|val(ue)?|cost|dist(ance)?", re.IGNORECASE)
_INDEX_FIELDS = ({"i", "j"}, {"row", "col"}, {"row", "column"})


def is_number(value: object) -> bool:
    """True and False are not."""
    return isinstance(value, Real | Decimal) and not isinstance(value, bool)


def as_float(value: Any) -> float:
    """NaN for None."""
    try:
        return math.nan if value is None else float(value)
    except OverflowError:
        return math.inf if value > 0 else -math.inf


def plain(value: Any) -> Any:
    """One level of any container or record, as a list, a tuple or a dictionary."""
    if hasattr(value, "to_numpy"):
        value = value.to_numpy()
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if hasattr(value, "_asdict"):
        return value._asdict()
    if isinstance(value, str | list | tuple | Mapping) or is_number(value):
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
        return list(islice(value, MOST_ITEMS))
    slots = {name: getattr(value, name) for name in getattr(value, "__slots__", ()) if hasattr(value, name)}
    attributes = slots | dict(getattr(value, "__dict__", {}))
    return {name: part for name, part in attributes.items() if not name.startswith("_")} or value


def table_of(value: object) -> list[list[Any]] | None:
    """The cells of rows that are all equally long."""
    if not isinstance(value, list | tuple) or not value:
        return None
    rows = list(map(plain, value))
    if all(isinstance(row, list | tuple) for row in rows) and len(set(map(len, rows))) == 1:
        return [list(map(plain, row)) for row in rows]
    return None


def numbers_in(table: list[list[Any]]) -> Floats | None:
    """None unless the cells hold numbers, apart from empty ones."""
    cells = [cell for row in table for cell in row if cell is not None]
    if cells and all(map(is_number, cells)):
        return np.array([list(map(as_float, row)) for row in table])
    return None


def layers_of(table: list[list[Any]]) -> list[list[list[Any]]]:
    """Where each cell holds several things, such as a value and its pointer, one table for each."""
    sizes = {len(cell) if isinstance(cell, list | tuple) else 0 for row in table for cell in row}
    if len(sizes) != 1 or max(sizes) > _MOST_IN_A_CELL:
        return []
    return [[[plain(cell[k]) for cell in row] for row in table] for k in range(max(sizes))]


def fields_of(table: list[list[Any]]) -> dict[str, list[list[Any]]]:
    """Where each cell is a record, such as {"score": 3, "pointer": "up"}, one table for each field."""
    cells = [cell for row in table for cell in row if cell is not None]
    if not all(isinstance(cell, Mapping) for cell in cells):
        return {}
    names = dict.fromkeys(name for cell in cells for name in cell)
    return {str(name): [[plain(cell.get(name)) if cell else None for cell in row] for row in table] for name in names}


def score_fields(tables: dict[str, list[list[Any]]]) -> dict[str, Floats]:
    """Of a cell's fields, those named as its value, or else all that hold numbers other than its own indices."""
    indices = {name for couple in _INDEX_FIELDS if couple <= set(tables) for name in couple}
    found = {name: values for name, table in tables.items() if (values := numbers_in(table)) is not None}
    named = {name: values for name, values in found.items() if VALUE_FIELD.fullmatch(name)}
    return named or {name: values for name, values in found.items() if name not in indices}


def _is_cell(key: object) -> bool:
    if not isinstance(key, tuple) or len(key) != 2:
        return False
    return all(isinstance(index, int | np.integer) and -1 <= index < _LARGEST_INDEX for index in key)


def by_cell(value: Mapping[Any, Any]) -> dict[tuple[int, int], Any]:
    """A dictionary keyed by (i, j), or by i and then j. Empty for any other."""
    if all(isinstance(row, Mapping) for row in value.values()):
        value = {(i, j): cell for i, row in value.items() for j, cell in row.items()}
    return dict(value) if all(map(_is_cell, value)) else {}


def sparse(cells: dict[tuple[int, int], Any]) -> Floats:
    """With NaN for the cells that are missing."""
    first = min(0, *map(min, cells))  # some programs keep the borders at −1
    values = np.full(np.max(list(cells), axis=0) + 1 - first, np.nan)
    for (i, j), value in cells.items():
        values[i - first, j - first] = as_float(value)
    return values
