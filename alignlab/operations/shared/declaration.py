"""A model's declaration as clients see it."""

from dataclasses import dataclass
from typing import Literal, cast

import numpy as np
from pydantic import Field

from alignlab.core.exact import Number, to_number
from alignlab.core.memo import Memo
from alignlab.export.drawing import badges
from alignlab.operations.shared.schema import Grid, Reply, score_grid
from alignlab.pairwise.formulas import Formulas, filled_in, plain
from alignlab.pairwise.model import Move, Region, Transition
from alignlab.pairwise.problem import Problem

MoveName = Literal["start", "pair", "x_gap", "y_gap", "skip", "silent"]


@dataclass(frozen=True)
class Cells:
    """A rectangle of cells, bounds included."""

    i_min: int
    i_max: int
    j_min: int
    j_max: int


class TransitionDeclaration(Reply):
    """A candidate: matrices[from][i − di][j − dj] + score + its entries by letter and by position."""

    from_: str
    di: int
    dj: int
    move: MoveName
    arrival: MoveName = Field(
        description="What the tie rules take it for. A step that closes a gap counts as that gap."
    )
    score: Number
    symbol: str = Field(description="The penalty's name in Durbin's formulas.")
    term: str = Field(description="What it adds, in the notation. {a} and {b} are the letters; {g} is a jump's length.")
    formula: str = Field(description="Its line of the general recurrence. `_{…}` is a subscript.")
    condition: str = Field(description="When that line applies, if not always.")
    table: str | None
    by_position: str | None = Field(description="One of position_scores, whose entry [i][j] it adds.")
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


@dataclass(frozen=True)
class BorderDeclaration:
    """One matrix's value in the corner or along a border."""

    state: str
    where: Cells
    formula: str


class StateDeclaration(Reply):
    """One matrix, and the candidates for each of its cells."""

    name: str
    meaning: str
    cell: str = Field(description="How the notation writes its cell {i}, {j}.")
    tag: str = Field(description="One character that stands for it in pictures.")
    colour: str = Field(description="The name of its colour in pictures.")
    is_end: bool = Field(description="Whether a path may finish in it.")
    transitions: list[TransitionDeclaration]
    starts: list[StartDeclaration]


class ModelDeclaration(Reply):
    """The recurrence: all that is needed to explain any cell."""

    objective: Literal["max", "min"]
    states: list[StateDeclaration]
    fill_order: list[int] = Field(description="The states within a cell, each after those that it reads there.")
    borders: list[BorderDeclaration] = Field(description="Those that have a closed form.")
    ends: list[EndDeclaration]
    trimmed: bool = Field(description="A traceback stops at the first cell in which a path may start.")
    extra_cell: bool = Field(description="The choice among the ends is the cell (n+1, 0).")
    band: tuple[int, int] = Field(description="The range of j − i that is filled.")
    band_rule: str = Field(description="The same as a sentence; empty if the band leaves out no cell.")
    jump_scores: list[Number]
    position_scores: dict[str, Grid] = Field(description="By name, [i][j]. Only a merge of two profiles has any.")


_declarations = Memo[ModelDeclaration](capacity=64)


def declare(problem: Problem) -> ModelDeclaration:
    """The model in the user's units, with its regions cut to the matrix."""
    model, (n, m), formulas = problem.model, problem.lengths, Formulas(problem.rules)
    low, high = max(model.band[0], -n), min(model.band[1], m)
    band_rule = f"Only cells with {low} ≤ j − i ≤ {high} are filled.".replace("-", "−")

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
            arrival=cast(MoveName, t.arrival.name.lower()),
            score=shown(t.score),
            symbol=t.symbol,
            term=formulas.term(t),
            formula=formulas.line(t),
            condition=formulas.condition(t),
            table=t.table,
            by_position=t.by_position,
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
                cell=formulas.cell(state.name),
                tag=badge.tag,
                colour=badge.colour,
                is_end=state.is_end,
                transitions=list(map(transition, state.transitions)),
                starts=[StartDeclaration(cells(s.where), shown(s.score), s.reason) for s in state.starts],
            )
            for state, badge in zip(model.states, badges(model), strict=True)
        ],
        fill_order=model.fill_order(),
        borders=[BorderDeclaration(b.state, cells(b.where), b.formula) for b in formulas.borders(model)],
        ends=[EndDeclaration(cells(end.where), shown(end.score), end.symbol) for end in model.ends],
        trimmed=model.trimmed,
        extra_cell=model.extra_cell,
        band=(low, high),
        band_rule=band_rule if low > -n or high < m else "",
        jump_scores=list(map(shown, model.jump_scores)),
        position_scores={
            name: score_grid(np.broadcast_to(scores, (n + 1, m + 1)), model.sign)
            for name, scores in model.position_scores.items()
        },
    )


def shared_declaration(problem: Problem) -> ModelDeclaration:
    """The same, kept for the next caller, since a class asks for one recurrence many times. It must not be changed."""
    rules = problem.rules
    if rules.position_scores:
        return declare(problem)
    key = (rules.mode, rules.gap, rules.band, rules.minimise, rules.notation, problem.lengths)
    return _declarations.get(key, lambda: declare(problem))


def recurrence_text(model: ModelDeclaration) -> str:
    """The general recurrence and its borders, as plain text."""
    lines = []
    for state in model.states:
        cases = [f"{t.formula} ({t.condition})" if t.condition else t.formula for t in state.transitions]
        cases += [str(start.score) for start in state.starts if start.where.i_max and start.where.j_max]
        right = cases[0] if len(cases) == 1 else f"{model.objective}({', '.join(cases)})"
        lines.append(f"{filled_in(state.cell, i='i', j='j')} = {right}")
    return plain("\n".join([*lines, *(border.formula for border in model.borders), model.band_rule])).rstrip()
