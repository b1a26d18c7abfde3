"""A library of sequences, and the strands or reading frames in which a search sees it."""

from dataclasses import dataclass, field
from functools import cache, cached_property
from importlib.resources import files
from pathlib import Path

import numpy as np

from alignlab.core.exact import UNLIMITED
from alignlab.core.memo import Memo
from alignlab.core.messages import InputError, Note, excerpt
from alignlab.pairwise.many import Subjects
from alignlab.scoring.matrix import Scoring
from alignlab.sequences.alphabet import NUCLEOTIDES, detect_kind
from alignlab.sequences.decoding import decode
from alignlab.sequences.reader import read_records
from alignlab.sequences.record import Record
from alignlab.sequences.strands import reverse_complement
from alignlab.sequences.translation import STANDARD_CODE, translate

BUILT_IN = ("proteins", "dna")
FORWARD = (0,)
# 0 is the sequence itself. ±1 to ±3 are reading frames, or for untranslated DNA, the two strands.
STRANDS, FRAMES = (1, -1), (1, 2, 3, -1, -2, -3)
_LETTERS_AT_ONCE = 1 << 22


@dataclass(frozen=True)
class Reading:
    """One way to read a sequence."""

    frame: int
    is_translated: bool
    genetic_code: int = STANDARD_CODE

    def letters(self, sequence: str) -> str:
        """The sequence on this strand, translated if this is a frame."""
        strand = reverse_complement(sequence, "query") if self.frame < 0 else sequence
        return translate(strand[abs(self.frame) - 1 :], self.genetic_code) if self.is_translated else strand

    def locate(self, start: int, end: int, length: int) -> tuple[int, int]:
        """A stretch of `letters`, as a half-open stretch of the sequence's forward strand."""
        if self.is_translated:
            start, end = (abs(self.frame) - 1 + 3 * position for position in (start, end))
        return (length - end, length - start) if self.frame < 0 else (start, end)


def readings(frames: tuple[int, ...], genetic_code: int = STANDARD_CODE) -> list[Reading]:
    """One for each of FORWARD, STRANDS or FRAMES."""
    return [Reading(frame, frames == FRAMES, genetic_code) for frame in frames]


@dataclass(frozen=True, eq=False)
class Library:
    """Sequences to search, all DNA or all protein."""

    name: str
    records: list[Record]
    is_dna: bool
    _encoded: Memo[Subjects] = field(default_factory=lambda: Memo(3))

    @cached_property
    def letters(self) -> int:
        """How many letters it holds."""
        return sum(len(record.letters) for record in self.records)

    @cached_property
    def alphabet(self) -> str:
        """The letters that occur, in no order."""
        return "".join(set().union(*(record.letters for record in self.records)))

    def subjects(
        self, scoring: Scoring, frames: tuple[int, ...] = FORWARD, genetic_code: int = STANDARD_CODE
    ) -> Subjects:
        """Every reading of every record: record k's are numbered from k·len(frames)."""
        key = (scoring.alphabet, scoring.kind, frames, genetic_code if frames == FRAMES else None)
        return self._encoded.get(key, lambda: self._encode(scoring, frames, genetic_code))

    def _encode(self, scoring: Scoring, frames: tuple[int, ...], genetic_code: int) -> Subjects:
        texts = [
            reading.letters(record.letters) for record in self.records for reading in readings(frames, genetic_code)
        ]
        offsets, whole = np.cumsum([0, *map(len, texts)]), "".join(texts)
        codes = np.empty(len(whole), np.uint8)
        try:
            for start in range(0, len(whole), _LETTERS_AT_ONCE):
                codes[start : start + _LETTERS_AT_ONCE] = scoring.encode(whole[start : start + _LETTERS_AT_ONCE], "")
        except InputError:
            for index, text in enumerate(texts):
                try:
                    scoring.encode(text, "")
                except InputError as error:
                    name = excerpt(self.records[index // len(frames)].id)
                    raise InputError(
                        "scoring", f"In the library's entry “{name}”: {error.message}", error.code
                    ) from None
        return Subjects(codes, offsets)


def as_dna(record: Record, field: str, notes: list[Note]) -> Record:
    """The record with U read as T, and a note if it had any."""
    if "U" not in record.letters:
        return record
    if (note := Note("letter_read_as", f"In the {field}, U is read as T.")) not in notes:
        notes.append(note)
    return Record(record.letters.replace("U", "T"), record.id, record.description)


def read_library(name: str, source: str | list[Record], field: str, max_records: int, notes: list[Note]) -> Library:
    """A library from a user's text or records. Records without an id are numbered."""
    records = read_records(source, field, max_records, notes)
    records = [r if r.id else Record(r.letters, f"entry_{k + 1}", r.description) for k, r in enumerate(records)]
    sample = "".join(record.letters[:300] for record in records[:: len(records) // 300 + 1])
    is_dna = detect_kind(sample) in ("dna", "rna")
    library = Library(name, [as_dna(record, "library", notes) for record in records] if is_dna else records, is_dna)
    if is_dna and (strays := set(library.alphabet) - set(NUCLEOTIDES)):
        culprit = next(record for record in records if strays & set(record.letters))
        raise InputError(
            field, f"The library looks like DNA, but “{excerpt(culprit.id)}” has letters that are no bases."
        )
    return library


def database_name(path: Path) -> str:
    """A file's name without its extensions."""
    return path.name.partition(".")[0]


@cache
def load_database(source: str | Path) -> Library:
    """A built-in library by name, or a file that the operator chose."""
    if isinstance(source, str):
        name, data = source, files("alignlab.data").joinpath(f"{source}.fasta.gz").read_bytes()
    else:
        try:
            name, data = database_name(source), source.read_bytes()
        except OSError as error:
            raise InputError("--database", f"Cannot read {source}: {error.strerror}.") from None
    text = decode(data, "--database", UNLIMITED, [])
    return read_library(name, text, "--database", UNLIMITED, [])


def database_sources(paths: list[Path]) -> dict[str, str | Path]:
    """What `load_database` takes for each name: the built-in libraries, and then these files."""
    sources: dict[str, str | Path] = {name: name for name in BUILT_IN}
    for path in paths:
        if database_name(path) in sources:
            raise InputError(
                "--database", f"There is already a database called “{database_name(path)}”. Rename {path}."
            )
        sources[database_name(path)] = path
    return sources
