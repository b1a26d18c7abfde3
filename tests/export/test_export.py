import base64
import csv
import io
from xml.etree import ElementTree

import pytest
from fastapi.testclient import TestClient
from PIL import Image

from alignlab.operations.shared.problem_fields import TEXTBOOK_EXAMPLE as DURBIN
from app.main import create_app
from app.settings import Settings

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


@pytest.mark.parametrize(("change", "frames"), [({}, 101), ({"mode": "repeats"}, 103)])
def test_the_gif_has_a_frame_for_each_step(api, change, frames):
    content = base64.b64decode(api("export", DURBIN | change, format="gif")["content"])
    assert Image.open(io.BytesIO(content)).n_frames == frames


def test_a_figure_too_large_to_read_is_refused(api):
    assert "PNG or CSV" in api.refusal("export", x="A" * 80, y="A" * 80, format="svg")[1]


@pytest.mark.parametrize(
    ("host", "link", "notes"), [("127.0.0.1", "localhost", ["local_only"]), ("192.0.2.7", "192.0.2.7", [])]
)
def test_a_qr_code_names_an_address_that_others_can_reach(host, link, notes):
    with TestClient(create_app(Settings(host=host))) as client:
        reply = client.post("/api/v1/share", json={"link": "http://localhost:8000/?x=A"}).json()
    assert (reply["link"], [note["code"] for note in reply["notes"]]) == (f"http://{link}:8000/?x=A", notes)
    assert reply["qr_code"].startswith("data:image/svg+xml")
