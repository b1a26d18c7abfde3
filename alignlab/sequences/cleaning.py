"""From the letters as they were written to the letters alone, keeping track of what went."""

import re
import unicodedata

from alignlab.core.messages import InputError, Note, excerpt
from alignlab.sequences.decoding import place
from alignlab.sequences.modifications import without_modifications
from alignlab.sequences.prose import check_for_words, is_placeholder, refuse_accessions, refuse_numbered_names
from alignlab.sequences.residue_codes import in_one_letter, is_three_letter, spells_three_letter_codes

_PRIME = "['’′`´]"
_OPENING_MARK = re.compile(rf"\s*([53])\s*{_PRIME}\s*[-–—]?")
_CLOSING_MARK = re.compile(rf"[-–—]?\s*[53]\s*{_PRIME}$")
# A number in the middle of letters is more likely a slip than a position, and is refused.
_POSITIONS = re.compile(r"(?<!\S)\d[\d,]*+|(?<!\d)\d++(?!\S)")
_STATED_LENGTH = re.compile(r"\s\(?(\d+) ?(?:aa|bp|nt|residues|bases)\)?\.?\Z", re.IGNORECASE)
_GAPS = re.compile("[.~‐‑–—−]")
_MOST_STRAY_NUMBERS = 8
_CHANGES = {
    "upper_cased": "lower-case letters were read as capitals",
    "numbers_dropped": "position numbers were dropped",
    "spaces_dropped": "spaces were dropped",
    "ends_dropped": "the 5′ and 3′ marks were dropped",
    "reversed": "the letters were written 3′ to 5′, and were reversed to run 5′ to 3′",
    "gaps_dropped": "gap characters were dropped",
    "three_letter_codes": "three-letter codes or names were read as one residue each",
    "maybe_three_letter_codes": "each letter was read as a residue. Part three-letter codes with hyphens",
}


def _capitals(letters: str) -> str:
    """Letter for letter: ß stays one letter, so that positions do not shift."""
    upper = letters.upper()
    return upper if len(upper) == len(letters) else "".join(a.upper() if len(a.upper()) == 1 else a for a in letters)


def _is_letter(character: str) -> bool:
    # Marks are the vowel signs of many scripts; * is a stop codon.
    return unicodedata.category(character)[0] in "LM" or character in "*-"


def _has_a_code_to_a_line(text: str) -> bool:
    return "\n" in text[:4] and is_three_letter(text)


class Cleaner:
    """Cleans the records of one field, and says each kind of thing once for them all."""

    def __init__(self, field: str, keep_gaps: bool) -> None:
        self._field, self._keep_gaps = field, keep_gaps
        self._changes: set[str] = set()
        self._said: list[Note] = []

    @property
    def notes(self) -> list[Note]:
        """On what was changed so far."""
        first_of_each = {note.code: note for note in reversed(self._said)}
        changed = [
            Note(code, f"{place(self._field)}, {change}.") for code, change in _CHANGES.items() if code in self._changes
        ]
        return [*changed, *first_of_each.values()]

    def clean(self, written: str, name: str) -> str:
        """Capitals, with every gap dropped or written as a hyphen."""
        if not (text := written.strip()):
            return ""
        if is_placeholder(text):
            if not name:
                raise InputError(self._field, f"“{excerpt(text)}” is a database's message, and no sequence.")
            self._said.append(
                Note("no_sequence", f"The record “{excerpt(name)}” says “{excerpt(text)}”, and is empty.")
            )
            return ""
        letters = text.replace("\n", "")
        if letters.isascii() and letters.isalpha() and letters.isupper() and not _has_a_code_to_a_line(text):
            check_for_words(text, self._field, name, self._said)
        else:
            letters = self._untangled(text, name)
        if spells_three_letter_codes(letters):
            self._changes.add("maybe_three_letter_codes")
        if not self._keep_gaps and "-" in letters:
            self._changes.add("gaps_dropped")
            return letters.replace("-", "")
        return letters

    def _untangled(self, text: str, name: str) -> str:
        refuse_accessions(text, self._field)
        opening, closing = _OPENING_MARK.match(text), _CLOSING_MARK.search(text, max(0, len(text) - 12))
        text = text[opening.end() if opening else 0 : closing.start() if closing else None].strip()
        if opening or closing:
            self._changes.add("ends_dropped")
        text = without_modifications(text, self._field, self._said, has_strand_marks=bool(opening or closing))
        if is_three_letter(text):
            self._changes.add("three_letter_codes")
            return in_one_letter(text, self._field)
        capitals = self._capitals_alone(text, name)
        if opening and opening[1] == "3":
            self._changes.add("reversed")
            return capitals[::-1]
        return capitals

    def _capitals_alone(self, written: str, name: str) -> str:
        length = _STATED_LENGTH.search(written, max(0, len(written) - 30))
        if length and length[1] == str(sum(map(str.isalpha, written[: length.start()]))):
            written = f"{written[: length.start()]} {length[1]}"
        text, numbers = _POSITIONS.subn(" ", written)
        if numbers > _MOST_STRAY_NUMBERS and numbers > sum(map(str.isalpha, text)):
            raise InputError(self._field, "This is mostly numbers, like a matrix or a table of hits, and no sequence.")
        if numbers:
            refuse_numbered_names(written, self._field)
        check_for_words(text, self._field, name, self._said)
        letters = _GAPS.sub("-", "".join(text.split()))
        capitals = _capitals(letters)
        if strays := [character for character in set(capitals) if not _is_letter(character)]:
            position = min(map(capitals.index, strays))
            of_record = f" of “{excerpt(name)}”" if name else ""
            advice = " Write a gap as -." if self._keep_gaps and capitals[position] == "_" else ""
            raise InputError(
                self._field, f"“{capitals[position]}” at position {position + 1:,}{of_record} is not a letter.{advice}"
            )
        happened = {
            "upper_cased": capitals != letters,
            "numbers_dropped": numbers,
            "spaces_dropped": not numbers and re.search(r"\S[ \t]+\S", text),
        }
        self._changes.update(code for code, did in happened.items() if did)
        return capitals
