"""Sequences that have their names beside them: the columns of a spreadsheet, or a name and its letters on each line."""

import csv
import re
from dataclasses import replace

from alignlab.core.messages import InputError, Note, excerpt, listed
from alignlab.sequences.alphabet import is_plain_bases
from alignlab.sequences.decoding import place
from alignlab.sequences.record import Record, titled_record
from alignlab.sequences.residue_codes import is_three_letter

_SAMPLE = 50  # lines that decide whether the text is of this kind
_SHORTEST_CLEAR, _SHORTEST_RUN = 8, 15
_CONSENSUS = re.compile(r"[\s|:.*+]*")
_LABEL = re.compile(r"query|sbjct|subject|target|forward|reverse|fwd|rev|[xy]", re.IGNORECASE)
_SEQUENCE_HEADING = re.compile(
    r"(?:\w+[ _-]){0,2}(?:seq|sequen[a-zé]{1,4}|séquences?|secuencias?)(?:[ _]?\(.*\)|[ _]5.*)?", re.IGNORECASE
)
_OTHER_HEADING = re.compile(r"names?|ids?|dna|rna|proteins?|peptides?|primers?|oligos?|reads?|genes?", re.IGNORECASE)
_STRAND_MARKS = re.compile(r"^[53]\s*['’′].*|.*[53]\s*['’′]$")
_LABELLED = re.compile(r"\b\w{1,20} ?[:=] ?['\"]?[A-Za-z*-]++['\"]?(?=[,; ]|$)")
_LETTERS = re.compile(r"[A-Za-z*.~\- ]+")


def _is_sequence(cell: str) -> bool:
    """Whether it can be one. A short word can."""
    if _STRAND_MARKS.fullmatch(cell) or is_three_letter(cell):
        return True
    words = cell.split()
    is_prose = any(word.istitle() and word[1:2].islower() for word in words[:3]) and len(words[0]) < 2 * _SHORTEST_RUN
    is_ragged = len(set(map(len, words[:-1]))) > 1 or (len(words) > 1 and len(words[-1]) > len(words[0]))
    return bool(_LETTERS.fullmatch(cell)) and not is_prose and (not is_ragged or is_plain_bases("".join(words)))


def _is_run(word: str) -> bool:
    return len(word) >= _SHORTEST_RUN and word.isalpha() and word.isupper()


def _is_name(name: str, letters: str, are_several: bool) -> bool:
    """Whether this is the name of those letters, and not their first block."""
    bare, first_block = re.sub(r"[\W\d]", "", letters), letters.split()[0]
    if not re.search(r"[^\W\d]", name) or _STRAND_MARKS.fullmatch(name) or is_three_letter(f"{name} {letters}"):
        return False
    letters = letters if bare else "N"  # a row of dots or gaps alone
    is_clear = are_several or len(bare) >= _SHORTEST_CLEAR
    if name[-1] in ":=" or re.search(r"[_|]", name):
        return True
    if (len(name) == len(first_block) >= 3 and " " in letters) or (
        is_plain_bases(name.strip("0123456789")) and len(name) > 3
    ):
        return False
    if _LABEL.fullmatch(name) and (len(name) > 1 or name.islower()):
        return letters.isupper() or is_plain_bases(bare) or len(first_block) >= _SHORTEST_RUN
    if re.search(r"\d", name):
        return letters.isupper() or is_clear
    if letters.isupper() and not name.isupper():
        return is_clear and not (name.islower() and len(name) == len(first_block) >= 10)
    if is_plain_bases(bare) and len(bare) >= _SHORTEST_CLEAR and not is_plain_bases(name):
        return len(first_block) >= _SHORTEST_CLEAR and len(name) != len(first_block)
    return (are_several or name.istitle()) and len(first_block) >= max(_SHORTEST_RUN, 2 * len(name))


def _split_line(line: str) -> tuple[str, str] | None:
    """A name, and the longest ending that can be a sequence."""
    line = re.sub(r"[ \t]\d+$", "", line.strip()).strip()  # Clustal's count
    if labelled := re.fullmatch(r"([^:=]{1,100}[:=]) *['\"]?([^:=\"]+?)['\";]{0,2}", line):
        is_sequence = _is_sequence(labelled[2]) or _is_sequence(labelled[2] + "'")
        return (labelled[1], labelled[2] + "'" * line.endswith(("3'", "5'"))) if is_sequence else None
    words = line.split(None, 8)
    if any(len(word) >= _SHORTEST_CLEAR and (is_plain_bases(word) or _is_run(word)) for word in words[:1]):
        return None
    for k in range(1, min(len(words), 8)):
        if k > 1 and words[k - 2].endswith((":", "=")):  # a label, a sequence, and more
            return None
        letters = " ".join(" ".join(words[k:]).split())
        is_one_case = words[k].isupper() == words[-1].isupper() or len(words[k]) >= 10
        if _is_sequence(letters) and is_one_case:
            return " ".join(words[:k]), letters
    return None


def _spaced(lines: list[str]) -> list[Record] | None:
    if len(lines) > 1 and " " in lines[0].strip() and _SEQUENCE_HEADING.fullmatch(lines[0].split()[-1]):
        lines = lines[1:]
    sample = list(map(_split_line, lines[:_SAMPLE]))
    named = sum(_is_name(*row, are_several=len(lines) > 1) for row in sample if row)
    if not all(sample) or 2 * named < len(sample):
        return None
    rows = [row for line in lines if (row := _split_line(line))]
    if len(rows) < len(lines):
        return None
    blocks: dict[str, list[str]] = {}  # a name comes again in each block of an alignment
    for name, letters in rows:
        blocks.setdefault(name.rstrip(":= "), []).append(letters)
    return [titled_record(name, "".join(pieces)) for name, pieces in blocks.items()]


def _table(lines: list[str]) -> tuple[str, list[str], list[list[str]]] | None:
    """The delimiter, any lines of title above the table, and its rows."""
    if lines[0].lstrip().startswith("|"):  # Markdown's
        lines = [line.replace("|", "\t") for line in lines if line.strip(" |:-")]
    for delimiter in "\t;,":
        start = next((k for k, line in enumerate(lines[:4]) if delimiter in line), None)
        if start is None or not all(delimiter in line for line in lines[start : start + _SAMPLE]):
            continue
        reader = csv.reader(lines[start:], delimiter=delimiter, skipinitialspace=True)
        try:
            rows = [[cell.strip() for cell in row] for row in reader if any(map(str.strip, row))]
        except csv.Error:  # a cell longer than the module's limit
            rows = [[cell.strip(' "') for cell in line.split(delimiter)] for line in lines[start:]]
        width = max(map(len, rows), default=0)
        if 0 < width <= 200:
            return delimiter, lines[:start], [row + [""] * (width - len(row)) for row in rows]
    return None


def _sequence_columns(heading: list[str] | None, rows: list[list[str]]) -> list[int]:
    if heading and (named := [k for k, cell in enumerate(heading) if _SEQUENCE_HEADING.fullmatch(cell)]):
        columns = [k for k in named if any(_is_sequence(row[k]) for row in rows[:_SAMPLE])]
        if columns:
            return columns
    cells = {k: [row[k] for row in rows[:_SAMPLE] if row[k]] for k in range(len(rows[0]))}
    possible = [k for k, own in cells.items() if own and 2 * sum(map(_is_sequence, own)) > len(own)]
    of_bases = [k for k in possible if all(len(cell) >= _SHORTEST_CLEAR and is_plain_bases(cell) for cell in cells[k])]
    long = [k for k in possible if all(map(_is_run, cells[k]))]
    by_length = sorted(possible, key=lambda k: (all(map(str.isupper, cells[k])), sum(map(len, cells[k])), k))
    return sorted({*of_bases, *long}) or by_length[-1:]


def _heading_row(rows: list[list[str]]) -> int | None:
    """A heading has a usual word, or has no sequence where the rows below have theirs."""
    for k, row in enumerate(rows[:-1][:4]):
        if any(map(_SEQUENCE_HEADING.fullmatch, row)) and not any(map(_is_run, row)):
            return k
    if len(rows) < 2 or not (columns := _sequence_columns(None, rows[1:])):
        return None
    top, below = rows[0][columns[0]], rows[1][columns[0]]
    is_unlike = (
        not _is_sequence(top)
        or _OTHER_HEADING.fullmatch(top)
        or (top.islower() and below.isupper() and len(top) < _SHORTEST_RUN)
    )
    return 0 if top and is_unlike and not is_plain_bases(top) else None


def _tabular(lines: list[str], field: str, notes: list[Note]) -> list[Record] | None:
    if not (table := _table(lines)):
        return None
    delimiter, titles, rows = table
    heading = None
    if (top := _heading_row(rows)) is not None:
        titles, heading, rows = [*titles, *(" ".join(row) for row in rows[:top])], rows[top], rows[top + 1 :]
    if not rows or not (columns := _sequence_columns(heading, rows)):
        return None
    if len(rows) == 1 and _SEQUENCE_HEADING.fullmatch(rows[0][columns[0]]):
        raise InputError(field, "This table has a heading, but no sequences under it.")
    others = [k for k in range(len(rows[0])) if k not in columns and any(row[k] for row in rows)]
    naming = next((k for k in others if not all(row[k].isdigit() for row in rows)), next(iter(others), None))
    if heading is None and not _has_names(rows, naming, columns[0], delimiter):
        return None
    if any(len(title) >= 2 * _SHORTEST_RUN and " " not in title.strip() for title in titles):
        return None

    def name(row: list[str], column: int) -> str:
        parts = [row[naming] if naming is not None else "", heading[column] if heading and len(columns) > 1 else ""]
        return "_".join(filter(None, parts)).removeprefix(">")

    which = listed([f"“{excerpt(heading[k])}”" if heading else str(k + 1) for k in columns[:5]])
    dropped = f" The text above it was dropped: “{excerpt(titles[0])}”." if titles else ""
    notes.append(
        Note("table", f"{place(field)}, this is a table, and the sequences were read from column {which}.{dropped}")
    )
    return [titled_record(name(row, k), row[k]) for row in rows for k in columns]


def _has_names(rows: list[list[str]], naming: int | None, column: int, delimiter: str) -> bool:
    """Without a heading, tabs may also part blocks of letters, or the letters from their positions."""
    if naming is None:
        return len(rows) > 1 and delimiter == "\t" and all(sum(map(bool, row)) == 1 for row in rows)
    sample = [(row[naming], row[column]) for row in rows[:_SAMPLE] if row[naming] and row[column]]
    if len(rows) > 1 and [name for name, _ in sample] == [str(k + 1) for k in range(len(sample))]:
        return any(len(letters) > 1 for _, letters in sample)
    is_lopsided = [
        2 * len(name) <= len(letters) and not name.isdigit() and not is_plain_bases(name) for name, letters in sample
    ]
    named = [_is_name(name, letters, are_several=len(rows) > 1) for name, letters in sample]
    return bool(sample) and 2 * max(sum(named), sum(is_lopsided)) >= len(sample)


def _aligned_pair(lines: list[str]) -> list[Record] | None:
    """Two bare rows, with bars between their identities, or with gaps."""
    rows = [line.strip() for line in lines if not _CONSENSUS.fullmatch(line) and not re.match(r"\s*Score ?[=:]", line)]
    has_bars = any("|" in line and _CONSENSUS.fullmatch(line) for line in lines[:3])
    # A gapped sequence that is wrapped has lines of a round length.
    are_two_gapped = len(rows) == 2 and len(rows[0]) == len(rows[1]) and len(rows[0]) % 10 and "-" in rows[0] + rows[1]
    if (
        not (has_bars or are_two_gapped)
        or len(rows) % 2
        or not all(_LETTERS.fullmatch(row) and " " not in row for row in rows)
    ):
        return None
    return [Record("".join(rows[k::2]), f"row{k + 1}") for k in range(2)]


def _with_identities(records: list[Record], field: str, notes: list[Note]) -> list[Record]:
    """Papers print a dot where a row has the first row's letter. Elsewhere a dot is a gap."""
    first, *others = ("".join(record.letters.split()) for record in records)
    dots = sum(row.count(".") for row in others)
    if "." in first or 2 * dots <= len(first) * len(others) or any(len(row) != len(first) for row in others):
        return records
    notes.append(Note("dots_as_identities", f"{place(field)}, each dot was read as the letter of the first row."))
    rows = [first, *("".join(a if b == "." else b for a, b in zip(first, row, strict=True)) for row in others)]
    return [replace(record, letters=row) for record, row in zip(records, rows, strict=True)]


def named_rows(text: str, field: str, notes: list[Note]) -> list[Record] | None:
    """None unless the text is of this kind."""
    if not re.search(r"[\t ,;:=|-]", text[:100_000]):
        return None
    every_line = [line for line in text.split("\n") if line.strip() and not line.startswith(("sep=", "```"))]
    lines = [line for line in every_line if not _CONSENSUS.fullmatch(line)]
    if (
        len(lines) == 1
        and len(lines[0]) < 2000
        and len(pair := _LABELLED.findall(lines[0])) > 1
        and not _LABELLED.sub("", lines[0]).strip(" ,;")
    ):
        lines = pair
    if not lines:
        return None
    if records := _tabular(lines, field, notes):
        return records
    if records := _spaced(lines):
        message = f"{place(field)}, the text before the letters was read as a name: “{excerpt(records[0].id)}”."
        notes.append(Note("named_rows", message))
        records = _with_identities(records, field, notes)
    elif records := _aligned_pair(every_line):
        notes.append(Note("alignment_text", f"{place(field)}, the lines were read as the two rows of an alignment."))
    return records
