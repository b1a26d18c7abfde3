"""The states and transitions of each gap model. Equation numbers are those of Durbin et al."""

from collections.abc import Callable

from app.align.model import Model, Move, State, Transition
from app.scoring.gaps import Gap, GapModel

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


AUTOMATA: dict[GapModel, Callable[[Gap], Model]] = {
    "linear": _linear,
    "affine": _affine,
    "gotoh": _gotoh,
    "gapless": _gapless,
}
