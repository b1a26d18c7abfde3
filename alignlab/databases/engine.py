"""A whole search: every reading of the query against every reading of the library, ranked by E-value."""

import math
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
from alignlab.databases.segments import Aligned, align_candidate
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
MOST_SEGMENTS = 25
_CELLS_BETWEEN_REPORTS = 4_000_000_000


@dataclass(frozen=True)
class Options:
    """The settings that apply whatever the method."""

    max_evalue: float
    mask: bool
    adjust_composition: bool
    genetic_code: int = STANDARD_CODE  # for whatever is translated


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
    log_evalue: float


@dataclass(frozen=True)
class Hit:
    """An entry of the library, with its alignments to the query."""

    entry: int
    segments: list[Segment]  # best first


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
        self._adjusts = options.adjust_composition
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

    def log_evalues(self, query: QueryReading, scores: Ints, subjects: Ints) -> Floats:
        """ln E of scores against the subjects of these numbers."""
        worth = self.worth(query.codes, [self.subjects[k] for k in subjects]) if self._adjusts and len(scores) else 1
        return log_evalues(self.law, worth * scores / SCALE, self.size, self.subjects.lengths[subjects].astype(float))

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

    def all_scores(self) -> Ints:
        """Each entry's best exact score, over all readings."""
        best = np.zeros(len(self.subjects), np.int64)
        for k, query in enumerate(self.queries):
            for part, subjects in self._each_slice(k):
                own = best[part.start : part.stop]
                np.maximum(own, score_many(self.scheme.rules, query.codes, subjects, self.progress), out=own)
        return np.asarray(best.reshape(-1, len(self.frames)).max(axis=1))

    def _candidates(self, method: MethodName) -> list[tuple[float, QueryReading, Ints]]:
        candidates: list[tuple[float, QueryReading, Ints]] = []
        for k, query in enumerate(self.queries):
            finder = METHODS[method](self.scheme, query.codes)
            for part, subjects in self._each_slice(k):
                found = finder.find(subjects)
                found[:, SUBJECT] += part.start
                logs = self.log_evalues(query, found[:, SCORE], found[:, SUBJECT])
                candidates += [(logs[row], query, found[row]) for row in np.flatnonzero(logs <= self.log_limit)]
        return sorted(candidates, key=lambda candidate: (candidate[0], -candidate[2][SCORE], candidate[2][SUBJECT]))

    def segments(self, candidates: list[tuple[QueryReading, Ints]]) -> list[Segment]:
        """Aligned, without those that share a pair with a better one."""
        segments: list[Segment] = []
        for query, row in candidates[:MOST_SEGMENTS]:
            subject = int(row[SUBJECT])
            aligned = align_candidate(self.scheme.rules, query.codes, self.subjects[subject], row, self.progress)
            rivals = [s.aligned for s in segments if s.query is query and s.subject == subject]
            if aligned and not any(aligned.pairs() & rival.pairs() for rival in rivals):
                log_evalue = self.log_evalues(query, np.array([aligned.score]), np.array([subject]))[0]
                segments.append(Segment(query, subject, aligned, float(log_evalue)))
        return sorted((s for s in segments if s.log_evalue <= self.log_limit), key=lambda s: -s.aligned.score)

    def run(self, method: MethodName, max_hits: int) -> tuple[list[Hit], int]:
        """The best hits, and how many entries passed the limit."""
        by_entry: dict[int, list[tuple[QueryReading, Ints]]] = defaultdict(list)
        for _, query, row in self._candidates(method):
            by_entry[int(row[SUBJECT]) // len(self.frames)].append((query, row))
        hits = [Hit(entry, self.segments(own)) for entry, own in list(by_entry.items())[:max_hits]]
        found = sorted((hit for hit in hits if hit.segments), key=lambda hit: (hit.segments[0].log_evalue, hit.entry))
        return found, len(by_entry) - len(hits) + len(found)
