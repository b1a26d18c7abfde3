"""Compile or load the kernels before visitors need them, by making one small request of each kind."""

import gc
import importlib
import logging
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from alignlab.core.jit import always_compile, compiling
from alignlab.core.progress import Progress
from alignlab.data.families import MISLED, as_fasta
from alignlab.databases.library import database_sources, load_database
from alignlab.operations.align import plan_alignment
from alignlab.operations.derive_counts import BlosumRequest, plan_counting
from alignlab.operations.divergence import DivergenceRequest, plan_divergence
from alignlab.operations.dot_plot import DotPlotRequest, plan_dot_plot
from alignlab.operations.islands import IslandsRequest, plan_islands
from alignlab.operations.multiple import MultipleRequest, plan_multiple
from alignlab.operations.multiple_merge import MergeRequest, plan_merge
from alignlab.operations.near_optimal import NearOptimalRequest, plan_near_optimal
from alignlab.operations.path_counts import PathCountRequest, plan_path_counts
from alignlab.operations.search import plan_search
from alignlab.operations.shared.align_request import AlignRequest
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.problem_fields import TEXTBOOK_EXAMPLE
from alignlab.operations.shared.search_fields import SearchInput
from alignlab.operations.significance import SignificanceRequest, plan_significance
from app.settings import Settings
from app.web.worker import Worker, WorkerLostError

_Sample = tuple[Callable[[Any, Settings], Job[Any]], Any]
_WORKERS_TRIED = 2


def _first_half() -> list[_Sample]:
    return [
        (plan_alignment, AlignRequest(**TEXTBOOK_EXAMPLE)),
        (plan_islands, IslandsRequest(x="", y="", random_length=5)),
        (plan_alignment, AlignRequest(x="HEAGAWGHEE" * 170, y="PAWHEAE" * 230, matrices=False)),
        (plan_path_counts, PathCountRequest(n=1, m=1)),
        (plan_divergence, DivergenceRequest(length=10)),
        (plan_counting, BlosumRequest(alignments="AA\nCC")),
        (plan_dot_plot, DotPlotRequest(x="ACGT", y="ACGT")),
        (plan_dot_plot, DotPlotRequest(x="ACGT", y="ACGT", method="words")),
        (plan_merge, MergeRequest(sequences="ACGT\nAGT")),
    ]


def _second_half() -> list[_Sample]:
    misled = {"sequences": as_fasta(MISLED), "scoring": {"match": 1, "mismatch": -1}}  # which refinement changes
    return [
        (
            plan_near_optimal,
            NearOptimalRequest.model_validate(TEXTBOOK_EXAMPLE | {"gap": {"model": "general", "costs": [8]}}),
        ),
        (plan_search, SearchInput(query="HEAGAWGHEE", library="PAWHEAE", max_evalue=1e-9)),
        (plan_search, SearchInput(query="HEAGAWGHEE", library="PAWHEAE", method="fasta")),
        (plan_significance, SignificanceRequest(x="HEAGAWGHEE", y="PAWHEAE", mode="local", shuffles=50)),
        (plan_significance, SignificanceRequest(x="HEAGAWGHEE" * 20, y="PAWHEAE", shuffles=1)),
        (plan_multiple, MultipleRequest(sequences="ACGT\nAGT\nACT", method="exact")),
        (plan_multiple, MultipleRequest.model_validate(misled)),
    ]


def _run(half: Callable[[], list[_Sample]], settings: Settings, progress: Progress) -> None:
    importlib.import_module("app.web.routes")  # the worker would otherwise import an operation at its first job
    with compiling(True):
        for plan, body in half():
            plan(body, Settings.model_construct()).run(progress).to_json()
    for source in database_sources(settings.databases).values():
        load_database(source)
    # The libraries leave millions of objects that every full collection would otherwise visit.
    gc.freeze()
    gc.set_threshold(20_000)


def _finish(progress: Progress) -> None:
    always_compile()


def _warm_both(settings: Settings, worker: Worker) -> None:
    """Numba compiles one function at a time, so each process compiles half, and then loads the other's."""
    for here, there in ((_first_half, _second_half), (_second_half, _first_half)):
        call = worker.start(_run, there, settings)
        _run(here, settings, Progress())
        call.answer.result()
    worker.start(_finish).answer.result()


def _warm_despite_losses(settings: Settings, worker: Worker) -> None:
    """A lost worker's successor starts afresh, and finds in the cache whatever was compiled before."""
    for _ in range(_WORKERS_TRIED):
        with suppress(WorkerLostError):
            _warm_both(settings, worker)
            return
        if worker.is_closed:
            return
        logging.getLogger(__name__).warning("The second process ended during the warm-up, which goes on.")
    # Perhaps memory is too short for two compilers.
    for half in (_first_half, _second_half):
        _run(half, settings, Progress())


def warm_up(settings: Settings, worker: Worker) -> None:
    """Make both processes ready. If this raises, the remaining kernels are compiled at their first use."""
    try:
        _warm_despite_losses(settings, worker)
    finally:
        # Until now, small requests have run uncompiled, so that the first page did not wait.
        always_compile()
