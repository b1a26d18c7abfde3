"""Alignments as the library returns them: printable, convertible, and listed only on demand."""

import operator
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import Any, Self, SupportsIndex, overload

import numpy as np

from alignlab.core.messages import InputError, excerpt
from alignlab.export.pair_report import numbered_blocks
from alignlab.operations.shared.problem_fields import Pair
from alignlab.pairwise import alignment as written
from alignlab.pairwise.band.writing import WrittenRoute
from alignlab.pairwise.consensus import Consensus, consensus
from alignlab.pairwise.given import moves_of
from alignlab.pairwise.optimal import OptimalGraph
from alignlab.pairwise.problem import Problem
from alignlab.pairwise.ties import TieBreak
from alignlab.pairwise.traceback import OptimalPaths, Path
from alignlab.public.printing import Printable, count_text, optima_text

_MOST_IN_A_SLICE = 100_000


@dataclass(frozen=True, repr=False)
class Alignment(Printable, written.Alignment):
    """One alignment. `x` and `y` are its gapped rows, and `sequences` holds the whole pair.

    `x_start`, `x_end`, `y_start` and `y_end` are 0-based and half-open; letters that hang over are not in the rows.
    `identity`, `similarity` and `gaps` count columns out of `length`. `path` lists its cells as (i, j, state).
    """

    sequences: Pair

    def __str__(self) -> str:
        names = [self.sequences.x.id or "x", self.sequences.y.id or "y"]
        return "\n".join(numbered_blocks(names, self)).rstrip("\n") or "(no letters are aligned)"

    def __repr__(self) -> str:
        return f"<Alignment {excerpt(self.x, 60)!r} over {excerpt(self.y, 60)!r}, score {self.score}>"

    def to_biopython(self) -> Any:
        """The same as a `Bio.Align.Alignment` of two SeqRecords, with x as the target, and with its `score`."""
        from Bio import Align
        from Bio.Seq import Seq
        from Bio.SeqRecord import SeqRecord

        if self.matches is not None:
            raise InputError("mode", "Biopython has no alignment that uses y more than once. Use `matches` instead.")
        if not (self.sequences.x.sequence + self.sequences.y.sequence).isascii():
            raise InputError("x", "Biopython's sequences hold only the letters A to Z.")
        records = [
            SeqRecord(Seq(record.sequence), id=record.id or axis, description=record.description)
            for axis, record in (("x", self.sequences.x), ("y", self.sequences.y))
        ]
        corners = [(self.x_start, self.y_start)]
        for move, run in groupby(moves_of(self.x, self.y)):
            (i, j), length = corners[-1], len(list(run))
            corners.append((i + length * move.di, j + length * move.dj))
        converted: Any = Align.Alignment(records, np.array(corners).T)
        converted.score = self.score
        return converted


class LongAlignment(Alignment):
    """That of a pair too long for matrices. `path`, `column_scores` and `column_steps` are made when first read."""

    _route: WrittenRoute

    @classmethod
    def of(cls, route: WrittenRoute, sequences: Pair) -> Self:
        """With only the other fields set."""
        alignment = cls.__new__(cls)
        vars(alignment).update(route.summary(), sequences=sequences, _route=route)
        return alignment

    def __getattr__(self, name: str) -> Any:
        if name not in ("path", "column_scores", "column_steps"):
            raise AttributeError(f"An alignment has no attribute {name!r}")
        vars(self).update(self._route.lists())
        return vars(self)[name]


class OptimalAlignments(Sequence[Alignment]):
    """All the optimal alignments, in the order of the tie rule. Each is traced back only when it is asked for."""

    def __init__(self, problem: Problem, pair: Pair, graph: OptimalGraph, tie_break: TieBreak, count: int) -> None:
        self._problem, self._pair, self._graph, self._count = problem, pair, graph, count
        self._paths = OptimalPaths(graph, tie_break)

    @cached_property
    def _consensus(self) -> Consensus:
        return consensus(self._graph)

    def _written(self, path: Path) -> Alignment:
        alignment = written.write_alignment(self._problem, path, self._graph.filled.optimum, self._consensus)
        return Alignment(**vars(alignment), sequences=self._pair)

    def __iter__(self) -> Iterator[Alignment]:
        return map(self._written, self._paths)

    def __reversed__(self) -> Iterator[Alignment]:
        return (self[number] for number in reversed(range(self._count)))

    def __bool__(self) -> bool:
        return self._count > 0

    def __len__(self) -> int:
        if self._count > sys.maxsize:
            raise OverflowError(
                f"There are {count_text(self._count)} alignments, too many for len(). Use result.count."
            )
        return self._count

    @overload
    def __getitem__(self, index: SupportsIndex) -> Alignment: ...

    @overload
    def __getitem__(self, index: slice) -> list[Alignment]: ...

    def __getitem__(self, index: SupportsIndex | slice) -> Alignment | list[Alignment]:
        if isinstance(index, slice):
            chosen = range(self._count)[index]
            if chosen[_MOST_IN_A_SLICE:]:
                raise InputError("alignments", f"A slice holds at most {_MOST_IN_A_SLICE:,}. Loop over them instead.")
            return [self[number] for number in chosen]
        number = operator.index(index)
        if not -self._count <= number < self._count:
            raise IndexError(f"There is no alignment {number}: the count is {count_text(self._count)}.")
        return self._written(self._paths.at(number % self._count))

    def __repr__(self) -> str:
        return f"<{optima_text(self._count)}>"
