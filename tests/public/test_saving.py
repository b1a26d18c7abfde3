import dataclasses
import io
import json
import pickle
import re

import pytest
from Bio import Align
from Bio.Seq import Seq
from Bio.SeqRecord import SeqRecord
from PIL import Image

import alignlab
from alignlab.data.examples import examples

RULES = {"matrix": "BLOSUM50", "open": 8}
REQUEST = {"x": "HEAGAWGHEE", "y": "PAWHEAE", "scoring": {"matrix": "BLOSUM50"}, "gap": {"model": "linear", "open": 8}}


@pytest.fixture(scope="module")
def result():
    return alignlab.align("HEAGAWGHEE", "PAWHEAE", **RULES)


def reply_in(page):
    return json.loads(re.search(r'id="reply">(.*?)</script>', page, re.DOTALL)[1])


@pytest.mark.parametrize(
    ("ending", "layout"),
    [("html", "html"), ("SVG", "svg"), ("tex", "tikz"), ("csv", "csv"), ("txt", "pair"), ("fa", "fasta")],
)
def test_a_saved_file_is_the_apis_export(api, result, tmp_path, ending, layout):
    path = result.save(tmp_path / f"out.{ending}", alignment=1, step=90)
    expected = api("export", REQUEST, format=layout, alignment_offset=1, step=90)["content"]
    assert path.read_bytes().decode() == expected


def test_a_pickled_result_saves_and_has_only_public_fields(result, tmp_path):
    assert pickle.loads(pickle.dumps(result)).save(tmp_path / "a.csv").read_text().startswith("F,,H,E")
    assert [field.name for field in dataclasses.fields(result) if field.name.startswith("_")] == []


@pytest.mark.slow
def test_pictures(result, tmp_path):
    whole, empty = (
        Image.open(io.BytesIO(result.save(tmp_path / "a.png", step=step).read_bytes())) for step in (None, 0)
    )
    assert (whole.format, whole.size) == ("PNG", empty.size)
    assert whole.convert("RGB").tobytes() != empty.convert("RGB").tobytes()
    assert result.save(tmp_path / "named.otherwise", format="gif").read_bytes().startswith(b"GIF89a")


def test_records_and_a_result_without_matrices_save_too(tmp_path):
    x = SeqRecord(Seq("HEAGAWGHEE"), id="first")
    result = alignlab.align(x, "PAWHEAE", **RULES, mode="local", matrices=False)
    saved = Align.read(result.save(tmp_path / "a.fasta"), "fasta")
    assert (saved.sequences[0].id, saved[0], saved[1]) == ("first", "AWGHE", "AW-HE")
    assert reply_in(result.save(tmp_path / "a.html").read_text("utf-8"))["score"] == 28


@pytest.mark.parametrize(
    ("name", "options", "field", "cause"),
    [
        ("a.pdf", {}, "path", "names no format"),
        ("a.svg", {"format": "jpeg"}, "format", "html"),
        ("a.svg", {"alignment": 3}, "alignment", "there are 3"),
        ("a.svg", {"alignment": -1}, "alignment", "numbered from 0"),
        ("a.svg", {"step": -1}, "step", "0"),
    ],
)
def test_a_refusal_writes_nothing(result, tmp_path, name, options, field, cause):
    with pytest.raises(alignlab.InputError, match=cause) as refusal:
        result.save(tmp_path / name, **options)
    assert (refusal.value.field, list(tmp_path.iterdir())) == (field, [])


@pytest.mark.parametrize("notation", ["durbin", "gusfield"])
def test_a_textbook_page_is_under_400_kb(tmp_path, notation):
    link = examples()["Start here: two short proteins"]["Global, affine gaps"]
    assert alignlab.align(**link, notation=notation).save(tmp_path / "a.html").stat().st_size < 400_000


def test_a_page_holds_the_apis_reply(api):
    problem = REQUEST | {"mode": "overlap", "free_ends": ["x_end"], "band": 4}
    assert reply_in(api("export", problem, format="html")["content"]) == api("align", problem)


@pytest.mark.parametrize(
    ("rules", "stated"),
    [
        ({"mode": "local", "band": 2}, "−2 to 2"),
        ({"mode": "repeats", "threshold": 23}, "23"),
        ({"gap": "four_state", "extend": 2, "switch": 7, "t_matrix": "PAM250"}, "t is PAM250"),
    ],
)
def test_a_file_states_every_rule_that_its_numbers_depend_on(tmp_path, rules, stated):
    result = alignlab.align("HEAGAWGHEE", "PAWHEAE", **RULES, **rules)
    for ending in ("html", "svg"):
        content = result.save(tmp_path / f"a.{ending}", step=0).read_text("utf-8")
        words = re.search("<header>.*?</header>", content, re.DOTALL)[0] if ending == "html" else content
        assert stated in " ".join(re.sub("<[a-z/][^>]*>", " ", words).split())


@pytest.mark.parametrize(
    ("layout", "length", "advice"),
    [
        ("svg", 100, "an interactive page"),
        ("svg", 900, "Save a CSV"),
        ("html", 900, "Save a CSV"),
        ("html", 1700, "shorter"),
    ],
)
def test_a_refusal_names_only_formats_that_hold_the_pair(api, layout, length, advice):
    assert advice in api.refusal("export", REQUEST, x="A" * length, y="C" * length, format=layout)[1]


@pytest.mark.parametrize("offset", [3, 25])
def test_a_page_of_an_alignment_that_does_not_exist_is_refused(api, offset):
    assert api.refusal("export", REQUEST, format="html", alignment_offset=offset)[0] == "alignment_offset"


def test_a_notebook_gets_less_as_results_grow():
    def shown(length, **options):
        result = alignlab.align("ACGT" * length, "AGT" * length, open=2, **options)
        return result._repr_html_() is not None, result._repr_png_() is not None

    assert [shown(2), shown(20), shown(100), shown(2, matrices=False), shown(2, limits={"max_page_cells": 9})] == [
        (True, True),
        (True, False),
        (False, False),
        (False, False),
        (False, True),
    ]
