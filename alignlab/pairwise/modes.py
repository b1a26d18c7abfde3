"""The modes. Each is one entry: its fields, its constraints, and the starts and ends that it gives any automaton.

Equation numbers are those of Durbin et al.
"""

from abc import abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Annotated, ClassVar

from alignlab.core.exact import SCALE, to_number
from alignlab.core.messages import InputError, listed
from alignlab.pairwise.entries import ALL_ENDS, Entry, FieldSpec, FreeEnd, Register
from alignlab.pairwise.gaps import Gap
from alignlab.pairwise.model import EVERYWHERE, Band, End, Model, Move, Region, Start, State, Transition

FreeEnds = Annotated[
    frozenset[FreeEnd],
    FieldSpec(
        label="May hang over at no cost",
        initial="x_end,x_start,y_end,y_start",
        description="Overlap and penalised mode: the ends that may hang over at no cost. By default, all four.",
        if_unused="Only overlap and penalised mode have free ends.",
        kind="ends",
    ),
]

USE_WITH_COSTS = (
    "Use global. Or, to find all of y somewhere within x, free only the start and the end of x "
    "(overlap mode, with free_ends x_start and x_end)."
)
_NOT_EMPTY = frozenset({Move.START})
_ORIGIN = Start(Region.cell(0, 0), reason="Nothing is aligned yet.")
_OFF_THE_BORDERS = Region(i_min=1, j_min=1)
_GIVE_BOTH_PENALTIES = "Give the penalties for starting and for ending inside the matrix."


class Mode(Entry):
    """Where an alignment may start and end."""

    is_end_to_end: ClassVar[bool] = False  # every letter of both sequences is charged for
    is_local: ClassVar[bool] = False  # the statistics of local alignment apply
    picks_stretches: ClassVar[bool] = False  # it leaves out whatever does not score well
    takes_best_of_three: ClassVar[bool] = True  # it is defined for that family of affine matrices
    reports_overhangs: ClassVar[bool] = False  # text reports print the letters that hang over

    @abstractmethod
    def bound(self, automaton: Model, n: int, m: int) -> Model:
        """The automaton with its starts and ends, for n letters of x and m of y."""

    @property
    def overhangs(self) -> frozenset[FreeEnd]:
        """The ends that may hang over at no cost."""
        return frozenset()

    def check(self, minimise: bool, band: Band | None) -> None:
        """Raise InputError if the mode cannot go with these other rules."""
        if minimise and self.picks_stretches:
            raise InputError(
                "objective", f"With costs, the empty alignment would always win in this mode. {USE_WITH_COSTS}"
            )

    def check_lengths(self, gap: Gap, band: Band | None, n: int, m: int) -> None:
        """Raise InputError if sequences of these lengths plainly have no alignment."""

    @classmethod
    def refusal(cls, name: str, spec: FieldSpec, given: Mapping[str, object]) -> str | None:
        """The field's own reason, if it gives one."""
        reason = spec.if_unused or f"The {cls.name} mode has no use for this."
        return f"{reason} Leave this out, or change the mode."


MODES = Register[Mode]()


def _confined(state: State, where: Region) -> State:
    if where == EVERYWHERE:
        return state
    return replace(state, transitions=tuple(replace(t, where=t.where.within(where)) for t in state.transitions))


def _bounded(
    automaton: Model, starts: list[Start], ends: list[End], where: Region = EVERYWHERE, *more: Transition
) -> Model:
    """Confine the automaton's transitions to `where`, and give its first state starts and `more`."""
    home, *others = automaton.states
    if not automaton.walks_borders:
        others = [_confined(state, where) for state in others]
    # On a free border the first state holds 0, which no gap can improve on.
    home = _confined(home, where)
    home = replace(home, starts=tuple(starts), transitions=home.transitions + more)
    return replace(automaton, states=(home, *others), ends=tuple(ends))


@MODES.add
class Global(Mode):
    """From corner to corner."""

    name, title, group = "global", "Global: end to end", "Basic"
    is_end_to_end = True

    def bound(self, automaton: Model, n: int, m: int) -> Model:
        return _bounded(automaton, [_ORIGIN], [End(Region.cell(n, m))])

    def check_lengths(self, gap: Gap, band: Band | None, n: int, m: int) -> None:
        if not gap.allows_gaps and n != m:
            raise InputError(
                "gap.model",
                f"Without gaps, a global alignment needs equal lengths, but x has {n:,} letters and y has {m:,}.",
            )
        corners = (0, m - n)  # as diagonals
        if band and not all(band[0] <= corner <= band[1] for corner in corners):
            centre = sum(band) // 2
            needed = max(abs(corner - centre) for corner in corners)
            raise InputError(
                "band", f"A global path must reach both corners, which needs a band of at least {needed:,}."
            )


@MODES.add
class Local(Mode):
    """Equation 2.9: from any cell to any cell."""

    name, title, group = "local", "Local: the best stretch", "Basic"
    is_local = picks_stretches = True

    def bound(self, automaton: Model, n: int, m: int) -> Model:
        start = Start(EVERYWHERE, reason="A local alignment may start afresh in any cell.")
        end = End(EVERYWHERE, never_after=_NOT_EMPTY)
        return replace(_bounded(automaton, [start], [end], _OFF_THE_BORDERS), trimmed=True)


@MODES.add
@dataclass(frozen=True)
class Overlap(Mode):
    """From border to border: letters beyond a free end cost nothing."""

    name, title, group = "overlap", "Overlap: free ends", "Basic"
    reports_overhangs = True

    free_ends: FreeEnds = ALL_ENDS

    @property
    def overhangs(self) -> frozenset[FreeEnd]:
        return self.free_ends

    def remark(self) -> str:
        if self.free_ends == ALL_ENDS:
            return "All four ends may hang over at no cost."
        ends = [f"the {end[2:]} of {end[0]}" for end in sorted(self.free_ends)]
        return f"{listed(ends).capitalize() or 'No end'} may hang over at no cost."

    def bound(self, automaton: Model, n: int, m: int) -> Model:
        free = self.free_ends
        starts = [_ORIGIN]
        if "x_start" in free:
            starts.append(Start(Region(1, n, 0, 0), reason="The start of x may hang over at no cost."))
        if "y_start" in free:
            starts.append(Start(Region(0, 0, 1, m), reason="The start of y may hang over at no cost."))

        # A last step along a free border belongs to the overhang, and the path without it is counted.
        # Against an empty sequence both borders are one, and a free start has already covered it.
        ends, along = [], set()
        if "x_end" in free and (m or "x_start" not in free):
            along.add(Move.X_GAP)
            ends.append(End(Region(0, n - 1, m, m), never_after=frozenset({Move.X_GAP}), overhang=Move.X_GAP))
        if "y_end" in free and (n or "y_start" not in free):
            along.add(Move.Y_GAP)
            ends.append(End(Region(n, n, 0, m - 1), never_after=frozenset({Move.Y_GAP}), overhang=Move.Y_GAP))
        ends.append(End(Region.cell(n, m), never_after=frozenset(along)))
        if automaton.has_own_ends:
            # The step may be the only way into an end state. `optimal_graph` drops those that are not needed.
            ends = [replace(end, never_after=frozenset()) for end in ends]

        off_the_free_borders = Region(i_min=int("y_start" in free), j_min=int("x_start" in free))
        return _bounded(automaton, starts, ends, off_the_free_borders)


@MODES.add
class Anchored(Mode):
    """From the first corner to any cell."""

    name, title, group = "anchored", "Anchored at the start", "Other boundaries"

    def remark(self) -> str:
        return "The alignment starts in the first corner, and may end in any cell."

    def bound(self, automaton: Model, n: int, m: int) -> Model:
        return _bounded(automaton, [_ORIGIN], [End(EVERYWHERE)])


@MODES.add
@dataclass(frozen=True)
class Penalised(Mode):
    """Overlap, in which a path may also start or end in any other cell, for a penalty."""

    name, title, group = "penalised", "Penalised inner ends", "Other boundaries"

    start_penalty: Annotated[
        int,
        FieldSpec(
            label="To start inside",
            initial="10",
            description="Penalised mode: for starting anywhere but a free end.",
            if_missing=_GIVE_BOTH_PENALTIES,
            if_unused="Only penalised mode charges for starting inside.",
        ),
    ]
    end_penalty: Annotated[
        int,
        FieldSpec(
            label="To end inside",
            initial="10",
            description="Penalised mode: for ending anywhere but a free end.",
            if_missing=_GIVE_BOTH_PENALTIES,
            if_unused="Only penalised mode charges for ending inside.",
        ),
    ]
    free_ends: FreeEnds = ALL_ENDS

    def remark(self) -> str:
        start, end = to_number(self.start_penalty), to_number(self.end_penalty)
        return f"{Overlap(self.free_ends).remark()} Starting anywhere else costs {start}, and ending there {end}."

    @property
    def overhangs(self) -> frozenset[FreeEnd]:
        return self.free_ends

    def bound(self, automaton: Model, n: int, m: int) -> Model:
        free, model = self.free_ends, Overlap(self.free_ends).bound(automaton, n, m)
        late = {"inside": Region(1, n, 1, m), "x_start": Region(1, n, 0, 0), "y_start": Region(0, 0, 1, m)}
        early = {"inside": Region(0, n - 1, 0, m - 1), "x_end": Region(0, n - 1, m, m), "y_end": Region(n, n, 0, m - 1)}
        reason = "An alignment may start here, for a penalty."
        starts = [Start(cells, -self.start_penalty, reason) for side, cells in late.items() if side not in free]
        ends = [End(cells, -self.end_penalty) for side, cells in early.items() if side not in free]
        return _bounded(model, [*model.states[0].starts, *starts], [*model.ends, *ends])


@dataclass(frozen=True)
class _Repeating(Mode):
    """Equations 2.11 and 2.13: row 0 of the first state holds the letters of x that lie between matches."""

    group = "Repeats of y in x"
    picks_stretches = True
    takes_best_of_three = False

    threshold: Annotated[
        int,
        FieldSpec(
            label="Threshold T",
            initial="20",
            description="Repeat modes: T, taken off each match.",
            if_missing="The threshold T is 20 by default.",
            if_unused="Only the repeat modes have a threshold.",
        ),
    ] = 20 * SCALE

    def check(self, minimise: bool, band: Band | None) -> None:
        super().check(minimise, band)
        if band:
            raise InputError("band", "The repeat modes jump between rows, so they cannot keep to a band.")

    def _bound(self, automaton: Model, n: int, m: int, closing_rows: tuple[int, int], *more: Transition) -> Model:
        """A match may close in `closing_rows`; `more` are further transitions into the first state."""
        if not automaton.states[0].is_end:
            raise InputError("gap.automaton.ends", "In a repeat mode the first state must be one of the end states.")
        between, charge = Region(1, n, 0, 0), -self.threshold
        stay = Transition(automaton.states[0].name, Move.SKIP, where=between)
        closings = [
            Transition(
                state.name, Move.SKIP, charge, "T", where=between, from_rows=closing_rows, never_after=_NOT_EMPTY
            )
            for state in automaton.states
            if state.is_end and m > 0
        ]
        start = Start(Region(0, 0, 0, m), reason="No letter of x is used yet, and a match may begin anywhere in y.")
        ends = [End(Region.cell(n, 0)), End(Region(n, n, 1, m), charge, "T", _NOT_EMPTY)]
        # Row 0 is not a free border here, but the letters between matches.
        automaton = replace(automaton, walks_borders=False)
        return replace(_bounded(automaton, [start], ends, _OFF_THE_BORDERS, stay, *closings, *more), extra_cell=True)


@MODES.add
class Repeats(_Repeating):
    """Equation 2.12: a match may begin and end anywhere in y."""

    name, title = "repeats", "Repeats: any parts"

    def remark(self) -> str:
        return f"Find the matches of parts of y in x, with the threshold T = {to_number(self.threshold)}."

    def bound(self, automaton: Model, n: int, m: int) -> Model:
        begin = Transition(automaton.states[0].name, Move.START, where=Region(1, n, 1, m), from_rows=(0, 0))
        return self._bound(automaton, n, m, (1, m), begin)


@MODES.add
class OverlapRepeats(_Repeating):
    """Each match is a whole copy of y, except where x begins or ends."""

    name, title = "overlap_repeats", "Repeats: whole copies"

    def remark(self) -> str:
        return f"Find the whole copies of y in x, with the threshold T = {to_number(self.threshold)}."

    def bound(self, automaton: Model, n: int, m: int) -> Model:
        return self._bound(automaton, n, m, (m, m))


@MODES.add
class Tandem(_Repeating):
    """A copy of y may follow another directly, without paying the threshold again."""

    name, title = "tandem", "Repeats: in tandem"

    def remark(self) -> str:
        return f"Find runs of whole copies of y in x. Each run pays the threshold T = {to_number(self.threshold)} once."

    def bound(self, automaton: Model, n: int, m: int) -> Model:
        wraps = [
            replace(t, where=Region(1, n, 1, 1), from_rows=(m, m), never_after=_NOT_EMPTY)
            for t in automaton.states[0].transitions
            if t.move is Move.PAIR
        ]
        return self._bound(automaton, n, m, (m, m), *wraps)
