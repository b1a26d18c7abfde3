"""The architecture page's example, and a mode, each added to its one file in a copy of the project."""

import json
import random
import re
import shutil
import subprocess
import sys

import httpx2 as httpx
import pytest
from Bio.Align import PairwiseAligner

from tests.oracles import random_letters
from tests.server import ROOT, running_server

GAP_MODEL = re.search(r"```python\n(.+?)```", (ROOT / "docs/architecture.md").read_text("utf-8"), re.DOTALL)[1]
MODE = """
@MODES.add
@dataclass(frozen=True)
class Prefix(Mode):
    name, title, group = "prefix", "All of y, with the start of x", "Other boundaries"

    fee: Annotated[int, FieldSpec(label="To finish", initial="1", description="For finishing.")]

    def bound(self, automaton, n, m):
        return _bounded(automaton, [_ORIGIN], [End(Region(0, n, m, m), -self.fee)])
"""
SCORING = {"match": 2, "mismatch": -1}
LOPSIDED = {"model": "lopsided", "open": 1, "insertion": 3}


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    folder = tmp_path_factory.mktemp("project")
    for name in ("alignlab", "app", "static", "templates"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name, entry in (("gaps", GAP_MODEL), ("modes", MODE)):
        with (folder / f"alignlab/pairwise/{name}.py").open("a", encoding="utf-8") as source:
            source.write("\n" + entry)
    return folder


@pytest.fixture(scope="module")
def extended(project):
    """Not waited for: small problems are answered while the kernels are being compiled."""
    with (
        running_server(folder=project, until="", NUMBA_CACHE_DIR=str(project / "cache")) as server,
        httpx.Client(base_url=server.url, trust_env=False, timeout=60) as client,
    ):
        yield client


def biopython(mode="global", **more):
    scores = {"match_score": 2, "mismatch_score": -1, "deletion_score": -1, "insertion_score": -3}
    return PairwiseAligner(mode=mode, **scores, **more)


def test_a_small_problem_does_not_wait_for_the_compiler(extended):
    assert (
        extended.post("api/v1/align", json={"x": "HEAGAWGHEE", "y": "PAWHEAE", "preset": "durbin"}).json()["score"] == 1
    )
    assert extended.get("api/v1/health").json()["status"] == "warming"


def test_the_api_agrees_with_biopython(extended):
    rng = random.Random(1)
    for mode in ["global", "local", "prefix"] * 8:
        x, y = random_letters(rng, 1, 9), random_letters(rng, 1, 9)
        request = {"x": x, "y": y, "mode": mode, "scoring": SCORING, "gap": LOPSIDED}
        if mode == "prefix":
            request["fee"], expected = 0.5, biopython(right_deletion_score=0).score(x, y) - 0.5
        else:
            expected = biopython(mode).score(x, y)
        reply = extended.post("api/v1/align", json=request).json()
        assert (reply["score"], reply["gap"], reply["gap_cost"]) == (expected, LOPSIDED, "1·g in y, and 3·g in x")


@pytest.mark.parametrize(
    ("fields", "place"),
    [
        ({"gap": {"model": "lopsided", "open": 1}}, ["gap", "insertion"]),
        ({"gap": LOPSIDED | {"insertion": -3}}, ["gap", "insertion"]),
        ({"gap": LOPSIDED | {"extend": 1}}, ["gap", "extend"]),
        ({"gap": LOPSIDED | {"model": "linear"}}, ["gap", "insertion"]),
        ({"fee": 1}, ["fee"]),
    ],
)
def test_its_fields_are_checked(extended, fields, place):
    assert extended.post("api/v1/align", json={"x": "A", "y": "A"} | fields).json()["detail"][0]["loc"][1:] == place


def test_the_catalogue_and_the_form_offer_it(extended):
    catalogue, page = extended.get("api/v1/catalogue").json(), extended.get("").text
    assert (catalogue["gaps"]["lopsided"]["fields"], catalogue["modes"]["prefix"]["fields"]) == (
        ["open", "insertion"],
        ["fee"],
    )
    assert '<option value="lopsided">A cost for each sequence</option>' in page
    assert 'data-field="gap.insertion" data-when="gap=lopsided"' in page
    assert 'data-field="fee" data-when="mode=prefix"' in page


def test_the_command_and_the_library_offer_it(project):
    def output(*words):
        return subprocess.run([sys.executable, *words], cwd=project, capture_output=True, text=True).stdout

    flags = "--match 2 --mismatch -1 --gap lopsided --open 1 --insertion 3 --format json"
    call = "align('ACGT', 'AGTT', match=2, mismatch=-1, gap='lopsided', open=1, insertion=3)"
    assert json.loads(output("-m", "app", "align", "ACGT", "AGTT", *flags.split()))["score"] == biopython().score(
        "ACGT", "AGTT"
    )
    assert float(output("-c", f"import alignlab; print(alignlab.{call}.score)")) == biopython().score("ACGT", "AGTT")
