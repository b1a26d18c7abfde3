"""The one reader of sequences, which every field, route and command uses."""

import re
from collections.abc import Iterator
from itertools import islice

from alignlab.core.messages import InputError, Note, excerpt, plural
from alignlab.sequences.alphabet import LONG_TEXT, PLAIN_BASES, detect_kind, letters_in
from alignlab.sequences.cleaning import Cleaner
from alignlab.sequences.decoding import place, tidy
from alignlab.sequences.formats import parse_records, without_comments
from alignlab.sequences.named_rows import named_rows
from alignlab.sequences.record import Record
from alignlab.sequences.residue_codes import is_three_letter

# What surrounds the letters when only the end of a GenBank or EMBL record is copied.
_BLOCK_EDGES = re.compile(r"\A\s*(?:ORIGIN *\n(?=\s*\d)|SQ   S.*\n)|^ *//\s*\Z", re.MULTILINE)
_SHORTEST_TITLED = 20
# A GenBank record's annotation can outweigh its letters, but not by this much.
_MOST_CHARACTERS_PER_LETTER = 30


def _has_bare_title(text: str) -> bool:
    first, _, rest = text.strip().partition("\n")
    title, letters = (re.sub(r"[\W\d]", "", part) for part in (first, rest[:2000]))
    if not title or len(letters) < _SHORTEST_TITLED or is_three_letter(text):
        return False
    if detect_kind(letters.upper()) in ("dna", "rna"):
        return detect_kind(title.upper() + letters.upper()) not in ("dna", "rna")
    return letters.isupper() and not title.isupper() and (" " in first or 2 * len(title) < len(rest.split()[0]))


def _bare(text: str, field: str, notes: list[Note]) -> list[Record]:
    if re.match(r"\s*<[?!a-zA-Z]", text):
        raise InputError(field, "This is a web page or XML from outside UniProt. Download the FASTA version instead.")
    text, edges = _BLOCK_EDGES.subn("", without_comments(text, field, notes))
    if edges:
        notes.append(Note("keywords_dropped", f"{place(field)}, the ORIGIN, SQ or // lines were dropped."))
    if records := named_rows(text, field, notes):
        return records
    if _has_bare_title(text):
        title = excerpt(text.strip().partition("\n")[0])
        raise InputError(
            field,
            f"The first line, “{title}”, looks like a title. Remove it, or put > in front of a name.",
        )
    return [Record(text)]


def _written_records(source: str | list[Record], field: str, notes: list[Note]) -> Iterator[Record]:
    if not isinstance(source, str):
        return iter(source)
    text = tidy(source, field, notes)
    return parse_records(text, field, notes) or iter(_bare(text, field, notes))


def _cleaned(record: Record, cleaner: Cleaner) -> Record:
    return Record(cleaner.clean(record.letters, record.id), record.id, record.description)


def _no_letters(record: Record, field: str, cleaner: Cleaner) -> InputError:
    if said := next((note for note in cleaner.notes if note.code == "no_sequence"), None):
        return InputError(field, said.message)
    if not record.id:
        return InputError(field, "There are no sequence letters here.")
    if len(record.id) >= _SHORTEST_TITLED and record.id.isalpha():
        return InputError(field, f"“>{excerpt(record.id)}” is read as a name. If these are the letters, remove the >.")
    return InputError(
        field,
        f"The record “{excerpt(record.id)}” has no letters. In FASTA they go on the lines below the > line; "
        "a database entry that only points to others (CONTIG) must be downloaded as FASTA.",
    )


def read_records(
    source: str | list[Record], field: str, max_records: int, notes: list[Note], keep_gaps: bool = False
) -> list[Record]:
    """Every sequence of a text in any format, or of records that are already apart, cleaned."""
    cleaner = Cleaner(field, keep_gaps)
    records = list(islice(_written_records(source, field, notes), max_records + 1))
    if len(records) > max_records:
        raise InputError(field, f"There are more than {plural(max_records, 'sequence')}, which is the limit.")
    for k, record in enumerate(records):  # in place, so that a large file is not held twice
        records[k] = _cleaned(record, cleaner)
    empty = [record for record in records if not record.letters]
    if len(empty) == len(records):
        raise _no_letters(empty[0] if empty else Record(""), field, cleaner)
    notes += cleaner.notes
    if empty:
        message = (
            f"{place(field)}, {plural(len(empty), 'record')} had no letters, the first being “{excerpt(empty[0].id)}”."
        )
        notes.append(Note("empty_records", message))
    return records


def _check_length(letters: str, field: str, max_length: int) -> None:
    if len(letters) > max_length:
        raise InputError(field, f"This has {len(letters):,} letters; the limit is {max_length:,}.")


def read_sequence(
    source: str | Record, field: str, max_length: int, notes: list[Note], keep_gaps: bool = False
) -> Record:
    """One sequence, cleaned. Blank text is the empty sequence."""
    text = source if isinstance(source, str) else source.letters
    if len(text) > _MOST_CHARACTERS_PER_LETTER * max(max_length, 10_000):
        raise InputError(field, f"This text is far longer than the limit of {max_length:,} letters.")
    if isinstance(source, str) and len(text) >= LONG_TEXT and letters_in(text) <= PLAIN_BASES:
        # There is nothing to clean, and finding that out takes longer than aligning.
        _check_length(text, field, max_length)
        return Record(text)
    written = _written_records(source if isinstance(source, str) else [source], field, notes)
    first, *others = list(islice(written, 2)) or [Record("")]
    cleaner = Cleaner(field, keep_gaps)
    record = _cleaned(first, cleaner)
    if not record.letters and (text.strip() or record.id):
        raise _no_letters(record, field, cleaner)
    _check_length(record.letters, field, max_length)
    if others:
        message = f"{place(field)} there are several records; the first, “{excerpt(record.id)}”, was used."
        notes.append(Note("several_records", message))
    notes += cleaner.notes
    return record


def read_row(source: str | Record, whole: str, field: str, max_length: int, notes: list[Note]) -> Record:
    """A gapped row. If it spells a stretch of `whole`, nothing in it is a label: SER-VAL is then six letters."""
    is_bare = isinstance(source, str) and len(source) <= max_length and re.fullmatch(r"(?:[^\W\d_]|-)+", source)
    if is_bare and is_bare[0].upper().replace("-", "") in whole:
        if is_bare[0] != is_bare[0].upper():
            notes.append(Note("upper_cased", f"{place(field)}, lower-case letters were read as capitals."))
        return Record(is_bare[0].upper())
    return read_sequence(source, field, max_length, notes, keep_gaps=True)
