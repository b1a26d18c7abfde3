"""The one reader of sequences."""

from app.core.messages import InputError, Note
from app.sequences.record import Record


def read_sequence(text: str, field: str, max_length: int, notes: list[Note]) -> Record:
    letters = "".join(text.split()).upper()
    if len(letters) > max_length:
        raise InputError(field, f"This has {len(letters):,} letters; the limit is {max_length:,}.")
    for place, letter in enumerate(letters, start=1):
        if not letter.isalpha() and letter != "*":
            raise InputError(field, f"“{letter}” at position {place:,} is not a letter.")
    return Record(letters)
