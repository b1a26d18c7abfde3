"""The interactive page from a file, and the example notebook's outputs, all with no server and no network."""

import base64
import io
import json
import sys

import nbformat
import pytest
from nbclient import NotebookClient
from PIL import Image
from playwright.sync_api import expect

import alignlab
from tests.browser.axe import serious_findings
from tests.server import ROOT

TEXTBOOK = {"x": "HEAGAWGHEE", "y": "PAWHEAE", "matrix": "BLOSUM50", "open": 8}
MARKUP = "</script><img/src=x/onerror=alert(1)><!--"


@pytest.fixture
def open_file(browser):
    """Fails the test on any error, dialog or request beyond the file."""
    faults, contexts = [], []

    def open_page(path, **options):
        contexts.append(browser.new_context(offline=True, **options))
        page = contexts[-1].new_page()
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        page.on("pageerror", lambda error: faults.append(error.stack))
        page.on("dialog", lambda dialog: faults.append(dialog.message))
        page.on(
            "request", lambda request: request.url.startswith((path.as_uri(), "data:")) or faults.append(request.url)
        )
        page.goto(path.as_uri())
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []


def test_the_workbenchs_page_plays_steps_and_inspects_from_a_file(visit, open_file, tmp_path):
    workbench = visit("?step=43")
    workbench.get_by_text("Export", exact=True).click()
    with workbench.expect_download() as download:
        workbench.get_by_role("button", name="Interactive page").click()
    download.value.save_as(tmp_path / "page.html")
    page = open_file(tmp_path / "page.html")
    expect(page.locator(".headline")).to_have_text("Score ?")
    page.get_by_role("button", name="Step forward").click()
    expect(page.locator(".equation")).to_contain_text("F(6,3)=−5")
    page.locator("canvas").press("ArrowLeft")
    expect(page.locator(".equation")).to_contain_text("F(5,3)=−15")
    page.get_by_label("Speed").select_option("16")
    page.get_by_role("button", name="Play").click()
    expect(page.locator(".step-caption")).to_have_text("Done")
    page.get_by_role("button", name="Next alignment").click()
    second = alignlab.align(**TEXTBOOK).alignments[1]
    expect(page.locator(".strip")).to_have_attribute("aria-label", f"Alignment: {second.x} over {second.y}")
    page.get_by_label("View").select_option("graph")
    expect(page.locator(".legend")).to_contain_text("not the best way in")
    assert serious_findings(page) == []
    page.set_viewport_size({"width": 390, "height": 844})
    assert page.evaluate("document.documentElement.scrollWidth") <= 390


def test_markup_in_a_name_stays_text(open_file, tmp_path):
    result = alignlab.align(f">{MARKUP[:30]} {MARKUP}\nACGT", ">{{7*7}}&amp;\nAGT", match=1, mismatch=-1, open=2)
    page = open_file(result.save(tmp_path / "page.html"))
    expect(page.locator("h1")).to_have_text(f"{MARKUP[:30]} against {{{{7*7}}}}&amp;")
    expect(page.locator(".headline")).to_contain_text("Score 1")
    assert page.locator("img").count() == 0
    assert json.loads(page.locator("#reply").text_content())["sequences"]["x"]["description"] == MARKUP


def test_a_page_holds_the_chosen_alignment_and_says_which_others(open_file, tmp_path):
    result = alignlab.align("AAAAAAAA", "AAA", match=1, mismatch=-1, open=2)
    page = open_file(result.save(tmp_path / "page.html", alignment=19))
    expect(page.locator(".strip")).to_have_attribute(
        "aria-label", f"Alignment: AAAAAAAA over {result.alignments[19].y}"
    )
    expect(page.locator(".chooser")).to_contain_text("20 of 56")
    expect(page.locator(".notes")).to_contain_text("numbers 11 to 20")
    expect(page.get_by_role("button", name="Next alignment")).to_be_disabled()


@pytest.mark.parametrize("size", [(1366, 768), (390, 844)])
def test_with_several_matrices_the_first_cells_numbers_are_in_view(open_file, tmp_path, size):
    path = alignlab.align(**TEXTBOOK, extend=2).save(tmp_path / "page.html")
    page = open_file(path, viewport=dict(zip(("width", "height"), size, strict=True)))
    page.locator("canvas").click(position={"x": 150, "y": 80})
    expect(page.locator(".equation")).to_be_in_viewport()
    expect(page.get_by_role("button", name="Play")).to_be_in_viewport()


def test_without_scripts_the_page_shows_a_picture(open_file, tmp_path):
    page = open_file(alignlab.align(**TEXTBOOK).save(tmp_path / "page.html"), java_script_enabled=False)
    assert page.get_by_role("img").bounding_box()["height"] > 300


@pytest.fixture(scope="module")
def outputs(tmp_path_factory):
    """Of the example notebook, run by a real kernel."""
    folder = tmp_path_factory.mktemp("notebook")
    notebook = nbformat.read(ROOT / "docs/example.ipynb", as_version=4)
    client = NotebookClient(notebook, resources={"metadata": {"path": folder}})
    client.km = client.create_kernel_manager()
    client.km.kernel_spec.argv[0] = sys.executable  # and not whichever Python the machine's Jupyter prefers
    client.execute(cleanup_kc=True)
    assert {path.name for path in folder.iterdir()} == {"example.html", "example.svg", "example.csv"}
    return [output.data for cell in notebook.cells for output in cell.get("outputs", []) if "data" in output]


def test_a_notebook_shows_each_result_as_its_own_player(outputs, open_file, tmp_path):
    players = [output["text/html"] for output in outputs if "text/html" in output]
    (tmp_path / "notebook.html").write_text("<meta charset=utf-8>" + "".join(players), "utf-8")
    page = open_file(tmp_path / "notebook.html")
    linear, affine = (page.frame_locator("iframe").nth(k) for k in range(2))
    linear.get_by_role("button", name="Empty the matrix").click()
    expect(linear.locator(".headline")).to_have_text("Score ?")
    expect(affine.locator(".headline")).to_contain_text("Score −3")

    still = open_file(tmp_path / "notebook.html", java_script_enabled=False)
    assert still.get_by_role("img").count() == 2
    assert still.locator("pre").first.inner_text().startswith("Score 1, 3 optimal alignments")
    assert Image.open(io.BytesIO(base64.b64decode(outputs[0]["image/png"]))).width > 600
