"""The lessons' problems. A lesson's text, figures and questions all read them here, so that they cannot drift apart."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from alignlab.core.exact import SCALE, Number, to_number
from alignlab.data.examples import Link, example_sequence
from alignlab.pairwise.formulas import Formulas, filled_in
from alignlab.pairwise.gaps import Affine, Gap, Gotoh, Linear
from alignlab.pairwise.given import follow, moves_of
from alignlab.pairwise.modes import Global, Local, Mode, Overlap, Repeats
from alignlab.pairwise.notations import GapLetters
from alignlab.pairwise.problem import Problem
from alignlab.pairwise.rules import Rules
from alignlab.pairwise.solve import Solution, best_score, solve
from alignlab.scoring.matrix import match_mismatch
from alignlab.scoring.named import named_matrix
from alignlab.sequences.record import Record
from alignlab.teaching.lessons.book import Book


@dataclass(frozen=True)
class Example:
    """A problem in whole numbers. `open` is what a gap's first letter costs, however the book writes that."""

    x: str
    y: str
    mode: str = "global"
    matrix: str = ""  # in place of match and mismatch
    match: int = 1
    mismatch: int = -1
    open: int = 2
    extend: int | None = None
    gaps_may_adjoin: bool = True  # not in the affine recurrence of Durbin et al.
    threshold: int = 0
    book: Book = field(default_factory=Book)

    def but(self, **changes: Any) -> "Example":
        """The same, with these fields changed."""
        return replace(self, **changes)

    @property
    def _mode(self) -> Mode:
        if self.mode == "repeats":
            return Repeats(threshold=self.threshold * SCALE)
        modes: dict[str, Mode] = {"global": Global(), "local": Local(), "overlap": Overlap()}
        return modes[self.mode]

    @property
    def _gap(self) -> Gap:
        if self.extend is None:
            return Linear(self.open * SCALE)
        gap = (Gotoh if self.gaps_may_adjoin else Affine)(self.open * SCALE, self.extend * SCALE)
        return gap.with_extension_first() if self.book.extends_first else gap

    @cached_property
    def problem(self) -> Problem:
        """In the engine's terms."""
        if self.matrix:
            scoring = named_matrix(self.matrix)
        else:
            scoring = match_mismatch(self.match * SCALE, self.mismatch * SCALE, self.x + self.y)
        rules = Rules(self._mode, scoring, self._gap, notation=self.book.notation)
        return Problem(Record(self.x), Record(self.y), rules)

    @property
    def link(self) -> Link:
        """As the workbench's parameters, without the notation."""
        scores: Link = {"matrix": self.matrix} if self.matrix else {"match": self.match, "mismatch": self.mismatch}
        gap = {"gap": self._gap.name, **self._gap.user_values(), "extend_first": int(self._gap.extends_first)}
        threshold = {"threshold": self.threshold} if self.mode == "repeats" else {}
        return {"x": self.x, "y": self.y, "mode": self.mode, **scores, **gap, **threshold}

    @cached_property
    def _solution(self) -> Solution:
        return solve(self.problem)

    @property
    def score(self) -> Number:
        """Of the best alignment."""
        return to_number(best_score(self.problem))

    @property
    def count(self) -> int:
        """Of the optimal alignments."""
        return self._solution.count or 0

    @property
    def best_rows(self) -> tuple[str, str]:
        """The first optimal alignment."""
        first = self._solution.alignments[0]
        return first.x, first.y

    def value(self, i: int, j: int) -> Number:
        """One cell of the first matrix."""
        assert self._solution.graph
        return to_number(self._solution.graph.filled.values[0, i, j])

    def score_of(self, row_x: str, row_y: str) -> Number:
        """What these rows score under the example's rules."""
        problem = self.but(x=row_x.replace("-", ""), y=row_y.replace("-", "")).problem
        return to_number(follow(problem, moves_of(row_x, row_y), 0, 0).score)

    def pair_score(self, a: str, b: str) -> Number:
        """Of two letters in one column."""
        return self.score_of(a, b)

    def gap_cost(self, length: int) -> Number:
        """The points that a gap of this many letters loses."""
        return to_number(self._gap.cost(length) or 0)

    @cached_property
    def formulas(self) -> Formulas:
        """Its recurrence, as the book writes it."""
        return Formulas(self.problem.rules)

    @property
    def gap_letters(self) -> GapLetters:
        """What the book calls the gap's numbers."""
        letters = self.formulas.letters
        assert letters
        return letters._replace(open=filled_in(letters.open, a="x", b="−"))

    @property
    def names(self) -> list[str]:
        """Of its matrices."""
        return list(self.problem.model.state_names)

    def cell(self, i: int | str, j: int | str, state: int = 0) -> str:
        """A formula such as F(2,1)."""
        return filled_in(self.formulas.cell(self.names[state]), i=i, j=j)

    def pair(self, i: int | str, j: int | str) -> str:
        """A formula for the score of pairing these two positions."""
        return filled_in(self.book.notation.pair, i=i, j=j, a=f"x_{{{i}}}", b=f"y_{{{j}}}")


def _proteins(x: str, y: str) -> Example:
    """Under blastp's usual rules."""
    return Example(x, y, "local", matrix="BLOSUM62", open=12, extend=1)


_ALPHA = example_sequence("HBA_HUMAN")
_PIECE = slice(45, 85)  # of each globin, round the haem pocket

EXAMPLES = {
    "four_letters": Example("ACGT", "AGT"),
    "trade_off": Example("GATTACA", "GTTGACA"),
    "first_dots": Example("GATTACAGC", "CTTACAG"),
    "mergers": Example("GAT", "CT"),
    "global": Example("TGCAT", "TCATG"),
    "textbook": Example("HEAGAWGHEE", "PAWHEAE", matrix="BLOSUM50", open=8),
    "local": Example("CCGATTC", "AGATTGG", "local"),
    "reads": Example("TTCAGAT", "AGATCC", "overlap"),
    "short_in_long": Example("CCGATTCAG", "ATTC", "overlap"),
    "scattered": Example("CATGCTGA", "CTTGA", open=4, extend=1),
    "affine": Example("GAAT", "GT", open=4, extend=1),
    "globin_rules": Example("", "", matrix="BLOSUM50", open=12, extend=2),
    "pieces": _proteins(_ALPHA[_PIECE], example_sequence("HBB_HUMAN")[_PIECE]),
    "close": _proteins(_ALPHA, example_sequence("HBB_HUMAN")),
    "distant": _proteins(_ALPHA, example_sequence("LGB2_LUPLU")).but(matrix="BLOSUM45", open=16, extend=2),
    "unrelated": _proteins(_ALPHA, example_sequence("FLAV_ECOLI")),
}
