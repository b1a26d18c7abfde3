"""Checking homework and reading files, at their usual size, at the limit and past it."""

import io
import zipfile
from collections.abc import Callable, Iterator
from contextlib import suppress

import numpy as np
from Bio import SeqIO

import alignlab
from alignlab.core.jit import always_compile
from benchmarks.harness import Row, median_seconds, under


def _seconds(work: Callable[[], object]) -> float:
    def attempt() -> None:
        with suppress(alignlab.InputError):
            work()

    return median_seconds(attempt)


def _letters(count: int, seed: int) -> str:
    return "".join(np.random.default_rng(seed).choice(list("ACGT"), count))


def _check(size: int, extend: int | None, is_random: bool) -> Callable[[], object]:
    """Square, and without letters or titles, which leaves the most readings open."""
    x, y = _letters(size, 1), _letters(size, 2)
    matrices = list(alignlab.align(x, y, match=1, mismatch=-1, open=3, extend=extend).matrices.values())
    matrices[0][size // 2, size // 2] += 1
    if is_random:
        matrices = [matrix + np.random.default_rng(3).integers(-3, 4, matrix.shape) for matrix in matrices]
    text = "\n\n".join("\n".join(" ".join(f"{value:g}" for value in row) for row in matrix) for matrix in matrices)
    return lambda: alignlab.check_matrix(x, y, text, match=1, mismatch=-1, open=3, extend=extend)


def measure() -> Iterator[Row]:
    always_compile()  # as a server is, once it is ready
    checks = {
        "10×10, one slip": (_check(10, None, False), 50),
        "10×10 affine, one slip": (_check(10, 1, False), 100),
        "10×10 affine, every cell at random": (_check(10, 1, True), 1000),
        "99×99, every cell at random": (_check(99, None, True), 5000),
    }
    for label, (work, target) in checks.items():
        yield under(f"Homework, {label}", 1000 * _seconds(work), target, "ms")
    digits = "1 2\n" * 250_000
    yield under(
        "Refusing 1 MB of numbers as homework",
        1000 * _seconds(lambda: alignlab.check_matrix("AC", "A", digits)),
        2000,
        "ms",
    )
    with zipfile.ZipFile(bomb := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as packed:
        packed.writestr("xl/workbook.xml", bytes(300_000_000))
    yield under(
        "Refusing a workbook of 300 MB unpacked", 1000 * _seconds(lambda: alignlab.read(bomb.getvalue())), 100, "ms"
    )
    lines = "\n".join(_letters(60, seed) for seed in range(6))
    fasta = "".join(f">s{number}\n{lines}\n" for number in range(30_000))
    ours, theirs = (
        _seconds(lambda: alignlab.read(fasta)),
        _seconds(lambda: list(SeqIO.parse(io.StringIO(fasta), "fasta"))),
    )
    yield Row("Reading 11 MB of FASTA, against Biopython's SeqIO", f"{ours:.2f} s, {ours / theirs:.1f}×")
