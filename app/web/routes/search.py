"""Searching a library, and the distribution of all its scores."""

import time

import numpy as np
from fastapi import Request, Response
from pydantic import Field

from alignlab.core.exact import SCALE
from alignlab.core.messages import Note, plural
from alignlab.core.progress import Progress
from alignlab.databases.engine import MOST_SEGMENTS
from alignlab.databases.lengths import regress
from alignlab.databases.library import database_sources, load_database
from alignlab.databases.report import HitReport, report_hit
from alignlab.export.hit_table import pairwise_text, tabular
from alignlab.stats.gumbel import Gumbel, fit_gumbel, tail
from alignlab.stats.histogram import Histogram, histogram, lattice_step
from app.web.bodies import api_router
from app.web.jobs import Job, perform
from app.web.schemas.base import Numbers, Reply
from app.web.searches import DatabaseEntry, SearchInput, SearchPlan, SearchUsed, database_entry
from app.web.settings import Settings

router = api_router("Search")

_SURE = 1e-3
_MOST_POINTS = 4000


class Databases(Reply):
    databases: list[DatabaseEntry]


@router.get("/databases")
def databases(request: Request) -> Databases:
    """The libraries that this server holds."""
    sources = database_sources(request.app.state.settings.databases)
    return Databases(databases=[database_entry(load_database(source)) for source in sources.values()])


class SearchReply(SearchUsed):
    hits: list[HitReport] = Field(description="Best first.")
    hit_count: int = Field(description="Entries within `max_evalue`, listed or not.")
    pairwise: list[str] = Field(description="Each hit's alignments, in BLAST's layout.")
    tabular: str = Field(description="BLAST's twelve columns, a line to each segment.")
    seconds: float


def plan_search(body: SearchInput, settings: Settings) -> Job[SearchReply]:
    plan = SearchPlan(body, settings)

    def run(progress: Progress) -> SearchReply:
        prepared = plan.prepare(progress)
        search, started = prepared.search, time.perf_counter()
        found, count = search.run(body.method, body.max_hits)
        hits = [report_hit(search, hit) for hit in found]
        notes = []
        if count > len(hits):
            notes.append(Note("more_hits", f"The best {len(hits):,} of {count:,} hits are listed."))
        if any(len(hit.segments) == MOST_SEGMENTS for hit in hits):
            notes.append(Note("more_segments", f"A hit lists at most its best {MOST_SEGMENTS} segments."))
        sure = sum(hit.evalue < _SURE for hit in hits)
        at_least = "at least " if count > sure == len(hits) else ""
        verdict = (
            f"{plural(count, 'hit')} among {plural(len(search.library.records), 'sequence')}, "
            f"{at_least}{sure:,} with E below 0.001."
        )
        return SearchReply(
            **prepared.used(verdict, *notes),
            hits=hits,
            hit_count=count,
            pairwise=list(map(pairwise_text, hits)),
            tabular=tabular(search.query.id or "query", hits, search.program == "blastn"),
            seconds=time.perf_counter() - started,
        )

    return Job(plan.seconds, run)


@router.post("/search", response_model=SearchReply)
async def search(body: SearchInput, request: Request) -> Response:
    """Find a query's relatives in a library: by Smith-Waterman, or by BLAST's or FASTA's heuristic."""
    return await perform(request, plan_search, body)


class Distribution(Reply):
    """The unrelated entries' scores, with the counts that a Gumbel fit expects in each bin."""

    histogram: Histogram
    lambda_: float | None
    mu: float | None
    expected: list[float] | None


class ScoresReply(SearchUsed):
    """Exact scores, whatever the method. In a large library the points are a sample, with every true hit kept."""

    ids: list[str]
    lengths: Numbers
    scores: Numbers
    is_hit: list[bool] = Field(
        description="Whether the entry stood so far above the line that it was left out of the fit."
    )
    by_log_length: Numbers = Field(description="Less ln(length / typical length) / λ.")
    by_regression: Numbers = Field(description="Less slope × ln(length / typical length).")
    intercept: float
    slope: float
    raw: Distribution
    corrected: Distribution


def _distribution(units: np.ndarray) -> Distribution:
    bins, fit = histogram(units), fit_gumbel(units)

    def expected(law: Gumbel) -> list[float]:
        tails = tail(law.reduced(np.array(bins.edges) + lattice_step(units) / SCALE / 2))
        return list((-np.diff(tails) * len(units)).tolist())

    if fit is None:
        return Distribution(histogram=bins, lambda_=None, mu=None, expected=None)
    return Distribution(histogram=bins, lambda_=fit.lambda_, mu=fit.mu, expected=expected(fit))


def plan_scores(body: SearchInput, settings: Settings) -> Job[ScoresReply]:
    plan = SearchPlan(body, settings)

    def run(progress: Progress) -> ScoresReply:
        prepared = plan.prepare(progress)
        search = prepared.search
        units, records = search.all_scores(), search.library.records
        scores, lengths = units / SCALE, np.array([max(1, len(record.letters)) for record in records])
        line = regress(scores, lengths.astype(float))
        excess = np.log(lengths / np.median(lengths))
        corrected, step = scores - line.slope * excess, lattice_step(units)
        shown = np.flatnonzero(~line.background | (np.arange(len(records)) % (len(records) // _MOST_POINTS + 1) == 0))
        verdict = (
            f"Unrelated entries score {line.slope * np.log(2):.2g} more each time their length doubles; "
            f"{np.count_nonzero(~line.background):,} stand far above that line."
        )
        return ScoresReply(
            **prepared.used(verdict),
            ids=[records[entry].id for entry in shown],
            lengths=lengths[shown],
            scores=scores[shown],
            is_hit=(~line.background[shown]).tolist(),
            by_log_length=(scores - excess / search.law.lambda_)[shown].round(2),
            by_regression=corrected[shown].round(2),
            intercept=line.intercept,
            slope=line.slope,
            raw=_distribution(units[line.background]),
            corrected=_distribution(np.rint(corrected[line.background] * SCALE / step).astype(np.int64) * step),
        )

    return Job(plan.seconds, run)


@router.post("/search/scores", response_model=ScoresReply)
async def scores(body: SearchInput, request: Request) -> Response:
    """Every entry's exact score: its distribution, and its dependence on length."""
    return await perform(request, plan_scores, body)
