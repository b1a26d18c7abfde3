import os
import shutil
import subprocess
import sys

import pytest

from alignlab.core.kernel_cache import source_digest
from tests.server import ROOT

SCRIPT = """
import importlib
import numba
from numba.core import event
from alignlab.stats import draws

for _ in range(2):
    with event.install_recorder("numba:compile") as compilations:
        print(draws.uniform(1, 1, seed=1)[0, 0], bool(compilations.buffer), repr(numba.config.CACHE_DIR))
    importlib.reload(draws)  # forgets the kernel, as a new process would, without importing Numba again
"""


def run(folder):
    """For two starts in a row, a kernel's answer and whether it had to be compiled. Numba's own setting must stay."""
    environment = os.environ | {"NUMBA_CACHE_DIR": str(folder)}
    done = subprocess.run([sys.executable, "-c", SCRIPT], env=environment, cwd=ROOT, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    starts = [line.split() for line in done.stdout.splitlines()]
    assert [setting for _, _, setting in starts] == [repr(str(folder))] * 2
    return [(answer, was_compiled == "True") for answer, was_compiled, _ in starts]


@pytest.fixture(scope="module")
def filled_cache(tmp_path_factory):
    folder = tmp_path_factory.mktemp("cache")
    (answer, was_compiled), _ = run(folder)
    assert was_compiled
    return folder, answer


def one_byte_changed(content):
    middle = len(content) // 2
    return content[:middle] + bytes([content[middle] ^ 1]) + content[middle + 1 :]


@pytest.mark.parametrize(
    ("suffix", "damage"),
    [
        ("nbc", lambda content: content[:40]),
        ("nbc", lambda content: b""),
        ("nbc", one_byte_changed),
    ],
    ids=["cut code", "empty code", "changed code"],
)
def test_a_damaged_file_is_compiled_again_once(filled_cache, tmp_path, suffix, damage):
    folder, answer = filled_cache
    shutil.copytree(folder, tmp_path, dirs_exist_ok=True)
    (path,) = tmp_path.rglob(f"*.{suffix}")
    path.write_bytes(damage(path.read_bytes()))
    assert run(tmp_path) == [(answer, True), (answer, False)]


def test_a_new_process_loads_what_another_compiled(filled_cache):
    folder, answer = filled_cache
    assert run(folder) == [(answer, False)] * 2


def test_a_cache_that_cannot_be_made_is_done_without(filled_cache, tmp_path):
    (tmp_path / "file").touch()
    assert run(tmp_path / "file" / "cache") == [(filled_cache[1], True)] * 2


@pytest.mark.parametrize("module", ["pairwise/model.py", "core/exact.py", "pairwise/packed.py", "databases/words.py"])
def test_the_key_follows_every_module_that_a_kernel_reads(tmp_path, module):
    package = shutil.copytree(
        ROOT / "alignlab", tmp_path / "alignlab", ignore=shutil.ignore_patterns("*.gz", "__pycache__")
    )
    before = source_digest(package)
    with (package / module).open("a") as source:
        source.write("CHANGED = 1\n")
    assert source_digest(package) != before
