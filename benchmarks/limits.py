"""A request well past each limit, which must be refused at once."""

import gzip
from collections.abc import Iterator

from app.settings import Settings
from benchmarks.harness import Row
from benchmarks.requests import LINEAR_GAPS, Request, cost_of, family, genes, pair, reads

_MEGABYTE = b" " * 1_000_000
_AS_JSON = {"Content-Type": "application/json"}
# The queue's length limits no input. A merge past its limit is answered without its matrix.
_REFUSE_NO_INPUT = {"max_queue", "max_merge_cells"}

# By the limit, and what is sent.
_Cases = dict[tuple[str, str], Request]


def _bodies() -> _Cases:
    packed = gzip.compress(_MEGABYTE * 320, 1)
    chunks = (_MEGABYTE for _ in range(40))
    return {
        ("max_body_bytes", "40 MB in chunks"): Request("align", content=chunks, headers=_AS_JSON),
        ("max_body_bytes", "320 MB, gzipped"): Request(
            "align", content=packed, headers=_AS_JSON | {"Content-Encoding": "gzip"}
        ),
        ("max_unpacked_bytes", "a gzipped file of 320 MB"): Request("sequences", content=packed),
        ("max_records", "2,500,000 records"): Request("sequences", content=">s\nACGT\n" * 2_500_000),
    }


def _pairs() -> _Cases:
    unequal = {"x": "AC" * 500_000, "y": "AC" * 250_000, "matrices": False}
    general = pair(1200, gap={"model": "logarithmic", "open": 8, "extend": 3})
    many_optima = {"x": "A" * 700, "y": "A" * 300, "gap": LINEAR_GAPS, "max_alignments": 10_000}
    return {
        ("max_length", "a query of 1,000,000"): Request("search", {"query": "HEAG" * 250_000, "database": "proteins"}),
        ("max_long_length", "20,000,000 letters"): Request("align", {"x": "ACGT" * 5_000_000, "y": "A"}),
        ("max_cells", "matrices of 100,000×100,000"): Request("align", pair(100_000)),
        ("max_cubic_steps", "general gaps, 1,200×1,200"): Request("align", general),
        ("max_listed_columns", "10,000 alignments of 700×300"): Request("align", many_optima),
        ("max_linear_cells", "windows over 200,000×200,000"): Request(
            "dot-plot", genes(200_000, 0.1, method="windows")
        ),
        ("max_band_cells", "1,000,000×500,000"): Request("align", unequal),
        ("max_summed_cells", "2,500×2,500"): Request("temperature", pair(2500)),
        ("max_animated_cells", "500×500"): Request("linear-space", pair(500, gap=LINEAR_GAPS)),
        ("max_figure_cells", "a GIF of 100×100"): Request("export", pair(100, format="gif")),
        ("max_page_cells", "a page of 1,500×1,500"): Request("export", pair(1500, format="html")),
        ("max_job_seconds", "100,000 shuffles of 30,000×30,000"): Request(
            "verdicts", pair(30_000, mode="local", shuffles=100_000)
        ),
    }


def _many_sequences() -> _Cases:
    return {
        ("max_all_pairs", "20,000 reads"): Request("all-pairs", {"sequences": reads(20_000, 50)}),
        ("max_multiple_rows", "10,000 sequences"): Request("multiple", {"sequences": reads(10_000, 100)}),
        ("max_multiple_length", "three of 100,000"): Request("multiple", {"sequences": reads(3, 100_000)}),
        ("max_job_seconds", "1,000 sequences of 9,000"): Request("multiple", {"sequences": reads(1000, 9000)}),
        ("max_cube_cells", "three of 550"): Request("multiple", {"sequences": family(3, 550), "method": "exact"}),
        ("max_aligned_letters", "5,000,000 letters"): Request("derive/blosum", {"alignments": reads(500, 10_000)}),
        ("max_aligned_rows", "10,000 rows"): Request("derive/blosum", {"alignments": reads(10_000, 20)}),
        ("max_family_rows", "400 rows"): Request("derive/pam", {"family": reads(400, 50)}),
    }


def _teaching() -> _Cases:
    links = "\n".join(f"s{number}: http://127.0.0.1:8000/practice?seed=1" for number in range(10_000))
    return {
        ("max_marked_cells", "homework of 320×320"): Request("check-matrix", pair(320, matrix="0 " * 100_000)),
        ("max_exercise_length", "50×50"): Request("worksheets", {"request": pair(50)}),
        ("max_hand_ins", "10,000 hand-ins"): Request("hand-ins/mark", {"assignment": {"seed": 1}, "text": links}),
    }


def measure() -> Iterator[Row]:
    cases = _bodies() | _pairs() | _many_sequences() | _teaching()
    for (limit, what), request in cases.items():
        cost = cost_of(request)
        is_met = cost.response.is_client_error and cost.seconds < 1
        yield Row(f"`{limit.upper()}`: {what}", f"{cost.response.status_code} in {cost}", "under 1 s", is_met)
    limits = {name for name in Settings.model_fields if name.startswith("max_")} - _REFUSE_NO_INPUT
    untried = sorted(limits - {limit for limit, _ in cases})
    yield Row("Limits not tried", ", ".join(untried) or "None", "none", not untried)
