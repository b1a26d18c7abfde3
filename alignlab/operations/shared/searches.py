"""From a request's fields to a search that is ready to run."""

import hashlib
from dataclasses import dataclass
from typing import Any

from alignlab.core.exact import to_number, to_units
from alignlab.core.memo import Memo
from alignlab.core.messages import InputError, Note, excerpt
from alignlab.core.progress import Progress
from alignlab.databases.engine import PROGRAMS, Options, Program, Search
from alignlab.databases.library import FRAMES, Library, as_dna, database_sources, load_database, read_library
from alignlab.databases.methods import Tuning
from alignlab.databases.words import LONGEST_WORD
from alignlab.operations.shared.defaults import BLASTN_GAP, BLASTN_SCORES
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.parameters import parameters_used
from alignlab.operations.shared.rules import gap_used, read_basic_gap, read_scoring, scoring_used
from alignlab.operations.shared.search_fields import SearchInput, database_entry
from alignlab.pairwise.gaps import Gap
from alignlab.scoring.ambiguity import with_blastn_ambiguity
from alignlab.scoring.background import usual_background
from alignlab.scoring.matrix import Scoring, match_mismatch
from alignlab.scoring.named import named_matrix
from alignlab.sequences.alphabet import AMINO_ACIDS, KIND_NAMES, NUCLEOTIDES, detect_kind, doubts_of_kind, require_kind
from alignlab.sequences.reader import read_sequence
from alignlab.sequences.record import Record
from alignlab.sequences.translation import GENETIC_CODES, STANDARD_CODE
from alignlab.stats.karlin import ungapped
from alignlab.stats.parameters import is_known
from alignlab.stats.simulated import SIMULATION_SECONDS

# With AVX2, for the exact method, which the views of all scores and of one entry run whatever the request names.
# With their usual words, the FASTA-style search takes about as long, and the BLAST-style one half as long.
_SECONDS_PER_CELL = 6e-11
_SECONDS_PER_LETTER = 5e-9
_SECONDS_PER_CHARACTER = 1e-7
_SECONDS_PER_HIT_COLUMN = 1e-6
_SECONDS_TO_SET_UP = 0.03
# blastp's T = 11 under BLOSUM62, as nats for each letter of a word, so that it carries over to other scores.
_THRESHOLD_NATS = 11 * 0.3176 / 3
_BIASED, _SHORTEST_JUDGED = 0.7, 60
_uploads = Memo[tuple[Library, list[Note]]](2)


def _own_library(source: str | list[Record], limits: Limits, notes: list[Note]) -> Library:
    """The page sends its file with every request, so the last few texts are kept parsed."""

    def parse() -> tuple[Library, list[Note]]:
        said: list[Note] = []
        return read_library("your library", source, "library", limits.max_records, said), said

    if isinstance(source, str):
        library, said = _uploads.get((limits.max_records, hashlib.sha256(source.encode()).digest()), parse)
    else:
        library, said = parse()
    notes += said
    return library


def _characters(source: str | list[Record]) -> int:
    return len(source) if isinstance(source, str) else sum(len(record.letters) for record in source)


def _program(given: Program | None, query_is_dna: bool, library: Library) -> Program:
    natural: Program = "tblastn" if library.is_dna else "blastp"
    if query_is_dna:
        natural = "blastn" if library.is_dna else "blastx"
    if given and library.is_dna != (given in ("blastn", "tblastn", "tblastx")):
        raise InputError(
            "program", f"{given} cannot search a library of {'DNA' if library.is_dna else 'protein'}. Try {natural}."
        )
    return given or natural


def _is_dna(request: SearchInput, query: str, notes: list[Note]) -> bool:
    if request.kind:
        require_kind(query, request.kind, "query")
    if request.program:
        takes_dna = request.program in ("blastn", "blastx", "tblastx")
        if request.kind and takes_dna == (request.kind == "protein"):
            raise InputError("program", f"{request.program} does not take a query of {KIND_NAMES[request.kind]}.")
        return takes_dna
    kind = request.kind or detect_kind(query)
    if not request.kind:
        notes += doubts_of_kind(query, kind)
    return kind in ("dna", "rna")


def _scheme(request: SearchInput, program: Program, notes: list[Note]) -> tuple[Scoring, Gap]:
    is_dna = program == "blastn"
    letters = NUCLEOTIDES.replace("U", "") if is_dna else AMINO_ACIDS + "BZXUOJ*"
    scoring = match_mismatch(*BLASTN_SCORES, letters) if is_dna else named_matrix("BLOSUM62")
    if request.scoring:
        scoring = read_scoring(request.scoring, "dna" if is_dna else "protein", letters, notes)
    if is_dna:
        scoring = with_blastn_ambiguity(scoring)
    if (usual_background(scoring).frequencies > 0).sum() != (4 if is_dna else 20):
        cause = f"{program} compares {'bases' if is_dna else 'amino acids'}, which {scoring.name} does not score."
        raise InputError("scoring", f"{cause} Choose scores that suit the letters.", "unknown_letter")
    if request.gap is None and scoring.match_mismatch == BLASTN_SCORES:
        return scoring, BLASTN_GAP
    return scoring, read_basic_gap(request.gap, scoring, notes if request.scoring else [])


def _tuning(request: SearchInput, scoring: Scoring, is_dna: bool) -> Tuning:
    kind = "dna" if is_dna else "protein"
    size, ktup = request.word_size or (11 if is_dna else 3), request.ktup or (6 if is_dna else 2)
    for field, value in (("word_size", size), ("ktup", ktup)):
        if value > LONGEST_WORD[kind]:
            raise InputError(field, f"Protein words are at most {LONGEST_WORD[kind]} letters long.")
    if is_dna and request.threshold is not None:
        raise InputError("threshold", "DNA words must match exactly, so they have no threshold.")
    threshold = None if request.threshold is None else to_units(request.threshold, "threshold")
    if threshold is None and not is_dna:
        score = size * _THRESHOLD_NATS / ungapped(scoring, usual_background(scoring)).lambda_
        threshold = to_units(round(score, 0 if score > 5 else 3), "scoring")
    return Tuning(size, threshold, not is_dna if request.two_hit is None else request.two_hit, ktup)


@dataclass(frozen=True)
class Prepared:
    """A search that is ready to run, with what was learned while reading its request."""

    search: Search
    request: SearchInput
    scoring: Scoring
    notes: list[Note]

    def used(self, verdict: str, *more_notes: Note) -> dict[str, Any]:
        """The fields of SearchUsed."""
        search, tuning, gap = self.search, self.search.scheme.tuning, self.search.scheme.rules.gap
        return {
            "verdict": verdict,
            "query_id": search.query.id or "query",
            "query_length": len(search.query.letters),
            "database": database_entry(search.library),
            "method": self.request.method,
            "program": search.program,
            "genetic_code": search.genetic_code,
            "adjust_composition": self.request.adjust_composition,
            "scoring": scoring_used(self.scoring),
            "gap": gap_used(gap),
            "gap_cost": gap.written_cost,
            "parameters": parameters_used(search.law),
            "word_size": tuning.word_size,
            "threshold": None if tuning.threshold is None else to_number(tuning.threshold),
            "two_hit": tuning.two_hit,
            "ktup": tuning.ktup,
            "notes": [*self.notes, *more_notes],
        }


class SearchPlan:
    """Checked and costed at once. An uploaded library is parsed only by `prepare`, in the job's own thread."""

    def __init__(self, request: SearchInput, limits: Limits) -> None:
        self._request, self._limits, self._notes = request, limits, list[Note]()
        self._query = read_sequence(request.query, "query", limits.max_length, self._notes)
        if not self._query.letters:
            raise InputError("query", "Give a sequence to search with.")
        if request.genetic_code not in GENETIC_CODES:
            raise InputError("genetic_code", f"NCBI's genetic codes are {', '.join(map(str, GENETIC_CODES))}.")
        self._is_dna = _is_dna(request, self._query.letters, self._notes)
        if self._is_dna and set(self._query.letters) - set(NUCLEOTIDES):
            raise InputError("program", f"{request.program} needs a DNA query, and this one is not.")
        if self._is_dna:
            self._query = as_dna(self._query, "query", self._notes)
        if request.library is not None and request.database is not None:
            raise InputError("library", "Give a database's name or a library of your own, not both.")
        self._database = (
            None
            if request.library is not None
            else self._named(request.database or ("dna" if self._is_dna else "proteins"))
        )
        self.seconds = self._estimate()

    def _estimate(self) -> float:
        request, length = self._request, len(self._query.letters)
        to_parse = _characters(request.library or "")
        letters = self._database.letters if self._database else to_parse
        strands = 2 if self._is_dna else 1
        seconds = strands * length * letters * _SECONDS_PER_CELL + letters * _SECONDS_PER_LETTER + _SECONDS_TO_SET_UP
        if seconds > self._limits.max_job_seconds:
            raise InputError(
                "query", "This search is too large for this server. Use a shorter query or a smaller library."
            )
        hits = min(request.max_hits, len(self._database.records)) if self._database else request.max_hits
        seconds += to_parse * _SECONDS_PER_CHARACTER + hits * length * _SECONDS_PER_HIT_COLUMN
        if request.gap and self._database:
            scoring, gap = _scheme(request, _program(request.program, self._is_dna, self._database), [])
            seconds += 0 if is_known(scoring, gap, usual_background(scoring)) else SIMULATION_SECONDS
        return seconds

    def _named(self, name: str) -> Library:
        sources = database_sources(self._limits.databases)
        if name not in sources:
            raise InputError(
                "database", f"There is no database called “{excerpt(name)}”. Choose from: {', '.join(sources)}."
            )
        return load_database(sources[name])

    def prepare(self, progress: Progress) -> Prepared:
        """Load the library, and find the statistics that fit the scoring."""
        request, notes = self._request, self._notes
        library = self._database or _own_library(request.library or "", self._limits, notes)
        program = _program(request.program, self._is_dna, library)
        if PROGRAMS[program].query == FRAMES and len(self._query.letters) < 3:
            raise InputError("query", "A query to translate needs at least one codon.")
        scoring, gap = _scheme(request, program, notes)
        if program in ("blastp", "tblastn"):
            notes += scoring.reading_notes(self._query.letters, "the query")
        if program == "blastn" and scoring.match_mismatch and not set(self._query.letters) <= set("ACGT"):
            message = "As in blastn, an ambiguous base such as N scores the mean over the bases that it stands for."
            notes.append(Note("ambiguous_bases", message))
        if request.genetic_code != STANDARD_CODE and FRAMES not in PROGRAMS[program]:
            notes.append(
                Note("genetic_code_unused", f"{program} translates nothing, so the genetic code was not used.")
            )
        tuning = _tuning(request, scoring, program == "blastn")
        search = Search(
            self._query,
            library,
            program,
            scoring,
            gap,
            tuning,
            Options(
                request.max_evalue, request.mask, request.adjust_composition, request.genetic_code, request.max_segments
            ),
            progress,
        )
        if hidden := sum(map(str.islower, search.queries[0].letters)) if request.mask else 0:
            notes.append(
                Note("masked", f"{hidden:,} letters of low complexity were masked; they are shown in lower case.")
            )
        own = search.queries[0].codes
        if not request.adjust_composition and len(own) >= _SHORTEST_JUDGED and search.worth(own, [own])[0] < _BIASED:
            message = (
                "The query's composition is biased, so chance hits will look better than they are. "
                "The option to adjust for composition corrects this."
            )
            notes.append(Note("biased_composition", message))
        return Prepared(search, request, scoring, notes)
