import os
import shutil
import subprocess
import sys

import pytest

from alignlab.core.kernel_cache import source_digest
from tests.server import ROOT

SCRIPT = """
import numba
from numba.core import event
from alignlab.stats.draws import uniform

with event.install_recorder("numba:compile") as compilations:
    print(uniform(1, 1, seed=1)[0, 0], bool(compilations.buffer), repr(numba.config.CACHE_DIR))
"""


def run(folder):
    """A kernel's answer, whether it had to be compiled, and Numba's own cache setting."""
    environment = os.environ | {"NUMBA_CACHE_DIR": str(folder)}
    done = subprocess.run([sys.executable, "-c", SCRIPT], env=environment, cwd=ROOT, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    answer, was_compiled, setting = done.stdout.split()
    assert setting == repr(str(folder))
    return answer, was_compiled == "True"


@pytest.fixture(scope="module")
def filled_cache(tmp_path_factory):
    folder = tmp_path_factory.mktemp("cache")
    answer, was_compiled = run(folder)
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
    assert [run(tmp_path), run(tmp_path)] == [(answer, True), (answer, False)]


def test_a_cache_that_cannot_be_made_is_done_without(filled_cache, tmp_path):
    (tmp_path / "file").touch()
    assert run(tmp_path / "file" / "cache") == (filled_cache[1], True)


@pytest.mark.parametrize("module", ["pairwise/model.py", "core/exact.py", "pairwise/packed.py", "databases/words.py"])
def test_the_key_follows_every_module_that_a_kernel_reads(tmp_path, module):
    package = shutil.copytree(ROOT / "alignlab", tmp_path / "alignlab", ignore=shutil.ignore_patterns("*.gz"))
    before = source_digest(package)
    with (package / module).open("a") as source:
        source.write("CHANGED = 1\n")
    assert source_digest(package) != before
