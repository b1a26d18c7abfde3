"""Marking the arrows in a pasted matrix, apart from its values."""

from alignlab.pairwise.candidates import Candidate, Place, candidates, winners
from alignlab.pairwise.model import Move
from alignlab.pairwise.problem import Problem
from alignlab.teaching.homework.tokens import Direction
from alignlab.teaching.marking import CARRIED, MISSED_TIE, RIGHT, WRONG_ARROW, Mark, MatrixMarker


def moves_of(arrows: frozenset[Direction], is_transposed: bool) -> frozenset[Move]:
    """A step along x is horizontal, unless x runs down the side."""
    along_x: Direction = "vertical" if is_transposed else "horizontal"
    return frozenset(
        Move.PAIR if arrow == "diagonal" else Move.X_GAP if arrow == along_x else Move.Y_GAP for arrow in arrows
    )


def _moves(problem: Problem, best: list[Candidate]) -> set[Move]:
    """With several matrices, an arrow may also stand for the matrix that the value came from."""
    states = problem.model.states
    moves = {c.transition.arrival for c in best if c.transition}
    if len(states) > 1:
        moves |= {states[c.source.state].transitions[0].arrival for c in best if c.source}
    return moves


def _mark(marker: MatrixMarker, place: Place, drawn: frozenset[Move], wants_ties: bool) -> Mark:
    problem = marker.problem

    def fits(best: list[Candidate]) -> bool:
        may_start = any(not c.transition for c in best)
        if may_start and 0 in (place.i, place.j):
            return True  # many books lead a free border's arrows on to the origin
        moves = _moves(problem, best)
        return drawn == moves if wants_ties and not may_start else drawn <= moves

    own = winners(candidates(problem, marker.values, place))
    if fits(winners(candidates(problem, marker.truth.values, place))):
        return RIGHT
    if fits(own) or place in marker.slips:
        return Mark("carried", message=CARRIED)
    if drawn <= _moves(problem, own):
        return Mark("wrong", "missed_tie", f"{MISSED_TIE} {marker.working(place)}")
    return Mark("wrong", message=f"{WRONG_ARROW} {marker.working(place)}")


def mark_arrows(marker: MatrixMarker, drawn: dict[Place, frozenset[Move]]) -> dict[Place, Mark]:
    """Someone who never draws two arrows in a cell is keeping one of each tie, as programs do, and misses none."""
    wants_ties = len(marker.problem.model.states) == 1 and any(len(moves) > 1 for moves in drawn.values())
    return {place: _mark(marker, place, moves, wants_ties) for place, moves in drawn.items()}
