"""The project as a user's machine has it: from the wheel, in a new process, outside the checkout."""

import os
import subprocess
import sys
import zipfile

import httpx2 as httpx
import pytest

from tests.server import ROOT, running_server

TEXTBOOK_WORK = """
import sys
import alignlab
result = alignlab.align(">x\\nHEAGAWGHEE", "PAWHEAE", matrix="BLOSUM50", open=12, extend=2, gap="affine")
first = result.alignments[0]
rules = {"matrix": "BLOSUM50", "open": 12, "extend": 2, "gap": "affine"}
assert alignlab.score_alignment(first.x, first.y, **rules).shortfall == 0
assert alignlab.check_matrix("HEAGAWGHEE", "PAWHEAE", result.matrices, **rules).mistakes == 0
print(result.score, alignlab.__file__, *{"app", "fastapi", "starlette", "numba"} & set(sys.modules))
"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder], cwd=ROOT, check=True)
    with zipfile.ZipFile(next(folder.glob("*.whl"))) as wheel:
        wheel.extractall(folder)
    return folder


def python(site, folder, *words):
    environment = os.environ | {"PYTHONPATH": str(site), "NUMBA_CACHE_DIR": str(folder / "cache")}
    done = subprocess.run([sys.executable, *words], cwd=folder, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done


def test_the_library_works_beside_a_users_app_py_without_numba(site, tmp_path):
    (tmp_path / "app.py").write_text(TEXTBOOK_WORK)
    assert python(site, tmp_path, "app.py").stdout.split() == ["5", str(site / "alignlab" / "__init__.py")]
    assert (site / "alignlab" / "py.typed").exists()


def test_the_command_aligns_a_short_pair_without_numba_or_the_web(site, tmp_path):
    done = python(site, tmp_path, "-X", "importtime", "-m", "app", "align", "HEAGAWGHEE", "PAWHEAE")
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "# Score: 1" in done.stdout
    assert imported & {"numpy", "numba", "fastapi", "scipy", "Bio", "app.web"} == {"numpy"}


def test_the_server_finds_its_files(site, tmp_path):
    with (
        running_server(folder=tmp_path, until="", PYTHONPATH=str(site)) as server,
        httpx.Client(trust_env=False) as client,
    ):
        pages = [
            client.get(server.url + address)
            for address in ("", "lessons", "bundles/align.js", "static/js/align/main.js")
        ]
        sheets = client.post(f"{server.url}api/v1/worksheets", json={"variants": 1})
    assert [reply.status_code for reply in (*pages, sheets)] == [200] * 5
