"""Several sequences, for a field in which one alone would make no sense: there, a bare line is a sequence."""

import re

from alignlab.core.messages import InputError, Note, excerpt
from alignlab.sequences.decoding import place, tidy
from alignlab.sequences.named_rows import named_rows, with_identities
from alignlab.sequences.reader import read_records
from alignlab.sequences.record import Record
from alignlab.sequences.residue_codes import is_three_letter

_BARE_LINE = re.compile(r"(?:[^\W\d]|[-.*~–— \t])+")
_MARKS = re.compile(r"[ \t.]*+[|:*+][ \t|:.*+]*")  # as under a Clustal block
_GROUP_SIZES = (1, 3, 10)  # letters one by one, as codons, or as databases print them
_USUAL_WIDTHS = (50, 60, 70, 80, 100)
_LONGEST_BARE_NAME = 30
_SHORT_LINE_SHARE = 0.8  # of the widest line


def _bare_paragraphs(text: str) -> list[list[str]]:
    """The lines between blank ones; none unless every line is letters, gaps and spaces alone."""
    paragraphs = [
        [line.strip() for line in part.split("\n") if line.strip() and not _MARKS.fullmatch(line)]
        for part in re.split(r"\n\s*\n", text)
    ]
    are_bare = all(_BARE_LINE.fullmatch(line) for lines in paragraphs for line in lines)
    return [lines for lines in paragraphs if lines] if are_bare else []


def _width(line: str) -> int:
    return sum(map(len, line.split()))


def _is_grouped(line: str) -> bool:
    """Whether its spaces only set off groups of letters, and no name."""
    *groups, last = line.split()
    sizes = set(map(len, groups))
    is_one_case = line in (line.upper(), line.lower()) or is_three_letter(line)
    return not groups or (len(sizes) == 1 and min(sizes) in _GROUP_SIZES and len(last) <= min(sizes) and is_one_case)


def _is_wrapped(lines: list[str]) -> bool:
    *full, last = map(_width, lines)
    return not full or (len(set(full)) == 1 and full[0] in _USUAL_WIDTHS and last < full[0])


def _may_be_several_wrapped(lines: list[str]) -> bool:
    """Most lines have one usual width, and some are far shorter, as a wrapped sequence's last line is."""
    widths = list(map(_width, lines))
    widest = max(widths)
    are_most_full = widest in _USUAL_WIDTHS and 2 * widths.count(widest) >= len(lines)
    return len(lines) > 2 and are_most_full and min(widths) < _SHORT_LINE_SHARE * widest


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
        return [Record("\n".join(paragraph)) for paragraph in paragraphs]
    if len(paragraphs) not in (1, len(lines)) or _may_be_several_wrapped(lines):
        raise InputError(field, "It is not clear where each sequence ends. Put a line such as >name before each.")
    notes.append(Note("one_to_a_line", f"{place(field)}, each line was read as one sequence."))
    return with_identities(list(map(Record, lines)), field, notes)


def _lines_as_records(text: str, field: str, notes: list[Note]) -> list[Record] | None:
    """None for text that the usual reader does not run together, or rightly does."""
    paragraphs = _bare_paragraphs(text)
    lines = [line for paragraph in paragraphs for line in paragraph]
    words = [line.split() for line in lines]
    has_a_code_to_a_line = is_three_letter(text) and not any(map(is_three_letter, lines))
    if len(lines) < 2 or (has_a_code_to_a_line and all(len(own) == 1 for own in words)):
        return None
    if all(len(own) == 2 for own in words):
        if named_rows(text, field, []):
            return None
        notes.append(
            Note("named_rows", f"{place(field)}, each line's first word was read as a name: “{excerpt(words[0][0])}”.")
        )
        return [Record(letters, name) for name, letters in words]
    return _bare_records(paragraphs, field, notes) if all(map(_is_grouped, lines)) else None


def read_family(
    source: str | list[Record], field: str, max_records: int, notes: list[Note], keep_gaps: bool = False
) -> list[Record]:
    """As `read_records`, except that bare lines are not all joined into one sequence."""
    if isinstance(source, str):
        source = tidy(source, field, notes)
        source = _lines_as_records(source, field, notes) or source
    return read_records(source, field, max_records, notes, keep_gaps)
