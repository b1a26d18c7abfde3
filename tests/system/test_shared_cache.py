"""Several processes on one cache, as when two servers start for the first time together."""

import os
import subprocess
import sys

import pytest

from tests.server import ROOT

# With "together", each process waits for the others before it puts a file in place: the worst order there is.
SCRIPT = """
import os, sys
from numba.core import event
from alignlab.core.jit import kernel

def multiplier(factor):
    @kernel
    def multiply(number):
        return factor * number
    return multiply

def replace_together(*paths, replace=os.replace):
    os.replace = replace
    print("saving", flush=True)
    input()
    replace(*paths)

def replace_an_open_file(*paths):
    raise PermissionError(13, "Access is denied")

how, *cases = sys.argv[1:]
os.replace = {"together": replace_together, "refused": replace_an_open_file, "alone": os.replace}[how]
with event.install_recorder("numba:compile") as compilations:
    print(*(multiplier(factor)(number) for factor, number in map(eval, cases)), bool(compilations.buffer))
"""
# The same compilation twice, other types, and the same types with other code, as another processor's would be.
CASES = ["2,5", "2,5", "2,0.25", "3,5"]


@pytest.fixture
def start(tmp_path):
    (tmp_path / "script.py").write_text(SCRIPT)
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "cache"), "PYTHONPATH": str(ROOT)}

    def process(*words):
        command = [sys.executable, tmp_path / "script.py", *words]
        return subprocess.Popen(command, env=environment, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)

    return process


def printed(process):
    return process.communicate("\n", timeout=120)[0].strip()


def test_processes_that_save_at_once_lose_nothing_and_mix_nothing_up(start):
    processes = [start("together", case) for case in CASES]
    assert [process.stdout.readline() for process in processes] == ["saving\n"] * len(CASES)
    assert [printed(process) for process in processes] == ["10 True", "10 True", "0.5 True", "15 True"]
    assert printed(start("alone", *CASES)) == "10 10 0.5 15 False"


def test_a_file_that_windows_will_not_replace_only_goes_unsaved(start, tmp_path):
    assert printed(start("refused", "2,5")) == "10 True"
    assert [path for path in (tmp_path / "cache").rglob("*") if path.is_file()] == []
