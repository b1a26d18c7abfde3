"""The rules of an alignment, apart from any sequences."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache

import numpy as np

from alignlab.core.arrays import Ints
from alignlab.core.exact import to_number
from alignlab.core.messages import InputError, excerpt
from alignlab.pairwise.custom import check_names
from alignlab.pairwise.gaps import LETTER_TABLE, Gap
from alignlab.pairwise.model import GAP_MOVES, MAX_CANDIDATES, Band, Model
from alignlab.pairwise.modes import Mode
from alignlab.pairwise.notations import DURBIN, Notation
from alignlab.scoring.matrix import Scoring


@lru_cache(maxsize=64)  # a class asks under the same rules many times
def _named_automaton(gap: Gap, notation: Notation, mode: Mode, minimise: bool) -> Model:
    """The gap model's automaton, in the notation's family and with its names."""
    automaton = gap.build_automaton()
    if len(automaton.states) == 1 and not automaton.labelled:
        automaton = automaton.renamed([notation.lone_matrix(mode.is_local, minimise)])
    elif notation.family == "best" and mode.takes_best_of_three:
        best = gap.best_of_three(with_pair_matrix=notation.has_pair_matrix)
        automaton = best.renamed(notation.best_names) if best else automaton
    check_names(notation.names, "names", "matrix")
    # The names travel from problem to problem, and wait for one that they fit.
    do_names_fit = len(notation.names) == len(automaton.states) and not automaton.labelled
    return automaton.renamed(notation.names) if do_names_fit else automaton


@dataclass(frozen=True)
class Rules:
    """A mode, scores, a gap model and perhaps a band. Building rules that do not go together raises InputError."""

    mode: Mode
    scoring: Scoring
    gap: Gap
    band: Band | None = None
    minimise: bool = False  # the table holds costs, and penalties add to them
    more_tables: Mapping[str, Scoring] = field(default_factory=dict)  # beside s, by the names that transitions use
    notation: Notation = DURBIN
    position_scores: Mapping[str, Ints] = field(default_factory=dict)  # as in a Model, for one pair of lengths

    def __post_init__(self) -> None:
        self.gap.check()
        self._check_tables()
        if self.band and self.band[0] > self.band[1]:
            raise InputError("band", "A band's width cannot be negative.")
        self.mode.check(self.minimise, self.band)

    def _check_tables(self) -> None:
        missing = min(self.tables_read - set(self.tables), default=None)
        if missing == "t":
            raise InputError("second_scoring", "This automaton uses a second table of pair scores, t. Give it.")
        if missing is not None:
            raise InputError("gap.automaton.tables", f"A transition uses the table “{excerpt(missing)}”. Give it here.")
        if any(table.alphabet != self.scoring.alphabet for table in self.more_tables.values()):
            raise InputError("second_scoring", "All the tables of pair scores must have the same letters.")

    @cached_property
    def _gap_automaton(self) -> Model:
        return _named_automaton(self.gap, self.notation, self.mode, self.minimise)

    @property
    def tables_read(self) -> set[str]:
        """The names of the tables that transitions use."""
        return {t.table for t in self._gap_automaton.transitions if t.table}

    @cached_property
    def tables(self) -> dict[str, Ints]:
        """By the names that transitions use, in the user's sign. A gap reads its letter's entry on the diagonal."""
        tables = {"s": self.scoring.units} | {name: table.units for name, table in self.more_tables.items()}
        if self.gap.scores_of_letters:
            tables[LETTER_TABLE] = np.diag(self._letter_scores())
        return tables

    def _letter_scores(self) -> Ints:
        scoring, field = self.scoring, "gap.letter_scores"
        cheapest = min(-t.score for t in self._gap_automaton.transitions if t.move in GAP_MOVES)
        by_code: dict[int, int] = {}
        for letter, units in self.gap.scores_of_letters.items():
            if (-units if self.minimise else units) > cheapest:
                raise InputError(
                    field,
                    f"A gap would gain by taking {letter}: its {to_number(units)} outweighs the penalty of "
                    f"{to_number(cheapest)} for a letter. Bring it nearer to 0.",
                )
            if scoring.match_mismatch and letter not in scoring.alphabet:
                continue  # neither sequence has it
            if letter not in scoring.alphabet and letter not in scoring.stand_ins:
                raise InputError(
                    field, f"The letter “{letter}” is not in {scoring.name}, which has {scoring.alphabet}."
                )
            if by_code.setdefault(int(scoring.encode(letter, field)[0]), units) != units:
                raise InputError(field, f"{scoring.name} reads {letter} as another of these letters. Score them alike.")
        return np.array([by_code.get(code, 0) for code in range(len(scoring.alphabet))], np.int64)

    def automaton(self, longest_gap: int) -> Model:
        """The states and transitions, before the mode adds its boundaries."""
        automaton = replace(self._gap_automaton, minimise=self.minimise, position_scores=self.position_scores)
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
