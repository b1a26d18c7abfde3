"""Searching a library for a query's relatives."""

import time

from pydantic import Field

from alignlab.core.messages import Note, excerpt, plural
from alignlab.core.progress import Progress
from alignlab.databases.report import HitReport, report_hit
from alignlab.export.hit_table import pairwise_text, tabular
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.schema import Reply
from alignlab.operations.shared.search_fields import SearchInput, SearchUsed
from alignlab.operations.shared.searches import SearchPlan
from alignlab.pairwise.vectors import VECTOR_BYTES
from alignlab.stats.verdicts import STRONG


class SearchWork(Reply):
    """What a method did, and where its time went."""

    cells: int = Field(description="Of all the matrices: the query's letters times the library's, in every reading.")
    cells_examined: int = Field(
        description="In the scan. A heuristic counts a cell each time that a word hit, an extension or a band uses it."
    )
    cells_at_once: int = Field(description="The most that the exact method fills with one vector instruction.")
    set_up_seconds: float = Field(description="Preparing the query, chiefly its table of words.")
    scan_seconds: float = Field(description="Going through the library for candidates.")
    report_seconds: float = Field(description="Aligning the hits that are listed, and writing them out.")


class SearchReply(SearchUsed):
    """The hits, as data and as text."""

    hits: list[HitReport] = Field(description="Best first.")
    hit_count: int = Field(description="Entries within `max_evalue`, listed or not.")
    pairwise: list[str] = Field(description="Each hit's alignments, in BLAST's layout.")
    tabular: str = Field(description="BLAST's twelve columns, a line to each segment.")
    seconds: float
    work: SearchWork


def plan_search(request: SearchInput, limits: Limits) -> Job[SearchReply]:
    """Search by the method asked for, and align the best hits."""
    plan = SearchPlan(request, limits)

    def run(progress: Progress) -> SearchReply:
        prepared = plan.prepare(progress)
        search, started = prepared.search, time.perf_counter()
        found, count, effort = search.run(request.method, request.max_hits)
        hits = [report_hit(search, hit) for hit in found]
        notes = []
        if count > len(hits):
            notes.append(Note("more_hits", f"The best {len(hits):,} of {count:,} hits are listed."))
        if cut := sum(hit.has_more_segments for hit in hits):
            message = (
                f"In {plural(cut, 'hit')}, only the best {plural(request.max_segments, 'segment')} can be listed, and "
                "totals and coverage count only those. Allow more segments to see the rest."
            )
            notes.append(Note("more_segments", message))
        sure = sum(hit.strength == "strong" for hit in hits)
        at_least = "at least " if count > sure == len(hits) else ""
        verdict = (
            f"{plural(count, 'hit')} among {plural(len(search.library.records), 'sequence')}, "
            f"{at_least}{sure:,} with E below {STRONG}."
        )
        pairwise = list(map(pairwise_text, hits))
        table = tabular(search.query.id or "query", hits, search.program == "blastn")
        seconds = time.perf_counter() - started
        return SearchReply(
            **prepared.used(verdict, *notes),
            hits=hits,
            hit_count=count,
            pairwise=pairwise,
            tabular=table,
            seconds=seconds,
            work=SearchWork(
                cells=search.cells,
                cells_examined=effort.cells_examined,
                cells_at_once=min(VECTOR_BYTES, len(search.subjects)),
                set_up_seconds=effort.set_up_seconds,
                scan_seconds=effort.scan_seconds,
                report_seconds=seconds - effort.set_up_seconds - effort.scan_seconds,
            ),
        )

    return Job(plan.seconds, run)


def hit_list(reply: SearchReply) -> list[str]:
    """The lines that open a report: what was searched, and each hit's bit score and E-value."""
    lines = [f"Query: {reply.query_id}, {reply.query_length:,} letters", reply.verdict, reply.parameters.origin, ""]
    for hit in reply.hits:
        title = excerpt(f"{hit.id} {hit.description}", 64)
        lines.append(f"{title:<66}{hit.bit_score:>7.1f}  {hit.evalue:.2g}")
    return lines


def search_report(reply: SearchReply) -> str:
    """The list of hits, and then their alignments in BLAST's layout."""
    lines = hit_list(reply)
    for hit, alignments in zip(reply.hits, reply.pairwise, strict=True):
        lines += ["", f">{hit.id} {hit.description}", f"Length={hit.length}", "", alignments]
    return "\n".join([*lines, "", ""])
