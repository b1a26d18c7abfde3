"""A path written out as an alignment: rows, coordinates, column scores and summary counts."""

from dataclasses import dataclass
from itertools import groupby, pairwise
from typing import NamedTuple

from alignlab.core.exact import Number, to_number
from alignlab.pairwise.consensus import Consensus
from alignlab.pairwise.model import GAP_MOVES, Move
from alignlab.pairwise.problem import Problem
from alignlab.pairwise.traceback import Path, Step

CIGAR_LETTER = {Move.PAIR: "M", Move.X_GAP: "D", Move.Y_GAP: "I", Move.SKIP: "N"}


@dataclass(frozen=True)
class Match:
    """One copy of y, or of part of it, in a repeat mode. Its score is before the threshold is taken off."""

    x_start: int
    x_end: int
    y_start: int
    y_end: int
    score: Number


@dataclass(frozen=True)
class Alignment:
    """Gapped rows without free overhangs. Coordinates are 0-based and half-open.

    `midline` has | for identical letters, : for others that score above 0, and . for the other pairs.
    `identity`, `similarity` and `gaps` count columns out of `length`. `common` marks the columns
    that every optimal alignment has. `column_steps` gives, for each column, the index in `path`
    of the cell that it leads to. The score is `boundary_score` plus the sum of `column_scores`.
    In the repeat modes a dot in `y` stands under an unmatched letter, and `matches` lists the copies.
    `column_states` labels the columns where the automaton's states say more than its moves.
    """

    x: str
    y: str
    midline: str
    x_start: int
    x_end: int
    y_start: int
    y_end: int
    cigar: str
    score: Number
    boundary_score: Number
    length: int
    identity: int
    similarity: int
    gaps: int
    path: list[tuple[int, int, str]]
    column_scores: list[Number]
    column_steps: list[int]
    common: list[bool] | None
    column_states: list[str] | None
    matches: list[Match] | None


class _Column(NamedTuple):
    move: Move
    i: int
    j: int
    score: int
    step: int


def _columns(path: Path, jump_scores: tuple[int, ...]) -> list[_Column]:
    columns = []
    for index, (before, step) in enumerate(pairwise(path), start=1):
        t = step.transition
        if t is None or t.move not in CIGAR_LETTER:
            continue
        if not t.jumps:
            columns.append(_Column(t.move, step.i, step.j, step.score, index))
            continue
        for g in range(1, step.i - before.i + step.j - before.j + 1):
            i, j = before.i + g * t.move.di, before.j + g * t.move.dj
            columns.append(_Column(t.move, i, j, jump_scores[g] - jump_scores[g - 1], index))
    return columns


def _matches(path: Path) -> list[Match]:
    runs: list[list[Step]] = []
    is_open = False
    for before, step in pairwise(path):
        if step.transition is None or step.transition.move in (Move.SKIP, Move.START):
            is_open = False
            continue
        if step.transition.from_rows or not is_open:
            runs.append([before._replace(j=0) if step.transition.from_rows else before])
        runs[-1].append(step)
        is_open = True
    return [Match(r[0].i, r[-1].i, r[0].j, r[-1].j, to_number(sum(step.score for step in r[1:]))) for r in runs]


def write_alignment(problem: Problem, path: Path, score: int, agreed: Consensus | None = None) -> Alignment:
    """A path and its score as an alignment. With `agreed`, its common columns are marked."""
    model, x, y = problem.model, problem.x.letters, problem.y.letters
    columns = _columns(path, model.jump_scores)
    codes_x, codes_y, table = problem.x_codes.tolist(), problem.y_codes.tolist(), problem.scoring.rows

    def mark(column: _Column) -> str:
        if column.move is not Move.PAIR:
            return " "
        a, b = codes_x[column.i - 1], codes_y[column.j - 1]
        if a == b:
            return "|"
        return ":" if model.sign * table[a][b] > 0 else "."

    def under(column: _Column) -> str:
        if column.move is Move.SKIP:
            return "."
        return y[column.j - 1] if column.move.dj else "-"

    midline = "".join(map(mark, columns))
    names = model.state_names
    return Alignment(
        x="".join(x[c.i - 1] if c.move.di else "-" for c in columns),
        y="".join(map(under, columns)),
        midline=midline,
        x_start=path[0].i,
        x_end=path[-1].i,
        y_start=min((c.j - 1 for c in columns if c.move.dj), default=path[0].j),
        y_end=max((c.j for c in columns if c.move.dj), default=path[0].j),
        cigar="".join(f"{len(list(run))}{CIGAR_LETTER[move]}" for move, run in groupby(c.move for c in columns)),
        score=to_number(model.sign * score),
        boundary_score=to_number(model.sign * (score - sum(c.score for c in columns))),
        length=len(columns),
        identity=midline.count("|"),
        similarity=midline.count("|") + midline.count(":"),
        gaps=sum(c.move in GAP_MOVES for c in columns),
        path=[(step.i, step.j, names[step.state]) for step in path],
        column_scores=[to_number(model.sign * c.score) for c in columns],
        column_steps=[c.step for c in columns],
        common=[agreed.is_common(c.move, c.i, c.j) for c in columns] if agreed else None,
        column_states=[names[path[c.step].state] for c in columns] if model.labelled else None,
        matches=_matches(path) if model.extra_cell else None,
    )
