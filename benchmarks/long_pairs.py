"""Long pairs of DNA beside pywfa's BiWFA and EMBOSS stretcher: global, +5 and −4, gaps 16 and 4."""

import re
import subprocess
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path

import httpx2 as httpx
from pywfa import WavefrontAligner

import alignlab
from alignlab.sequences.alphabet import AMINO_ACIDS
from benchmarks.harness import (
    Row,
    at_least,
    extra_memory,
    median_seconds,
    medians_in_turn,
    mutated,
    random_sequence,
    require_programs,
    under,
)
from benchmarks.release import release_server
from tests.server import running_server

_SPEED_AGAINST_BIWFA = {0.01: 1, 0.05: 2, 0.15: 2}  # by divergence
_MEGABASE = 1_000_000


def _pair(length: int, change: float) -> tuple[str, str]:
    x = random_sequence(length, 1, "ACGT")
    return x, mutated(x, change, 2)


def _ours(x: str, y: str, with_path: bool = False) -> tuple[float, str]:
    result = alignlab.align(x, y, match=5, mismatch=-4, open=16, extend=4, matrices=False)
    alignment = result.alignments[0]
    assert not with_path or len(alignment.path) > len(x)
    return result.score, alignment.cigar


def _biwfa(x: str, y: str) -> tuple[float, str]:
    """Its penalties are positive, and it charges the extension on a gap's first letter too."""
    aligner = WavefrontAligner(
        x, match=-5, mismatch=4, gap_opening=12, gap_extension=4, span="end-to-end", memory_mode="biwfa"
    )
    aligner.wavefront_align(y)
    return aligner.score, aligner.cigarstring


def _against_biwfa() -> Iterator[Row]:
    for change, target in _SPEED_AGAINST_BIWFA.items():
        pair = _pair(20_000, change)
        assert _ours(*pair)[0] == _biwfa(*pair)[0], "The scores differ"
        own, theirs = medians_in_turn([partial(_ours, *pair), partial(_biwfa, *pair)], 15)
        yield Row(f"20 kb at {change:.0%}: the library; BiWFA", f"{1000 * own:.3g} ms; {1000 * theirs:,.0f} ms")
        yield at_least(f"20 kb at {change:.0%}: speed against BiWFA", theirs / own, target)
    with_path = median_seconds(partial(_ours, *_pair(20_000, 0.01), with_path=True), 15)
    yield Row("20 kb at 1%, also reading `path`, which is listed on demand", f"{1000 * with_path:.3g} ms")


def _peak_megabytes() -> float:
    """Not getrusage's figure, which starts at the parent's peak, and so depends on the benchmarks run before."""
    kibibytes = re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0]
    return int(kibibytes) * 1024 / 1e6


def _megabase_alone() -> tuple[float, float, float]:
    """In a new process: the score, the seconds, and the most megabytes that the whole process ever held."""
    _ours(*_pair(20_000, 0.01))
    pair, started = _pair(_MEGABASE, 0.01), time.perf_counter()
    score, _ = _ours(*pair, with_path=True)
    return score, time.perf_counter() - started, _peak_megabytes()


def _megabase() -> Iterator[Row]:
    with ProcessPoolExecutor(1, get_context("spawn")) as process:
        score, own, megabytes = process.submit(_megabase_alone).result()
    pair, started = _pair(_MEGABASE, 0.01), time.perf_counter()
    their_score, theirs = _biwfa(*pair)[0], time.perf_counter() - started
    assert score == their_score, "The scores differ"
    yield Row("1 Mb at 1%: the library, with `path`; BiWFA", f"{own:.3g} s; {theirs:.3g} s")
    yield at_least("1 Mb at 1%: speed against BiWFA", theirs / own, 0.5)
    yield under("1 Mb at 1%: the whole process's memory", megabytes, 500, "MB")


def _stretcher(x: str, y: str) -> tuple[float, float]:
    with tempfile.TemporaryDirectory() as folder:
        files = [Path(folder, name) for name in ("x.fa", "y.fa", "report")]
        files[0].write_text(f">x\n{x}\n")
        files[1].write_text(f">y\n{y}\n")
        seconds = median_seconds(lambda: subprocess.run(["stretcher", "-auto", *files], check=True), 3)
        return seconds, float(re.findall(r"Score: (\S+)", files[2].read_text())[0])


def _request(x: str, y: str, repeats: int = 5, mode: str = "global") -> tuple[float, float, float]:
    """To a new server: the score, the seconds, and the megabytes above idle."""
    with running_server() as server, httpx.Client(trust_env=False, timeout=120) as client:

        def align() -> httpx.Response:
            return client.post(f"{server.url}api/v1/align", json={"x": x, "y": y, "mode": mode, "matrices": False})

        with extra_memory(server.pid) as megabytes:
            score = align().json()["score"]
        return score, median_seconds(align, repeats), megabytes[0]


def _over_http() -> Iterator[Row]:
    pair = _pair(20_000, 0.15)
    (score, seconds, _), (theirs, their_score) = _request(*pair), _stretcher(*pair)
    assert score == their_score, "The scores differ"
    yield Row("20 kb at 15%: a whole request; stretcher", f"{seconds:.3g} s; {theirs:.3g} s")
    yield at_least("20 kb at 15%: speed against stretcher", theirs / seconds, 3)
    _, seconds, megabytes = _request(*_pair(50_000, 0.15))
    yield Row("50 kb at 15%: a whole request", f"{seconds:.3g} s")
    yield under("50 kb at 15%: memory above idle", megabytes, 100, "MB")
    for mode in ("global", "local"):
        _, seconds, megabytes = _request(*_pair(_MEGABASE, 0.01), repeats=1, mode=mode)
        yield Row(f"1 Mb at 1%, {mode}: a whole request", f"{seconds:.3g} s")
        yield under(f"1 Mb at 1%, {mode}: memory above idle", megabytes, 500, "MB")


def _unrelated() -> Iterator[Row]:
    dna, protein = ([random_sequence(20_000, seed, letters) for seed in (1, 2)] for letters in ("ACGT", AMINO_ACIDS))
    cases = {
        "DNA of 20 kb, global": (*dna, "global"),
        "DNA of 20 kb, local": (*dna, "local"),
        "DNA of 20 and 50 kb, global": (dna[0], random_sequence(50_000, 3, "ACGT"), "global"),
        "proteins of 20,000, global": (*protein, "global"),
        "proteins of 20,000, local": (*protein, "local"),
    }
    with running_server() as today, release_server() as release, httpx.Client(trust_env=False, timeout=60) as client:
        for name, (x, y, mode) in cases.items():
            body = {"x": x, "y": y, "mode": mode, "matrices": False}
            requests = [partial(client.post, f"{url}api/v1/align", json=body) for url in (today.url, release.url)]
            assert len({request().json()["score"] for request in requests}) == 1, "The scores differ"
            own, before = medians_in_turn(requests, 3)
            yield Row(f"Unrelated {name}; release 1.0", f"{own:.3g} s; {before:.3g} s", "no slower", own <= before)


def measure() -> Iterator[Row]:
    require_programs("emboss", "stretcher")
    yield from _against_biwfa()
    yield from _megabase()
    yield from _over_http()
    yield from _unrelated()
