"""The sequences that the tables' edges spell, beside the problem's."""

from difflib import SequenceMatcher

from alignlab.core.messages import InputError, excerpt
from alignlab.teaching.homework import FIELD
from alignlab.teaching.homework.tables import Table

_MOST_COMPARED = 200


def top_letters(table: Table, sequence: str = "") -> str:
    """Without a name, or a label for column 0, that happens to be a letter."""
    if sequence and table.top.endswith(sequence) and len(table.top) <= len(sequence) + 2:
        return sequence
    is_all_labelled = table.has_row_zero and not table.has_column_zero_label and len(table.top) == table.width
    return table.top[1:] if is_all_labelled and not sequence.startswith(table.top) else table.top


def _likeness(letters: str, sequence: str) -> float:
    if not letters or letters == sequence:
        return float(bool(letters))
    if sequence.startswith(letters):  # as on an unfinished table
        return 0.95
    is_as_long = len(letters) == len(sequence)
    ratio = SequenceMatcher(None, letters[:_MOST_COMPARED], sequence[:_MOST_COMPARED], autojunk=False).ratio()
    return 0.45 * (ratio + is_as_long)


def is_x_down(tables: list[Table], x: str, y: str) -> bool | None:
    """Whether the letters put x down the side; None if they do not tell."""
    across, down = (
        sum(_likeness(top_letters(table, top), top) + _likeness(table.side, side) for table in tables)
        for top, side in ((x, y), (y, x))
    )
    return None if across == down else down > across


def other_letters(tables: list[Table], x: str, y: str, is_transposed: bool) -> tuple[str, str] | None:
    """x and y as the first table that disagrees with them has them. An edge without letters agrees."""
    top, side = (y, x) if is_transposed else (x, y)
    for table in tables:
        edges = ((top_letters(table, top), top), (table.side, side))
        across, down = (own if own.startswith(letters) else letters for letters, own in edges)
        if (across, down) != (top, side):
            return (down, across) if is_transposed else (across, down)
    return None


def disagreement(spelled: tuple[str, str], x: str, y: str) -> str:
    """A sentence that sets the table's letters beside the problem's."""
    pairs = [(name, theirs, own) for name, theirs, own in zip("xy", spelled, (x, y), strict=True) if theirs != own]
    table = " and ".join(f"{name} = {excerpt(theirs)}" for name, theirs, _ in pairs)
    problem = " and ".join(f"{name} = {excerpt(own)}" for name, _, own in pairs)
    return f"The letters on the table's edges spell {table}, but the problem has {problem}."


def refuse_other_lengths(tables: list[Table], x: str, y: str, is_transposed: bool) -> None:
    """A table for sequences of other lengths has no cells to compare."""
    spelled = other_letters(tables, x, y, is_transposed)
    if spelled and tuple(map(len, spelled)) != (len(x), len(y)):
        message = f"{disagreement(spelled, x, y)} Correct one or the other, or leave x and y empty to use the table's."
        has_both_edges = any(table.top for table in tables) and any(table.side for table in tables)
        code = "other_sequences" if has_both_edges else "other_x" if spelled[0] != x else "other_y"
        raise InputError(FIELD, message, code)


def completed_pair(tables: list[Table], x: str, y: str, is_transposed: bool) -> tuple[str, str]:
    """x and y, where an empty one is taken from the first table with letters. A given one shows which way round."""
    lettered = sorted(
        (table for table in tables if table.top or table.side), key=lambda table: table.has_row_zero is False
    )
    if not lettered:
        return x, y
    top = top_letters(lettered[0])
    side = max((table.side for table in lettered if top_letters(table) == top), key=len)  # some may be unfinished
    if (by_letters := is_x_down(lettered[:1], x, y)) is not None:
        is_transposed = by_letters
    on_x, on_y = (side, top) if is_transposed else (top, side)
    return x or on_x, y or on_y


def of_this_pair(tables: list[Table], x: str, y: str) -> list[Table]:
    """Where a document has the tables of several questions, those whose letters are these sequences."""

    def agrees(table: Table) -> bool:
        return any(other_letters([table], x, y, is_transposed) is None for is_transposed in (False, True))

    def is_far_off(table: Table) -> bool:
        return all(_likeness(table.top, own) < 0.8 for own in (x, y)) or all(
            _likeness(table.side, own) < 0.8 for own in (x, y)
        )

    if not any(table.top and table.side and agrees(table) for table in tables):
        return tables
    return [table for table in tables if agrees(table) or not (table.top and table.side and is_far_off(table))]
