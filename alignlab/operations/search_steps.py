"""What a heuristic does with one entry of a library, stage by stage."""

import numpy as np
from pydantic import Field

from alignlab.core.exact import Number, to_number
from alignlab.core.messages import InputError, Note, excerpt
from alignlab.core.progress import Progress
from alignlab.databases.engine import Search
from alignlab.databases.explain import SIDE, Explanation, explain
from alignlab.databases.extension import KEPT
from alignlab.databases.segments import Aligned
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.schema import Grid, ScoreGrid, example, score_grid
from alignlab.operations.shared.search_fields import SearchInput, SearchUsed
from alignlab.operations.shared.searches import SearchPlan


class ExplainRequest(SearchInput):
    """A search, and the entry to follow it through."""

    model_config = example({"query": "MVLSPADKTNVKAAWGKVGAHAGEYGAEALERMFLSFPTTKTYFPHF", "entry": "HBB_HUMAN"})

    entry: str | None = Field(
        None, description="The subject's id. By default, the best exact hit that is not the query itself."
    )


class ExplainReply(SearchUsed):
    """The exact matrix of the pair, and the cells that each stage of the heuristic used."""

    entry: str
    x: str
    y: str
    heights: ScoreGrid = Field(description="The exact local matrix, [i][j].")
    touched: Grid = Field(description="Bit k is set where stage k of the heuristic used the cell.")
    share_touched: float
    optimal_score: Number
    found_score: Number | None
    optimal_pairs: list[tuple[int, int]] = Field(description="The cells in which the alignment pairs two letters.")
    found_pairs: list[tuple[int, int]]
    words: list[list[str]] = Field(description="The words looked up for each position of the query.")


def _entry(search: Search, name: str | None) -> int:
    records = search.library.records
    if name is None:
        ranked = np.argsort(-search.all_scores()[0], kind="stable").tolist()
        return int(next((entry for entry in ranked if records[entry].letters != search.query.letters), ranked[0]))
    for entry, record in enumerate(records):
        if record.id == name:
            return entry
    raise InputError("entry", f"The library has no entry called “{excerpt(name)}”.")


def _verdict(shown: Explanation, method: str) -> str:
    if not shown.optimal:
        return "These two have no local alignment at all."
    best, touched = to_number(shown.optimal.score), f"examining {shown.share_touched:.1%} of the cells"
    if shown.found:
        found = to_number(shown.found.score)
        return (
            f"{method} finds the optimal score, {best}, {touched}."
            if found == best
            else f"{method} finds a score of {found}, short of the optimal {best}, {touched}."
        )
    has_words, has_seeds = shown.has_seeds
    if not shown.is_reportable:
        return f"{method} rightly reports nothing: even the optimal score, {best}, has an E-value over the limit."
    cause = "no word hit lies on it" if not has_words else "none of its word hits became a seed"
    if has_seeds:
        cause = (
            "its extension stopped too soon"
            if (shown.touched & KEPT).any()
            else "no ungapped stretch scored high enough to be extended with gaps"
        )
    return f"{method} misses the alignment that scores {best}, {touched}: {cause}."


def _cells(aligned: Aligned | None) -> list[tuple[int, int]]:
    return sorted((i + 1, j + 1) for i, j in aligned.pairs) if aligned else []


def plan_explanation(request: ExplainRequest, limits: Limits) -> Job[ExplainReply]:
    """Run the heuristic on one entry, and say why it found or missed the optimum."""
    if request.method == "exact":
        raise InputError("method", "The exact method fills every cell. Choose blast or fasta to step through.")
    plan = SearchPlan(request, limits)

    def run(progress: Progress) -> ExplainReply:
        prepared = plan.prepare(progress)
        search = prepared.search
        entry = _entry(search, request.entry)
        shown = explain(search, entry, request.method)
        best = shown.optimal.score if shown.optimal else 0
        message = (
            f"Up to {SIDE} letters of each are shown, from positions "
            f"{shown.starts[0] + 1:,} and {shown.starts[1] + 1:,}."
        )
        notes = [Note("cut_to_fit", message)] if shown.is_cut else []
        return ExplainReply(
            **prepared.used(_verdict(shown, request.method.upper()), *notes),
            entry=search.library.records[entry].id,
            x=shown.x,
            y=shown.y,
            heights=score_grid(shown.heights),
            touched=shown.touched,
            share_touched=shown.share_touched,
            optimal_score=to_number(best),
            found_score=to_number(shown.found.score) if shown.found else None,
            optimal_pairs=_cells(shown.optimal),
            found_pairs=_cells(shown.found),
            words=shown.words,
        )

    return Job(plan.seconds, run)
