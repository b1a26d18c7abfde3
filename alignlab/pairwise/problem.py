"""Two sequences and the rules under which to align them."""

from dataclasses import dataclass, replace
from functools import cached_property

from alignlab.core.arrays import Codes, Ints
from alignlab.pairwise.automata import AUTOMATA
from alignlab.pairwise.model import Model
from alignlab.pairwise.modes import MODES, FreeEnd, Mode
from alignlab.pairwise.program import Program, pack
from alignlab.scoring.gaps import BASIC_GAPS, Gap
from alignlab.scoring.matrix import Scoring
from alignlab.sequences.record import Record

_OTHER_SIDE: dict[FreeEnd, FreeEnd] = {"x_start": "y_start", "y_start": "x_start", "x_end": "y_end", "y_end": "x_end"}


@dataclass(frozen=True)
class Problem:
    x: Record
    y: Record
    scoring: Scoring
    gap: Gap
    mode: Mode
    minimise: bool = False  # the table holds costs, and penalties add to them
    band: tuple[int, int] | None = None  # the range of j - i
    second: Scoring | None = None  # the table t, over the same alphabet
    custom: Model | None = None  # the user's automaton, in place of the gap model's

    @property
    def lengths(self) -> tuple[int, int]:
        return len(self.x.letters), len(self.y.letters)

    @property
    def cells(self) -> int:
        n, m = self.lengths
        return (n + 1) * (m + 1)

    @property
    def candidates(self) -> int:
        """How many sums a fill works out, which is what its time follows."""
        longest = max(self.lengths)
        return self.cells * sum(longest // 2 if t.jumps else 1 for t in self.model.transitions)

    def transposed(self) -> "Problem":
        """A basic problem with x and y exchanged; its optimum is the same."""
        scoring = replace(self.scoring, units=self.scoring.units.T)
        mode = replace(self.mode, free_ends=frozenset(_OTHER_SIDE[end] for end in self.mode.free_ends))
        return replace(self, x=self.y, y=self.x, scoring=scoring, mode=mode)

    @property
    def is_basic(self) -> bool:
        """Whether this is one of the recurrences that the specialised kernels also know."""
        is_plain = not self.minimise and self.band is None
        return is_plain and self.mode.name in ("global", "local", "overlap") and self.gap.model in BASIC_GAPS

    @cached_property
    def x_codes(self) -> Codes:
        return self.scoring.encode(self.x.letters, "x")

    @cached_property
    def y_codes(self) -> Codes:
        return self.scoring.encode(self.y.letters, "y")

    @cached_property
    def automaton(self) -> Model:
        """The states and transitions, before the mode adds its boundaries."""
        automaton = self.custom or AUTOMATA[self.gap.model](self.gap)
        lengths = range(max(self.lengths) + 1 if any(t.jumps for t in automaton.transitions) else 0)
        jump_scores = tuple(-self.gap.cost(g) for g in lengths)
        return replace(automaton, minimise=self.minimise, band=self.band or automaton.band, jump_scores=jump_scores)

    @cached_property
    def model(self) -> Model:
        return MODES[self.mode.name](self.automaton, self.mode, *self.lengths)

    @property
    def tables(self) -> dict[str, Ints]:
        return {"s": self.scoring.units} | ({"t": self.second.units} if self.second else {})

    @cached_property
    def program(self) -> Program:
        return pack(self.model, self.x_codes, self.y_codes, self.tables)
