"""The matrices as plain shapes, each with the step of the animation at which it appears.

The SVG, TikZ and GIF writers all draw this list. Lengths are in pixels, with y downwards.
"""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np

from alignlab.core.arrays import Ints
from alignlab.core.messages import excerpt
from alignlab.pairwise.alignment import Alignment
from alignlab.pairwise.candidates import Place, candidates, winners
from alignlab.pairwise.fill import Filled
from alignlab.pairwise.model import Model, Move
from alignlab.pairwise.packed import value_text
from alignlab.pairwise.problem import Problem

Order = Literal["row", "column", "diagonal"]
Point = tuple[float, float]
COLOURS = {
    "ink": "151B24",
    "faint": "515C6C",
    "rule": "9AA3B0",
    "path": "FBDC7E",
    "pair": "0A62AB",
    "xgap": "B04700",
    "ygap": "00705A",
    "other": "A12A7E",
}
_MOVE_COLOURS = {Move.PAIR: "pair", Move.X_GAP: "xgap", Move.Y_GAP: "ygap"}
_GUTTER, _BOX_HEIGHT, _DIGIT, _MARGIN = 15, 30, 9.5, 56


@dataclass(frozen=True)
class Box:
    """The outline of a cell."""

    step: int
    corner: Point
    size: Point
    is_on_path: bool


@dataclass(frozen=True)
class Text:
    """A number, letter or caption, placed by its middle."""

    step: int
    middle: Point
    text: str
    size: float = 16
    is_bold: bool = False
    colour: str = "ink"


@dataclass(frozen=True)
class Arrow:
    """A line through these points, with its head at the last."""

    step: int
    points: tuple[Point, ...]
    colour: str
    width: float

    @property
    def head(self) -> list[Point]:
        """The corners of the arrowhead, its tip first."""
        (x0, y0), (x1, y1) = self.points[-2:]
        angle, size = math.atan2(y0 - y1, x0 - x1), 5 + 1.6 * self.width
        return [
            (x1, y1),
            *((x1 + size * math.cos(angle + turn), y1 + size * math.sin(angle + turn)) for turn in (-0.45, 0.45)),
        ]

    @property
    def shaft(self) -> list[Point]:
        """Stops inside the head, so that it does not blunt the point."""
        _, (xa, ya), (xb, yb) = self.head
        return [*self.points[:-1], ((xa + xb) / 2, (ya + yb) / 2)]


Shape = Box | Text | Arrow


@dataclass(frozen=True)
class Figure:
    """A whole drawing, at every step."""

    size: Point
    shapes: list[Shape]
    last_step: int
    title: str

    def at(self, step: int | None) -> list[Shape]:
        """Boxes first, since a path's box would cover the number that was already there."""
        shown = [shape for shape in self.shapes if step is None or shape.step <= step]
        return sorted(shown, key=lambda shape: not isinstance(shape, Box))


def fill_steps(model: Model, n: int, m: int, order: Order, transposed: bool) -> Ints:
    """The step at which each cell is filled, as on the workbench; 0 outside a band."""
    i, j = np.indices((n + 1, m + 1)).reshape(2, -1)
    borders_first = np.select([j == 0, i == 0], [0, 1], default=2)
    if any(t.from_rows for t in model.transitions):
        slowest_first = [i, j]  # a cell may read the whole column before it
    elif order == "diagonal":
        slowest_first = [borders_first, i + j, j]
    elif order == ("column" if transposed else "row"):
        slowest_first = [borders_first, j, i]
    else:
        slowest_first = [borders_first, i, j]
    cells = np.lexsort(slowest_first[::-1])
    cells = cells[((model.band[0] <= j - i) & (j - i <= model.band[1]))[cells]]
    steps = np.zeros(len(i), np.int64)
    steps[cells] = np.arange(1, len(cells) + 1)
    return steps.reshape(n + 1, m + 1)


class _Drawing:
    def __init__(self, problem: Problem, filled: Filled, transposed: bool, across: int) -> None:
        self.problem, self.filled, self.transposed, self.across = problem, filled, transposed, across
        digits = max(len(value_text(int(v), filled.model.sign)) for v in np.unique(filled.values))
        self.box = (max(3, digits) * _DIGIT + 8, _BOX_HEIGHT)
        n, m = problem.lengths
        columns, rows = self.orient(n + 1 + filled.model.extra_cell, m + 1)
        self.panel = (_MARGIN + columns * (self.box[0] + _GUTTER), _MARGIN + rows * (self.box[1] + _GUTTER))

    def orient(self, a: float, b: float) -> Point:
        return (b, a) if self.transposed else (a, b)

    def middle(self, state: int, i: float, j: float) -> Point:
        (column, row), (down, across) = self.orient(i, j), divmod(state, self.across)
        return (
            across * self.panel[0] + _MARGIN + self.box[0] / 2 + column * (self.box[0] + _GUTTER),
            down * self.panel[1] + _MARGIN + self.box[1] / 2 + row * (self.box[1] + _GUTTER),
        )

    def cell(self, place: Place, step: int, is_on_path: bool = False) -> Box:
        x, y = self.middle(*place)
        return Box(step, (x - self.box[0] / 2, y - self.box[1] / 2), self.box, is_on_path)

    def axes(self, state: int) -> list[Shape]:
        x, y = self.middle(state, 0, 0)
        left, top = x - self.box[0] / 2 - 18, y - self.box[1] / 2 - 16
        shapes: list[Shape] = [Text(0, (left, top), self.filled.model.state_names[state], 18, True, "other")]
        for is_x, record in ((True, self.problem.x), (False, self.problem.y)):
            for k, letter in enumerate(record.letters, start=1):
                along = self.middle(state, k, k)
                shapes.append(
                    Text(0, (along[0], top) if is_x != self.transposed else (left, along[1]), letter, 18, True)
                )
        return shapes

    def arrow(self, place: Place, source: Place, move: Move, step: int, width: float) -> Arrow:
        """Between neighbours, across the gutter; otherwise along the gutters, so that it crosses no digit."""
        (x0, y0), (x1, y1), (w, h) = self.middle(*place), self.middle(*source), (self.box[0] / 2, self.box[1] / 2)
        sx, sy = np.sign(x1 - x0), np.sign(y1 - y0)
        points: tuple[Point, ...] = ((x0 + sx * w, y0 + sy * h), (x1 - sx * w, y1 - sy * h))
        if place.state != source.state or max(abs(place.i - source.i), abs(place.j - source.j)) > 1:
            half, (ox, oy), (ix, iy) = _GUTTER / 2, (sx or -1, sy or -1), (-sx or -1, -sy or -1)
            leave, enter = (x0 + ox * (w + half), y0 + oy * (h + half)), (x1 + ix * (w + half), y1 + iy * (h + half))
            points = ((x0 + ox * w, y0 + oy * h), leave, (enter[0], leave[1]), enter, (x1 + ix * w, y1 + iy * h))
        return Arrow(step, points, _MOVE_COLOURS.get(move, "other"), width)

    def contents(self, place: Place, step: int) -> list[Shape]:
        values = self.filled.values
        shapes: list[Shape] = [Text(step, self.middle(*place), value_text(int(values[place]), self.filled.model.sign))]
        for c in winners(candidates(self.problem, values, place)):
            if c.transition and c.source and max(abs(place.i - c.source.i), abs(place.j - c.source.j)) == 1:
                shapes.append(self.arrow(place, c.source._replace(state=place.state), c.transition.move, step, 1.2))
        return shapes

    def traceback(self, alignment: Alignment, first_step: int) -> list[Shape]:
        names, shapes = self.filled.model.state_names, list[Shape]()
        path = [Place(names.index(name), i, j) for i, j, name in reversed(alignment.path)]
        shapes += [self.cell(place, first_step + k, is_on_path=True) for k, place in enumerate(path)]
        for k, (place, source) in enumerate(pairwise(path), start=1):
            moves = [
                c.transition.move
                for c in candidates(self.problem, self.filled.values, place)
                if c.source == source and c.transition
            ]
            shapes.append(self.arrow(place, source, moves[0], first_step + k, 2.6))
        return shapes


def draw_matrices(
    problem: Problem,
    filled: Filled,
    alignment: Alignment | None,
    order: Order = "row",
    transposed: bool = False,
    across: int = 2,
) -> Figure:
    """`across` is the most matrices side by side."""
    model, (n, m), states = filled.model, problem.lengths, len(filled.values)
    drawing, steps = (
        _Drawing(problem, filled, transposed, min(across, states)),
        fill_steps(model, n, m, order, transposed),
    )
    shapes: list[Shape] = [shape for state in range(states) for shape in drawing.axes(state)]
    for place in (Place(*index) for index in np.ndindex(filled.values.shape) if steps[index[1:]]):
        shapes += [drawing.cell(place, 0), *drawing.contents(place, int(steps[place[1:]]))]
    last = int(steps.max())
    if model.extra_cell:
        extra, last = Place(0, n + 1, 0), last + 2
        total = Text(last - 1, drawing.middle(*extra), value_text(filled.optimum, model.sign))
        shapes += [drawing.cell(extra, 0), total, drawing.cell(extra, last, is_on_path=True)]
    if alignment:
        shapes += drawing.traceback(alignment, last + 1)
        last += len(alignment.path)
    x_name, y_name = excerpt(problem.x.id or "x", 30), excerpt(problem.y.id or "y", 30)
    title = f"{y_name} across, {x_name} down" if transposed else f"{x_name} across, {y_name} down"
    size = (
        max(drawing.across * drawing.panel[0], 7.5 * len(title)),
        math.ceil(states / drawing.across) * drawing.panel[1],
    )
    return Figure(size, [*shapes, Text(0, (size[0] / 2, 12), title, 13, colour="faint")], last, title)
