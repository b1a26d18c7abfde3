"""Marking the score, the traceback and the written alignment. Any optimal one is right."""

import re
from itertools import pairwise, product, takewhile

from alignlab.core.arrays import Ints
from alignlab.core.messages import InputError
from alignlab.pairwise.alignment import write_alignment
from alignlab.pairwise.candidates import Place, candidates, winners
from alignlab.pairwise.fill import best_at_an_end
from alignlab.pairwise.given import follow, moves_of
from alignlab.pairwise.packed import NEG_INF
from alignlab.pairwise.problem import Problem
from alignlab.pairwise.traceback import Step
from alignlab.teaching.marking import CARRIED, RIGHT, Mark, MatrixMarker, place_name, shown


def mark_score(marker: MatrixMarker, score: int) -> Mark:
    """Right, carried from the student's own matrix, or wrong."""
    if score == marker.truth.optimum:
        return RIGHT
    if score == best_at_an_end(marker.problem.model, marker.values):
        return Mark("carried", message=CARRIED)
    return Mark(
        "wrong", message="The score is the best value among the cells in which this mode lets an alignment end."
    )


def _wrong_step(problem: Problem, values: Ints, place: Place, target: Place) -> Mark:
    step = f"From {place_name(problem, place)}, no arrow leads to {place_name(problem, target)}."
    sources = [c.source for c in candidates(problem, values, place) if c.source]
    if target in sources and values[target] == max(values[source] for source in sources):
        advice = "It is the largest neighbour, but a traceback goes to the cell that the value came from."
        return Mark("wrong", "largest_neighbour", f"{step} {advice}")
    return Mark("wrong", message=step)


def _with_same_cell_steps(problem: Problem, values: Ints, trails: dict[Place, list[Place]]) -> dict[Place, list[Place]]:
    """The trails, and those that lead on from the best matrix into another in the same cell."""
    further = {
        c.source: [*trail, c.source]
        for place, trail in trails.items()
        for c in winners(candidates(problem, values, place))
        if c.source and c.transition and c.transition.carries
    }
    return further | trails


def _spelled_out(problem: Problem, values: Ints, path: list[Place]) -> list[Place]:
    """Books draw a traceback without its steps between the matrices of one cell. This puts them in, if it can."""
    if not problem.model.is_best_of_three:
        return path
    best = path[0]._replace(state=0)
    trails = {best: [best]}
    for before, named in zip([path[0], *path], path, strict=False):
        if named[1:] != before[1:]:
            steps = (
                (c.source, trail)
                for place, trail in trails.items()
                for c in winners(candidates(problem, values, place))
            )
            trails = {source: [*trail, source] for source, trail in steps if source and source[1:] == named[1:]}
        # A cell of the best matrix stands for whichever matrix gives it its value.
        trails = _with_same_cell_steps(problem, values, trails)
        trails = {
            p: trail for p, trail in trails.items() if p == named or (named.state == 0 and values[p] == values[named])
        }
    return trails.get(path[-1], path)


def _is_best_end(problem: Problem, values: Ints, place: Place) -> bool:
    best = best_at_an_end(problem.model, values)
    ends = problem.model.ends if problem.model.states[place.state].is_end else ()
    return any(end.where.contains(place.i, place.j) and values[place] + end.score == best for end in ends)


def _fault(problem: Problem, values: Ints, path: list[Place]) -> Mark | None:
    """What is wrong with a path, given from its end backwards, under these values."""
    path = _spelled_out(problem, values, path)
    first = path[0]
    if not _is_best_end(problem, values, first):
        may_end_elsewhere = problem.model.trimmed or len(problem.model.ends) > 1
        if (first.i, first.j) == problem.lengths and problem.model.states[first.state].is_end and may_end_elsewhere:
            message = (
                "The traceback began in the corner. In this mode it begins in the best cell where an alignment may end."
            )
            return Mark("wrong", "corner_start", message)
        return Mark("wrong", message=f"An optimal alignment does not end in {place_name(problem, first)}.")
    for place, target in pairwise(path):
        options = candidates(problem, values, place)
        # A cell whose value was a slip has no arrow that fits; its best candidate stands in.
        if target not in [c.source for c in winners(options)]:
            return _wrong_step(problem, values, place, target)
    if all(c.transition for c in winners(candidates(problem, values, path[-1]))):
        return Mark("wrong", message=f"The traceback stops at {place_name(problem, path[-1])}, but the arrows go on.")
    return None


def _without_overhangs(problem: Problem, path: list[Place]) -> list[list[Place]]:
    """The path, and its parts without steps along a free border, which many books trace on to the corners."""
    free, (n, m) = problem.mode.overhangs, problem.lengths

    def is_free(place: Place, target: Place, side: str) -> bool:
        step, (last_i, last_j) = (place.i - target.i, place.j - target.j), ((0, 0) if side == "start" else (n, m))
        along_x = step == (1, 0) and place.j == last_j and f"x_{side}" in free
        return along_x or (step == (0, 1) and place.i == last_i and f"y_{side}" in free)

    steps = list(pairwise(path))
    trailing = len(list(takewhile(lambda step: is_free(*step, "start"), reversed(steps))))
    is_from_corner = (path[0].i, path[0].j) == (n, m)
    leading = len(list(takewhile(lambda step: is_free(*step, "end"), steps))) if is_from_corner else 0
    stops = dict.fromkeys([len(path) - trailing, len(path)])
    parts = [path[start:stop] for start in dict.fromkeys([0, leading]) for stop in stops if start < stop]
    # On a free border only the first state holds the start, whichever matrix the overhang was drawn in.
    return [[*part[:-1], part[-1]._replace(state=0)] if trailing and part[-1] != path[-1] else part for part in parts]


def from_the_end(problem: Problem, path: list[Place]) -> list[Place]:
    """A path's cells in the order of a traceback, whichever way they were marked."""
    order = problem.model.fill_order()
    return sorted(path, key=lambda place: (place.i, place.j, order.index(place.state)), reverse=True)


def mark_path(marker: MatrixMarker, path: list[Place]) -> Mark:
    """Mark a traceback, whose cells may come in any order."""
    parts = _without_overhangs(marker.problem, from_the_end(marker.problem, path))
    if not all(_fault(marker.problem, marker.truth.values, part) for part in parts):
        return RIGHT
    faults = [_fault(marker.problem, marker.values, part) for part in parts]
    return faults[0] if faults[0] and all(faults) else Mark("carried", message=CARRIED)


def _rows_of(marker: MatrixMarker, path: list[Place]) -> tuple[str, str] | None:
    path = _spelled_out(marker.problem, marker.values, from_the_end(marker.problem, path))
    steps = [Step(*path[-1], None, 0)]
    for target, place in pairwise(reversed(path)):
        made = [c for c in candidates(marker.problem, marker.values, place) if c.source == target]
        if not made:
            return None
        steps.append(Step(*place, made[0].transition, made[0].gain))
    written = write_alignment(marker.problem, steps, 0)
    return written.x, written.y.replace(".", "-")


def _scores_of(problem: Problem, rows: tuple[str, str]) -> list[int]:
    """Wherever the rows' letters occur and the mode lets them start and end."""
    places = [
        [found.start() for found in re.finditer(f"(?={re.escape(row.replace('-', ''))})", record.letters)]
        for row, record in zip(rows, (problem.x, problem.y), strict=True)
    ]
    try:
        paths = [follow(problem, moves_of(*rows), i, j) for i, j in product(*places)]
    except InputError:
        return []
    low, high = problem.model.band
    return [p.score for p in paths if p.is_complete and all(low <= step.j - step.i <= high for step in p.path)]


def _scores_of_repeats(problem: Problem, values: Ints, rows: tuple[str, str]) -> list[int]:
    """The rows do not say where in y a match lies, so this walks back along them through every cell that fits."""
    x, y, model = problem.x.letters, problem.y.letters, problem.model
    # For each number of columns that are still to be spelled, the best score from a place to an end.
    reached: list[dict[Place, int]] = [{} for _ in range(len(rows[0]) + 1)]
    for end, state, j in product(model.ends, model.end_states, range(len(y) + 1)):
        if end.where.contains(len(x), j):
            reached[-1][Place(state, len(x), j)] = end.score
    scores = []
    for left in reversed(range(len(reached))):
        waiting = list(reached[left])
        while waiting:
            place = waiting.pop()
            for c in candidates(problem, values, place):
                score = reached[left][place] + c.gain
                if not c.transition or not c.source:
                    if left == 0:
                        scores.append(score)
                    continue
                move = c.transition.move
                length = sum(place[1:]) - sum(c.source[1:]) if c.transition.jumps else max(move.di, move.dj)
                spelled = [
                    letters[index - length : index] if takes else "-" * length
                    for letters, index, takes in ((x, place.i, move.di), (y, place.j, move.dj))
                ]
                is_spelled = length <= left and spelled == [row[left - length : left] for row in rows]
                if is_spelled and score > reached[left - length].get(c.source, NEG_INF):
                    reached[left - length][c.source] = score
                    if length == 0:
                        waiting.append(c.source)
    return scores


def is_whole_traceback(marker: MatrixMarker, path: list[Place]) -> bool:
    """Whether a path, even with wrong turns, leads from the student's best end to where an alignment may start."""
    problem = marker.problem
    places = _spelled_out(problem, marker.values, from_the_end(problem, path))
    last, first = places[0], places[-1]
    may_start = any(start.where.contains(first.i, first.j) for start in problem.model.states[0].starts)
    return may_start and _is_best_end(problem, marker.values, last)


def mark_alignment(marker: MatrixMarker, rows: tuple[str, str], path: list[Place]) -> Mark:
    """Dots in the rows have become hyphens."""
    problem, truth = marker.problem, marker.truth
    if len(rows[0]) != len(rows[1]):
        return Mark("wrong", message="The two rows must be equally long. Write - for a gap.")
    complaint = "These rows are not an alignment of x and y that this mode and gap model allow."
    if problem.model.extra_cell:
        scores = _scores_of_repeats(problem, truth.values, rows)
        complaint += " Write all of x, with a dot under each letter that is in no match."
    else:
        scores = _scores_of(problem, rows)
        if problem.rules.band:
            complaint += " They must also stay within the band."
    if truth.optimum in scores:
        return RIGHT
    if path and _rows_of(marker, path) == rows:
        return Mark("carried", message="This is your own path, written out correctly.")
    if scores:
        complaint = f"This alignment scores {shown(problem, max(scores))}, but a better one exists."
    return Mark("wrong", message=complaint)
