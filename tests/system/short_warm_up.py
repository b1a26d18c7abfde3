"""A warm-up of one small kernel, in which things go wrong. The worker imports this too."""

import os
from pathlib import Path
from types import SimpleNamespace

import psutil

from alignlab.core.jit import is_worth_compiling
from alignlab.stats.draws import uniform


def _mishap():
    """The next of those that the test has left for this process, as files."""
    is_worker = os.environ["SERVER_PID"] != str(os.getpid())
    for path in sorted(Path(os.environ["MISHAPS"]).glob("worker*" if is_worker else "server*"))[:1]:
        path.unlink()
        if "killed" in path.name:
            psutil.Process().kill()
        raise MemoryError


def _half(name):
    def run(progress):
        _mishap()
        uniform(1, 1, seed=1)
        (Path(os.environ["MISHAPS"]) / f"compiled {name} {os.getpid()}").touch()
        return SimpleNamespace(to_json=bytes)

    return [(lambda body, settings: SimpleNamespace(run=run), None)]


def first_half():
    return _half("first")


def second_half():
    return _half("second")


def state(progress):
    """This process, and whether even its smallest jobs use compiled kernels."""
    return os.getpid(), is_worth_compiling(1)


class Unreadable:
    """An answer that can be pickled, but not unpickled."""

    def __init__(self, progress):
        pass

    def __reduce__(self):
        return int, ("no number",)
