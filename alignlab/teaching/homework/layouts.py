"""The third stage, first half: the ways in which the tables can lie on the problem's grid.

Labels and shape decide. Only what they leave open comes out as several layouts, the likeliest first.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import product
from typing import Literal

import numpy as np

from alignlab.core.arrays import Flags, Floats
from alignlab.pairwise.problem import Problem
from alignlab.teaching.homework.letters import is_x_down, refuse_other_lengths
from alignlab.teaching.homework.placings import (
    Corrections,
    Fit,
    Placed,
    Size,
    apart,
    beside_whole_ones,
    is_bare_block,
    is_corner,
    lacks_a_cell,
    misfit,
    placings,
)
from alignlab.teaching.homework.tables import Table
from alignlab.teaching.homework.tokens import Entry

Evidence = Literal["chosen", "letters", "shape", "none"]


@dataclass(frozen=True, eq=False)
class Layout:
    """Tables laid on the grid."""

    values: Floats  # [table, i, j], as the user wrote them; NaN where there is none
    dashes: Flags
    is_transposed: bool  # x runs down the side
    evidence: Evidence = "shape"  # for that
    is_upside_down: bool = False
    has_borders: bool = True
    has_index_row: bool = False
    has_index_column: bool = False
    is_a_guess: bool = False  # too little speaks for it to count slips under it
    is_bare_block: bool = False  # a rectangle without letters that is too small, and may be for other sequences
    tables: list[Table] = field(default_factory=list)
    entries: dict[tuple[int, int, int], Entry] = field(default_factory=dict)  # those with arrows, or unreadable


def _laid(tables: list[Table], all_placed: list[Placed], size: Size, is_transposed: bool) -> Layout:
    if min(placed.fit for placed in all_placed) < Fit.ONE_EDGE:
        all_placed = [beside_whole_ones(placed, size) for placed in all_placed]
    values = np.full((len(tables), *size), np.nan)
    dashes, entries = np.zeros(values.shape, np.bool_), {}
    for k, placed in enumerate(all_placed):
        for r, row in enumerate(placed.rows, start=placed.row):
            columns = slice(placed.column, placed.column + len(row))
            values[k, r, columns] = [entry.value for entry in row]
            dashes[k, r, columns] = [entry.is_dash for entry in row]
            for c, entry in enumerate(row, start=placed.column):
                if entry.arrows or entry.is_unreadable:
                    entries[(k, r, c) if is_transposed else (k, c, r)] = entry
    if not is_transposed:
        values, dashes = values.transpose(0, 2, 1), dashes.transpose(0, 2, 1)
    return Layout(
        values,
        dashes,
        is_transposed,
        is_upside_down=bool(tables[0].is_upside_down),
        has_borders=not all(placed.row or placed.column for placed in all_placed),
        has_index_row=all_placed[0].has_index_row,
        has_index_column=all_placed[0].has_index_column,
        is_bare_block=all(map(is_bare_block, tables, all_placed)),
        tables=tables,
        entries=entries,
    )


def _orientations(tables: list[Table], problem: Problem, chosen: bool | None) -> tuple[list[bool], Evidence]:
    if chosen is not None:
        return [chosen], "chosen"
    usual, by_letters = problem.rules.notation.transposed, is_x_down(tables, problem.x.letters, problem.y.letters)
    return ([usual, not usual], "none") if by_letters is None else ([by_letters], "letters")


def _upright(table: Table, problem: Problem) -> Table:
    """Without row 0, only the order of its letters shows that a table is upside down."""
    sequences = (problem.x.letters, problem.y.letters)
    if table.has_row_zero is False and table.side not in sequences and table.side[::-1] in sequences:
        return replace(table, rows=table.rows[::-1], side=table.side[::-1], is_upside_down=True)
    if table.has_row_zero is False and table.side not in sequences and table.side[1:] in sequences:
        return replace(table, side=table.side[1:], has_row_zero=True, is_upside_down=False)  # a letter labels row 0
    return table


def _flips(tables: list[Table], chosen: bool | None) -> list[list[Table]]:
    def flipped(table: Table) -> Table:
        return replace(table, rows=table.rows[::-1], side=table.side[::-1], is_upside_down=not table.is_upside_down)

    if chosen is not None:
        return [[table if bool(table.is_upside_down) == chosen else flipped(table) for table in tables]]
    first = tables[0]
    is_open = first.is_upside_down is None and not first.side and len(first.rows) > 1
    may_be = is_open and len(first.rows[-1]) == first.width and is_corner(first.rows[-1][0])
    return [tables, list(map(flipped, tables))] if may_be else [tables]


def _borders(tables: list[Table], chosen: bool | None) -> list[bool]:
    if chosen is not None:
        return [chosen]
    if all(table.has_row_zero is False for table in tables):
        return [False]
    has_corner = any(map(is_corner, tables[0].rows[0][:1]))
    return [has_corner, not has_corner]


def _together(options: list[list[Placed]]) -> Iterator[tuple[Fit, list[Placed]]]:
    """Each placing of the first table, with the others' best. The table that fits best speaks for them all."""
    for first in options[0]:
        indices = (first.has_index_row, first.has_index_column)
        others = [
            min(own, key=lambda p: (p.fit, (p.has_index_row, p.has_index_column) != indices)) for own in options[1:]
        ]
        is_its_best = first.fit == min(placed.fit for placed in options[0])
        yield min(placed.fit for placed in [first, *others]) if is_its_best else first.fit, [first, *others]


def layouts(tables: list[Table], problem: Problem, corrections: Corrections) -> list[Layout]:
    """Those that fit best. Raises InputError if none does."""
    (n, m), tables = problem.lengths, [_upright(table, problem) for table in tables]
    orientations, evidence = _orientations(tables, problem, corrections.is_transposed)
    refuse_other_lengths(tables, problem.x.letters, problem.y.letters, orientations[0])
    flips, borders = _flips(tables, corrections.is_upside_down), _borders(tables, corrections.has_borders)
    found: list[tuple[Fit, Layout]] = []
    for upright, has_borders, is_transposed in product(flips, borders, orientations):
        size = (n + 1, m + 1) if is_transposed else (m + 1, n + 1)
        parts = apart(upright[0], size) if len(upright) == 1 else upright
        options = [list(placings(table, size, has_borders, corrections)) for table in parts]
        for fit, placed in _together(options) if all(options) else ():
            is_same_as_with_borders = not has_borders and len(borders) > 1 and not any(p.column for p in placed)
            is_ragged = not problem.rules.band and any(lacks_a_cell(p, size) for p in placed)
            if not is_same_as_with_borders and not is_ragged:
                found.append((fit, _laid(parts, placed, size, is_transposed)))
    if not found:
        raise misfit(tables, problem)
    best = min(fit for fit, _ in found)
    kept = [layout for fit, layout in found if fit == best]
    is_a_guess = best is Fit.CORNER and evidence == "none"
    if evidence == "none" and len({layout.is_transposed for layout in kept}) == 1:
        evidence = "shape"
    if corrections.has_borders is not None:
        kept = [replace(layout, is_bare_block=False) for layout in kept]
    return [replace(layout, evidence=evidence, is_a_guess=is_a_guess) for layout in kept]
