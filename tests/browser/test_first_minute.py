import re

import pytest
from playwright.sync_api import expect

from benchmarks.harness import mutated, random_sequence
from tests.browser.held import arrived

_CLIPPED_CHOICES = """() => {
  for (const part of document.querySelectorAll(".sidebar details")) part.open = true;
  const ruler = document.createElement("canvas").getContext("2d");
  return [...document.querySelectorAll("select")].filter((menu) => menu.clientWidth).flatMap((menu) => {
    const { font, paddingLeft, paddingRight } = getComputedStyle(menu);
    const room = menu.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight) - 19; // for the arrow
    ruler.font = font;
    return [...menu.options].map(({ text }) => text).filter((text) => ruler.measureText(text).width > room);
  });
}"""


def test_the_examples_scores_follow_the_letters(visit):
    page = visit()
    expect(page.locator("#headline")).to_contain_text("Score 1")
    page.locator("#x").fill("ACGT")
    page.locator("#y").fill("AGT")
    expect(page.locator("#notes")).to_contain_text("look like DNA, so the scores are NUC.4.4")
    expect(page.locator("#headline")).to_contain_text("Score 7")
    page.locator("#y").fill("HEAGAWGHEE")
    expect(page.locator("#notes")).to_contain_text("BLOSUM62")


@pytest.mark.parametrize(
    ("link", "score"), [("?x=ACGT&y=AGT&matrix=BLOSUM50&open=8", 7), ("?x=ACGT&y=HEA&matrix=NUC.4.4&open=8", None)]
)
def test_chosen_scores_stay_and_one_click_changes_them(visit, link, score):
    page = visit(link)
    offer = page.get_by_role("button", name="Use scores that suit the letters")
    expect(offer).to_be_visible()
    expect(page.locator("[name=matrix]")).not_to_have_value("")
    offer.click()
    expect(page.locator("#headline")).to_contain_text(f"Score {score or ''}")
    expect(offer).to_be_hidden()


@pytest.mark.parametrize(
    "link", ["?view=compare", "?view=linear", "?display=present", "significance", "search", "scoring", "practice"]
)
def test_no_menu_clips_its_text(visit, link):
    page = visit(link)
    expect(page.locator("[data-state]:visible").first).to_be_visible()
    for width, height in [(1366, 768), (1920, 1080), (390, 844)]:
        page.set_viewport_size({"width": width, "height": height})
        assert page.evaluate(_CLIPPED_CHOICES) == [], width


def test_the_alignment_is_copied(visit):
    page = visit(permissions=["clipboard-read", "clipboard-write"])
    page.get_by_role("button", name="Copy the alignment").click()
    expect(page.locator("#copy-alignment")).to_have_text("Copied")
    assert page.evaluate("navigator.clipboard.readText()") == "HEAGAWGHE-E\n--P-AW-HEAE\n"


@pytest.mark.parametrize("width", [1366, 390])
def test_the_whole_alignment_is_not_cut_off(visit, width):
    x = random_sequence(600, 1, "ACGT")
    whole = visit(f"?x={x}&y={mutated(x, 0.1, 2)}&open=5", viewport={"width": width, "height": 800}).locator(
        "#wrapped pre"
    )
    expect(whole).to_contain_text(re.compile(r" 600\n"))
    assert whole.evaluate("pre => pre.scrollWidth <= pre.clientWidth && pre.scrollHeight <= pre.clientHeight + 1")


def test_the_histograms_are_a_click_away_and_say_that_they_are_loading(visit):
    page, held = visit(), []
    page.route("**/vendor/plotly*", lambda route: held.append(route))
    page.get_by_role("link", name="Is it chance?").click()
    expect(page.locator(".chart.loading")).to_have_count(2)
    expect(page.locator("#shuffles .verdict")).not_to_be_empty()
    arrived(page, held)[0].continue_()
    expect(page.locator(".chart.loading")).to_have_count(0)


def test_a_jump_within_the_page_keeps_a_long_problem(visit):
    page = visit()
    page.locator("#x").fill("HEAGAWGHEE" * 250)
    expect(page).to_have_url(re.compile(r"#v1\."))
    page.get_by_role("link", name="Is it chance?").click()
    expect(page.locator("#shuffles")).to_be_in_viewport()
    expect(visit(page.url).locator("#x-summary")).to_contain_text("2,500 letters")
