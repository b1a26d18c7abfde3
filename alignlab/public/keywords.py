"""The keywords of the public functions, for type checkers and editors."""

import os
from collections.abc import Collection, Mapping, Sequence
from typing import Any, Protocol, TypedDict


class SubstitutionArray(Protocol):
    """A matrix from Biopython's `substitution_matrices`."""

    @property
    def alphabet(self) -> Any:
        """The letters that index it."""

    def __getitem__(self, key: Any, /) -> Any: ...


Matrix = str | os.PathLike[str] | SubstitutionArray | Mapping[Any, Any]


class ScoringKeywords(TypedDict, total=False):
    """Pair scores, gap costs and size limits, which every function but `read` takes."""

    matrix: Matrix | None
    matrix_text: str | None
    match: float | None
    mismatch: float | None
    gap: str | None
    open: float | None
    extend: float | None
    extend_first: bool | None
    limits: Mapping[str, int] | None


class RuleKeywords(ScoringKeywords, total=False):
    """All the rules of an alignment."""

    notation: str | None
    affine_family: str | None
    names: str | Sequence[str] | None
    transposed: bool | None
    gap_sign: str | None
    kind: str | None
    preset: str | None
    mode: str | None
    free_ends: str | Collection[str] | None
    threshold: float | None
    start_penalty: float | None
    end_penalty: float | None
    costs: Collection[float] | None
    letter_scores: str | Mapping[str, float] | None
    switch: float | None
    automaton: str | Mapping[str, Any] | None
    t_matrix: Matrix | None
    t_matrix_text: str | None
    t_match: float | None
    t_mismatch: float | None
    objective: str | None
    band: int | None
    band_centre: int | None
