"""One subject in detail: what a heuristic touched of the exact matrix, and what it missed."""

from dataclasses import dataclass
from itertools import product

import numpy as np

from alignlab.core.arrays import Bytes, Ints
from alignlab.databases.blast import SCORE
from alignlab.databases.engine import Search
from alignlab.databases.extension import SEEDS, WORDS
from alignlab.databases.methods import METHODS, Blast, Fasta, MethodName
from alignlab.databases.report import subject_reading, window
from alignlab.databases.segments import Aligned, CandidateAligner
from alignlab.databases.words import neighbours
from alignlab.pairwise.fill import fill
from alignlab.pairwise.many import Subjects, score_many
from alignlab.pairwise.problem import Problem

SIDE = 700
_WORDS_LISTED = 400


@dataclass(frozen=True, eq=False)
class Explanation:
    """The exact matrix of one pair, and what a heuristic made of it."""

    x: str
    y: str
    starts: tuple[int, int]  # of the two stretches shown, within their readings
    is_cut: bool
    heights: Ints
    touched: Bytes
    optimal: Aligned | None
    found: Aligned | None
    is_reportable: bool  # whether the optimum is within the E-value limit
    words: list[list[str]]  # by position of the query

    @property
    def share_touched(self) -> float:
        """The share of the inner cells that any stage used."""
        return np.count_nonzero(self.touched) / max(1, len(self.x) * len(self.y))

    @property
    def has_seeds(self) -> tuple[bool, bool]:
        """Whether any word hit, and any seed, lies on the optimal alignment."""
        cells = [int(self.touched[i + 1, j + 1]) for i, j in (self.optimal.pairs if self.optimal else [])]
        return any(cell & WORDS for cell in cells), any(cell & SEEDS for cell in cells)


def explain(search: Search, entry: int, method: MethodName) -> Explanation:
    """Run a heuristic on the entry's best reading, recording each cell that it uses."""
    rules, progress = search.scheme.rules, search.progress
    own = range(entry * len(search.frames), (entry + 1) * len(search.frames))
    scores = np.concatenate([score_many(rules, query.codes, search.subjects.part(own)) for query in search.queries])
    query, subject = list(product(search.queries, own))[scores.argmax()]

    whole = np.full(6, -1)
    best = search.aligners[query].align(search.subjects[subject], whole).best_part()
    box = best.box if best else (0, 0, 0, 0)
    across, down = window(*box[:2], len(query.codes), SIDE), window(*box[2:], len(search.subjects[subject]), SIDE)
    x, y = query.codes[across], search.subjects[subject][down]

    touched = np.zeros((len(x) + 1, len(y) + 1), np.uint8)
    finder = METHODS[method](search.scheme, x, touched)
    rows = finder.find(Subjects.joined([y]))
    listed = []
    if isinstance(finder, Blast | Fasta):
        letters = rules.scoring.decode(search.scheme.word_letters)
        listed = [
            ["".join(letters[s] for s in word) for word in neighbours(finder.words, i)[:_WORDS_LISTED]]
            for i in range(len(x))
        ]
    pair, aligner = Problem.of_codes(x, y, rules), CandidateAligner(rules, x, len(y), progress)
    return Explanation(
        x=query.letters[across],
        y=subject_reading(search, subject)[1][down],
        starts=(across.start, down.start),
        is_cut=len(x) < len(query.codes) or len(y) < len(search.subjects[subject]),
        heights=fill(pair.model, pair.packed).values.max(axis=0),
        touched=touched,
        optimal=aligner.align(y, whole).best_part(),
        found=aligner.align(y, rows[rows[:, SCORE].argmax()]).best_part() if len(rows) else None,
        is_reportable=search.log_evalues(query, scores.max(keepdims=True), np.array([subject]))[0] <= search.log_limit,
        words=listed,
    )
