"""From the letters as they were written to the letters alone, keeping track of what went."""

import re
import unicodedata

from alignlab.core.messages import InputError, Note, excerpt
from alignlab.sequences.decoding import place

_PRIME = "['’′`´]"
_OPENING_MARK = re.compile(rf"\s*([53])\s*{_PRIME}\s*[-–—]?")
_CLOSING_MARK = re.compile(rf"[-–—]?\s*[53]\s*{_PRIME}$")
# A number in the middle of letters is more likely a slip than a position, and is refused.
_POSITIONS = re.compile(r"(?<!\S)\d[\d,]*+|(?<!\d)\d++(?!\S)")
_GAPS = re.compile("[.~‐‑–—−]")
_CHANGES = {
    "upper_cased": "lower-case letters were read as capitals",
    "numbers_dropped": "position numbers were dropped",
    "spaces_dropped": "spaces were dropped",
    "ends_dropped": "the 5′ and 3′ marks were dropped",
    "reversed": "the letters were written 3′ to 5′, and were reversed to run 5′ to 3′",
    "gaps_dropped": "gap characters were dropped",
}


def _capitals(letters: str) -> str:
    """Letter for letter: ß stays one letter, so that positions do not shift."""
    upper = letters.upper()
    return upper if len(upper) == len(letters) else "".join(a.upper() if len(a.upper()) == 1 else a for a in letters)


def _is_letter(character: str) -> bool:
    # Marks are the vowel signs of many scripts; * is a stop codon.
    return unicodedata.category(character)[0] in "LM" or character in "*-"


def clean(written: str, field: str, name: str, changes: set[str]) -> str:
    """Capitals, with every gap written as a hyphen. What was changed is added to `changes`."""
    text = written.strip()
    if text.isascii() and text.isalpha() and text.isupper():
        return text
    opening, closing = _OPENING_MARK.match(text), _CLOSING_MARK.search(text, max(0, len(text) - 12))
    text = text[opening.end() if opening else 0 : closing.start() if closing else None]
    text, numbers = _POSITIONS.subn(" ", text)
    letters = _GAPS.sub("-", "".join(text.split()))
    capitals = _capitals(letters)
    if strays := [character for character in set(capitals) if not _is_letter(character)]:
        position = min(map(capitals.index, strays))
        of_record = f" of “{excerpt(name)}”" if name else ""
        raise InputError(field, f"“{capitals[position]}” at position {position + 1:,}{of_record} is not a letter.")
    is_backwards = bool(opening and opening[1] == "3")
    happened = {
        "upper_cased": capitals != letters,
        "numbers_dropped": numbers,
        "spaces_dropped": not numbers and re.search(r"\S[ \t]+\S", text),
        "ends_dropped": opening or closing,
        "reversed": is_backwards,
    }
    changes.update(code for code, did in happened.items() if did)
    return capitals[::-1] if is_backwards else capitals


def change_notes(changes: set[str], field: str) -> list[Note]:
    """A note for each change that `clean` recorded."""
    return [Note(code, f"{place(field)}, {change}.") for code, change in _CHANGES.items() if code in changes]
