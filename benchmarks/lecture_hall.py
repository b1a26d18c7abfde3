"""A class of students beside heavy jobs, and a crowd asking for the largest matrices."""

import asyncio
import time
from collections import Counter
from collections.abc import Iterator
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
from tests.server import running_server

_STUDENTS, _SECONDS, _CROWD = 200, 30, 60
_AFFINE = {"model": "affine", "open": 12, "extend": 2}
_GZIP = "Accept-Encoding: gzip, deflate\r\n"
_OTHER_HEADERS = {
    "gzip, as the page does for so short a pair": f"Accept: application/x-ndjson\r\n{_GZIP}",
    "gzip and compact matrices": f"Accept: application/x-ndjson; matrices=compact-v1\r\n{_GZIP}",
}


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
        left = int(reply.split(b"content-length:")[1].split()[0])
        while left:
            left -= len(await reader.readexactly(min(left, 1 << 16)))
        return int(reply.split()[1])


def _heavy_jobs() -> list[tuple[str, dict[str, Any]]]:
    protein, gene = random_sequence(1000, 1), random_sequence(30_000, 2, "ACGT")
    return [
        ("significance", {"x": protein, "y": random_sequence(1000, 3), "mode": "local", "shuffles": 50_000}),
        ("search", {"query": mutated(protein, 0.3, 4), "database": "proteins", "method": "fasta"}),
        ("align", {"x": gene, "y": mutated(gene, 0.1, 5), "matrices": False}),
    ]


async def _lecture(port: int, student_headers: str = "") -> tuple[list[float], Counter[int], Counter[int]]:
    waits, small, heavy = [], Counter[int](), Counter[int]()
    start = time.perf_counter() + 1

    async def student(seat: int) -> None:
        connection = _Connection(port, student_headers)
        for second in range(_SECONDS):
            seed = 2 * (seat * _SECONDS + second)
            body = {"x": random_sequence(20, seed), "y": random_sequence(20, seed + 1), "gap": _AFFINE}
            # Timed from when it was due, so that a stalled server cannot hide its backlog.
            due = start + second + seat / _STUDENTS
            await asyncio.sleep(due - time.perf_counter())
            small[await connection.post("align", body)] += 1
            waits.append(time.perf_counter() - due)

    async def researcher(route: str, body: dict[str, Any]) -> None:
        connection = _Connection(port)
        while time.perf_counter() < start + _SECONDS:
            heavy[await connection.post(route, body)] += 1

    await asyncio.gather(*map(student, range(_STUDENTS)), *(researcher(*job) for job in _heavy_jobs()))
    return waits, small, heavy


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
    with release_server() as release:
        waits, _, heavy = asyncio.run(_lecture(release.port))
    yield Row(
        "The first lecture on release 1.0: 95th percentile; heavy jobs finished",
        f"{1000 * percentile(waits, 0.95):.3g} ms; {heavy[200]}",
    )
