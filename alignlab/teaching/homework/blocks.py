"""Finding where each table lies among the rows: its values, the rows of labels beside them, and the text round it."""

import re
from dataclasses import dataclass, field
from enum import Enum, auto
from itertools import pairwise

from alignlab.core.messages import InputError
from alignlab.teaching.homework import FIELD
from alignlab.teaching.homework.rows import Row
from alignlab.teaching.homework.tokens import index_of, is_empty_prefix, letter_of, per_cell, read_entry

MOST_TABLES = 200  # a wrapped matrix comes in many


class Kind(Enum):
    """What a row is."""

    BLANK = auto()
    TEXT = auto()
    LETTER = auto()  # one letter alone: a title, the label of an unfilled row, or a heading
    HEADING = auto()
    VALUES = auto()


@dataclass
class Block:
    """The rows of one table, or of several that stand side by side."""

    line: int  # where its values begin
    above: list[Row]  # since the last block: titles, headings and other text
    values: list[Row] = field(default_factory=list)
    below: list[Row] = field(default_factory=list)  # up to the next block


@per_cell
def is_word(cell: str) -> bool:
    """Whether it can be neither a value nor a label."""
    entry = read_entry(cell)
    is_label = letter_of(cell) or index_of(cell) is not None or is_empty_prefix(cell)
    return not is_label and (entry.is_unreadable or (cell.isalpha() and not entry.has_value and not entry.is_dash))


def kind_of(row: Row) -> Kind:
    """Taken alone, without its neighbours."""
    cells = row.filled
    if not cells:
        return Kind.BLANK
    entries = [read_entry(cell) for cell in cells]
    values, words = sum(entry.has_value for entry in entries), sum(map(is_word, cells))
    letters = [k for k, cell in enumerate(cells) if letter_of(cell)]
    sure_letters = [k for k in letters if not entries[k].has_value]
    if all(index_of(cell) is not None for cell in cells[1:]) and index_of(cells[-1]) is not None:
        return Kind.HEADING
    if sure_letters:
        plain_values = [k for k, entry in enumerate(entries) if entry.has_value and k not in letters]
        is_index = plain_values in ([], [0], [1]) and all(k < letters[-1] for k in plain_values)
        if is_index and not any(map(is_word, cells[1:])):
            if len(letters) > 1:
                return Kind.HEADING
            return Kind.TEXT if words else Kind.LETTER
    with_digits = sum(any(map(str.isdigit, cell)) and "=" not in cell[:-2] for cell in cells)
    if with_digits > 2 and with_digits >= len(cells) - 1:
        return Kind.VALUES  # to be refused by its cells, and not passed over as text
    if not values:
        is_dashes = not words and len(cells) > 1 and not any(entry.is_unreadable for entry in entries[1:])
        return Kind.VALUES if is_dashes else Kind.LETTER if letters == [0] and len(cells) == 1 else Kind.TEXT
    if len(cells) == 2 and cells[0].lower() == "gap" and entries[1].value < 0:
        return Kind.TEXT  # a setting, though the word may also label row 0
    if is_word(cells[0]) and not re.search(r"\d", cells[0]):
        return Kind.VALUES if values >= 3 * words else Kind.TEXT
    return Kind.VALUES if values > words else Kind.TEXT


def side_letter(row: Row) -> str | None:
    """The letter that labels a row of values."""
    for cell in row.filled[:2]:
        entry = read_entry(cell)
        has_arrows = any(read_entry(other).arrows and read_entry(other).has_value for other in row.filled[2:])
        if letter_of(cell) and not (entry.has_value and (has_arrows or len(row.filled) <= 2)):
            return letter_of(cell)
    return None


def counts_up(cells: list[str]) -> bool:
    """Whether these could be indices: whole numbers that rise by 1, and are never negative."""
    entries = [read_entry(cell) for cell in cells]
    if not entries or not all(entry.value >= 0 and entry.value.is_integer() and not entry.arrows for entry in entries):
        return False
    return all(b.value - a.value == 1 for a, b in pairwise(entries))


def _is_unfilled_row(rows: list[Row], kinds: list[Kind], k: int, block: Block) -> bool:
    """Whether a letter alone, under a table, labels a further row, and is not the next table's title."""
    if not (side_letter(block.values[-1]) or any(kind_of(row) is Kind.HEADING for row in block.above)):
        return False
    following = kinds[k + 1] if k + 1 < len(rows) else Kind.BLANK
    if following is Kind.VALUES:
        return side_letter(rows[k + 1]) is not None
    is_whole = len(block.values[-1].filled) >= max(len(row.filled) for row in block.values[:3])
    if following is Kind.BLANK and is_whole and any(kind is Kind.VALUES for kind in kinds[k : k + 5]):
        return False
    return following is not Kind.HEADING


def _starts_anew(block: Block, row: Row) -> bool:
    """Whether a second row 0 follows lettered rows with nothing between, or column numbers go on from the first."""
    first = block.values[0]
    is_after_letters = side_letter(block.values[-1]) and not side_letter(first)
    numbers_on = (
        len(block.values) > 2
        and counts_up([*first.filled[-3:], *row.filled])
        and len(first.filled) < len(block.values[1].filled)
    )
    return numbers_on or (bool(is_after_letters) and not side_letter(row) and len(row.filled) > 1)


def _goes_on(block: Block, row: Row) -> bool:
    """Whether this row belongs to the table above a blank line: it has a letter, or all that table has is row 0."""
    first = block.values[0]
    if side_letter(first):
        return False
    return bool(side_letter(row)) or (len(block.values) == 1 and len(first.filled) == len(row.filled) > 2)


def _single_spaced(rows: list[Row]) -> list[Row]:
    """Text with a blank line after every row is still one table."""
    kinds = list(map(kind_of, rows))
    if any(a is b is Kind.VALUES for a, b in pairwise(kinds)):
        return rows
    return [row for row, kind in zip(rows, kinds, strict=True) if kind is not Kind.BLANK]


def stacked_blocks(rows: list[Row]) -> list[Block]:
    """The tables that lie one below another."""
    rows = _single_spaced(rows)
    kinds = list(map(kind_of, rows))
    blocks: list[Block] = []
    pending: list[Row] = []
    is_open = False
    for k, (row, kind) in enumerate(zip(rows, kinds, strict=True)):
        following = kinds[k + 1] if k + 1 < len(rows) else Kind.BLANK
        numbers = [cell for cell in row.filled if read_entry(cell).has_value]
        is_index_heading = not is_open and following is Kind.HEADING and counts_up(numbers)
        if kind is Kind.LETTER and is_open and _is_unfilled_row(rows, kinds, k, blocks[-1]):
            blocks[-1].values.append(row)
        elif kind is Kind.VALUES and not is_index_heading:
            if blocks and pending and not any(above.filled for above in pending) and _goes_on(blocks[-1], row):
                blocks[-1].below.clear()
            elif not is_open or _starts_anew(blocks[-1], row):
                blocks.append(Block(k, pending))
            pending = []
            blocks[-1].values.append(row)
            is_open = True
        elif not is_index_heading or kind is not Kind.VALUES:
            is_open = False
            pending.append(row)
            if blocks:
                blocks[-1].below.append(row)
    return blocks


def too_many_tables() -> InputError:
    """The refusal of a paste that falls into very many pieces."""
    return InputError(FIELD, f"This has over {MOST_TABLES} separate tables. Paste the matrices of one problem alone.")
