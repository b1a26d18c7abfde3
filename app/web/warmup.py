"""Compile or load the kernels before visitors need them, by making one small request of each kind."""

import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

from app.core.jit import CACHE_FOLDER
from app.core.progress import Progress
from app.search.library import database_sources, load_database
from app.web.jobs import Job
from app.web.routes import align, derive, dotplot, islands, paths, scores_explained, search, significance
from app.web.schemas.align import TEXTBOOK_EXAMPLE, AlignRequest
from app.web.searches import SearchInput
from app.web.settings import Settings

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


def _run(samples: list[_Sample]) -> None:
    for plan, body in samples:
        plan(body, Settings.model_construct()).run(Progress()).to_json()


def _compile() -> None:
    """Numba compiles one function at a time, so on the first start a second process takes half."""
    done = CACHE_FOLDER and CACHE_FOLDER / "compiled"
    if not done or done.exists():
        _run(_first_half() + _second_half())
        return
    command = [sys.executable, "-m", __name__]
    with subprocess.Popen(command, cwd=Path(__file__).parents[2], stdin=subprocess.DEVNULL, stderr=subprocess.DEVNULL):
        _run(_first_half())
    _run(_second_half())
    done.touch()


def warm_up(settings: Settings) -> None:
    _compile()
    for source in database_sources(settings.databases).values():
        load_database(source)


if __name__ == "__main__":
    _run(_second_half())
