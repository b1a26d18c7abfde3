"""Large requests to send, and what one costs a new server."""

import time
from typing import Any, NamedTuple

import httpx2 as httpx

from benchmarks.harness import extra_memory, mutated, random_sequence
from tests.server import running_server

LINEAR_GAPS = {"model": "linear", "open": 8}


class Request(NamedTuple):
    route: str
    json: dict[str, Any] | None = None
    content: Any = None
    headers: dict[str, str] | None = None


class Cost(NamedTuple):
    response: httpx.Response
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"


def pair(length: int, **more: Any) -> dict[str, Any]:
    x = random_sequence(length, 1)
    return {"x": x, "y": mutated(x, 0.4, 2)[:length], **more}


def genes(length: int, change: float, **more: Any) -> dict[str, Any]:
    x = random_sequence(length, 1, "ACGT")
    return {"x": x, "y": mutated(x, change, 2), **more}


def reads(count: int, length: int) -> str:
    return "".join(f">s{k}\n{random_sequence(length, k, 'ACGT')}\n" for k in range(count))


def family(count: int, length: int, seed: int = 0) -> str:
    ancestor = random_sequence(length, seed)
    return "".join(f">s{k}\n{mutated(ancestor, 0.3, k)}\n" for k in range(count))


def cost_of(request: Request) -> Cost:
    """On a new server, since a process keeps memory that it has once used."""
    with running_server() as server, httpx.Client(base_url=server.url, trust_env=False, timeout=300) as client:
        route, json, content, headers = request
        built = client.build_request("POST", f"api/v1/{route}", json=json, content=content, headers=headers)
        with extra_memory(server.pid) as peak:
            started = time.perf_counter()
            response = client.send(built)
            seconds = time.perf_counter() - started
    return Cost(response, seconds, peak[0])
