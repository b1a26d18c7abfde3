"""How a program lays out its matrices. One convention must hold for every pair, so a square one cannot mislead."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from alignlab.core.arrays import Floats
from alignlab.core.messages import InputError
from alignlab.pairwise.gaps import Gotoh, Linear
from alignlab.pairwise.modes import Global, Local, Overlap
from alignlab.pairwise.problem import Problem
from alignlab.teaching.homework.layouts import Layout
from alignlab.teaching.homework.namings import Naming, namings
from alignlab.teaching.homework.readings import Reading
from alignlab.teaching.programs.answers import Grid, Pair, Shape
from alignlab.teaching.programs.trials import problem_of

AFFINE_MATRICES = 3


@dataclass(frozen=True)
class Geometry:
    """Where a program's indices lie on the problem's."""

    is_turned: bool  # its first index is j
    has_borders: bool

    def shape(self, pair: Pair) -> Shape:
        """That of a matrix for this pair."""
        sides = tuple(len(letters) + 1 if self.has_borders else len(letters) for letters in pair)
        return sides[::-1] if self.is_turned else sides

    def fits(self, grid: Grid, pair: Pair) -> bool:
        """A dictionary has no shape of its own, and need only lie inside."""
        if grid.is_sparse:
            return all(own <= needed for own, needed in zip(grid.values.shape, self.shape(pair), strict=True))
        return grid.values.shape == self.shape(pair)


GEOMETRIES = [Geometry(is_turned, has_borders) for has_borders in (True, False) for is_turned in (False, True)]


@dataclass(frozen=True, eq=False)
class Convention:
    """A geometry, and which matrix each grid is."""

    geometry: Geometry
    naming: Naming  # of any pair
    is_of_suffixes: bool = False  # a cell scores what follows it, so this is the reversed pair's matrix, reversed
    has_own_borders: bool = False  # other affine matrices than the notation's hold the borders' values

    def problem(self, pair: Pair) -> Problem:
        """The problem whose matrices the program's should equal."""
        x, y = pair
        return problem_of((x[::-1], y[::-1]) if self.is_of_suffixes else pair, self.naming.problem.rules)

    def _laid(self, grid: Grid, pair: Pair) -> Floats:
        values = np.full(self.geometry.shape(pair), np.nan)
        rows, columns = grid.values.shape
        values[:rows, :columns] = grid.values
        if self.geometry.is_turned:
            values = values.T
        if self.is_of_suffixes:
            values = values[::-1, ::-1]
        return values if self.geometry.has_borders else np.pad(values, ((1, 0), (1, 0)), constant_values=np.nan)

    def reading(self, grids: Sequence[Grid], pair: Pair) -> Reading:
        """For grids that fit."""
        values = np.stack([self._laid(grid, pair) for grid in grids])
        # Printed, an array [i, j] has x down the side.
        layout = Layout(
            values,
            np.zeros(values.shape, np.bool_),
            is_transposed=not self.geometry.is_turned,
            has_borders=self.geometry.has_borders,
        )
        return Reading(layout, replace(self.naming, problem=self.problem(pair)))


def _namings(problem: Problem, names: Sequence[str]) -> list[Naming]:
    if isinstance(problem.gap, Linear) and len(names) == AFFINE_MATRICES:
        problem = problem.under(gap=Gotoh(problem.gap.open, problem.gap.open))
    titled, untitled = [[name] if name else [] for name in names], [list[str]() for _ in names]
    for titles in (titled, untitled):
        with suppress(InputError):
            # Gap matrices without the main one are no answer.
            if found := [naming for naming in namings(problem, titles, []) if 0 in naming.states]:
                return found
    return []


def conventions(problem: Problem, names: Sequence[str], geometries: Sequence[Geometry]) -> Iterator[Convention]:
    """All that these grids may follow, the likeliest first."""
    named = _namings(problem, names)
    is_reversible = problem.mode in (Global(), Local(), Overlap()) and not problem.rules.band
    for is_of_suffixes in (False, True) if is_reversible else (False,):
        for naming, geometry in product(named, geometries):
            yield Convention(geometry, naming, is_of_suffixes)
