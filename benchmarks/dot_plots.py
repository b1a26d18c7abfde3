"""Dot plots of 1 Mb against 1 Mb, on both strands, with the default word; and two peers on the related pair."""

import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import httpx2 as httpx

from alignlab.sequences.strands import reverse_complement
from benchmarks.harness import Row, extra_memory, median_seconds, mutated, random_sequence, require_programs, under
from tests.server import running_server

LENGTH = 1_000_000
_MOST_SECONDS, _MOST_MEGABYTES = 3, 500


def with_inversion(letters: str, start: int, end: int) -> str:
    return letters[:start] + reverse_complement(letters[start:end], "y") + letters[end:]


def _copies(unit_length: int, divergence: float, spacer_length: int) -> str:
    """Copies of one random unit, each changed in its own way, with random letters between them."""
    unit = random_sequence(unit_length, 1, "ACGT")
    count = LENGTH // (unit_length + spacer_length)
    return "".join(mutated(unit, divergence, k) + random_sequence(spacer_length, k + 2, "ACGT") for k in range(count))


REPETITIVE: dict[str, Callable[[], str]] = {
    "Poly-A": lambda: "A" * LENGTH,
    "A microsatellite, CA": lambda: "CA" * (LENGTH // 2),
    "A satellite of 171 bases, at 2% divergence": lambda: _copies(171, 0.02, 0),
    "2,000 copies of 300 bases, like Alu, at 10%": lambda: _copies(300, 0.1, 200),
}


def _request(name: str, body: dict[str, str]) -> tuple[list[Row], float, int]:
    """The rows, the seconds and the word's length. A new server each time, since a process keeps its memory."""
    with running_server() as server, httpx.Client(trust_env=False, timeout=60) as client:

        def plot() -> httpx.Response:
            return client.post(f"{server.url}api/v1/dot-plot", json=body).raise_for_status()

        with extra_memory(server.pid) as megabytes:
            word_size = plot().json()["window"]
        seconds = median_seconds(plot)
    rows = [
        under(f"{name}, whole request", seconds, _MOST_SECONDS, "s"),
        under(f"{name}, memory above idle", megabytes[0], _MOST_MEGABYTES, "MB"),
    ]
    return rows, seconds, word_size


def _peer_commands(word_size: int) -> dict[str, list[list[str]]]:
    """Each lists the exact matches of at least this length, and draws no picture. dottup takes one strand a run."""
    dottup = ["dottup", "-auto", "x.fa", "y.fa", "-wordsize", str(word_size), "-graph", "data"]
    return {
        "mummer": [["mummer", "-maxmatch", "-n", "-b", "-l", str(word_size), "x.fa", "y.fa"]],
        "dottup": [dottup, [*dottup, "-sreverse2"]],
    }


def _peers(x: str, y: str, word_size: int, our_seconds: float) -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "x.fa").write_text(f">x\n{x}\n")
        Path(folder, "y.fa").write_text(f">y\n{y}\n")
        for name, commands in _peer_commands(word_size).items():
            started = time.perf_counter()
            for command in commands:
                subprocess.run(command, cwd=folder, check=True, capture_output=True)
            seconds = time.perf_counter() - started
            yield Row(
                f"{name} on that pair, words of {word_size}", f"{seconds:.3g} s, {seconds / our_seconds:.3g} times ours"
            )


def measure() -> Iterator[Row]:
    require_programs("emboss mummer", "dottup", "mummer")
    x = random_sequence(LENGTH, 1, "ACGT")
    y = with_inversion(mutated(x, 0.1, 2), 400_000, 650_000)
    rows, seconds, word_size = _request("A relative at 10%, with an inversion", {"x": x, "y": y})
    yield from rows
    yield from _peers(x, y, word_size, seconds)

    others = {
        "The same, with a spaced seed": {"x": x, "y": y, "spaced_seed": "auto"},
        "Unrelated": {"x": x, "y": random_sequence(LENGTH, 3, "ACGT")},
    }
    others |= {name: dict.fromkeys("xy", make()) for name, make in REPETITIVE.items()}
    for name, body in others.items():
        yield from _request(name, body)[0]
