"""Checking students' programs, right and wrong, with the default pairs."""

import subprocess
import sys
from collections.abc import Iterator
from functools import partial

import alignlab
from benchmarks.harness import Row, median_seconds
from tests.teaching.programs.students import AFFINE, LINEAR, edited, gotoh, needleman_wunsch, only, source_of


def measure() -> Iterator[Row]:
    checks = {
        "A right function: the score": (only("score", needleman_wunsch), LINEAR),
        "The same: matrix, score and rows": (needleman_wunsch, LINEAR),
        "The same with affine gaps": (gotoh, AFFINE),
        "Borders of 0, named and shrunk": (edited(needleman_wunsch, ("i * gap", "0"), ("j * gap", "0")), LINEAR),
    }
    for label, (function, rules) in checks.items():
        check = partial(alignlab.check_function, function, **rules)
        yield Row(label, f"{median_seconds(check):.2f} s, {check().calls} runs")
    script = source_of(needleman_wunsch) + "\nprint(needleman_wunsch(input(), input())['score'])"
    flags = [f"--{name}={value}" for name, value in LINEAR.items()]
    command = [sys.executable, "-m", "app", "check", *flags, "--", sys.executable, "-c", script]
    seconds = median_seconds(partial(subprocess.run, command, check=True, capture_output=True), repeats=3)
    yield Row("`alignlab check`: a right Python script", f"{seconds:.2f} s")
