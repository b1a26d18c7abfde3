"""Modes as boundary conditions: each gives any automaton its starts and ends."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal, get_args

from alignlab.pairwise.model import EVERYWHERE, End, Model, Move, Region, Start, Transition

ModeName = Literal["global", "local", "overlap", "anchored", "penalised", "repeats", "overlap_repeats", "tandem"]
REPEAT_MODES = ("repeats", "overlap_repeats", "tandem")
FreeEnd = Literal["x_start", "x_end", "y_start", "y_end"]
ALL_ENDS: frozenset[FreeEnd] = frozenset(get_args(FreeEnd))

_NOT_EMPTY = frozenset({Move.START})
_ORIGIN = Start(Region.cell(0, 0), reason="Nothing is aligned yet.")


@dataclass(frozen=True)
class Mode:
    name: ModeName = "global"
    free_ends: frozenset[FreeEnd] = frozenset()
    threshold: int = 0
    start_penalty: int = 0
    end_penalty: int = 0


def _bounded(
    automaton: Model, starts: list[Start], ends: list[End], where: Region = EVERYWHERE, *more: Transition
) -> Model:
    """Confine the automaton's transitions to `where`, and give its first state starts and `more`."""
    home, *others = (
        replace(state, transitions=tuple(replace(t, where=t.where.within(where)) for t in state.transitions))
        for state in automaton.states
    )
    home = replace(home, starts=tuple(starts), transitions=home.transitions + more)
    return replace(automaton, states=(home, *others), ends=tuple(ends))


def _global(automaton: Model, mode: Mode, n: int, m: int) -> Model:
    return _bounded(automaton, [_ORIGIN], [End(Region.cell(n, m))])


def _local(automaton: Model, mode: Mode, n: int, m: int) -> Model:
    start = Start(EVERYWHERE, reason="A local alignment may start afresh in any cell.")
    end = End(EVERYWHERE, never_after=_NOT_EMPTY)
    return replace(_bounded(automaton, [start], [end], Region(i_min=1, j_min=1)), trimmed=True)


def _overlap(automaton: Model, mode: Mode, n: int, m: int) -> Model:
    free = mode.free_ends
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

    off_the_free_borders = Region(i_min=int("y_start" in free), j_min=int("x_start" in free))
    return _bounded(automaton, starts, ends, off_the_free_borders)


def _anchored(automaton: Model, mode: Mode, n: int, m: int) -> Model:
    return _bounded(automaton, [_ORIGIN], [End(EVERYWHERE)])


def _penalised(automaton: Model, mode: Mode, n: int, m: int) -> Model:
    """Overlap, with every other cell open too, at a price."""
    model, free = _overlap(automaton, mode, n, m), mode.free_ends
    late = {"": Region(1, n, 1, m), "x_start": Region(1, n, 0, 0), "y_start": Region(0, 0, 1, m)}
    early = {"": Region(0, n - 1, 0, m - 1), "x_end": Region(0, n - 1, m, m), "y_end": Region(n, n, 0, m - 1)}
    reason = "An alignment may start here, for a penalty."
    starts = [Start(cells, -mode.start_penalty, reason) for side, cells in late.items() if side not in free]
    ends = [End(cells, -mode.end_penalty) for side, cells in early.items() if side not in free]
    return _bounded(model, [*model.states[0].starts, *starts], [*model.ends, *ends])


def _repeating(automaton: Model, mode: Mode, n: int, m: int, closing_rows: tuple[int, int], *more: Transition) -> Model:
    """Row 0 of the first state holds the letters of x that lie between matches: equations 2.11 and 2.13."""
    between, home = Region(1, n, 0, 0), automaton.states[0].name
    closings = [
        Transition(name, Move.SKIP, -mode.threshold, "T", where=between, from_rows=closing_rows, never_after=_NOT_EMPTY)
        for name in (automaton.state_names if m else [])
    ]
    start = Start(Region(0, 0, 0, m), reason="No letter of x is used yet, and a match may begin anywhere in y.")
    ends = [End(Region.cell(n, 0)), End(Region(n, n, 1, m), -mode.threshold, "T", _NOT_EMPTY)]
    stay = Transition(home, Move.SKIP, where=between)
    return replace(
        _bounded(automaton, [start], ends, Region(i_min=1, j_min=1), stay, *closings, *more), extra_cell=True
    )


def _repeats(automaton: Model, mode: Mode, n: int, m: int) -> Model:
    """Equation 2.12: a match may begin and end anywhere in y."""
    begin = Transition(automaton.states[0].name, Move.START, where=Region(1, n, 1, m), from_rows=(0, 0))
    return _repeating(automaton, mode, n, m, (1, m), begin)


def _overlap_repeats(automaton: Model, mode: Mode, n: int, m: int) -> Model:
    return _repeating(automaton, mode, n, m, (m, m))


def _tandem(automaton: Model, mode: Mode, n: int, m: int) -> Model:
    """A copy of y may follow another directly, without paying the threshold again."""
    wraps = [
        replace(t, where=Region(1, n, 1, 1), from_rows=(m, m), never_after=_NOT_EMPTY)
        for t in automaton.states[0].transitions
        if t.move is Move.PAIR
    ]
    return _repeating(automaton, mode, n, m, (m, m), *wraps)


MODES: dict[ModeName, Callable[[Model, Mode, int, int], Model]] = {
    "global": _global,
    "local": _local,
    "overlap": _overlap,
    "anchored": _anchored,
    "penalised": _penalised,
    "repeats": _repeats,
    "overlap_repeats": _overlap_repeats,
    "tandem": _tandem,
}
