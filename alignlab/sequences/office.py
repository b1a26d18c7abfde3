"""Excel workbooks and Word documents as text, with tabs between the cells of a row."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

from alignlab.core.messages import WARNINGS_LOCK, InputError, Note, excerpt

ZIP = b"PK\x03\x04"
# XML is slow to parse, so these files have a lower limit than gzipped text. It holds about 200,000 cells.
MAX_UNPACKED_BYTES = 8_000_000
SECONDS_PER_UNPACKED_BYTE = 5e-7
_SECONDS_TO_OPEN = 0.2
_MOST_CELLS = 1_000_000  # blank ones included: a cell far down a sheet costs a file only a few bytes
_WORKBOOK, _DOCUMENT = "xl/workbook.xml", "word/document.xml"
_WORD = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
# Word keeps the signs of its Symbol and Wingdings fonts by their places in the font.
_SYMBOLS = {"2D": "−", "A5": "∞", "AC": "←", "AD": "↑", "DF": "←", "E0": "→", "E1": "↑", "E2": "↓", "E3": "↖"}


def _parts(data: bytes) -> dict[str, int]:
    """The unpacked size of each file in a zip archive, which `zipfile` never reads past."""
    if not data.startswith(ZIP):
        return {}
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            return {part.filename: part.file_size for part in archive.infolist()}
    except (zipfile.BadZipFile, ValueError, OSError, NotImplementedError):
        return {}


def is_office_file(data: bytes) -> bool:
    """Whether a zip archive is a workbook or a Word document."""
    return not {_WORKBOOK, _DOCUMENT}.isdisjoint(_parts(data))


def unpacking_seconds(data: bytes) -> float:
    """Roughly what `office_text` takes; 0 for any other file."""
    size = sum(_parts(data).values())
    if not size:
        return 0
    return _SECONDS_TO_OPEN + min(size, MAX_UNPACKED_BYTES) * SECONDS_PER_UNPACKED_BYTE


def _sheets(data: bytes, field: str, data_only: bool) -> Iterator[tuple[str, list[tuple[Any, ...]]]]:
    import openpyxl  # late, to keep start-up short

    cells = 0
    for sheet in openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=data_only).worksheets:
        sheet.reset_dimensions()  # some programs state a wrong size
        rows = []
        for row in sheet.iter_rows(values_only=True):
            if (cells := cells + len(row) + 1) > _MOST_CELLS:
                raise InputError(field, f"This workbook spans over {_MOST_CELLS:,} cells. Save the table by itself.")
            rows.append(row)
        if sheet.sheet_state == "visible":
            yield sheet.title, rows


def _refuse_unworked_formulas(data: bytes, field: str, sheets: list[tuple[str, list[tuple[Any, ...]]]]) -> None:
    """Programs that write a workbook store formulas without their results."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        names = [name for name in archive.namelist() if name.startswith("xl/worksheets/")]
        if not any(re.search(rb"</f>(?:<v ?/>|<v></v>)?</c>", archive.read(name)) for name in names):
            return
    for (title, rows), (_, formulas) in zip(sheets, _sheets(data, field, data_only=False), strict=True):
        for row, written in zip(rows, formulas, strict=True):
            for value, formula in zip(row, written, strict=True):
                if value is None and formula is not None and '""' not in str(formula):
                    raise InputError(
                        field,
                        f"In the sheet “{excerpt(title)}”, the formula “{excerpt(str(formula))}” has no stored result. "
                        "Open the workbook in a spreadsheet, and save it again.",
                    )


def _lines(rows: list[tuple[Any, ...]]) -> str:
    lines = ["\t".join(" ".join(str(cell).split()) if cell is not None else "" for cell in row) for row in rows]
    # The closing tab tells rows of one cell from lines of wrapped text.
    return "\n".join(line.rstrip("\t") + "\t" if line.strip() else "" for line in lines).strip("\n")


def _workbook(data: bytes, field: str, notes: list[Note], all_tables: bool) -> str:
    with WARNINGS_LOCK, warnings.catch_warnings(action="ignore"):  # they concern styles and extensions
        sheets = list(_sheets(data, field, data_only=True))
        _refuse_unworked_formulas(data, field, sheets)
    texts = [(title, text) for title, rows in sheets if (text := _lines(rows))]
    if not texts:
        raise InputError(field, "This workbook is empty.")
    if all_tables and len(texts) > 1:
        return "\n\n".join(f"Sheet {title}\n{text}" for title, text in texts)
    others = f" The other {len(texts) - 1:,} were not." if len(texts) > 1 else ""
    notes.append(Note("workbook", f"The workbook's sheet “{excerpt(texts[0][0])}” was read.{others}"))
    return texts[0][1]


def _words(node: Any) -> str:
    pieces = []
    for part in node.iter():
        tag = part.tag.rpartition("}")[2]
        if tag == "t":
            pieces.append(part.text or "")
        elif tag == "sym":
            pieces.append(_SYMBOLS.get(part.get(f"{_WORD}char", "")[-2:].upper(), "\ufffd"))
        elif tag in ("p", "br", "noBreakHyphen") or (tag == "tab" and not part.attrib):
            pieces.append({"p": " ", "br": "\n", "tab": "\t", "noBreakHyphen": "-"}[tag])
    return "".join(pieces)


def _document(data: bytes) -> str:
    from defusedxml import ElementTree

    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        body = ElementTree.fromstring(archive.read(_DOCUMENT)).find(f"{_WORD}body")
    lines = []
    for node in [] if body is None else body:
        if node.tag != f"{_WORD}tbl":
            lines.append(_words(node).removeprefix(" "))
            continue
        for row in node.findall(f"{_WORD}tr"):
            lines.append("\t".join(" ".join(_words(cell).split()) for cell in row.findall(f"{_WORD}tc")))
        lines.append("")
    return "\n".join(lines)


def office_text(data: bytes, field: str, max_bytes: int, notes: list[Note], all_tables: bool) -> str | None:
    """A workbook's first sheet; with `all_tables`, every sheet, or a Word document. None for any other file."""
    parts, limit = _parts(data), min(max_bytes, MAX_UNPACKED_BYTES)
    if _WORKBOOK not in parts and not (all_tables and _DOCUMENT in parts):
        return None
    kind = "workbook" if _WORKBOOK in parts else "document"
    if sum(parts.values()) > limit:
        raise InputError(
            field, f"Unpacked, this {kind} is over the limit of {limit / 1e6:g} MB. Save it as CSV or text."
        )
    try:
        return _workbook(data, field, notes, all_tables) if _WORKBOOK in parts else _document(data)
    except InputError:
        raise
    # On damaged input the readers raise anything from KeyError to zlib's and the XML parser's own errors.
    except Exception:
        raise InputError(field, f"This {kind} is damaged. Open it, and save it again.") from None
