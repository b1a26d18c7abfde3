"""The states and transitions of each gap model. Equation numbers are those of Durbin et al."""

from collections.abc import Callable

from alignlab.pairwise.model import Model, Move, State, Transition
from alignlab.scoring.gaps import Gap, GapModel

_GAPS = (Move.X_GAP, Move.Y_GAP)
_ANY_ENDING = "the best score of any alignment that ends here"
_PAIRED = "the best score that ends with two letters paired"
_X_OVER_GAP = "the best score that ends with a letter of x against a gap"
_Y_OVER_GAP = "the best score that ends with a letter of y against a gap"


def _pair(source: str) -> Transition:
    return Transition(source, Move.PAIR, table="s")


def _open(source: str, move: Move, gap: Gap) -> Transition:
    return Transition(source, move, -gap.open, "d")


def _extend(source: str, move: Move, gap: Gap) -> Transition:
    return Transition(source, move, -gap.extend, "e")


def _linear(gap: Gap) -> Model:
    """Equation 2.8."""
    moves = (_pair("F"), _open("F", Move.X_GAP, gap), _open("F", Move.Y_GAP, gap))
    return Model((State("F", _ANY_ENDING, moves),))


def _gapless(gap: Gap) -> Model:
    return Model((State("F", _ANY_ENDING, (_pair("F"),)),))


def _three_states(gap: Gap, adjacent_gaps: bool) -> Model:
    def gap_state(name: str, meaning: str, move: Move, other: str) -> State:
        crossing = (_open(other, move, gap),) if adjacent_gaps else ()
        return State(name, meaning, (_open("M", move, gap), _extend(name, move, gap), *crossing))

    return Model(
        (
            State("M", _PAIRED, (_pair("M"), _pair("Ix"), _pair("Iy"))),
            gap_state("Ix", _X_OVER_GAP, Move.X_GAP, "Iy"),
            gap_state("Iy", _Y_OVER_GAP, Move.Y_GAP, "Ix"),
        )
    )


def _affine(gap: Gap) -> Model:
    """Equation 2.16: a gap in one sequence never directly follows a gap in the other."""
    return _three_states(gap, adjacent_gaps=False)


def _gotoh(gap: Gap) -> Model:
    return _three_states(gap, adjacent_gaps=True)


def _two_state(gap: Gap) -> Model:
    """One state for gaps in either sequence."""
    gaps = [step(source, move, gap) for move in _GAPS for step, source in ((_open, "M"), (_extend, "I"))]
    in_a_gap = State("I", "the best score that ends in a gap, in either sequence", tuple(gaps))
    return Model((State("M", _PAIRED, (_pair("M"), _pair("I"))), in_a_gap))


def _general(gap: Gap) -> Model:
    """Equation 2.15."""
    jumps = (Transition("F", move, jumps=True, never_after=frozenset({move})) for move in _GAPS)
    return Model((State("F", _ANY_ENDING, (_pair("F"), *jumps)),))


def _four_state(gap: Gap) -> Model:
    """After figure 2.11: gapless stretches of high fidelity, between gapped ones of low."""

    def pair(source: str, table: str, switches: bool = False) -> Transition:
        return Transition(source, Move.PAIR, -gap.switch * switches, "c" * switches, table)

    into_low = (pair("B", "t"), pair("A", "t", switches=True), pair("Ix", "t"), pair("Iy", "t"))
    states = (
        State("B", "the best score that ends with a pair in a stretch of low fidelity, scored by t", into_low),
        State("Ix", _X_OVER_GAP, (_open("B", Move.X_GAP, gap), _extend("Ix", Move.X_GAP, gap))),
        State(
            "A",
            "the best score that ends with a pair in a stretch of high fidelity, scored by s",
            (pair("A", "s"), pair("B", "s", switches=True)),
        ),
        State("Iy", _Y_OVER_GAP, (_open("B", Move.Y_GAP, gap), _extend("Iy", Move.Y_GAP, gap))),
    )
    return Model(states, labelled=True)


AUTOMATA: dict[GapModel, Callable[[Gap], Model]] = {
    "linear": _linear,
    "affine": _affine,
    "gotoh": _gotoh,
    "gapless": _gapless,
    "two_state": _two_state,
    "general": _general,
    "logarithmic": _general,
    "four_state": _four_state,
}
