"""An alignment model as data: states, transitions, and where a path may start and end.

Nothing here computes. The kernels, the traceback and the page all read this declaration.
Scores are in thousandths and are always maximised; a model of costs holds them negated.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import IntEnum
from graphlib import TopologicalSorter
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:  # the command lists the models in its help, and must not wait for NumPy
    from alignlab.core.arrays import Ints

Band = tuple[int, int]  # a range of j - i, bounds included

UNBOUNDED = 1 << 30
MAX_CANDIDATES = 16  # transitions into one state: its pointers are bits of one integer


class Move(IntEnum):
    """What a transition adds to the alignment: its number, and the letters of x and y that it takes."""

    START = 0, 0, 0  # nothing: a path, or one more match, begins
    PAIR = 1, 1, 1
    X_GAP = 2, 1, 0  # a letter of x over a gap
    Y_GAP = 3, 0, 1  # a gap over a letter of y
    SKIP = 4, 1, 0  # a letter of x outside every match
    SILENT = 5, 0, 0  # nothing: a change of state

    di: int
    dj: int

    def __new__(cls, value: int, di: int, dj: int) -> "Move":
        move = int.__new__(cls, value)
        move._value_, move.di, move.dj = value, di, dj
        return move


GAP_MOVES = (Move.X_GAP, Move.Y_GAP)
# As plain integers, which kernels and NumPy handle many times faster than members of an enumeration.
START, PAIR, X_GAP, Y_GAP = map(int, (Move.START, Move.PAIR, Move.X_GAP, Move.Y_GAP))


class Region(NamedTuple):
    """A rectangle of cells, bounds included."""

    i_min: int = 0
    i_max: int = UNBOUNDED
    j_min: int = 0
    j_max: int = UNBOUNDED

    @classmethod
    def cell(cls, i: int, j: int) -> "Region":
        """One cell alone."""
        return cls(i, i, j, j)

    def contains(self, i: int, j: int) -> bool:
        """Whether the cell is inside."""
        return self.i_min <= i <= self.i_max and self.j_min <= j <= self.j_max

    def within(self, other: "Region") -> "Region":
        """The cells that are in both."""
        return Region(
            max(self.i_min, other.i_min),
            min(self.i_max, other.i_max),
            max(self.j_min, other.j_min),
            min(self.j_max, other.j_max),
        )


EVERYWHERE = Region()


@dataclass(frozen=True)
class Transition:
    """One candidate of a state's maximum: the source's value, plus a score."""

    source: str
    move: Move
    score: int = 0
    symbol: str = ""  # the penalty's name in formulas, such as d
    table: str | None = None  # the table whose entry for the letters that it takes is added
    where: Region = EVERYWHERE  # the target cells for which it is a candidate
    jumps: bool = False  # repeats its move g times in one go, adding Model.jump_scores[g]
    from_rows: tuple[int, int] | None = None  # comes from any j in this range, not from j - dj
    never_after: frozenset[Move] = frozenset()  # such a path would only respell another's alignment
    carries: Move | None = None  # of a silent step: the move that every path into its source has just made
    by_position: str | None = None  # one of Model.position_scores, whose entry for the target cell is added; no jump

    @property
    def arrival(self) -> Move:
        """The move that a path counts as having made last, for `never_after` and for the tie rules."""
        return self.carries or self.move


@dataclass(frozen=True)
class Start:
    """Cells in which a path may begin, with this score."""

    where: Region
    score: int = 0
    reason: str = ""


@dataclass(frozen=True)
class End:
    """Cells in which a path may finish, adding this score. A model's ends never overlap."""

    where: Region
    score: int = 0
    symbol: str = ""
    never_after: frozenset[Move] = frozenset()
    overhang: Move | None = None  # the free moves that lead on from here to the corner


@dataclass(frozen=True)
class State:
    """One matrix: the transitions into it, and the cells in which a path may start in it."""

    name: str
    meaning: str
    transitions: tuple[Transition, ...]
    starts: tuple[Start, ...] = ()
    is_end: bool = True  # whether a path may finish in it


@dataclass(frozen=True)
class Model:
    """A recurrence over one pair of lengths. Paths start in the first state."""

    states: tuple[State, ...]
    ends: tuple[End, ...] = ()
    trimmed: bool = False  # every proper prefix scores above 0 and below the optimum
    extra_cell: bool = False  # the choice among the ends is drawn as the cell (n+1, 0)
    labelled: bool = False  # paths that differ only in their states are different alignments
    walks_borders: bool = False  # a gap along a free border may lead to a state that is worth its cost
    minimise: bool = False
    band: Band = (-UNBOUNDED, UNBOUNDED)  # the cells that are filled
    jump_scores: tuple[int, ...] = ()
    # By name, [i, j]. One that depends on i alone may have a single column, and on j alone, a single row.
    position_scores: Mapping[str, "Ints"] = field(default_factory=dict, compare=False)

    @property
    def state_names(self) -> list[str]:
        """In the order of the matrices."""
        return [state.name for state in self.states]

    @property
    def end_states(self) -> list[int]:
        """The states in which a path may finish, by number."""
        return [index for index, state in enumerate(self.states) if state.is_end]

    @property
    def has_own_ends(self) -> bool:
        """Whether it is a user's automaton in which a path may not finish in every state."""
        return self.labelled and not all(state.is_end for state in self.states)

    @property
    def is_best_of_three(self) -> bool:
        """Whether the first state holds the best of all endings, and the others feed it."""
        return any(t.carries for t in self.states[0].transitions)

    @property
    def transitions(self) -> list[Transition]:
        """Those of every state, one state after another."""
        return [transition for state in self.states for transition in state.transitions]

    @property
    def sign(self) -> int:
        """Turns an internal score into the one that the user sees."""
        return -1 if self.minimise else 1

    def position_score(self, t: Transition, i: int, j: int) -> int:
        """What a step into (i, j) adds for its position."""
        if t.by_position is None:
            return 0
        scores = self.position_scores[t.by_position]
        return int(scores[min(i, scores.shape[0] - 1), min(j, scores.shape[1] - 1)])

    def renamed(self, names: Sequence[str]) -> "Model":
        """The same recurrence, with these names for its states."""
        new = dict(zip(self.state_names, names, strict=True))
        states = (
            replace(s, name=new[s.name], transitions=tuple(replace(t, source=new[t.source]) for t in s.transitions))
            for s in self.states
        )
        return replace(self, states=tuple(states))

    def candidates(self, n: int, m: int) -> int:
        """About how many sums a fill works out."""
        mean_jumps = max(n, m) // 2
        return (n + 1) * (m + 1) * sum(mean_jumps if t.jumps else 1 for t in self.transitions)

    def fill_order(self) -> list[int]:
        """State indices, each after those that it reads in the same cell. Raises CycleError."""
        names = self.state_names
        reads = {
            index: [names.index(t.source) for t in state.transitions if t.move is Move.SILENT]
            for index, state in enumerate(self.states)
        }
        return list(TopologicalSorter(reads).static_order())
