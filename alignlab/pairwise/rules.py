"""The rules of an alignment, apart from any sequences."""

from dataclasses import dataclass, replace
from functools import cached_property

from alignlab.core.arrays import Ints
from alignlab.core.messages import InputError
from alignlab.pairwise.gaps import Gap
from alignlab.pairwise.model import MAX_CANDIDATES, Band, Model
from alignlab.pairwise.modes import Mode
from alignlab.scoring.matrix import Scoring


@dataclass(frozen=True)
class Rules:
    """A mode, scores, a gap model and perhaps a band. Building rules that do not go together raises InputError."""

    mode: Mode
    scoring: Scoring
    gap: Gap
    band: Band | None = None
    minimise: bool = False  # the table holds costs, and penalties add to them
    second: Scoring | None = None  # the table t

    def __post_init__(self) -> None:
        self.gap.check()
        if self.reads_second_table and not self.second:
            raise InputError("second_scoring", "This automaton uses a second table of pair scores, t. Give it.")
        if self.second and self.second.alphabet != self.scoring.alphabet:
            raise InputError("second_scoring", "The two tables of pair scores must have the same letters.")
        if self.band and self.band[0] > self.band[1]:
            raise InputError("band", "A band's width cannot be negative.")
        self.mode.check(self.minimise, self.band)

    @cached_property
    def _gap_automaton(self) -> Model:
        return self.gap.build_automaton()

    @property
    def reads_second_table(self) -> bool:
        """Whether any transition scores a pair by the table t."""
        return any(t.table == "t" for t in self._gap_automaton.transitions)

    @property
    def tables(self) -> dict[str, Ints]:
        """The pair scores, by the names that transitions use."""
        return {"s": self.scoring.units} | ({"t": self.second.units} if self.second else {})

    def automaton(self, longest_gap: int) -> Model:
        """The states and transitions, before the mode adds its boundaries."""
        automaton = replace(self._gap_automaton, minimise=self.minimise)
        if self.band:
            automaton = replace(automaton, band=self.band)
        if any(t.jumps for t in automaton.transitions):
            automaton = replace(automaton, jump_scores=tuple(map(self._jump_score, range(longest_gap + 1))))
        return automaton

    def _jump_score(self, length: int) -> int:
        cost = self.gap.cost(length)
        assert cost is not None, "a gap model whose transitions jump must define its cost"
        return -cost

    def model(self, n: int, m: int) -> Model:
        """The whole recurrence for n letters of x and m of y."""
        model = self.mode.bound(self.automaton(max(n, m)), n, m)
        for state in model.states:
            if len(state.transitions) > MAX_CANDIDATES:
                raise InputError(
                    "gap.automaton.transitions",
                    f"In this mode {len(state.transitions)} transitions lead into {state.name}; "
                    f"the limit is {MAX_CANDIDATES}.",
                )
        return model
