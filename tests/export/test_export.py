import base64
import csv
import io
from collections import Counter
from xml.etree import ElementTree

import pytest
from PIL import Image

from alignlab.operations.shared.problem_fields import TEXTBOOK_EXAMPLE as DURBIN
from app.settings import Settings
from tests.one_process import one_process_client

NAME = r"=<b>&\input{x}%_"
MARKUP = DURBIN | {"x": f">{NAME}\nHEAGAWGHEE"}


def svg_texts(reply):
    return [text.text for text in ElementTree.fromstring(reply["content"]).iter("{http://www.w3.org/2000/svg}text")]


@pytest.mark.parametrize(("order", "row", "column"), [("row", 1, 3), ("column", 3, 1), ("diagonal", 2, 1)])
def test_csv_stops_at_the_step(api, order, row, column):
    table = list(csv.reader(io.StringIO(api("export", DURBIN, format="csv", step=21, order=order)["content"])))
    assert sum(bool(cell) for line in table[1:] for cell in line[1:]) == 21
    assert table[1 + row][1 + column]


def test_svg_stops_at_the_step(api):
    assert {"−80", "−2"} & set(svg_texts(api("export", DURBIN, format="svg", step=18))) == {"−80"}


def test_names_stay_text(api):
    assert f"{NAME} across, y down" in svg_texts(api("export", MARKUP, format="svg"))
    assert api("export", MARKUP, format="csv")["content"].startswith(f"'{NAME},")
    assert (
        r"=\textless{}b\textgreater{}\&\textbackslash{}input\{x\}\%\_ across"
        in api("export", MARKUP, format="tikz")["content"]
    )


@pytest.mark.slow
@pytest.mark.parametrize(("change", "frames"), [({}, 101), ({"mode": "repeats"}, 103)])
def test_the_gif_has_a_frame_for_each_step(api, change, frames):
    content = base64.b64decode(api("export", DURBIN | change, format="gif")["content"])
    assert Image.open(io.BytesIO(content)).n_frames == frames


def test_a_figure_too_large_to_read_is_refused(api):
    assert "an interactive page or a CSV" in api.refusal("export", x="A" * 80, y="A" * 80, format="svg")[1]


@pytest.mark.parametrize(
    ("host", "link", "notes"), [("127.0.0.1", "localhost", ["local_only"]), ("192.0.2.7", "192.0.2.7", [])]
)
def test_a_qr_code_names_an_address_that_others_can_reach(host, link, notes):
    with one_process_client(Settings(host=host)) as client:
        reply = client.post("/api/v1/share", json={"link": "http://localhost:8000/?x=A"}).json()
    assert (reply["link"], [note["code"] for note in reply["notes"]]) == (f"http://{link}:8000/?x=A", notes)
    assert reply["qr_code"].startswith("data:image/svg+xml")


AFFINE = DURBIN | {"gap": {"model": "gotoh", "open": 12, "extend": 2}}


def test_a_figure_names_the_matrix_that_each_pointer_comes_from(api):
    reply, texts = api("align", AFFINE), Counter(svg_texts(api("export", AFFINE, format="svg", step=88)))
    from_ix = sum(
        bits >> k & 1
        for state in reply["model"]["states"]
        for k, t in enumerate(state["transitions"])
        for column in reply["pointers"][state["name"]]
        for bits in column
        if t["from"] == "Ix" != state["name"]
    )
    assert texts["X"] == from_ix + 2 > 30  # once more in its title, and once in the legend
    assert texts["i=0"] == texts["10"] == 3


@pytest.mark.parametrize(("layout", "dashes"), [("svg", "stroke-dasharray"), ("tikz", "densely dashed")])
def test_the_other_optimal_paths_are_drawn(api, layout, dashes):
    cells = [{(i, j) for i, j, _ in alignment["path"]} for alignment in api("align", DURBIN)["alignments"]]
    assert api("export", DURBIN, format=layout)["content"].count(dashes) == len(set.union(*cells) - cells[0]) + 1


def test_the_csv_has_the_notations_names_and_orientation_and_stops_within_a_cell(api):
    content = api("export", AFFINE, notation="compeau", format="csv", step=19, states_filled=1)["content"]
    table = list(csv.reader(io.StringIO(content)))
    assert [table[k][:3] for k in (0, 12, 24)] == [[name, "", "P"] for name in ("middle", "lower", "upper")]
    assert [table[k][:3] for k in (2, 14, 26)] == [["H", "-12", ""], ["H", "-12", "-24"], ["H", " -Inf", ""]]


def test_the_view_is_honoured(api):
    assert api("export", DURBIN, format="csv", view="pairs")["content"].splitlines()[2].startswith("P,,-2,-1,-1")
    assert Counter(svg_texts(api("export", DURBIN, format="svg", view="graph", step=0)))["−8"] == 10 * 8 + 11 * 7


def test_no_cell_of_the_csv_is_a_formula_to_a_spreadsheet(api):
    cells = [cell for row in csv.reader(io.StringIO(api("export", AFFINE, format="csv")["content"])) for cell in row]
    assert {cell for cell in cells if cell[:1] in ("-", "=", "+", "@") and not cell[1:].isdigit()} == set()
    assert {float(cell) for cell in cells if "Inf" in cell} == {float("-inf")}
    assert api("export", x="КОТ", y="КИТ", format="csv")["content"].startswith("\ufeffF,,К")
