"""Each kind of request at ten times its usual size, and refusals past the limits."""

import gzip
import time
from collections.abc import Iterator
from typing import Any

import httpx2 as httpx

from app.settings import Settings
from benchmarks.harness import Row, extra_memory, mutated, random_sequence
from tests.server import Server, running_server

_MEGABYTE = b" " * 1_000_000


def _pair(length: int, **more: Any) -> dict[str, Any]:
    x = random_sequence(length, 1)
    return {"x": x, "y": mutated(x, 0.4, 2)[:length], **more}


def _fasta(count: int, length: int, alphabet: str) -> str:
    return "".join(f">s{k}\n{random_sequence(length, k, alphabet)}\n" for k in range(count))


def _large() -> dict[str, tuple[str, dict[str, Any]]]:
    ancestor = random_sequence(300, 1)
    rows = "\n".join(ancestor[:k] + random_sequence(300 - k, k) for k in range(100, 300))
    linear = {"model": "linear", "open": 8}
    cases = {
        "Matrices, 1,500×1,500 affine": ("align", _pair(1500)),
        "General gaps, 500×500": ("align", _pair(500, gap={"model": "logarithmic", "open": 8, "extend": 3})),
        "Near-optimal cells, 800×800": ("near-optimal", _pair(800)),
        "Finite temperature, 800×800": ("temperature", _pair(800)),
        "k best local, 1,500×1,500": ("best-local", _pair(1500, mode="local")),
        "Linear-space animation, 150×150": ("linear-space", _pair(150, gap=linear)),
        "Dot plot, 30,000×30,000": ("dot-plot", _pair(30_000)),
        "10,000 shuffles, 1,500×1,500": ("significance", _pair(1500, mode="local", shuffles=10_000)),
        "E-value of a new scheme, 1,000×1,000": ("evalue", _pair(1000, preset="durbin")),
        "Bayes factor, 1,000×1,000 affine": ("bayes", _pair(1000, mode="local")),
        "Islands, 1,500×1,500": ("islands", _pair(1500)),
        "Search, a query of 3,000": ("search", {"query": random_sequence(3000, 1), "database": "proteins"}),
        "All pairs of 600 reads": ("all-pairs", {"sequences": _fasta(600, 100, "ACGT"), "mode": "overlap"}),
        "BLOSUM from 200 rows of 300": ("derive/blosum", {"alignments": rows}),
        "40 worksheets": ("worksheets", {"variants": 40}),
        "GIF, 28×28 affine": ("export", _pair(28, format="gif")),
    }
    sent: dict[str, tuple[str, dict[str, Any]]] = {
        name: (route, {"json": body}) for name, (route, body) in cases.items()
    }
    return sent | {"Reading 50,000 records": ("sequences", {"content": _fasta(50_000, 300, "ACGT")})}


def _too_large() -> dict[str, tuple[str, dict[str, Any]]]:
    megabytes = 10 * Settings().max_body_bytes // len(_MEGABYTE)
    packed = gzip.compress(_MEGABYTE * megabytes, 1)
    as_json = {"Content-Type": "application/json"}
    return {
        "matrices of 100,000×100,000": ("align", {"json": _pair(100_000)}),
        "a 1,000,000×500,000 pair": ("align", {"json": {"x": "AC" * 500_000, "y": "AC" * 250_000, "matrices": False}}),
        "a sequence of 20 million letters": ("align", {"json": {"x": "ACGT" * 5_000_000, "y": "A"}}),
        "a chunked body of 40 MB": ("align", {"content": (_MEGABYTE for _ in range(40)), "headers": as_json}),
        f"a gzipped body of {megabytes} MB": (
            "align",
            {"content": packed, "headers": as_json | {"Content-Encoding": "gzip"}},
        ),
        f"a gzipped file of {megabytes} MB": ("sequences", {"content": packed}),
    }


def _cost(server: Server, route: str, sent: dict[str, Any]) -> tuple[httpx.Response, float, str]:
    with httpx.Client(trust_env=False, timeout=300) as client, extra_memory(server.pid) as peak:
        request = client.build_request("POST", f"{server.url}api/v1/{route}", **sent)
        started = time.perf_counter()
        response = client.send(request)
        seconds = time.perf_counter() - started
    return response, seconds, f"{seconds:.2f} s, {peak[0]:.0f} MB"


def measure() -> Iterator[Row]:
    # A new server for each, since a process keeps memory that it has once used.
    for name, (route, sent) in _large().items():
        with running_server() as server:
            response, _, cost = _cost(server, route, sent)
        yield Row(name, cost if response.is_success else response.text)
    for name, (route, sent) in _too_large().items():
        with running_server() as server:
            response, seconds, cost = _cost(server, route, sent)
        yield Row(
            f"Refusing {name}",
            f"{response.status_code} in {cost}",
            "under 1 s",
            response.is_client_error and seconds < 1,
        )
