"""The gap models. Each is one entry: its fields, formula, constraints and automaton.

Equation numbers are those of Durbin et al.
"""

import math
from abc import abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from itertools import combinations_with_replacement
from typing import Annotated, ClassVar

from alignlab.core.exact import to_number
from alignlab.core.messages import InputError
from alignlab.pairwise.custom import UserAutomaton
from alignlab.pairwise.entries import Entry, FieldSpec, Register
from alignlab.pairwise.model import GAP_MOVES, Model, Move, State, Transition

Open = Annotated[
    int,
    FieldSpec(
        label="Gap penalty d",
        initial="8",
        description="d, the cost of a gap's first letter.",
        if_missing="Give d, the cost of a gap's first letter.",
    ),
]
Extend = Annotated[
    int,
    FieldSpec(
        label="Extension e",
        initial="2",
        description="e: a gap of g letters costs d + (g − 1)·e; if logarithmic, d + e·ln g.",
        if_missing="Give e, which sets the cost of a gap's further letters.",
    ),
]
ExtendFirst = Annotated[
    bool,
    FieldSpec(
        label="Gap formula",
        initial="0",
        description="Charge the extension on a gap's first letter too, so that g letters cost open + g·extend.",
        kind="flag",
    ),
]
LetterScores = Annotated[
    tuple[tuple[str, int], ...],
    FieldSpec(
        label="Added for a letter in a gap",
        initial="G 2, P 2, W -4",
        description="What each of these letters adds when it stands against a gap. Other letters add 0.",
        if_missing="Give the score that each letter adds in a gap.",
        kind="letters",
    ),
]

LETTER_TABLE = "r"  # for residue
_ANY_ENDING = "the best score of any alignment that ends here"
_PAIRED = "the best score that ends with two letters paired"
_X_OVER_GAP = "the best score that ends with a letter of x against a gap"
_Y_OVER_GAP = "the best score that ends with a letter of y against a gap"


class Gap(Entry):
    """A gap model with its penalties."""

    formula: ClassVar[str]  # the cost of a gap of g letters, with each field's name in braces
    allows_gaps: ClassVar[bool] = True
    may_read_second_table: ClassVar[bool] = False  # whether the form offers the table t
    field_prefix = "gap."

    @abstractmethod
    def build_automaton(self) -> Model:
        """The states and transitions, to which a mode adds starts and ends."""

    def check(self) -> None:
        """Raise InputError if the automaton would not charge what the formula says."""

    def cost(self, length: int) -> int | None:
        """What one gap of this many letters costs, before any scores of its letters, if the model has one answer."""
        return None

    @property
    def extends_first(self) -> bool:
        """Whether the penalties were given as open + g·extend."""
        return "extend_first" in self.user_values()

    def exact_form(self) -> "Gap | None":
        """The model that other tools compute for the same penalties, where the two can differ."""
        return None

    def best_of_three(self, with_pair_matrix: bool) -> Model | None:
        """The same alignments by a matrix of the best of all endings and two of gaps, if the model has that form."""
        return None

    def with_extension_first(self) -> "Gap":
        """The same costs written as open + g·extend, where they can be."""
        return self

    @property
    def scores_of_letters(self) -> dict[str, int]:
        """What a letter adds in a gap, by the table r."""
        return {}

    @property
    def written_cost(self) -> str:
        """The formula with its numbers filled in."""
        return self.formula.format(**self.user_values())

    @classmethod
    def refusal(cls, name: str, spec: FieldSpec, given: Mapping[str, object]) -> str | None:
        """The same sentence for every field."""
        return f"The {cls.name} model has no use for this. Leave it out."


GAP_MODELS = Register[Gap]()


def _pair(source: str, table: str = "s") -> Transition:
    return Transition(source, Move.PAIR, table=table)


def _open(source: str, move: Move, d: int) -> Transition:
    return Transition(source, move, -d, "d")


def _extend(source: str, move: Move, e: int) -> Transition:
    return Transition(source, move, -e, "e")


@GAP_MODELS.add
@dataclass(frozen=True)
class Linear(Gap):
    """Equation 2.8: every letter of a gap costs the same."""

    name, title, group = "linear", "Linear", "Basic"
    formula = "{open}·g"

    open: Open

    def cost(self, length: int) -> int:
        return length * self.open

    def build_automaton(self) -> Model:
        gaps = [_open("F", move, self.open) for move in GAP_MOVES]
        return Model((State("F", _ANY_ENDING, (_pair("F"), *gaps)),))

    @classmethod
    def refusal(cls, name: str, spec: FieldSpec, given: Mapping[str, object]) -> str | None:
        if name != "extend":
            return super().refusal(name, spec, given)
        if given["extend"] == given["open"]:
            return None
        return "Linear gaps have one cost. Leave this out, or choose affine or gotoh."


@dataclass(frozen=True)
class _OpenAndExtend(Gap):
    """A gap's first letter costs d, and each further one e."""

    formula = "{open} + {extend}·(g − 1)"

    open: Open
    extend: Extend
    extend_first: ExtendFirst = field(default=False, kw_only=True)

    @property
    def first(self) -> int:
        """d, whichever way the penalties were given."""
        return self.open + self.extend if self.extend_first else self.open

    def cost(self, length: int) -> int:
        return self.first + (length - 1) * self.extend if length else 0

    def with_extension_first(self) -> Gap:
        if self.extend_first or self.open < self.extend:
            return self
        return replace(self, open=self.open - self.extend, extend_first=True)

    @property
    def written_cost(self) -> str:
        formula = self.formula.replace("(g − 1)", "g") if self.extend_first else self.formula
        return formula.format(**self.user_values())

    def _gap_steps(self, source: str, state: str, move: Move) -> tuple[Transition, ...]:
        """Into `state`: opening a gap from `source`, and extending it."""
        return _open(source, move, self.first), _extend(state, move, self.extend)

    def _three_states(self, more_into_ix: tuple[Transition, ...], more_into_iy: tuple[Transition, ...]) -> Model:
        states = (
            State("M", _PAIRED, (_pair("M"), _pair("Ix"), _pair("Iy"))),
            State("Ix", _X_OVER_GAP, self._gap_steps("M", "Ix", Move.X_GAP) + more_into_ix),
            State("Iy", _Y_OVER_GAP, self._gap_steps("M", "Iy", Move.Y_GAP) + more_into_iy),
        )
        return Model(states)


@GAP_MODELS.add
class Gotoh(_OpenAndExtend):
    """Affine gaps over every alignment: a gap may open directly after a gap in the other sequence."""

    name, title, group = "gotoh", "Affine (Gotoh)", "Basic"

    def remark(self) -> str:
        return "The recurrence is Gotoh's: a gap in one sequence may directly follow a gap in the other."

    def build_automaton(self) -> Model:
        return self._three_states((_open("Iy", Move.X_GAP, self.first),), (_open("Ix", Move.Y_GAP, self.first),))

    def best_of_three(self, with_pair_matrix: bool) -> Model:
        if self.first < self.extend:
            raise InputError(
                "gap.extend",
                "With one matrix for the best of all endings, an extension dearer than the opening would be charged "
                "as a new gap. Make it cheaper, or choose one affine matrix for each ending (affine_family “endings”).",
            )
        others, closings = [], []
        for name, move, meaning in (("X", Move.X_GAP, _X_OVER_GAP), ("Y", Move.Y_GAP, _Y_OVER_GAP)):
            opening, extending = self._gap_steps("H", name, move)
            # Where d = e, closing a gap and opening it again would spell the same alignment as extending it.
            others.append(
                State(name, meaning, (replace(opening, never_after=frozenset({move})), extending), is_end=False)
            )
            closings.append(Transition(name, Move.SILENT, carries=move))
        pairing = _pair("H")
        if with_pair_matrix:
            others.append(State("G", _PAIRED, (pairing,), is_end=False))
            pairing = Transition("G", Move.SILENT, carries=Move.PAIR)
        return Model((State("H", _ANY_ENDING, (pairing, *closings)), *others))


@GAP_MODELS.add
class Affine(_OpenAndExtend):
    """Equation 2.16: a gap in one sequence never directly follows a gap in the other."""

    name, title, group = "affine", "Affine, none adjacent", "Basic"

    def remark(self) -> str:
        return (
            "The recurrence is equation 2.16 of Durbin et al.: "
            "a gap in one sequence may not directly follow a gap in the other."
        )

    def build_automaton(self) -> Model:
        return self._three_states((), ())

    def exact_form(self) -> Gap:
        return Gotoh(self.first, self.extend)


@GAP_MODELS.add
class Gapless(Gap):
    """Only pairs of letters."""

    name, title, group = "gapless", "No gaps", "Basic"
    formula = "∞"
    allows_gaps = False

    def build_automaton(self) -> Model:
        return Model((State("F", _ANY_ENDING, (_pair("F"),)),))


@GAP_MODELS.add
class TwoState(_OpenAndExtend):
    """Affine gaps with one state for gaps in either sequence."""

    name, title, group = "two_state", "Affine, two states", "Other costs"

    def build_automaton(self) -> Model:
        gaps = self._gap_steps("M", "I", Move.X_GAP) + self._gap_steps("M", "I", Move.Y_GAP)
        in_a_gap = State("I", "the best score that ends in a gap, in either sequence", gaps)
        return Model((State("M", _PAIRED, (_pair("M"), _pair("I"))), in_a_gap))

    def exact_form(self) -> Gap:
        return Gotoh(self.first, self.extend)


class _AnyCost(Gap):
    """Equation 2.15: a whole gap is one step, at whatever `cost` says."""

    @abstractmethod
    def cost(self, length: int) -> int: ...

    def build_automaton(self) -> Model:
        jumps = [Transition("F", move, jumps=True, never_after=frozenset({move})) for move in GAP_MOVES]
        return Model((State("F", _ANY_ENDING, (_pair("F"), *jumps)),))

    def _check_unsplittable(self, longest: int, field: str) -> None:
        """The equation lets two gaps in a row stand for one, which is wrong if the two are cheaper."""
        lengths = range(1, max(longest, 2) + 1)
        for g in lengths:
            if self.cost(g + 1) < self.cost(g):
                raise InputError(
                    field, f"A gap of {g + 1} letters would cost less than one of {g}. Costs must not fall."
                )
        for a, b in combinations_with_replacement(lengths, 2):
            if self.cost(a + b) > self.cost(a) + self.cost(b):
                raise InputError(
                    field,
                    f"A gap of {a + b} letters would cost {to_number(self.cost(a + b))}, more than gaps of {a} and {b} "
                    "together, and the recurrence would charge it as those two. Make long gaps cheaper, or use gotoh, "
                    "which allows extension to be dearer than opening.",
                )


@GAP_MODELS.add
@dataclass(frozen=True)
class General(_AnyCost):
    """A table of costs, beyond which the last difference repeats."""

    name, title, group = "general", "A table of costs", "Other costs"
    formula = "{costs}, … for g = 1, 2, 3, …"

    costs: Annotated[
        tuple[int, ...],
        FieldSpec(
            label="Costs of 1, 2, 3, … letters",
            initial="5, 7, 8",
            description="General: of gaps of 1, 2, 3, … letters. The last difference repeats.",
            if_missing="Give the costs of gaps of 1, 2, 3, … letters.",
            kind="penalties",
        ),
    ]

    def cost(self, length: int) -> int:
        table = (0, *self.costs)
        if length < len(table):
            return table[length]
        return table[-1] + (length - len(self.costs)) * (table[-1] - table[-2])

    def check(self) -> None:
        # Beyond the table every further letter costs the same, so nothing new can go wrong there.
        self._check_unsplittable(len(self.costs), "gap.costs")

    @property
    def written_cost(self) -> str:
        two_beyond = range(1, len(self.costs) + 3)
        return self.formula.format(costs=", ".join(str(to_number(self.cost(g))) for g in two_beyond))


@GAP_MODELS.add
@dataclass(frozen=True)
class Logarithmic(_AnyCost):
    """A cost that grows with the logarithm of the length, rounded to thousandths."""

    name, title, group = "logarithmic", "Logarithmic", "Other costs"
    formula = "{open} + {extend}·ln g"

    open: Open
    extend: Extend

    def cost(self, length: int) -> int:
        return self.open + round(self.extend * math.log(length)) if length else 0

    def check(self) -> None:
        # The cost is concave, so splitting gains most for the shortest gaps.
        self._check_unsplittable(2, "gap.extend")


@dataclass(frozen=True)
class _ByLetter(Gap):
    """Section 2.2: each letter in a gap adds a score of its own to what the gap's length costs."""

    letter_scores: LetterScores = field(kw_only=True)

    @property
    def scores_of_letters(self) -> dict[str, int]:
        return dict(self.letter_scores)

    def remark(self) -> str:
        scores = ", ".join(f"{letter} {to_number(units):+}" for letter, units in self.letter_scores)
        return f"In a gap, these letters add: {scores}. {super().remark()}".replace("-", "−").strip()

    def _by_letter(self, automaton: Model) -> Model:
        def reading(t: Transition) -> Transition:
            return replace(t, table=LETTER_TABLE) if t.move in GAP_MOVES else t

        states = (replace(state, transitions=tuple(map(reading, state.transitions))) for state in automaton.states)
        return replace(automaton, states=tuple(states))

    def build_automaton(self) -> Model:
        return self._by_letter(super().build_automaton())  # type: ignore[safe-super]  # the other base defines it


@GAP_MODELS.add
@dataclass(frozen=True)
class LinearByLetter(_ByLetter, Linear):
    """Linear gaps whose cost depends on their letters."""

    name, title, group = "linear_by_letter", "Linear, by letter", "Other costs"
    formula = "{open}·g, before its letters' own scores, r"


@GAP_MODELS.add
@dataclass(frozen=True)
class GotohByLetter(_ByLetter, Gotoh):
    """Affine gaps whose cost depends on their letters."""

    name, title, group = "gotoh_by_letter", "Affine, by letter", "Other costs"
    formula = "{open} + {extend}·(g − 1), before its letters' own scores, r"

    def best_of_three(self, with_pair_matrix: bool) -> Model:
        return self._by_letter(super().best_of_three(with_pair_matrix))


@GAP_MODELS.add
@dataclass(frozen=True)
class FourState(_OpenAndExtend):
    """After figure 2.11: gapless stretches of high fidelity, between gapped ones of low."""

    name, title, group = "four_state", "High and low fidelity", "Automata"
    may_read_second_table = True

    switch: Annotated[
        int,
        FieldSpec(
            label="Switching fidelity, c",
            initial="4",
            description="four_state: the penalty for changing between match states.",
            if_missing="Give the penalty for moving between the two match states.",
        ),
    ]

    def _switching_pair(self, source: str, table: str) -> Transition:
        return Transition(source, Move.PAIR, -self.switch, "c", table)

    def build_automaton(self) -> Model:
        into_low = (_pair("B", "t"), self._switching_pair("A", "t"), _pair("Ix", "t"), _pair("Iy", "t"))
        into_high = (_pair("A", "s"), self._switching_pair("B", "s"))
        states = (
            State("B", "the best score that ends with a pair in a stretch of low fidelity, scored by t", into_low),
            State("Ix", _X_OVER_GAP, self._gap_steps("B", "Ix", Move.X_GAP)),
            State("A", "the best score that ends with a pair in a stretch of high fidelity, scored by s", into_high),
            State("Iy", _Y_OVER_GAP, self._gap_steps("B", "Iy", Move.Y_GAP)),
        )
        return Model(states, labelled=True)


@GAP_MODELS.add
@dataclass(frozen=True)
class Custom(Gap):
    """The user's own states and transitions."""

    name, title, group = "custom", "Your own automaton…", "Automata"
    formula = "what its transitions add up to"
    may_read_second_table = True

    automaton: Annotated[
        UserAutomaton,
        FieldSpec(
            label="As JSON",
            initial="",
            description="For the custom model: its states and transitions.",
            if_missing="Give the automaton's states and transitions.",
            kind="automaton",
        ),
    ]

    def build_automaton(self) -> Model:
        return self.automaton.model
