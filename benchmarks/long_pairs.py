"""Linear space beside EMBOSS stretcher: DNA at 85% identity, global, NUC.4.4, gaps 16 and 4."""

import re
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

import httpx2 as httpx

from benchmarks.harness import (
    Row,
    at_least,
    extra_memory,
    median_seconds,
    mutated,
    random_sequence,
    require_programs,
    under,
)
from tests.server import running_server


def _stretcher(x: str, y: str) -> tuple[float, float]:
    with tempfile.TemporaryDirectory() as folder:
        files = [Path(folder, name) for name in ("x.fa", "y.fa", "report")]
        files[0].write_text(f">x\n{x}\n")
        files[1].write_text(f">y\n{y}\n")
        seconds = median_seconds(lambda: subprocess.run(["stretcher", "-auto", *files], check=True), 3)
        return seconds, float(re.findall(r"Score: (\S+)", files[2].read_text())[0])


def measure() -> Iterator[Row]:
    require_programs("emboss", "stretcher")
    with running_server() as server, httpx.Client(trust_env=False, timeout=60) as client:
        for length in (20_000, 50_000):
            x = random_sequence(length, 1, "ACGT")
            y = mutated(x, 0.15, 2)

            def align(x: str = x, y: str = y) -> httpx.Response:
                return client.post(f"{server.url}api/v1/align", json={"x": x, "y": y, "matrices": False})

            with extra_memory(server.pid) as megabytes:
                score = align().json()["score"]
            seconds = median_seconds(align)
            yield Row(f"{length:,}×{length:,}, whole request", f"{seconds:.3g} s")
            yield under(f"{length:,}×{length:,}, memory above idle", megabytes[0], 100, "MB")
            if length == 20_000:
                theirs, their_score = _stretcher(x, y)
                yield Row("stretcher", f"{theirs:.3g} s")
                yield Row("Scores", f"{score:g} and {their_score:g}", "equal", score == their_score)
                yield at_least("Against stretcher", theirs / seconds, 3)
