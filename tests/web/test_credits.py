import json
import re
from html import unescape

import pytest

from alignlab.data.examples import example_sequence
from alignlab.data.libraries import CREDITS, bundled_sequences
from alignlab.data.samples import scoring_samples
from alignlab.databases.library import BUILT_IN
from alignlab.operations.databases import list_databases
from app.settings import Settings
from app.web.credits import credits_html
from tests.server import ROOT

DATA = ROOT / "alignlab" / "data"


def test_the_page_has_the_notices_and_the_licence_that_it_links_to(client):
    page = client.get("/credits").text
    assert credits_html() in page
    assert "UniProt Consortium" in page
    assert "William R. Pearson and The Rector & Visitors of the University of Virginia" in unescape(page)
    (licence,) = re.findall(r'href="(licences/[^"]+)"', page)
    assert client.get(licence).content == (DATA / licence).read_bytes()
    assert "credits" not in re.search("<nav.+?</nav>", page, re.DOTALL)[0]


def test_the_file_has_only_markdown_that_the_page_can_show():
    text = unescape(re.sub("<.+?>", "", re.sub("<code>.+?</code>", "", credits_html())))
    assert re.findall(r"[][*_`#|>]|(?:^| )- ", text, re.MULTILINE) == []


def test_every_file_of_data_is_credited():
    names = [path.name for path in DATA.glob("*.*") if path.suffix not in (".py", ".md")]
    assert [name for name in names if f"<code>{name}</code>" not in credits_html()] == []


def test_every_real_sample_is_cut_from_the_credited_proteins():
    proteins = bundled_sequences("proteins")
    for sample in json.loads((DATA / "alignments.json").read_text()).values():
        rows = re.findall(r">(\S+)\n(\S+)", sample)
        assert rows
        assert [name for name, row in rows if row.replace("-", "") not in proteins[name]] == []


def test_the_receptors_cluster_differently_at_each_level(api):
    blocks = scoring_samples()["blocks"]["Receptors"]
    assert len({api("derive/blosum", alignments=blocks, level=level)["total"] for level in (50, 62, 80, 100)}) == 4


def test_the_built_in_libraries_are_listed_with_their_credit(client, tmp_path):
    listed = client.get("/api/v1/databases").json()["databases"]
    assert [entry["credit"] for entry in listed] == [CREDITS[name] for name in BUILT_IN]
    (tmp_path / "own.fasta").write_text(">a\nHEAGAWGHEE\n")
    assert list_databases(Settings(databases=[tmp_path / "own.fasta"])).databases[-1].credit is None


@pytest.mark.parametrize(
    ("x", "credited"),
    [
        (example_sequence("HBA_HUMAN"), ["proteins"]),
        (example_sequence("HUMGSTD")[100:200], ["dna"]),
        ("HEAGAWGHEE" * 9, []),
        ("MVLS", []),
    ],
    ids=["a protein", "part of a gene", "made up", "short"],
)
def test_a_saved_page_credits_the_sequences_that_it_holds(api, x, credited):
    page = unescape(api("export", x=x, y="ACGT" * 7, scoring={"match": 1, "mismatch": -1}, format="html")["content"])
    assert [name for name, credit in CREDITS.items() if credit in page] == credited
