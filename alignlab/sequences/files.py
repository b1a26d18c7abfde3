"""Telling a file's name from letters, and reading the file."""

import os
import re
from pathlib import Path

from alignlab.core.messages import InputError, Note, excerpt
from alignlab.sequences.decoding import decode

_LONGEST_PATH = 4096
_PATH_SIGNS = re.compile(r"[/\\_]")
_NUMBERED_NAME = re.compile(r"[a-z]{1,10}\d{1,3}")  # such as seq1
_EXTENSION = re.compile(r"\.(?:[a-z][a-z0-9]{0,7}|(?i:fa|fasta|txt|gb|gz|seq))\Z")


def looks_like_a_path(text: str) -> bool:
    """A mistyped file name must be refused, and not aligned as letters."""
    if len(text) > _LONGEST_PATH or "\n" in text or text.rstrip().endswith(("}", "]")):
        return False
    if _NUMBERED_NAME.fullmatch(text):
        return True
    before_a_title = text.partition(">")[0]
    return bool(_PATH_SIGNS.search(before_a_title) or (">" not in text and _EXTENSION.search(text)))


def read_bytes(
    data: bytes, source: str, field: str, max_bytes: int, notes: list[Note], all_tables: bool = False
) -> str:
    """The text of a file's content. `source` names the file in a message."""
    if not data:
        raise InputError(field, f"{source} is empty.")
    return decode(data, field, max_bytes, notes, all_tables)


def read_file(
    path: str | os.PathLike[str], field: str, max_bytes: int, notes: list[Note], all_tables: bool = False
) -> str:
    """A file's text, whatever its encoding, and unpacked if it is gzipped."""
    name = excerpt(os.fspath(path), 200)
    try:
        data = Path(path).read_bytes()
    except (OSError, ValueError) as error:
        raise InputError(field, f"Cannot read “{name}”: {getattr(error, 'strerror', error)}.") from None
    return read_bytes(data, f"“{name}”", field, max_bytes, notes, all_tables)
