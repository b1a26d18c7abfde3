"""How many global alignments two lengths have."""

import math

import numpy as np
from pydantic import Field

from alignlab.core.exact import decimal_string
from alignlab.core.messages import InputError
from alignlab.core.progress import Progress
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.schema import Grid, Input, Reply, example
from alignlab.pairwise.ensemble import forward_sums
from alignlab.pairwise.gaps import Linear
from alignlab.pairwise.modes import Global
from alignlab.pairwise.path_counts import delannoy, delannoy_table, log10_stirling
from alignlab.pairwise.problem import Problem
from alignlab.pairwise.rules import Rules
from alignlab.scoring.matrix import match_mismatch
from alignlab.sequences.record import Record
from alignlab.stats.verdicts import LN_10

_MOST_EXACT_CELLS = 2500


class PathCountRequest(Input):
    """The lengths of x and y."""

    model_config = example({"n": 10, "m": 7})

    n: int = Field(ge=0, le=10_000)
    m: int = Field(ge=0, le=10_000)


class PathCountReply(Reply):
    """The number of alignments, counted in two ways, and of paths to each cell."""

    paths: str = Field(description="Paths through the matrix: the Delannoy number.")
    binomial: str = Field(description="C(n+m, n), which takes the orders of adjacent gaps for one alignment.")
    log10_stirling: float = Field(description="Stirling's estimate of the binomial.")
    log10_paths_to: Grid
    paths_to: list[list[str]] | None = Field(description=f"Exact, for up to {_MOST_EXACT_CELLS:,} cells.")


def plan_path_counts(request: PathCountRequest, limits: Limits) -> Job[PathCountReply]:
    """Count exactly to the corner, and in logarithms to every cell."""
    n, m = request.n, request.m
    every_path = Problem(Record("A" * n), Record("A" * m), Rules(Global(), match_mismatch(0, 0, "A"), Linear(0)))
    if every_path.cells > limits.max_cells:
        raise InputError("n", f"(n + 1)(m + 1) is limited to {limits.max_cells:,}.")

    def run(progress: Progress) -> PathCountReply:
        logs = forward_sums(every_path.model, every_path.packed, 0.0, True)[0, :, :, 0] / LN_10
        is_small = every_path.cells <= _MOST_EXACT_CELLS
        return PathCountReply(
            paths=decimal_string(delannoy(n, m)),
            binomial=decimal_string(math.comb(n + m, n)),
            log10_stirling=log10_stirling(n, m),
            log10_paths_to=np.round(logs, 4),
            paths_to=[list(map(str, column)) for column in delannoy_table(n, m)] if is_small else None,
        )

    return Job(every_path.cells * 2e-7, run)
