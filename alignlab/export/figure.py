"""A solved problem as a figure, in one of the workbench's views."""

import textwrap
from collections.abc import Iterator
from itertools import pairwise
from typing import Literal

import numpy as np

from alignlab.core.messages import excerpt
from alignlab.export.drawing import DRAWING, MOVE_COLOURS, Badge, Role, Side, badges
from alignlab.export.edit_graph import edge_shapes, edge_weights, graph_gutter
from alignlab.export.legend import legend_shapes
from alignlab.export.shapes import COLOURS, Figure, Shape, Text
from alignlab.export.sheet import CAPTION_HEIGHT, EM, Cell, Pointer, Sheet, text_width
from alignlab.export.steps import Order, fill_steps, state_steps
from alignlab.pairwise.alignment import Alignment
from alignlab.pairwise.candidates import Candidate, Place, candidates, pair_scores, winners
from alignlab.pairwise.optimal import OptimalGraph
from alignlab.pairwise.packed import NEG_INF, has_bit, value_text
from alignlab.pairwise.problem import Problem

View = Literal["values", "merged", "pairs", "graph"]
_FOOTNOTE_CHARACTERS = 90


class _Painter:
    """Makes the shapes of one view. In all but `values`, a cell's states share one panel."""

    def __init__(self, problem: Problem, graph: OptimalGraph, view: View, order: Order, shape: float) -> None:
        self.problem, self.graph, self.view = problem, graph, view
        self.model, self.values, self.badges = problem.model, graph.filled.values, badges(problem.model)
        cell_steps = fill_steps(self.model, *problem.lengths, order, problem.rules.notation.transposed)
        self.steps = state_steps(self.model, cell_steps)
        self.places = [Place(*index) for index in np.ndindex(self.values.shape) if self.steps[index]]
        self.cells = [Cell(0, i, j) for state, i, j in self.places if state == 0]
        self.weights = edge_weights(problem, self.values, self.places) if view == "graph" else {}
        self.numbers = pair_scores(problem)[None] if view == "pairs" else self.values
        finite = self.numbers[self.numbers != NEG_INF] * self.model.sign
        self.range = (int(finite.min()), int(finite.max())) if finite.size else (0, 0)
        self.sheet = self._sheet(shape)

    @property
    def lines(self) -> int:
        return len(self.values) if self.view == "merged" else 1

    def _sheet(self, shape: float) -> Sheet:
        titles = list(zip(self.model.state_names, self.badges, strict=True))
        if self.view == "pairs" or (self.view != "values" and len(titles) > 1):
            titles = [("s" if self.view == "pairs" else "", Badge("", "accent"))]
        widest = max(text_width(self._text(value)) for value in np.unique(self.numbers).tolist())
        width = max(widest, text_width("−00")) + 2 * DRAWING.padding + (DRAWING.tag_width if self.lines > 1 else 0)
        box = (width * EM, (DRAWING.box_height + (self.lines - 1) * DRAWING.line_height) * EM)
        # Paper has room for a little more than the least gutter.
        gutter = (1.1 * DRAWING.gutter[0] * EM, 1.6 * DRAWING.gutter[1] * EM)
        if self.view == "graph":
            gutter = graph_gutter(self.weights)
        sheets = [Sheet(self.problem, titles, across, box, gutter) for across in range(1, len(titles) + 1)]
        return min(sheets, key=lambda sheet: max(sheet.size[0] / shape, sheet.size[1]))

    def _text(self, value: int) -> str:
        return value_text(value, self.model.sign)

    def cell(self, place: Place) -> Cell:
        return Cell(place.state if self.view == "values" else 0, place.i, place.j)

    def _number(self, step: int, cell: Cell, value: int) -> list[Shape]:
        low, high = self.range
        share = 0 if value == NEG_INF else (self.model.sign * value - low) / (high - low or 1)
        colour = COLOURS["muted" if value == NEG_INF else "text"]
        return [
            self.sheet.filled_box(step, cell, share),
            Text(step, self.sheet.middle(cell), self._text(value), EM, colour),
        ]

    def _stacked(self, cell: Cell) -> Iterator[Shape]:
        (x, y), half = self.sheet.middle(cell), self.sheet.box[0] / 2 - DRAWING.padding * EM
        steps, values = self.steps[:, cell.i, cell.j].tolist(), self.values[:, cell.i, cell.j].tolist()
        yield self._number(min(steps), cell, max(values))[0]
        for state, (step, value, badge) in enumerate(zip(steps, values, self.badges, strict=True)):
            line, text = y + (state - (self.lines - 1) / 2) * DRAWING.line_height * EM, self._text(value)
            yield Text(step, (x - half + 0.3 * EM, line), badge.tag, 0.72 * EM, COLOURS[badge.colour], is_bold=True)
            yield Text(step, (x + half - text_width(text) * EM / 2, line), text, EM)

    def numbers_in_boxes(self) -> Iterator[Shape]:
        """Every box and number."""
        if self.view == "values":
            for place in self.places:
                yield self.sheet.empty_box(self.cell(place))
                yield from self._number(int(self.steps[place]), self.cell(place), int(self.values[place]))
            return
        for cell in self.cells:
            yield self.sheet.empty_box(cell)
            best = int(self.numbers[:, cell.i, cell.j].max())
            if self.lines > 1:
                yield from self._stacked(cell)
            elif self.view != "pairs":
                yield from self._number(int(self.steps[:, cell.i, cell.j].max()), cell, best)
            elif best != NEG_INF:
                yield from self._number(0, cell, best)

    def _winners(self, place: Place) -> list[Candidate]:
        return [c for c in winners(candidates(self.problem, self.values, place)) if c.source]

    def _shown_pointers(self, place: Place) -> list[tuple[Place, Candidate]]:
        """The place's own or, in a shared cell, those of its best states."""
        if self.view == "pairs":
            return []
        tied = [place]
        if self.view != "values":
            values = self.values[:, place.i, place.j]
            tied = [place._replace(state=state) for state in np.flatnonzero(values == values.max()).tolist()]
        return [(own, candidate) for own in tied for candidate in self._winners(own)]

    def _pointer(self, place: Place, candidate: Candidate) -> tuple[Side | None, Pointer]:
        assert candidate.source and candidate.transition
        side = self.sheet.side(self.cell(place), self.cell(candidate.source))
        if self.cell(candidate.source).panel == self.cell(place).panel:
            return side, Pointer(MOVE_COLOURS.get(candidate.transition.move, "skip"))
        badge = self.badges[candidate.source.state]
        return side, Pointer(badge.colour, badge.tag)

    def pointer(self, step: int, place: Place, candidate: Candidate, role: Role) -> list[Shape]:
        """One pointer, in its place among the cell's others."""
        assert candidate.source
        cell, source = self.cell(place), self.cell(candidate.source)
        side, own = self._pointer(place, candidate)
        if cell == source:
            return []
        if self.view == "graph":
            return edge_shapes(self.sheet, step, source, cell, self.weights, role)
        if side is None:
            return self.sheet.long_pointer(step, cell, source, own) if role == "chosen" else []
        others = (self._pointer(*shown) for shown in self._shown_pointers(place))
        anchor = DRAWING.slots[side].anchor
        # A step between states that share a cell is not drawn, so it takes no place in the line.
        lined_up = [
            pointer
            for at, pointer in others
            if at and DRAWING.slots[at].anchor == anchor and (pointer.tag or at != "here")
        ]
        return [self.sheet.pointer(step, cell, side, list(dict.fromkeys([*lined_up, own])), own, role)]

    def pointers(self) -> Iterator[Shape]:
        """Every pointer, each as its cell is filled."""
        for source, cell in self.weights:
            yield from edge_shapes(self.sheet, 0, source, cell, self.weights, None)
        for place in self.places:
            if self.view == "values" or place.state == 0:
                step = self.steps[place] if self.view == "values" else self.steps[:, place.i, place.j].max()
                for own, candidate in self._shown_pointers(place):
                    yield from self.pointer(int(step), own, candidate, "plain")

    def chosen_path(self, path: list[Place], first_step: int) -> Iterator[Shape]:
        """From its end backwards, a step at a time."""
        for k, place in enumerate(path):
            yield self.sheet.outline(first_step + k, self.cell(place), "chosen")
        for k, (place, source) in enumerate(pairwise(path), start=1):
            taken = next(c for c in self._winners(place) if c.source == source)
            yield from self.pointer(first_step + k, place, taken, "chosen")

    def other_paths(self, path: list[Place], step: int) -> list[Shape]:
        """The cells and pointers of the other optimal paths."""
        shapes, cells, taken = list[Shape](), list[Cell](), set(pairwise(path))
        for place in (Place(*index) for index in np.argwhere(self.graph.edges).tolist()):
            for candidate in self._winners(place):
                assert candidate.source
                if has_bit(int(self.graph.edges[place]), candidate.number) and (place, candidate.source) not in taken:
                    cells += [self.cell(place), self.cell(candidate.source)]
                    shapes += self.pointer(step, place, candidate, "optimal")
        unchosen = sorted(set(cells) - set(map(self.cell, path)))
        return shapes + [self.sheet.outline(step, cell, "optimal") for cell in unchosen]

    def extra_cell(self, step: int) -> list[Shape]:
        """The total of a repeat mode, filled at this step and traced at the next."""
        cell = Cell(0, self.problem.lengths[0] + 1, 0)
        total = Text(step, self.sheet.middle(cell), self._text(self.graph.filled.optimum), EM, is_bold=True)
        return [self.sheet.empty_box(cell), total, self.sheet.outline(step + 1, cell, "chosen")]


def draw_matrices(
    problem: Problem,
    graph: OptimalGraph,
    alignment: Alignment | None,
    view: View = "values",
    order: Order = "row",
    shape: float = 16 / 9,
    footnote: str = "",
) -> Figure:
    """`shape` is the width over the height to aim for. Each state of a cell takes a step, as does each of the path."""
    painter = _Painter(problem, graph, view, order, shape)
    sheet, names, last = painter.sheet, problem.model.state_names, int(painter.steps.max())
    shapes = [part for panel in range(len(sheet.titles)) for part in sheet.axes(panel)]
    shapes += [*painter.numbers_in_boxes(), *painter.pointers()]
    if problem.model.extra_cell:
        shapes += painter.extra_cell(last + 1)
        last += 2
    if alignment:
        path = [Place(names.index(name), i, j) for i, j, name in reversed(alignment.path)]
        shapes += painter.chosen_path(path, last + 1)
        last += len(path)
        shapes += painter.other_paths(path, last)
    legend, legend_width = legend_shapes(sheet, shapes, last)
    x_name, y_name = excerpt(problem.x.id or "x", 30), excerpt(problem.y.id or "y", 30)
    title = (
        f"{y_name} across, {x_name} down" if problem.rules.notation.transposed else f"{x_name} across, {y_name} down"
    )
    footnotes = textwrap.wrap(footnote, _FOOTNOTE_CHARACTERS)
    footnote_width = max(map(text_width, footnotes), default=0) * 0.75 * EM
    width = max(sheet.size[0] + EM / 2, legend_width, (text_width(title) + 1) * 0.8 * EM, footnote_width)
    caption = Text(0, (width / 2, CAPTION_HEIGHT / 2), title, 0.8 * EM, COLOURS["muted"])
    height = sheet.size[1] + CAPTION_HEIGHT
    for line in footnotes:
        shapes.append(Text(0, (width / 2, height + CAPTION_HEIGHT / 2), line, 0.8 * EM))
        height += CAPTION_HEIGHT
    return Figure((width, height), [*shapes, *legend, caption], last, title)
