"""The second stage: from rows of cells to tables, with their titles and the letters on their edges."""

from dataclasses import dataclass, field, replace
from functools import cached_property

from alignlab.core.messages import InputError, Note
from alignlab.teaching.homework import FIELD
from alignlab.teaching.homework.blocks import (
    MOST_TABLES,
    Block,
    Kind,
    kind_of,
    side_letter,
    stacked_blocks,
    too_many_tables,
)
from alignlab.teaching.homework.cells import read_cells
from alignlab.teaching.homework.labels import Body, Heading, read_body, read_heading
from alignlab.teaching.homework.remarks import stated_results, unread_work
from alignlab.teaching.homework.rows import Row
from alignlab.teaching.homework.side_by_side import spaced_apart, strips
from alignlab.teaching.homework.titles import names_in_a_row
from alignlab.teaching.homework.tokens import Entry, is_empty_prefix, letter_of, read_entry


@dataclass(frozen=True)
class Table:
    """`rows` run from row 0 on, wherever the labels show which that is."""

    rows: list[list[Entry]]
    above: list[str] = field(default_factory=list)  # the text that may be its title, nearest first
    below: list[str] = field(default_factory=list)  # and its caption
    top: str = ""  # the letters
    side: str = ""
    has_column_zero_label: bool = False
    has_row_zero: bool | None = None
    is_upside_down: bool | None = None

    @cached_property
    def width(self) -> int:
        """Of the longest row."""
        return max(map(len, self.rows), default=0)

    @property
    def is_of_arrows(self) -> bool:
        """Whether it is a traceback matrix, in which a 0 means no arrow."""
        entries = [entry for row in self.rows for entry in row]
        has_numbers = any(entry.has_value and (entry.value or entry.arrows) for entry in entries)
        return not has_numbers and any(entry.arrows for entry in entries)


@dataclass(frozen=True)
class Paste:
    """All that was found in the text."""

    tables: list[Table]
    results: dict[str, set[float]]  # from lines such as “Score: 1”

    def stated_score(self, minimise: bool, notes: list[Note]) -> float | None:
        """A distance is the result only of a problem of costs."""
        stated = self.results["score"] | (self.results["distance"] if minimise else set())
        if len(stated) > 1:
            notes.append(Note("line_unread", "The text states several scores, so none was checked."))
        return min(stated) if len(stated) == 1 else None


def _unfolded(rows: list[Row]) -> list[Row]:
    """Rows that a narrow window broke into lines, each in the same places."""
    counts = [sum(read_entry(cell).has_value for cell in row.cells) for row in rows]
    period = next((k + 1 for k, count in enumerate(counts) if count < counts[0]), 1)
    if period == 1 or len(rows) < 2 * period or counts != counts[:period] * (len(rows) // period):
        return rows
    return [Row([cell for row in rows[k : k + period] for cell in row.filled]) for k in range(0, len(rows), period)]


def _labels_above(block: Block, width: int, expects_letters: bool) -> tuple[Row | None, list[Row]]:
    """The row of labels above the values, and the text above that, nearest first."""
    rows = block.above
    nearest_first = [row for row in reversed(rows) if row.filled]
    is_first_block = block.line == len(rows)
    if not nearest_first or (not rows[-1].filled and nearest_first[0] is rows[0] and not is_first_block):
        return None, nearest_first  # what touches the table before, and not this one, belongs to that
    last, kind = nearest_first[0], kind_of(nearest_first[0])
    is_one_letter = kind is Kind.LETTER and width <= 2 and (expects_letters or len(last.cells) > 1)
    are_titles = len(last.filled) * 2 <= width and len(names_in_a_row(last.filled)) == len(last.filled)
    if is_one_letter or (kind is Kind.HEADING and not are_titles):
        return last, nearest_first[1:]
    return None, nearest_first


def _footer(block: Block, has_letters: bool) -> Row | None:
    """A row of labels under the values. Two such rows are an alignment."""
    kinds = [kind_of(row) for row in block.below[:2]]
    if kinds[:1] != [Kind.HEADING] or kinds[1:] == [Kind.HEADING]:
        return None
    return block.below[0] if has_letters or is_empty_prefix(block.below[0].filled[0]) else None


def _heading_and_titles(block: Block, rows: list[Row], expects_letters: bool) -> tuple[Heading, list[Row], list[Row]]:
    """The columns' labels, and the text above and below the table, nearest first."""
    has_letters = any(map(side_letter, rows))
    # Row 0 does not count, since its label may look like a value.
    width = max(sum(not letter_of(cell) for cell in row.filled) for row in rows[has_letters:] or rows)
    labels, above = _labels_above(block, width, expects_letters)
    below = [row for row in block.below if row.filled]
    if labels is None:
        footer = _footer(block, has_letters)
        return (read_heading(footer), above, below[1:]) if footer else (Heading(), above, below)
    heading = read_heading(labels)
    if above and kind_of(above[0]) is Kind.HEADING and not names_in_a_row(above[0].filled):
        upper = read_heading(above[0])  # letters and indices, in either order
        heading = replace(heading if heading.letters else upper, first_index=heading.first_index or upper.first_index)
    return heading, above, below


@dataclass(frozen=True)
class _Piece:
    """A table, or the further columns of one that was wrapped."""

    table: Table
    heading: Heading
    body: Body
    line: int


def _piece(block: Block, earlier: _Piece | None) -> _Piece:
    rows = _unfolded(block.values)
    has_letters = any(map(side_letter, rows))
    if has_letters and len(rows) > 2 and len(rows[-1].filled) == 1 and not side_letter(rows[-1]):
        rows = rows[:-1]  # a number under the table
    heading, above, below = _heading_and_titles(
        block, rows, expects_letters=has_letters or bool(earlier and earlier.table.top)
    )
    body = read_body(rows, heading, earlier.body if earlier else Body([]))
    padded_width = max(map(len, body.rows), default=0) if any(row.may_end_blank for row in rows) else 0
    table = Table(
        rows=[list(map(read_entry, cells + [""] * (padded_width - len(cells)))) for cells in body.rows],
        above=[text for text in (heading.corner, body.corner, *(row.text for row in above[:6])) if text],
        below=[row.text for row in below[:2]],
        top=heading.letters,
        side=body.letters,
        has_column_zero_label=heading.has_empty_prefix,
        has_row_zero=body.has_row_zero,
        is_upside_down=body.is_upside_down,
    )
    return _Piece(table, heading, body, block.line)


def _continues(piece: _Piece, earlier: _Piece) -> bool:
    """Whether it holds further columns of the table before, as R, pandas and MATLAB print a wide one."""
    this, last = piece.table, earlier.table
    if (
        len(this.rows) != len(last.rows)
        or this.side not in (last.side, "")
        or any(len(row) != last.width for row in last.rows)
    ):
        return False
    first_index = piece.heading.first_index or piece.body.first_column_index or 0
    if first_index > 1:
        return True
    has_letters_alone = bool(last.top) and len(this.top) == this.width and not this.has_column_zero_label
    return (
        has_letters_alone
        and set(this.above) <= set(last.above)
        and (len(last.top) < last.width or not last.top.startswith(this.top))
    )


def _joined(earlier: _Piece, piece: _Piece) -> _Piece:
    left, right = earlier.table, piece.table
    rows = [start + rest for start, rest in zip(left.rows, right.rows, strict=True)]
    return replace(earlier, table=replace(left, rows=rows, top=left.top + right.top, below=right.below))


def _pieces(rows: list[Row]) -> list[_Piece]:
    blocks = [part for block in stacked_blocks(rows) for part in spaced_apart(block)]
    if len(blocks) > MOST_TABLES:
        raise too_many_tables()
    pieces: list[_Piece] = []
    for block in blocks:
        piece = _piece(block, pieces[-1] if pieces else None)
        pieces.append(_joined(pieces.pop(), piece) if pieces and _continues(piece, pieces[-1]) else piece)
    return pieces


def read_paste(text: str, notes: list[Note]) -> Paste:
    """Its tables, in reading order."""
    rows = read_cells(text, notes)
    pieces = sorted((piece for strip in strips(rows) for piece in _pieces(strip)), key=lambda piece: piece.line)
    tables = [piece.table for piece in pieces if piece.table.width]
    if not any(entry.has_value for table in tables for row in table.rows for entry in row):
        raise InputError(FIELD, "This has no numbers in rows. Paste the matrix with one row to a line.")
    notes += unread_work(rows)
    return Paste(tables, stated_results(rows))
