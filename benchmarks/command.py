"""From starting a process to the printed alignment of a textbook pair, beside a Biopython script that does the same."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from benchmarks.harness import Row

_ROUNDS = 15
_MOST_TIMES_SLOWER = 2.5
_BIOPYTHON = """
from Bio import Align
matrix = Align.substitution_matrices.load("BLOSUM62")
aligner = Align.PairwiseAligner(substitution_matrix=matrix, open_gap_score=-12, extend_gap_score=-1)
alignments = aligner.align("HEAGAWGHEE", "PAWHEAE")
print("Score:", int(alignments.score), len(alignments), alignments[0])
"""
_LIBRARY = """
import alignlab
result = alignlab.align("HEAGAWGHEE", "PAWHEAE")
print("Score:", result.score, result.count, result.alignments[0])
"""


def _seconds(words: list[str], **settings: str) -> float:
    started = time.perf_counter()
    done = subprocess.run(words, env=os.environ | settings, capture_output=True, text=True, check=True)
    assert "Score: 1" in done.stdout, "The scores differ"
    return time.perf_counter() - started


def measure() -> Iterator[Row]:
    command = [str(Path(sys.executable).with_name("alignlab")), "align", "HEAGAWGHEE", "PAWHEAE"]
    rounds = []
    for _ in range(_ROUNDS):
        with tempfile.TemporaryDirectory() as empty:
            rounds.append(
                (
                    _seconds([sys.executable, "-c", _BIOPYTHON]),
                    _seconds(command),
                    _seconds(command, NUMBA_CACHE_DIR=empty),
                    _seconds([sys.executable, "-c", _LIBRARY]),
                )
            )
    peer, usual, cold, library = map(statistics.median, zip(*rounds, strict=True))
    yield Row("The Biopython script", f"{peer:.2f} s")
    for name, seconds in (("`alignlab align`", usual), ("The same, with an empty kernel cache", cold)):
        ratio = seconds / peer
        yield Row(name, f"{seconds:.2f} s, {ratio:.1f}×", f"within {_MOST_TIMES_SLOWER}×", ratio <= _MOST_TIMES_SLOWER)
    yield Row("A script that calls `alignlab.align`", f"{library:.2f} s, {library / peer:.1f}×")
