"""Scoring an alignment that someone else made, by walking the model along its columns."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from itertools import groupby

from alignlab.core.messages import InputError
from alignlab.pairwise.model import Model, Move, Transition
from alignlab.pairwise.problem import Problem
from alignlab.pairwise.traceback import Path, Step

# A score, a step, and the same again for the step before: paths share their beginnings.
_Trail = tuple[int, Step, "_Trail | None"]


@dataclass(frozen=True)
class GivenPath:
    """The best path that spells a given alignment."""

    path: Path
    score: int
    is_complete: bool  # whether it starts and ends where the mode requires


def moves_of(row_x: str, row_y: str) -> list[Move]:
    """Columns of two gaps are left out."""
    columns = (pair for pair in zip(row_x, row_y, strict=True) if pair != ("-", "-"))
    return [Move.Y_GAP if a == "-" else Move.X_GAP if b == "-" else Move.PAIR for a, b in columns]


def _without_overhangs(problem: Problem, moves: list[Move], i: int, j: int) -> tuple[list[Move], int, int]:
    """The moves without their first and last gap, where that runs along a free border; and the cell they start in."""
    free, (n, m) = problem.mode.overhangs, problem.lengths
    runs = [list(run) for _, run in groupby(moves)]
    end_i, end_j = i + sum(move.di for move in moves), j + sum(move.dj for move in moves)
    is_free_start = {Move.X_GAP: "x_start" in free and j == 0, Move.Y_GAP: "y_start" in free and i == 0}
    is_free_end = {Move.X_GAP: "x_end" in free and end_j == m, Move.Y_GAP: "y_end" in free and end_i == n}
    if runs and is_free_start.get(moves[0]):
        length = len(runs.pop(0))
        i, j = i + length * moves[0].di, j + length * moves[0].dj
    if runs and is_free_end.get(moves[-1]):
        runs.pop()
    return [move for run in runs for move in run], i, j


def _entries(model: Model, move: Move) -> list[tuple[int, str, Transition]]:
    """The transitions that can take this move, and the silent ones that can follow it, in the order of filling."""
    states = [(index, model.states[index]) for index in model.fill_order()]
    return [(index, s.name, t) for index, s in states for t in s.transitions if t.move in (move, Move.SILENT)]


def _advance(
    entries: list[tuple[int, str, Transition]],
    trails: dict[str, _Trail],
    reached: dict[str, _Trail],
    i: int,
    j: int,
    gain: Callable[[Transition], int],
) -> dict[str, _Trail]:
    """Add to `reached` the best trail into each state."""
    for index, name, t in entries:
        if before := (reached if t.move is Move.SILENT else trails).get(t.source):
            added = gain(t)
            if name not in reached or before[0] + added > reached[name][0]:
                reached[name] = (before[0] + added, Step(index, i, j, t, added), before)
    return reached


def follow(problem: Problem, moves: list[Move], x_start: int, y_start: int) -> GivenPath:
    """The best states for these moves, from a starting cell. Raises InputError if the model has none."""
    core = _without_overhangs(problem, moves, x_start, y_start)
    if not problem.model.walks_borders:
        return _walk(problem, *core)
    paths = []
    for reading in (core, (moves, x_start, y_start)):
        with suppress(InputError):
            paths.append(_walk(problem, *reading))
    return max(paths, key=lambda path: (path.is_complete, path.score)) if paths else _walk(problem, *core)


def _walk(problem: Problem, moves: list[Move], i: int, j: int) -> GivenPath:
    model = problem.rules.automaton(max(problem.lengths))
    entries = {move: _entries(model, move) for move in Move}
    # As lists, which a long alignment reads many times faster than arrays.
    x, y = problem.x_codes.tolist(), problem.y_codes.tolist()
    tables = {name: (model.sign * table).tolist() for name, table in problem.rules.tables.items()}
    length = 0

    def gain(t: Transition) -> int:
        score = t.score + model.position_score(t, i, j)
        if not t.table:
            return model.jump_scores[length] if t.jumps else score
        a = x[i - 1] if t.move.di else y[j - 1]
        b = y[j - 1] if t.move.dj else a
        return score + int(tables[t.table][a][b])

    starts = [s.score for s in problem.model.states[0].starts if s.where.contains(i, j)]
    trails = _advance(entries[Move.START], {}, {model.states[0].name: (0, Step(0, i, j, None, 0), None)}, i, j, gain)
    for move, run in groupby(moves):
        count = len(list(run))
        length = count if model.jump_scores and move is not Move.PAIR else 1
        for _ in range(count // length):
            i, j = i + length * move.di, j + length * move.dj
            if not (trails := _advance(entries[move], trails, {}, i, j, gain)):
                raise InputError(
                    "gap.model",
                    f"This gap model has no alignment with the column that leads to cell ({i}, {j}). "
                    "Gotoh's model allows every alignment, a gap directly after a gap in the other row included.",
                )
    finished = [trails[state.name] for state in model.states if state.is_end and state.name in trails]
    ends = [end.score for end in problem.model.ends if finished and end.where.contains(i, j)]
    best = max(finished or trails.values(), key=lambda trail: trail[0])
    path: Path = []
    trail: _Trail | None = best
    while trail:
        _, step, trail = trail
        path.append(step)
    return GivenPath(path[::-1], best[0] + max(starts, default=0) + max(ends, default=0), bool(starts and ends))
