"""The hand-ins in a file: one student's, a table of a class's, or a zip of either."""

import io
import re
import zipfile
from pathlib import PurePosixPath

from alignlab.core.messages import InputError, Note, excerpt
from alignlab.sequences.decoding import GZIP, decode
from alignlab.sequences.office import ZIP, is_office_file
from alignlab.teaching.hand_ins.links import find_links
from alignlab.teaching.hand_ins.texts import Entry, entries_of_many, entries_of_one

_LONGEST_NAME = 140
_DEEPEST_ZIP = 2  # a platform's zip may hold a student's own
_FILES_FOR_EACH_HAND_IN = 4  # platforms add receipts, and systems hidden files
_MOST_FILES_OF_A_STUDENT = 1000
_TABLES = (".csv", ".tsv", ".xlsx")
_SHEET_TITLE = re.compile(r"^Sheet ([^\t\n]+)\n", re.MULTILINE)
_SYSTEM_FILES = ("thumbs.db", "desktop.ini")
_NOT_TEXT = (
    "A PDF, a picture or another binary file is not read. Ask for the link, or for the file that the page saves."
)


class _Reader:
    """Keeps count of the unpacked bytes, across all the archives of one file."""

    def __init__(self, max_bytes: int, max_hand_ins: int, notes: list[Note]) -> None:
        self._max_bytes, self._bytes_left = max_bytes, max_bytes
        self._most_files, self._notes = max_hand_ins * _FILES_FOR_EACH_HAND_IN, notes

    def entries(self, data: bytes, name: str, depth: int) -> list[Entry]:
        """A file that cannot be read gets an entry that says why."""
        if data.startswith(ZIP) and not is_office_file(data):
            return self._of_archive(data, name, depth)
        try:
            text = decode(data, "", max(self._bytes_left, 1), [], all_tables=True)
        except InputError as error:
            is_packed = data.startswith((ZIP, GZIP))
            return [Entry(name, cause=error.message if is_packed else _NOT_TEXT)]
        self._bytes_left -= max(0, len(text) - len(data))  # gzip and workbooks unpack too
        if not text.strip():
            return [Entry(name, cause="The file is empty.")]
        if depth and not name.lower().endswith(_TABLES):
            return entries_of_one(text, name)
        if is_office_file(data) and text.startswith("Sheet "):
            return self._of_sheets(text, name)
        return entries_of_many(text, name, self._notes)

    def _of_sheets(self, text: str, name: str) -> list[Entry]:
        """`decode` puts a title before each of several sheets. Those without a link are about something else."""
        _, *parts = _SHEET_TITLE.split(text)
        sheets = [(title, rows) for title, rows in zip(parts[::2], parts[1::2], strict=True) if any(find_links(rows))]
        found = [entries_of_many(rows, f"{name}, sheet {excerpt(title)}", self._notes) for title, rows in sheets]
        return [entry for entries in found for entry in entries] or entries_of_one(text, name)

    def _of_archive(self, data: bytes, name: str, depth: int) -> list[Entry]:
        if depth >= _DEEPEST_ZIP:
            return [Entry(name, cause="This zip lies inside two others, and was not opened.")]
        try:
            archive = zipfile.ZipFile(io.BytesIO(data))
        except (zipfile.BadZipFile, ValueError, OSError, NotImplementedError):
            return [Entry(name, cause="This zip is damaged or cut short. Download it again.")]
        members = [member for member in archive.infolist() if _is_a_submission(member)]
        size = sum(member.file_size for member in members)  # zipfile never reads past a stated size
        most_files = _MOST_FILES_OF_A_STUDENT if depth else self._most_files
        if len(members) > most_files:
            raise InputError("", f"This zip has {len(members):,} files, and the limit is {most_files:,}.")
        if size > self._bytes_left:
            raise InputError("", f"Unpacked, this zip is over the limit of {self._max_bytes / 1e6:g} MB.")
        self._bytes_left -= size
        found = [entry for member in members for entry in self._of_member(archive, member, name, depth)]
        return found or [Entry(name, cause="This zip is empty.")]

    def _of_member(self, archive: zipfile.ZipFile, member: zipfile.ZipInfo, outer: str, depth: int) -> list[Entry]:
        name = excerpt(f"{outer}/{member.filename}" if depth else member.filename, _LONGEST_NAME)
        try:
            data = archive.read(member)
        # Each way of packing has errors of its own.
        except Exception:
            return [Entry(name, cause="This file of the zip is damaged, or locked with a password.")]
        try:
            found = self.entries(data, name, depth + 1)
        except InputError as error:  # one student's file must not stop the class's
            return [Entry(name, cause=error.message)]
        if depth or not data.startswith(ZIP) or is_office_file(data):
            return found
        # Beside the link, a student's own zip may hold their other work.
        return [entry for entry in found if entry.link] or found[:1]


def _is_a_submission(member: zipfile.ZipInfo) -> bool:
    path = PurePosixPath(member.filename)
    is_hidden = "__MACOSX" in path.parts or path.name.startswith(".") or path.name.lower() in _SYSTEM_FILES
    return not member.is_dir() and not is_hidden


def entries_of_file(data: bytes, name: str, max_bytes: int, max_hand_ins: int, notes: list[Note]) -> list[Entry]:
    """Raises InputError only for a file past the limits."""
    return _Reader(max_bytes, max_hand_ins, notes).entries(data, excerpt(name, _LONGEST_NAME), depth=0)
