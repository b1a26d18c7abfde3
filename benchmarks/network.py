"""Links opened over classroom Wi-Fi and on loopback, beside release 1.0 from the project's own history."""

import statistics
import time
from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

import httpx2 as httpx
from playwright.sync_api import Browser, sync_playwright

from app.web.pages import PAGES
from benchmarks.harness import Row, affine_link, related_pair
from benchmarks.release import release_server
from tests.chromium import launch
from tests.server import running_server

_ROUNDS = 7
_WIFI = {"offline": False, "latency": 30, "downloadThroughput": 20e6 / 8, "uploadThroughput": 20e6 / 8}
_PAINTED = "() => performance.getEntriesByName('matrix-painted')[0]?.startTime"
_BYTES_RECEIVED = """() => ["navigation", "resource"]
  .flatMap((type) => performance.getEntriesByType(type))
  .map((entry) => entry.transferSize)"""


class Servers(NamedTuple):
    today: str
    peer: str


class Visit(NamedTuple):
    milliseconds: float
    megabytes: float


def _open_link(browser: Browser, url: str, length: int, is_wifi: bool) -> Visit:
    """Until the matrix is painted, with an empty cache."""
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        page = context.new_page()
        if is_wifi:
            session = context.new_cdp_session(page)
            session.send("Network.enable")
            session.send("Network.emulateNetworkConditions", _WIFI)
        page.wait_for_timeout(1000)  # a new window is still building its own interface, on the same cores
        page.goto(affine_link(url, length), wait_until="commit")
        painted = page.wait_for_function(_PAINTED).json_value()
        return Visit(painted, sum(page.evaluate(_BYTES_RECEIVED)) / 1e6)


def _median_visits(browser: Browser, links: list[tuple[str, int]], is_wifi: bool) -> list[Visit]:
    """Of each server and length. In turns, so that a slow spell of the machine falls on all alike."""
    rounds = [[_open_link(browser, url, length, is_wifi) for url, length in links] for _ in range(_ROUNDS)]
    return [Visit(*map(statistics.median, zip(*visits, strict=True))) for visits in zip(*rounds, strict=True)]


def _beside(measure: str, own: float, other: float, unit: str, most: float | None = None) -> Row:
    result = "; ".join(f"{float(f'{value:.3g}'):,g} {unit}" for value in (own, other)) + f"; {own / other:.2f}×"
    return Row(measure, result, f"at most {most:g}×", own / other <= most) if most else Row(measure, result)


def _on_wifi(browser: Browser, servers: Servers) -> Iterator[Row]:
    links = [(url, length) for url in servers for length in (10, 500)]
    small, large, peer_small, peer_large = _median_visits(browser, links, is_wifi=True)
    yield _beside("Wi-Fi, 10×10 link to paint; release 1.0", small.milliseconds, peer_small.milliseconds, "ms")
    yield _beside("Wi-Fi, 500×500 link to paint; release 1.0", large.milliseconds, peer_large.milliseconds, "ms")
    yield _beside("Wi-Fi, 500×500 link to paint; 10×10", large.milliseconds, small.milliseconds, "ms", most=1.5)


def _on_loopback(browser: Browser, servers: Servers) -> Iterator[Row]:
    for length in (500, 1500):
        own, peer = _median_visits(browser, [(url, length) for url in servers], is_wifi=False)
        link = f"Loopback, {length:,}×{length:,} link"
        yield _beside(f"{link} to paint; release 1.0", own.milliseconds, peer.milliseconds, "ms", most=0.5)
        yield _beside(f"{link}, received; release 1.0", own.megabytes, peer.megabytes, "MB", most=0.5)


def _first_visit(browser: Browser, address: str) -> str:
    """All that a page fetches until the network falls quiet."""
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        page = context.new_page()
        if not (response := page.goto(address, wait_until="networkidle")) or not response.ok:
            return "no such page"
        sizes = page.evaluate(_BYTES_RECEIVED)
        return f"{len(sizes)} requests, {sum(sizes) / 1e3:,.0f} kB"


def _first_visits(browser: Browser, servers: Servers) -> Iterator[Row]:
    for page in PAGES:
        results = [_first_visit(browser, url + page.address) for url in servers]
        yield Row(f"First visit to {page.label}; release 1.0", "; ".join(results))


def _from_python(servers: Servers) -> Iterator[Row]:
    """What compression costs a client that accepts it by default, and gains nothing from it."""
    clients = {"gzip": (servers.today, "gzip"), "plain": (servers.today, "identity"), "peer": (servers.peer, "gzip")}
    with httpx.Client(trust_env=False, timeout=60) as client:
        for length, rounds in ((20, 200), (500, _ROUNDS), (1500, _ROUNDS)):
            x, y = related_pair(length)
            body: dict[str, Any] = {"x": x, "y": y, "gap": {"model": "affine", "open": 12, "extend": 2}}
            times = defaultdict(list)
            for _ in range(rounds):
                for name, (url, encoding) in clients.items():
                    started = time.perf_counter()
                    headers = {"Accept-Encoding": encoding}
                    client.post(f"{url}api/v1/align", json=body, headers=headers).raise_for_status().json()
                    times[name].append(1000 * (time.perf_counter() - started))
            packed, plain, peer = (statistics.median(times[name]) for name in clients)
            call = f"httpx on loopback, {length:,}×{length:,} as parsed JSON"
            yield _beside(f"{call}: gzip; without", packed, plain, "ms")
            yield _beside(f"{call}: gzip; release 1.0", packed, peer, "ms")


def compare(servers: Servers) -> Iterator[Row]:
    with sync_playwright() as playwright:
        browser = launch(playwright)
        yield from _first_visits(browser, servers)
        yield from _on_wifi(browser, servers)
        yield from _on_loopback(browser, servers)
    yield from _from_python(servers)


def measure() -> Iterator[Row]:
    with running_server() as today, release_server() as release:
        yield from compare(Servers(today.url, release.url))
