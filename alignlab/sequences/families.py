"""Several sequences, for a field in which one alone would make no sense: there, a bare line is a sequence."""

import re

from alignlab.core.messages import InputError, Note, excerpt
from alignlab.sequences.decoding import place, tidy
from alignlab.sequences.reader import read_records
from alignlab.sequences.record import Record
from alignlab.sequences.residue_codes import is_three_letter

_BARE_LINE = re.compile(r"(?:[^\W\d_]|[-.*~–—])+")
_MARKS = re.compile(r"[ \t|:.*+]*[|:+ ][ \t|:.*+]*|\*+")  # as under a Clustal block
_USUAL_WIDTHS = (50, 60, 70, 80, 100)
_LONGEST_BARE_NAME = 30


def _bare_paragraphs(text: str) -> list[list[str]]:
    """The lines between blank ones; none unless every line is letters and gaps alone."""
    paragraphs = [
        [line.strip() for line in part.split("\n") if line.strip() and not _MARKS.fullmatch(line)]
        for part in re.split(r"\n\s*\n", text)
    ]
    are_bare = all(_BARE_LINE.fullmatch(line) for lines in paragraphs for line in lines)
    return [lines for lines in paragraphs if lines] if are_bare and not is_three_letter(text) else []


def _is_wrapped(lines: list[str]) -> bool:
    *full, last = lines
    widths = set(map(len, full))
    return not full or (len(widths) == 1 and min(widths) in _USUAL_WIDTHS and len(last) < min(widths))


def _may_be_several_wrapped(lines: list[str]) -> bool:
    """Most lines have one usual width, and some are far shorter, as a wrapped sequence's last line is."""
    lengths = list(map(len, lines))
    width = max(lengths)
    return width in _USUAL_WIDTHS and 2 * lengths.count(width) >= len(lines) > 2 and min(lengths) < 0.8 * width


def _is_a_name(line: str, following: str) -> bool:
    is_other_case = following.isupper() != line.isupper()
    return len(line) <= _LONGEST_BARE_NAME and (is_other_case or 4 * len(line) < len(following))


def _bare_records(paragraphs: list[list[str]], field: str, notes: list[Note]) -> list[Record]:
    lines = [line for paragraph in paragraphs for line in paragraph]
    if len(lines) >= 4 and len(lines) % 2 == 0 and all(map(_is_a_name, lines[::2], lines[1::2])):
        raise InputError(field, f"“{excerpt(lines[0])}” looks like a name. Put > in front of each name.")
    if all(map(_is_wrapped, paragraphs)) and len(paragraphs) < len(lines):
        message = f"{place(field)}, lines of equal length were joined. A blank line or a > line starts a new sequence."
        notes.append(Note("wrapped_lines", message))
        return [Record("".join(paragraph)) for paragraph in paragraphs]
    if len(paragraphs) not in (1, len(lines)) or _may_be_several_wrapped(lines):
        raise InputError(field, "It is not clear where each sequence ends. Put a line such as >name before each.")
    notes.append(Note("one_to_a_line", f"{place(field)}, each line was read as one sequence."))
    return [Record(line) for line in lines]


def read_family(
    source: str | list[Record], field: str, max_records: int, notes: list[Note], keep_gaps: bool = False
) -> list[Record]:
    """As `read_records`, except that bare lines are not all joined into one sequence."""
    if isinstance(source, str):
        source = tidy(source, field, notes)
        paragraphs = _bare_paragraphs(source)
        if sum(map(len, paragraphs)) > 1:
            source = _bare_records(paragraphs, field, notes)
    return read_records(source, field, max_records, notes, keep_gaps)
