"""Queues, limits and faults, against a real server."""

import gzip
import json
import time
from contextlib import ExitStack

import httpx2 as httpx
import psutil
import pytest

from tests.server import running_server

SMALL = {"x": "HEAGAWGHEE", "y": "PAWHEAE", "preset": "durbin"}
BRIEF = {"x": "HEAGAWGHEE" * 40, "y": "PAWHEAE" * 50}
ENDLESS = {"x": "HEAGAWGHEE" * 200, "y": "PAWHEAE" * 300, "mode": "local", "shuffles": 100_000}
JSON = {"Content-Type": "application/json"}


@pytest.fixture(scope="module")
def strict():
    limits = {"HEAVY_WORKERS": "1", "MAX_QUEUE": "0", "MAX_BODY_BYTES": "1000000", "MAX_JOB_SECONDS": "1000"}
    with running_server(**{f"ALIGNLAB_{name}": value for name, value in limits.items()}) as started:
        yield started


@pytest.fixture
def http(strict):
    with httpx.Client(base_url=f"{strict.url}api/v1/", trust_env=False, timeout=60) as client:
        yield client


def eventually(is_so):
    deadline = time.monotonic() + 20
    while not is_so():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def start_endless(http, stack):
    """Returns the lines of a long job that is under way."""
    while True:
        stream = http.stream("POST", "significance", json=ENDLESS, headers={"Accept": "application/x-ndjson"})
        response = stack.enter_context(stream)
        if response.status_code != 503:
            lines = response.iter_lines()
            assert "progress" in json.loads(next(lines))
            return lines


def test_a_full_queue_turns_long_jobs_away_but_not_others(http):
    with ExitStack() as stack:
        lines = start_endless(http, stack)
        refused = http.post("significance", json=ENDLESS)
        assert (refused.status_code, refused.headers["Retry-After"]) == (503, "2")
        assert http.post("align", json=SMALL).json()["score"] == 1
        assert http.post("align", json=BRIEF).status_code == 200
        assert "progress" in json.loads(next(lines))


def test_work_stops_when_its_client_leaves(http, strict):
    [worker] = psutil.Process(strict.pid).children()
    with ExitStack() as stack:
        lines = start_endless(http, stack)
        done = json.loads(next(lines))["progress"]
        assert done["done"] < done["total"] / 2
        busy_threads, spent = worker.num_threads(), worker.cpu_times().user
    eventually(lambda: worker.num_threads() < busy_threads)
    assert worker.cpu_times().user - spent < 3  # the whole job takes over ten seconds


def test_a_lost_worker_is_reported_and_replaced(http, strict):
    with ExitStack() as stack:
        lines = start_endless(http, stack)
        psutil.Process(strict.pid).children()[0].kill()
        assert json.loads(list(lines)[-1])["detail"][0]["type"] == "lost"
    assert http.post("align", json=BRIEF).status_code == 200


@pytest.mark.parametrize(
    ("content", "headers"),
    [
        (lambda: b" " * 1_000_001, {}),
        (lambda: (b" " * 100_000 for _ in range(11)), {}),
        (lambda: gzip.compress(b" " * 50_000_000, 1), {"Content-Encoding": "gzip"}),
    ],
    ids=["plain", "chunked", "gzipped"],
)
@pytest.mark.parametrize("route", ["align", "sequences"])
def test_oversized_bodies_are_refused(http, route, content, headers):
    response = http.post(route, content=content(), headers=JSON | headers)
    assert response.status_code == 413
    assert "1 MB" in response.json()["detail"][0]["msg"]


def test_bodies_within_the_limit_may_be_chunked_or_gzipped(http):
    body = json.dumps(SMALL).encode()
    assert http.post("align", content=iter([body[:9], body[9:]]), headers=JSON).json()["score"] == 1
    packed = http.post("align", content=gzip.compress(body), headers=JSON | {"Content-Encoding": "gzip"})
    assert packed.json()["score"] == 1


def test_a_bulky_body_is_refused_by_field_like_any_other(http):
    response = http.post("align", json={"x": "ACGT" * 40_000, "y": "A"})
    assert (response.status_code, response.json()["detail"][0]["loc"]) == (422, ["body", "x"])
