"""From a file's bytes to tidy text, whatever saved it."""

import codecs
import gzip
import io
import re
import unicodedata
import zlib

from alignlab.core.messages import InputError, Note
from alignlab.sequences.office import office_text

_SAVE_AS_TEXT = "Save it as plain text or FASTA, or copy the letters and paste them."
_OTHER_FILES = {
    b"%PDF": f"This is a PDF file. {_SAVE_AS_TEXT}",
    b"PK\x03\x04": f"This is a Word or zip file, or a damaged Excel workbook. {_SAVE_AS_TEXT}",
    b"\xd0\xcf\x11\xe0": f"This is an older Word or Excel file. {_SAVE_AS_TEXT}",
    b"{\\rtf": f"This is a rich text (RTF) file, as Word and TextEdit write. {_SAVE_AS_TEXT}",
    b"\x89PNG": "This is a picture, not text.",
    b"\xff\xd8\xff": "This is a picture, not text.",
    b"ABIF\x00": "This is a sequencer's trace file. Export its letters as FASTA.",
    b"\xfd7zXZ": "This file is packed with xz. Unpack it, or pack it with gzip.",
}
GZIP = b"\x1f\x8b"
# UTF-32's marks come first, because one of them begins with UTF-16's.
_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_INVISIBLE = re.compile("[\ufeff\u200b-\u200f\u202a-\u202e\u2060\u00ad\x1a]")
_ODD_SPACES = re.compile("[\u00a0\u2000-\u200a\u202f\u205f\u3000]")
_LINE_ENDS = re.compile("\r\r\n|\r\n?|[\x0b\x0c\x85\u2028\u2029]")
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f\x7f\ud800-\udfff]")


def _refuse_other_files(start: bytes, field: str) -> None:
    for signature, message in _OTHER_FILES.items():
        if start.startswith(signature):
            raise InputError(field, message)
    if re.match(rb"BZh\d1AY", start):
        raise InputError(field, "This file is packed with bzip2. Unpack it, or pack it with gzip.")


def _unpacked(data: bytes, field: str, max_bytes: int) -> bytes:
    try:
        data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(max_bytes + 1)
    except (OSError, EOFError, zlib.error):
        raise InputError(field, "This gzip file is damaged or cut short. Download or pack it again.") from None
    if len(data) > max_bytes:
        raise InputError(field, f"Unpacked, this file is over the limit of {max_bytes / 1e6:g} MB.")
    return data


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    sample = data[:400]
    for encoding, high_bytes in (("utf-16-le", sample[1::2]), ("utf-16-be", sample[::2])):
        if high_bytes.count(0) > len(sample) / 4:
            return encoding
    return None


def decode(data: bytes, field: str, max_bytes: int, notes: list[Note], all_tables: bool = False) -> str:
    """Unpack gzip and workbooks, refuse files that are not text, and find the encoding.

    With `all_tables`, every sheet of a workbook is read, and so is a Word document.
    """
    if (text := office_text(data, field, max_bytes, notes, all_tables)) is not None:
        return text
    if data.startswith(GZIP):
        data = _unpacked(data, field, max_bytes)
        notes.append(Note("unpacked", "The file was unpacked from gzip."))
    _refuse_other_files(data[:16], field)
    if encoding := _wide_encoding(data):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            raise InputError(field, f"This {encoding.upper()} file is damaged. {_SAVE_AS_TEXT}") from None
        notes.append(Note("encoding", f"The file was read as {encoding.upper()}."))
        return text
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        message = (
            "The file is not UTF-8, so it was read as Windows-1252. If accented letters look wrong, save it as UTF-8."
        )
        notes.append(Note("encoding", message))
        return data.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")


def tidy(text: str, field: str, notes: list[Note]) -> str:
    """One kind of line end and of space, and nothing invisible."""
    _refuse_other_files(text[:16].encode(errors="replace"), field)
    if not text.isascii() or "\x1a" in text:
        text, invisible = _INVISIBLE.subn("", unicodedata.normalize("NFC", text))
        text, spaces = _ODD_SPACES.subn(" ", text)
        if invisible or spaces:
            message = f"{place(field)}, byte-order marks, zero-width or non-breaking spaces were dropped."
            notes.append(Note("invisible_dropped", message))
    if not text.isascii() or any(end in text for end in "\r\x0b\x0c"):
        text = _LINE_ENDS.sub("\n", text)
    if control := _CONTROL.search(text):
        line = text.count("\n", 0, control.start()) + 1
        raise InputError(field, f"This is not plain text: line {line:,} holds binary data. {_SAVE_AS_TEXT}")
    return text


def place(field: str) -> str:
    """How a note says where something happened."""
    return f"In {field.rpartition('.')[2].replace('_', ' ') or 'the file'}"
