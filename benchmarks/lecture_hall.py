"""A class of students beside heavy jobs, and a crowd asking for the largest matrices."""

import asyncio
import time
from collections import Counter
from collections.abc import Callable, Iterator
from typing import Any

import orjson

from benchmarks.harness import (
    Row,
    extra_memory,
    mutated,
    percentile,
    random_sequence,
    resident_megabytes,
    under,
    with_children,
)
from benchmarks.release import release_server
from benchmarks.requests import LINEAR_GAPS, family, genes
from tests.server import running_server

_STUDENTS, _SECONDS, _CROWD = 200, 30, 60
_AFFINE = {"model": "affine", "open": 12, "extend": 2}
_GZIP = "Accept-Encoding: gzip, deflate\r\n"
_OTHER_HEADERS = {
    "gzip, as the page does for so short a pair": f"Accept: application/x-ndjson\r\n{_GZIP}",
    "gzip and compact matrices": f"Accept: application/x-ndjson; matrices=compact-v1\r\n{_GZIP}",
}

_Request = tuple[str, dict[str, Any]]


async def _skip(reader: asyncio.StreamReader, count: int) -> None:
    while count:
        count -= len(await reader.readexactly(min(count, 1 << 16)))


class _Connection:
    """The barest HTTP client, because a full one would take one of the server's two cores."""

    def __init__(self, port: int, headers: str = "") -> None:
        self._port, self._headers = port, headers
        self._streams: tuple[asyncio.StreamReader, asyncio.StreamWriter] | None = None

    async def post(self, route: str, body: dict[str, Any]) -> int:
        reader, writer = self._streams = self._streams or await asyncio.open_connection("127.0.0.1", self._port)
        content = orjson.dumps(body)
        head = f"POST /api/v1/{route} HTTP/1.1\r\nHost: bench\r\nContent-Type: application/json\r\n"
        writer.write(f"{head}{self._headers}Content-Length: {len(content)}\r\n\r\n".encode() + content)
        reply = (await reader.readuntil(b"\r\n\r\n")).lower()
        if b"content-length:" in reply:
            await _skip(reader, int(reply.split(b"content-length:")[1].split()[0]))
        else:
            while chunk_size := int(await reader.readline(), 16):
                await _skip(reader, chunk_size + len(b"\r\n"))
            await reader.readline()
        return int(reply.split()[1])


def _heavy_jobs() -> list[_Request]:
    protein, gene = random_sequence(1000, 1), random_sequence(30_000, 2, "ACGT")
    return [
        ("significance", {"x": protein, "y": random_sequence(1000, 3), "mode": "local", "shuffles": 50_000}),
        ("search", {"query": mutated(protein, 0.3, 4), "database": "proteins", "method": "fasta"}),
        ("align", {"x": gene, "y": mutated(gene, 0.1, 5), "matrices": False}),
    ]


def _alignment_request(turn: int) -> _Request:
    return "align", {"x": random_sequence(20, 2 * turn), "y": random_sequence(20, 2 * turn + 1), "gap": _AFFINE}


async def _lecture(
    port: int,
    student_headers: str = "",
    request: Callable[[int], _Request] = _alignment_request,
    heavy_jobs: Callable[[], list[_Request]] = _heavy_jobs,
    seconds_apart: int = 1,
) -> tuple[list[float], Counter[int], Counter[int]]:
    jobs = heavy_jobs()
    waits, small, heavy = [], Counter[int](), Counter[int]()
    start = time.perf_counter() + 1

    async def student(seat: int) -> None:
        connection = _Connection(port, student_headers)
        for count, second in enumerate(range(0, _SECONDS, seconds_apart)):
            route, body = request(count * _STUDENTS + seat + 1)
            # Timed from when it was due, so that a stalled server cannot hide its backlog.
            due = start + second + seconds_apart * seat / _STUDENTS
            await asyncio.sleep(due - time.perf_counter())
            small[await connection.post(route, body)] += 1
            waits.append(time.perf_counter() - due)

    async def researcher(route: str, body: dict[str, Any]) -> None:
        connection = _Connection(port)
        while time.perf_counter() < start + _SECONDS:
            heavy[await connection.post(route, body)] += 1

    await asyncio.gather(*map(student, range(_STUDENTS)), *(researcher(*job) for job in jobs))
    return waits, small, heavy


def _class_request(turn: int) -> _Request:
    """What the other pages ask, in turn. No two requests have the same sequences."""
    small = {"x": random_sequence(7, turn, "ACGT"), "y": random_sequence(7, -turn, "ACGT"), "gap": LINEAR_GAPS}
    zeros = "\n".join(["0 0 0 0 0 0 0 0"] * 8)
    three = family(3, 8, turn)
    requests: list[_Request] = [
        ("exercises", {"request": small, "student": f"s{turn}"}),
        ("exercises/mark", {"request": small, "cells": [{"i": 1, "j": 1, "value": 3}]}),
        ("check-matrix", small | {"matrix": zeros}),
        ("band", small),
        ("lattice", small),
        ("dot-plot", {"x": random_sequence(150, turn), "y": random_sequence(150, -turn)}),
        ("multiple", {"sequences": family(6, 40, turn)}),
        ("multiple/merge", {"sequences": three}),
        ("multiple/cube", {"sequences": three, "gap": LINEAR_GAPS}),
    ]
    return requests[turn % len(requests)]


def _heavy_jobs_of_other_pages() -> list[_Request]:
    return [
        ("multiple", {"sequences": family(200, 300)}),
        ("dot-plot", genes(1_000_000, 0.05, method="words")),
        ("worksheets", {"students": [f"s{number}" for number in range(200)]}),
    ]


async def _crowd(port: int) -> Counter[int]:
    body = {"x": random_sequence(1600, 1), "y": random_sequence(1600, 2), "gap": _AFFINE}
    return Counter(await asyncio.gather(*(_Connection(port).post("align", body) for _ in range(_CROWD))))


def _errors(measure: str, statuses: Counter[int]) -> Row:
    errors = statuses.total() - statuses[200]
    return Row(measure, str(errors), "none", errors == 0)


def measure() -> Iterator[Row]:
    with running_server() as server:
        yield Row("Memory when idle, both processes", f"{resident_megabytes(with_children(server.pid)):.0f} MB")
        waits, small, heavy = asyncio.run(_lecture(server.port))
        label = f"{_STUDENTS} students, each a 20×20 request a second for {_SECONDS} s, beside three heavy jobs"
        yield under(f"{label}: 95th percentile", 1000 * percentile(waits, 0.95), 100, "ms")
        yield Row("The slowest of them", f"{1000 * max(waits):.0f} ms")
        yield Row("Heavy jobs finished meanwhile", str(heavy[200]))
        yield _errors("Errors", small + heavy)
        with extra_memory(server.pid) as peak:
            statuses = asyncio.run(_crowd(server.port))
        yield Row(
            f"{_CROWD} requests at once for 1,600×1,600 affine",
            f"{statuses[200]} served, {statuses[503]} told to retry",
        )
        yield Row("Memory above idle meanwhile", f"{peak[0]:.0f} MB")
        for wanted, headers in _OTHER_HEADERS.items():
            waits, small, heavy = asyncio.run(_lecture(server.port, headers))
            label = f"The same lecture, with students who ask for {wanted}"
            yield under(f"{label}: 95th percentile", 1000 * percentile(waits, 0.95), 100, "ms")
            yield _errors("Errors in that", small + heavy)
        waits, small, heavy = asyncio.run(_lecture(server.port, _GZIP, _class_request, _heavy_jobs_of_other_pages, 3))
        label = f"{_STUDENTS} students on nine other routes, each a request every 3 s, beside three other heavy jobs"
        yield under(f"{label}: 95th percentile", 1000 * percentile(waits, 0.95), 100, "ms")
        yield Row("The slowest of those; heavy jobs finished", f"{1000 * max(waits):.0f} ms; {heavy[200]}")
        yield _errors("Errors in that", small + heavy)
    with release_server() as release:
        waits, _, heavy = asyncio.run(_lecture(release.port))
    yield Row(
        "The first lecture on release 1.0: 95th percentile; heavy jobs finished",
        f"{1000 * percentile(waits, 0.95):.3g} ms; {heavy[200]}",
    )
