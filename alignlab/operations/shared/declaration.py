"""A model's declaration as clients see it."""

from dataclasses import dataclass
from typing import Literal, cast

from pydantic import Field

from alignlab.core.exact import Number, to_number
from alignlab.operations.shared.schema import Reply
from alignlab.pairwise.model import Model, Move, Region, Transition

MoveName = Literal["start", "pair", "x_gap", "y_gap", "skip", "silent"]


@dataclass(frozen=True)
class Cells:
    """A rectangle of cells, bounds included."""

    i_min: int
    i_max: int
    j_min: int
    j_max: int


class TransitionDeclaration(Reply):
    """A candidate: matrices[from][i − di][j − dj] + score + the table's entry for (x_i, y_j)."""

    from_: str
    di: int
    dj: int
    move: MoveName
    score: Number
    symbol: str = Field(description="The penalty's name in formulas.")
    table: str | None
    where: Cells = Field(description="The cells for which this is a candidate.")
    jumps: bool = Field(description="Goes back any g steps at once, adding jump_scores[g].")
    from_rows: tuple[int, int] | None = Field(description="Comes from any j in this range, not from j − dj.")


@dataclass(frozen=True)
class StartDeclaration:
    """A further candidate, with no pointer: a path may begin in these cells with this score."""

    where: Cells
    score: Number
    reason: str


@dataclass(frozen=True)
class EndDeclaration:
    """Cells in which a path may finish, adding this score."""

    where: Cells
    score: Number
    symbol: str


class StateDeclaration(Reply):
    """One matrix, and the candidates for each of its cells."""

    name: str
    meaning: str
    transitions: list[TransitionDeclaration]
    starts: list[StartDeclaration]


class ModelDeclaration(Reply):
    """The recurrence: all that is needed to explain any cell."""

    objective: Literal["max", "min"]
    states: list[StateDeclaration]
    ends: list[EndDeclaration]
    trimmed: bool = Field(description="A traceback stops at the first cell in which a path may start.")
    extra_cell: bool = Field(description="The choice among the ends is the cell (n+1, 0).")
    band: tuple[int, int] = Field(description="The range of j − i that is filled.")
    jump_scores: list[Number]


def declare(model: Model, n: int, m: int) -> ModelDeclaration:
    """The model in the user's units, with its regions cut to the matrix."""

    def cells(region: Region, move: Move = Move.START) -> Cells:
        return Cells(*region.within(Region(move.di, n, move.dj, m)))

    def shown(units: int) -> Number:
        return to_number(model.sign * units)

    def transition(t: Transition) -> TransitionDeclaration:
        return TransitionDeclaration(
            from_=t.source,
            di=t.move.di,
            dj=t.move.dj,
            move=cast(MoveName, t.move.name.lower()),
            score=shown(t.score),
            symbol=t.symbol,
            table=t.table,
            where=cells(t.where, t.move),
            jumps=t.jumps,
            from_rows=t.from_rows,
        )

    return ModelDeclaration(
        objective="min" if model.minimise else "max",
        states=[
            StateDeclaration(
                name=state.name,
                meaning=state.meaning,
                transitions=list(map(transition, state.transitions)),
                starts=[StartDeclaration(cells(s.where), shown(s.score), s.reason) for s in state.starts],
            )
            for state in model.states
        ],
        ends=[EndDeclaration(cells(end.where), shown(end.score), end.symbol) for end in model.ends],
        trimmed=model.trimmed,
        extra_cell=model.extra_cell,
        band=(max(model.band[0], -n), min(model.band[1], m)),
        jump_scores=list(map(shown, model.jump_scores)),
    )
