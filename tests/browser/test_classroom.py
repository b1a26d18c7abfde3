import io
import re
import subprocess
import sys

import pytest
from PIL import Image
from playwright.sync_api import expect


def test_check_my_homework(visit):
    page = visit("practice?view=homework&x=AC&y=A&match=1&mismatch=-1&open=2")
    page.locator("[name=homework]").fill("0\t-2\t-4\n-2\t1\t3")
    expect(page.locator("#section-homework .feedback")).to_contain_text(
        "F(2,1) = 3 is wrong. The gap penalty was applied with the wrong sign"
    )


@pytest.mark.parametrize("paper", ["A4", "Letter"])
@pytest.mark.parametrize("part", ["questions_html", "answers_html"])
def test_each_worksheet_prints_on_one_page(visit, api, paper, part):
    page = visit("credits")
    page.set_content(api("worksheets", variants=3, n=12, m=12, gaps="affine", alphabet="protein")[part])
    assert len(re.findall(rb"/Type /Page\b", page.pdf(format=paper))) == 3


def test_long_sequences_get_a_page_for_their_matrices(visit, api):
    page = visit("credits")
    problem = {"x": "HEAGAWGHEEKLMNPQRSTV", "y": "PAWHEAECDFIKLMNYVRST", "preset": "durbin"}
    page.set_content(api("worksheets", request=problem)["questions_html"])
    assert len(re.findall(rb"/Type /Page\b", page.pdf(format="Letter"))) == 2
    assert page.locator("svg").bounding_box()["width"] > 600


def test_the_projector_asks_before_it_reveals(visit):
    page = visit("?step=43")
    page.get_by_role("button", name="Present").click()
    expect(page.locator(".sidebar")).to_be_hidden()
    for expected in ("F(6,3)=?", "F(6,3)=−5", "F(7,3)=?"):
        page.keyboard.press("PageDown")
        expect(page.locator("#inspector h2")).to_contain_text(expected)
    page.get_by_role("button", name="QR code").click()
    expect(page.get_by_alt_text("A QR code of the link")).to_be_visible()
    expect(page.get_by_label("Link", exact=True)).not_to_have_value(re.compile("present"))


def test_the_embedded_view_is_the_workbench_alone(visit):
    page = visit()
    page.get_by_role("button", name="Share").click()
    markup = page.get_by_label("To embed in a course page", exact=True).input_value()
    page.set_content(markup)
    frame = page.frame_locator("iframe")
    expect(frame.locator("#headline")).to_contain_text("Score 1")
    expect(frame.locator(".masthead")).to_be_hidden()


def exported(page, label):
    page.get_by_text("Export", exact=True).click()
    with page.expect_download() as download:
        page.get_by_role("button", name=label).click()
    return download.value.path().read_bytes()


def test_exports(visit):
    page = visit("?x=%3Eit's%20$(name)%22%0AHEAGAWGHEE&y=PAWHEAE&matrix=BLOSUM50&open=8")
    expect(page.locator("#headline")).to_contain_text("Score 1")
    assert Image.open(io.BytesIO(exported(page, "PNG picture"))).width > 2000
    assert b"# Score: 1" in exported(page, "Text report")
    assert exported(page, "GIF for slides").startswith(b"GIF89a")
    assert subprocess.run(
        [sys.executable], input=exported(page, "Python script"), capture_output=True
    ).stdout.startswith(b"Score: 1")
    assert b"it's $(name)" in exported(page, "curl command")
