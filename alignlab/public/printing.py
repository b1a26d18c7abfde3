"""How results print."""

import re
import sys
import unicodedata
from decimal import Decimal
from typing import Any

from alignlab.core.messages import Note

_MOST_DIGITS = 15
_EXPONENT = re.compile("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_PLAIN_SIGNS = {"−": "-", "–": "-", "×": "x", "·": "*", "∞": "inf", "≤": "<=", "≥": ">=", "′": "'", "“": '"', "”": '"'}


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


def _spelled_out(sign: str) -> str:
    name = unicodedata.name(sign, "?").lower().replace("lamda", "lambda")
    if name.startswith("greek"):
        return name.split()[-1]
    if name.endswith("arrow"):
        return f"({name})"
    parts = "".join(_PLAIN_SIGNS.get(part, part) for part in unicodedata.normalize("NFKD", sign))
    return parts.encode("ascii", "ignore").decode() or "?"


def _fit_for_stdout(text: str) -> str:
    """On Windows, output to a pipe, a file or Git Bash is in a code page, and `print` would raise at a − or a λ."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    if not "⁻".encode(encoding, "ignore"):
        text = _EXPONENT.sub(lambda found: "^" + "".join(map(_spelled_out, found[0])), text)
    missing = (sign for sign in set(text) if not sign.encode(encoding, "ignore"))
    return text.translate({ord(sign): _spelled_out(sign) for sign in missing})


def with_notes(lines: list[str], notes: list[Note]) -> str:
    """The lines, and below them the notes, so that printing a result never hides an assumption."""
    note_lines = [f"Note: {note.message}" for note in notes]
    return _fit_for_stdout("\n\n".join("\n".join(part).rstrip() for part in (lines, note_lines) if part))
