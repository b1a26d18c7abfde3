"""Each kind of request at ten times its usual size, or at its limit if that is less."""

from collections.abc import Iterator

from benchmarks.harness import Row, random_sequence
from benchmarks.requests import LINEAR_GAPS, Request, cost_of, family, genes, pair, reads


def _pairs() -> dict[str, Request]:
    logarithmic = {"model": "logarithmic", "open": 8, "extend": 3}
    return {
        "Matrices, 1,500×1,500 affine": Request("align", pair(1500)),
        "General gaps, 500×500": Request("align", pair(500, gap=logarithmic)),
        "Near-optimal cells, 800×800": Request("near-optimal", pair(800)),
        "Finite temperature, 800×800": Request("temperature", pair(800)),
        "k best local, 1,500×1,500": Request("best-local", pair(1500, mode="local")),
        "Linear-space animation, 150×150": Request("linear-space", pair(150, gap=LINEAR_GAPS)),
        "Widening band, 200 kb at 5%": Request("band", genes(200_000, 0.05)),
        "Dot plot by windows, 30,000×30,000": Request("dot-plot", pair(30_000)),
        "Dot plot by words, 1 Mb": Request("dot-plot", genes(1_000_000, 0.05, method="words")),
        "GIF, 28×28 affine": Request("export", pair(28, format="gif")),
        "Interactive page, 500×500 affine": Request("export", pair(500, format="html")),
    }


def _statistics() -> dict[str, Request]:
    return {
        "10,000 shuffles, 1,500×1,500": Request("significance", pair(1500, mode="local", shuffles=10_000)),
        "E-value of a new scheme, 1,000×1,000": Request("evalue", pair(1000, preset="durbin")),
        "Bayes factor, 1,000×1,000 affine": Request("bayes", pair(1000, mode="local")),
        "Every verdict, 1,000×1,000": Request("verdicts", pair(1000, mode="local", shuffles=10_000)),
        "Islands, 1,500×1,500": Request("islands", pair(1500)),
        "The best of 1,000,000,000": Request("best-of-n", {"n": 1_000_000_000}),
    }


def _many_sequences() -> dict[str, Request]:
    ancestor = random_sequence(300, 1)
    rows = "\n".join(ancestor[:k] + random_sequence(300 - k, k) for k in range(100, 300))
    return {
        "Search, a query of 3,000": Request("search", {"query": random_sequence(3000, 1), "database": "proteins"}),
        "All pairs of 600 reads": Request("all-pairs", {"sequences": reads(600, 100), "mode": "overlap"}),
        "Multiple alignment, 500 proteins of 300": Request("multiple", {"sequences": family(500, 300)}),
        "Multiple alignment, 10 proteins of 3,000": Request("multiple", {"sequences": family(10, 3000)}),
        "A merge as a matrix, 50 proteins of 600": Request("multiple/merge", {"sequences": family(50, 600)}),
        "The cube, three of 240": Request("multiple/cube", {"sequences": family(3, 240), "gap": LINEAR_GAPS}),
        "BLOSUM from 200 rows of 300": Request("derive/blosum", {"alignments": rows}),
        "Reading 50,000 records": Request("sequences", content=reads(50_000, 300)),
    }


def _teaching() -> dict[str, Request]:
    students = [f"s{number}" for number in range(200)]
    table = "\n".join(",".join(["-12"] * 100) for _ in range(100))
    links = "\n".join(f"s{number}: http://127.0.0.1:8000/practice?seed=1" for number in range(1000))
    return {
        "Worksheets for 200 students": Request("worksheets", {"students": students}),
        "Reading a table of 100×100": Request("table-file", content=table),
        "Reading 1,000 hand-ins": Request("hand-ins/read", content=links),
    }


def measure() -> Iterator[Row]:
    for name, request in (_pairs() | _statistics() | _many_sequences() | _teaching()).items():
        cost = cost_of(request)
        yield Row(name, str(cost) if cost.response.is_success else cost.response.text)
