"""Two sequences and the rules under which to align them."""

from dataclasses import dataclass
from functools import cached_property

from app.align.automata import AUTOMATA
from app.align.model import Model
from app.align.modes import MODES, Mode
from app.align.program import Program, pack
from app.core.arrays import Codes, Ints
from app.scoring.gaps import Gap
from app.scoring.matrix import Scoring
from app.sequences.record import Record


@dataclass(frozen=True)
class Problem:
    x: Record
    y: Record
    scoring: Scoring
    gap: Gap
    mode: Mode

    @property
    def lengths(self) -> tuple[int, int]:
        return len(self.x.letters), len(self.y.letters)

    @property
    def cells(self) -> int:
        n, m = self.lengths
        return (n + 1) * (m + 1)

    @cached_property
    def x_codes(self) -> Codes:
        return self.scoring.encode(self.x.letters, "x")

    @cached_property
    def y_codes(self) -> Codes:
        return self.scoring.encode(self.y.letters, "y")

    @cached_property
    def automaton(self) -> Model:
        """The states and transitions, before the mode adds its boundaries."""
        return AUTOMATA[self.gap.model](self.gap)

    @cached_property
    def model(self) -> Model:
        return MODES[self.mode.name](self.automaton, self.mode, *self.lengths)

    @property
    def tables(self) -> dict[str, Ints]:
        return {"s": self.scoring.units}

    @cached_property
    def program(self) -> Program:
        return pack(self.model, self.x_codes, self.y_codes, self.tables)
