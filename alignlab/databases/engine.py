"""A whole search: every reading of the query against every reading of the library, ranked by E-value."""

import math
import time
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from alignlab.core.arrays import Codes, Floats, Ints
from alignlab.core.exact import SCALE
from alignlab.core.progress import Progress
from alignlab.databases.blast import SCORE, SUBJECT
from alignlab.databases.library import FORWARD, FRAMES, STRANDS, Library, Reading, readings
from alignlab.databases.masking import low_complexity, with_mask_letter
from alignlab.databases.methods import METHODS, MethodName, Scheme, Tuning
from alignlab.databases.segments import Aligned, CandidateAligner
from alignlab.pairwise.gaps import Gap
from alignlab.pairwise.many import Subjects, score_many
from alignlab.pairwise.modes import Local
from alignlab.pairwise.rules import Rules
from alignlab.scoring.background import usual_background
from alignlab.scoring.matrix import Scoring
from alignlab.sequences.record import Record
from alignlab.sequences.translation import STANDARD_CODE
from alignlab.stats.composition import composition, score_worth
from alignlab.stats.evalues import SearchSize, log_evalues
from alignlab.stats.karlin import ungapped
from alignlab.stats.parameters import parameters

Program = Literal["blastp", "blastn", "blastx", "tblastn", "tblastx"]


class Frames(NamedTuple):
    """How one of BLAST's programs reads the query and the library."""

    query: tuple[int, ...]
    library: tuple[int, ...]


PROGRAMS: dict[Program, Frames] = {
    "blastp": Frames(FORWARD, FORWARD),
    "blastn": Frames(STRANDS, FORWARD),
    "blastx": Frames(FRAMES, FORWARD),
    "tblastn": Frames(FORWARD, FRAMES),
    "tblastx": Frames(FRAMES, FRAMES),
}
USUAL_MOST_SEGMENTS = 25
_CELLS_BETWEEN_REPORTS = 4_000_000_000


@dataclass(frozen=True)
class Options:
    """The settings that apply whatever the method."""

    max_evalue: float
    mask: bool
    adjust_composition: bool
    genetic_code: int = STANDARD_CODE  # for whatever is translated
    max_segments: int = USUAL_MOST_SEGMENTS


@dataclass(frozen=True, eq=False)
class QueryReading:
    """The query on one strand or in one frame."""

    reading: Reading
    letters: str  # masked letters in lower case
    codes: Codes


@dataclass(frozen=True, eq=False)
class Segment:
    """One local alignment of a query's reading with a subject's."""

    query: QueryReading
    subject: int  # the number of the subject's reading
    aligned: Aligned
    worth: float  # what its score is multiplied by for the E-value, to adjust for composition
    log_evalue: float


@dataclass(frozen=True)
class Hit:
    """An entry of the library, with its alignments to the query."""

    entry: int
    segments: list[Segment]  # best first
    has_more: bool  # whether further segments are within the E-value limit


class _Candidate(NamedTuple):
    """A row that a method found, not yet aligned."""

    query: QueryReading
    row: Ints
    worth: float
    log_evalue: float


@dataclass
class Effort:
    """What a method spent on finding its candidates."""

    cells_examined: int = 0
    set_up_seconds: float = 0
    scan_seconds: float = 0


class Search:
    """One query and one library, encoded and with their statistics ready."""

    def __init__(
        self,
        query: Record,
        library: Library,
        program: Program,
        scoring: Scoring,
        gap: Gap,
        tuning: Tuning,
        options: Options,
        progress: Progress,
    ) -> None:
        self.query, self.library, self.program, self.progress = query, library, program, progress
        query_frames, self.frames = PROGRAMS[program]
        self.genetic_code = options.genetic_code
        self.subjects = library.subjects(scoring, self.frames, self.genetic_code)
        self.queries = [
            self._read(reading, scoring, options.mask) for reading in readings(query_frames, self.genetic_code)
        ]
        self.log_limit = math.log(options.max_evalue)
        self._options = options
        self.size = SearchSize(
            max(1, len(self.queries[0].codes)),
            max(1, library.letters // (3 if self.frames == FRAMES else 1)),
            len(library.records),
        )
        background = usual_background(scoring)
        self.law = parameters(scoring, gap, background, progress)
        rules = Rules(Local(), with_mask_letter(scoring) if options.mask else scoring, gap)
        letters = np.flatnonzero(background.frequencies).astype(np.uint8)
        self.scheme = Scheme(
            rules, letters, program == "blastn", tuning, ungapped(scoring, background), self.law, self._cutoff()
        )
        longest = int(self.subjects.lengths.max())
        self.aligners = {query: CandidateAligner(rules, query.codes, longest, progress) for query in self.queries}

    @property
    def cells(self) -> int:
        """The cells of all the matrices, one for each reading of the query and of each entry."""
        return sum(len(query.codes) for query in self.queries) * len(self.subjects.letters)

    def _read(self, reading: Reading, scoring: Scoring, mask: bool) -> QueryReading:
        letters = reading.letters(self.query.letters)
        codes = scoring.encode(letters, "query")
        if mask:
            hidden = low_complexity(codes, self.program == "blastn")
            codes[hidden] = len(scoring.alphabet)
            letters = "".join(letter.lower() if hide else letter for letter, hide in zip(letters, hidden, strict=True))
        return QueryReading(reading, letters, codes)

    def worth(self, query: Codes, subjects: list[Codes]) -> Floats:
        """What a score is worth between the query and each subject, given their letters."""
        scoring = self.scheme.rules.scoring
        theirs = np.array([composition(subject, scoring) for subject in subjects])
        return score_worth(scoring, self.scheme.ungapped.lambda_, composition(query, scoring), theirs)

    def _adjustment(self, query: QueryReading, subjects: Ints) -> Floats:
        if self._options.adjust_composition and len(subjects):
            return self.worth(query.codes, [self.subjects[k] for k in subjects])
        return np.ones(len(subjects))

    def log_evalues(self, query: QueryReading, scores: Ints, subjects: Ints) -> Floats:
        """ln E of scores against the subjects of these numbers."""
        return self._log_evalues(self._adjustment(query, subjects) * scores, subjects)

    def _log_evalues(self, adjusted: Floats, subjects: Ints) -> Floats:
        return log_evalues(self.law, adjusted / SCALE, self.size, self.subjects.lengths[subjects].astype(float))

    def _cutoff(self) -> int:
        """The least score that a subject of any length could pass with."""
        lengths = np.geomspace(1, max(2, self.subjects.lengths.max()), 40).clip(self.subjects.lengths.min())
        low, high = 1, 1 << 50
        while high - low > max(1, low // 200):
            middle = max(low + 1, math.isqrt(low * high))
            best = log_evalues(self.law, np.full(len(lengths), middle / SCALE), self.size, lengths).min()
            low, high = (middle, high) if best > self.log_limit else (low, middle)
        return low

    @cached_property
    def _slices(self) -> list[range]:
        cells = self.subjects.offsets * max(self.size.query, 300)
        cuts = np.unique(np.searchsorted(cells, np.arange(0, cells[-1] + 1, _CELLS_BETWEEN_REPORTS))).tolist()
        return [range(a, b) for a, b in zip(cuts, [*cuts[1:], len(self.subjects)], strict=True) if a < b]

    def _each_slice(self, query_number: int) -> Iterator[tuple[range, Subjects]]:
        for done, part in enumerate(self._slices):
            self.progress.report(query_number * len(self._slices) + done, len(self.queries) * len(self._slices))
            yield part, self.subjects.part(part)

    def _scores_by_reading(self) -> Iterator[tuple[QueryReading, Ints]]:
        for k, query in enumerate(self.queries):
            parts = [score_many(self.scheme.rules, query.codes, part, self.progress) for _, part in self._each_slice(k)]
            yield query, np.concatenate(parts)

    def all_scores(self) -> tuple[Ints, Floats]:
        """Each entry's best exact score over all readings, and ln of its best E-value."""
        every, by_reading = np.arange(len(self.subjects)), list(self._scores_by_reading())
        logs = np.min([self.log_evalues(query, own, every) for query, own in by_reading], axis=0)
        best, by_entry = np.max([scores for _, scores in by_reading], axis=0), (-1, len(self.frames))
        return best.reshape(by_entry).max(axis=1), logs.reshape(by_entry).min(axis=1)

    def _within_limit(self, query: QueryReading, found: Ints) -> list[_Candidate]:
        worths = self._adjustment(query, found[:, SUBJECT])
        logs = self._log_evalues(worths * found[:, SCORE], found[:, SUBJECT])
        kept = np.flatnonzero(logs <= self.log_limit)
        return [_Candidate(query, found[k], float(worths[k]), float(logs[k])) for k in kept]

    def _candidates(self, method: MethodName) -> tuple[list[_Candidate], Effort]:
        candidates, effort = list[_Candidate](), Effort()
        for k, query in enumerate(self.queries):
            started = time.perf_counter()
            finder = METHODS[method](self.scheme, query.codes)
            ready = time.perf_counter()
            for part, subjects in self._each_slice(k):
                found = finder.find(subjects)
                found[:, SUBJECT] += part.start
                candidates += self._within_limit(query, found)
            effort.cells_examined += finder.cells_examined
            effort.set_up_seconds += ready - started
            effort.scan_seconds += time.perf_counter() - ready
        candidates.sort(key=lambda candidate: (candidate.log_evalue, -candidate.row[SCORE], candidate.row[SUBJECT]))
        return candidates, effort

    def _new_parts(self, aligned: Aligned, taken: list[Aligned]) -> list[Aligned]:
        if self.program == "blastn":
            # Its extensions bear so deep a fall that one repeat's runs on into the next, and may hold several segments.
            return list(aligned.new_parts(taken, self.scheme.cutoff))
        best = aligned.best_part()
        return [best] if best and not len(best.shared_columns(taken)) else []

    def _segment(self, candidate: _Candidate, aligned: Aligned) -> Segment:
        query, row, worth, log_evalue = candidate
        if aligned.score != row[SCORE]:
            log_evalue = float(self._log_evalues(np.array(worth * aligned.score), row[SUBJECT]))
        return Segment(query, int(row[SUBJECT]), aligned, worth, log_evalue)

    def _hit(self, entry: int, candidates: list[_Candidate]) -> Hit:
        """Align the candidates, best first, until enough segments are found of which no two share a pair."""
        most, segments = self._options.max_segments, list[Segment]()
        taken: dict[tuple[QueryReading, int], list[Aligned]] = defaultdict(list)
        for candidate in candidates:
            query, row = candidate.query, candidate.row
            # With room to spare, because a candidate may score more once it is aligned.
            if sum(segment.aligned.score >= row[SCORE] for segment in segments) > 2 * most:
                break
            self.progress.check()
            subject = int(row[SUBJECT])
            aligned = self.aligners[query].align(self.subjects[subject], row)
            for part in self._new_parts(aligned, taken[query, subject]):
                taken[query, subject].append(part)
                if (segment := self._segment(candidate, part)).log_evalue <= self.log_limit:
                    segments.append(segment)
        segments.sort(key=lambda segment: -segment.aligned.score)
        return Hit(entry, segments[:most], has_more=len(segments) > most)

    def run(self, method: MethodName, max_hits: int) -> tuple[list[Hit], int, Effort]:
        """The best hits, how many entries passed the limit, and what it took to find them."""
        candidates, effort = self._candidates(method)
        by_entry: dict[int, list[_Candidate]] = defaultdict(list)
        for candidate in candidates:
            by_entry[int(candidate.row[SUBJECT]) // len(self.frames)].append(candidate)
        hits = [self._hit(entry, own) for entry, own in list(by_entry.items())[:max_hits]]
        found = sorted((hit for hit in hits if hit.segments), key=lambda hit: (hit.segments[0].log_evalue, hit.entry))
        return found, len(by_entry) - len(hits) + len(found), effort
