"""What the benchmarks share: timing, test sequences and the table of results."""

import random
import shutil
import statistics
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

import psutil

from alignlab.sequences.alphabet import AMINO_ACIDS


@dataclass(frozen=True)
class Row:
    measure: str
    result: str
    target: str = ""
    met: bool | None = None


def median_seconds(work: Callable[[], object], repeats: int = 5) -> float:
    """After one run that is not counted."""
    work()
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        work()
        times.append(time.perf_counter() - started)
    return statistics.median(times)


def medians_in_turn(works: Sequence[Callable[[], object]], repeats: int) -> list[float]:
    """Each one's median seconds. They take turns, so that a slow spell of the machine falls on all alike."""
    rounds = [[median_seconds(work, 1) for work in works] for _ in range(repeats)]
    return [statistics.median(times) for times in zip(*rounds, strict=True)]


def percentile(values: list[float], share: float) -> float:
    return sorted(values)[min(len(values) - 1, int(share * len(values)))]


def under(measure: str, value: float, limit: float, unit: str) -> Row:
    return Row(measure, f"{float(f'{value:.3g}'):g} {unit}", f"under {limit:g} {unit}", value < limit)


def at_least(measure: str, value: float, limit: float, unit: str = "×") -> Row:
    return Row(measure, f"{value:.3g}{unit}", f"at least {limit:g}{unit}", value >= limit)


def random_sequence(length: int, seed: int, alphabet: str = AMINO_ACIDS) -> str:
    return "".join(random.Random(seed).choices(alphabet, k=length))


def mutated(sequence: str, change: float, seed: int) -> str:
    """A relative: this share of its letters is changed, a tenth of them by insertion or deletion."""
    rng, alphabet = random.Random(seed), sorted(set(sequence))

    def descendant(letter: str) -> str:
        if rng.random() >= change:
            return letter
        if rng.random() < 0.1:
            return rng.choice(["", letter + rng.choice(alphabet)])
        return rng.choice([other for other in alphabet if other != letter])

    return "".join(map(descendant, sequence))


def related_pair(length: int) -> tuple[str, str]:
    """Two proteins of this length, about half identical."""
    x = random_sequence(length, 1)
    return x, mutated(x, 0.5, 2).ljust(length, "A")[:length]


def affine_link(url: str, length: int) -> str:
    x, y = related_pair(length)
    return f"{url}?x={x}&y={y}&matrix=BLOSUM62&gap=affine&open=12&extend=2"


def with_children(pid: int) -> list[psutil.Process]:
    return [psutil.Process(pid), *psutil.Process(pid).children(recursive=True)]


def resident_megabytes(processes: list[psutil.Process]) -> float:
    return sum(process.memory_info().rss for process in processes) / 1e6


@contextmanager
def extra_memory(pid: int) -> Iterator[list[float]]:
    """Samples a process and its children. Afterwards, the list holds the most megabytes used above the start."""
    family, peak, done = with_children(pid), [0.0], threading.Event()
    idle = resident_megabytes(family)

    def watch() -> None:
        while not done.wait(0.005):
            peak[0] = max(peak[0], resident_megabytes(family) - idle)

    watcher = threading.Thread(target=watch)
    watcher.start()
    try:
        yield peak
    finally:
        done.set()
        watcher.join()


def require_programs(package: str, *names: str) -> None:
    if not all(map(shutil.which, names)):
        raise SystemExit(f"This benchmark needs {', '.join(names)}: apt-get install {package}")
