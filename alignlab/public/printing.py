"""How results print."""

from decimal import Decimal
from typing import Any

from alignlab.core.messages import Note

_MOST_DIGITS = 15


class Printable:
    """A result whose `str` is also what a notebook shows."""

    def _repr_pretty_(self, printer: Any, is_cycle: bool) -> None:
        printer.text(str(self))


def count_text(count: int) -> str:
    """A count in full, or in powers of ten once it is too long to read."""
    return f"{count:,}" if count < 10**_MOST_DIGITS else f"about {Decimal(count):.2e}"


def optima_text(count: int | None) -> str:
    """How many optimal alignments there are, in words."""
    if count is None:
        return "optimal alignments not counted"
    return f"{count_text(count)} optimal alignment" + ("" if count == 1 else "s")


def with_notes(lines: list[str], notes: list[Note]) -> str:
    """The lines, and below them the notes, so that printing a result never hides an assumption."""
    note_lines = [f"Note: {note.message}" for note in notes]
    return "\n\n".join("\n".join(part).rstrip() for part in (lines, note_lines) if part)
