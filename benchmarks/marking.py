"""Marking a class: over HTTP, from the page, at the limit and past it."""

import io
import random
import time
import zipfile
from collections.abc import Iterator
from typing import Any

import httpx2 as httpx
from playwright.sync_api import sync_playwright

from benchmarks.harness import Row, median_seconds, random_sequence, under
from tests.chromium import launch
from tests.server import running_server
from tests.teaching.students import fill_by_hand, hand_in_link

CLASS, TARGET_SECONDS = 300, 3
LINEAR = {
    "x": "GCATGCG",
    "y": "GATTACA",
    "mode": "global",
    "scoring": {"match": 1, "mismatch": -1},
    "gap": {"model": "linear", "open": 1},
}
LINEAR_LINK = "practice?source=own&view=class&x=GCATGCG&y=GATTACA&match=1&mismatch=-1&open=1"
AFFINE = LINEAR | {"gap": {"model": "affine", "open": 3, "extend": 1}}
LARGEST = AFFINE | {"x": random_sequence(20, 1, "ACGT"), "y": random_sequence(20, 2, "ACGT")}
HABITS = [None, None, None, "zero_borders", "wrong_letters", "penalty_added"]


def _post(client: httpx.Client, route: str, body: dict[str, Any]) -> Any:
    return client.post(f"api/v1/{route}", json=body).raise_for_status().json()


def _hand_ins(client: httpx.Client, problem: dict[str, Any], count: int, is_personal: bool) -> list[str]:
    """Half of the class follows a mistaken rule throughout. Everyone gives the true arrows, path and alignment."""
    rng, links = random.Random(1), list[str]()
    for number in range(count):
        name = f"Student {number}"
        if is_personal or not links:
            exercise = _post(client, "exercises", {"request": problem, "student": name if is_personal else None})
            answer = _post(client, "align", exercise["request"])
        values, best = fill_by_hand(exercise["request"], rng.choice(HABITS)), answer["alignments"][0]
        cells = exercise["tasks"]["cells"]
        work = {
            "exercise": exercise["id"],
            "values": {f"{i},{j},{state}": str(values[i, j, state]) for i, j, state in cells},
            "arrows": {f"{i},{j},{state}": answer["pointers"][state][i][j] for i, j, state in cells},
            "path": [",".join(map(str, place)) for place in best["path"]],
            "score": str(answer["score"]),
        }
        links.append(hand_in_link(name, work | {"x": best["x"], "y": best["y"]}))
    return links


def _marking_seconds(client: httpx.Client, problem: dict[str, Any], count: int, is_personal: bool = False) -> float:
    text = "\n".join(_hand_ins(client, problem, count, is_personal))

    def mark() -> None:
        reply = _post(
            client, "hand-ins/mark", {"assignment": {"request": problem}, "personal": is_personal, "text": text}
        )
        assert reply["counted"] == count

    return median_seconds(mark, repeats=3)


def _page_seconds(url: str, links: list[str]) -> float:
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for number, link in enumerate(links):
            archive.writestr(f"Student {number}/hand-in.txt", link)
    with sync_playwright() as playwright:
        page = launch(playwright).new_page()
        page.goto(url + LINEAR_LINK)
        page.wait_for_selector("#section-class[data-state=ready]")
        started = time.perf_counter()
        page.set_input_files(
            "#section-class [type=file]",
            {"name": "all.zip", "mimeType": "application/zip", "buffer": packed.getvalue()},
        )
        page.wait_for_selector(f".marks tbody tr:nth-child({len(links)})")
        return time.perf_counter() - started


def measure() -> Iterator[Row]:
    with running_server() as server, httpx.Client(base_url=server.url, trust_env=False, timeout=600) as client:
        usual = {
            "7×7": (LINEAR, False),
            "7×7, each with their own sequences": (LINEAR, True),
            "7×7 affine": (AFFINE, False),
            "7×7 affine, each with their own sequences": (AFFINE, True),
            "20×20 affine, the largest": (LARGEST, False),
        }
        for label, (problem, is_personal) in usual.items():
            seconds = _marking_seconds(client, problem, CLASS, is_personal)
            yield under(f"{CLASS} hand-ins, {label}", seconds, TARGET_SECONDS, "s")
        seconds = _page_seconds(server.url, _hand_ins(client, LINEAR, CLASS, is_personal=False))
        yield under(f"{CLASS} hand-ins, 7×7, from choosing their zip to the page's table", seconds, TARGET_SECONDS, "s")
        yield Row("1,000 hand-ins, 7×7", f"{_marking_seconds(client, LINEAR, 1000):.2f} s")
        too_many = {"assignment": {"request": LINEAR}, "text": "\n".join(_hand_ins(client, LINEAR, 3000, False))}
        refusal = median_seconds(lambda: client.post("api/v1/hand-ins/mark", json=too_many))
        yield under("Refusing 3,000 hand-ins", refusal, 1, "s")
