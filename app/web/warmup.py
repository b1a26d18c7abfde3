"""Compile or load the kernels before visitors need them, by making one small request of each kind."""

import gc
from collections.abc import Callable
from typing import Any

from alignlab.core.progress import Progress
from alignlab.databases.library import database_sources, load_database
from app.web.jobs import Job
from app.web.routes import align, derive, dotplot, islands, paths, scores_explained, search, significance
from app.web.schemas.align import TEXTBOOK_EXAMPLE, AlignRequest
from app.web.searches import SearchInput
from app.web.settings import Settings
from app.web.worker import Worker

_Sample = tuple[Callable[[Any, Settings], Job[Any]], Any]


def _first_half() -> list[_Sample]:
    return [
        (align.plan_alignment, AlignRequest(**TEXTBOOK_EXAMPLE)),
        (islands.plan_islands, islands.IslandsRequest(x="", y="", random_length=5)),
        (align.plan_alignment, AlignRequest(x="HEAGAWGHEE" * 170, y="PAWHEAE" * 230, matrices=False)),
        (paths.plan_path_counts, paths.PathCountRequest(n=1, m=1)),
        (search.plan_search, SearchInput(query="HEAGAWGHEE", library="PAWHEAE", method="fasta")),
        (scores_explained.plan_divergence, scores_explained.DivergenceRequest(length=10)),
        (derive.plan_counting, derive.BlosumRequest(alignments="AA\nCC")),
        (dotplot.plan_dot_plot, dotplot.DotPlotRequest(x="ACGT", y="ACGT")),
    ]


def _second_half() -> list[_Sample]:
    shuffles = significance.SignificanceRequest
    return [
        (search.plan_search, SearchInput(query="HEAGAWGHEE", library="PAWHEAE", max_evalue=1e-9)),
        (significance.plan_significance, shuffles(x="HEAGAWGHEE", y="PAWHEAE", mode="local", shuffles=50)),
        (significance.plan_significance, shuffles(x="HEAGAWGHEE" * 20, y="PAWHEAE", shuffles=1)),
    ]


def _run(half: Callable[[], list[_Sample]], settings: Settings, progress: Progress) -> None:
    for plan, body in half():
        plan(body, Settings.model_construct()).run(progress).to_json()
    for source in database_sources(settings.databases).values():
        load_database(source)
    # The libraries leave millions of objects that every full collection would otherwise visit.
    gc.freeze()
    gc.set_threshold(20_000)


def warm_up(settings: Settings, worker: Worker) -> None:
    """Numba compiles one function at a time, so each process compiles half, and then loads the other's."""
    for here, there in ((_first_half, _second_half), (_second_half, _first_half)):
        call = worker.start(_run, there, settings)
        _run(here, settings, Progress())
        call.answer.result()
