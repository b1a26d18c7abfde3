"""Modes as boundary conditions: each gives any automaton its starts and ends."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal, get_args

from app.align.model import EVERYWHERE, End, Model, Move, Region, Start, Transition

ModeName = Literal["global", "local", "overlap"]
FreeEnd = Literal["x_start", "x_end", "y_start", "y_end"]
ALL_ENDS: frozenset[FreeEnd] = frozenset(get_args(FreeEnd))

_ORIGIN = Start(Region.cell(0, 0), reason="Nothing is aligned yet.")


@dataclass(frozen=True)
class Mode:
    name: ModeName = "global"
    free_ends: frozenset[FreeEnd] = frozenset()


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
    end = End(EVERYWHERE, never_after=frozenset({Move.START}))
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


MODES: dict[ModeName, Callable[[Model, Mode, int, int], Model]] = {
    "global": _global,
    "local": _local,
    "overlap": _overlap,
}
