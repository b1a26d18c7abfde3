import re

import pytest
from playwright.sync_api import expect

AFFINE = "?x=HEAGAWGHEE&y=PAWHEAE&mode=global&matrix=BLOSUM50&gap=affine&open=12&extend=2"


def expect_cell(page, text):
    expect(page.locator("#inspector h2")).to_contain_text(text)


def test_first_screen_holds_everything(visit):
    page = visit()
    expect(page.locator("#headline")).to_have_text("Score 1 · 3 optimal alignments")
    for part in ("#grid canvas", "#play", "#inspector .diagram", "#strip"):
        expect(page.locator(part)).to_be_in_viewport(ratio=1)
    expect(page.locator("#strip")).to_have_attribute("aria-label", "Alignment: HEAGAWGHE-E over --P-AW-HEAE")
    expect(page.locator("#strip .common")).to_have_count(8)
    page.wait_for_function("() => performance.getEntriesByName('matrix-painted').length === 1")


def test_plays_to_the_end_and_pauses(visit):
    page = visit("?play=1")
    expect(page.locator("#step-caption")).to_have_text(re.compile(r"Cell [1-9]"))
    page.get_by_role("button", name="Pause").click()
    expect(page.locator("#headline")).to_have_text("Score ?")
    page.get_by_label("Speed").select_option("16")
    page.get_by_role("button", name="Play").click()
    expect(page.locator("#step-caption")).to_have_text("Done")
    expect(page.get_by_role("button", name="Play")).to_be_visible()


def test_reduced_motion_stops_the_autoplay(visit):
    expect(visit("?play=1", reduced_motion="reduce").locator("#step-caption")).to_have_text("Done")


@pytest.mark.parametrize(
    ("options", "cell"),
    [("order=row", "F(3,1)"), ("order=column", "F(1,3)"), ("order=diagonal", "F(1,2)"), ("transpose=1", "F(1,3)")],
)
def test_borders_come_first_and_then_the_chosen_order(visit, options, cell):
    page = visit(f"?step=18&{options}")
    expect_cell(page, "F(0,7)=−56")
    expect(page.locator("#inspector")).to_contain_text("A border cell")
    for _ in range(3):
        page.keyboard.press("ArrowRight")
    expect_cell(page, cell)
    expect(page.locator("#tables td:not(:empty)")).to_have_count(21)


def test_traceback_builds_the_alignment_from_its_end(visit):
    page = visit("?step=88")
    columns = page.locator("#strip .track > :not(.untraced)")
    expect(page.locator("#step-caption")).to_have_text("Cell 88 of 88")
    for _ in range(3):
        page.get_by_role("button", name="Step forward").click()
    expect(columns).to_have_text(["- A−8", "E|E+6"])
    page.get_by_role("button", name="Step back").click()
    expect(columns).to_have_count(1)


def test_inspector_shows_winners_and_losers(visit):
    page = visit("?cell=5,3")
    expect_cell(page, "F(5,3)")
    page.locator("#grid canvas").press("ArrowRight")
    expect(page.locator(".candidates .sum")).to_have_text(["−20 + 15 = −5", "−15 − 8 = −23", "−28 − 8 = −36"])
    expect(page.locator(".candidates .wins math")).to_have_text("F(5,2)+s(W,W)")
    expect(page.locator(".diagram .edge.active")).to_have_attribute("data-move", "pair")
    expect(page.locator(".ending")).to_have_text("H-E-APG-AAWW")
    expect(page.locator("#strip .lit")).to_have_text("W|W+15")


def test_pointing_at_a_column_inspects_its_cell(visit):
    page = visit()
    page.locator("#strip .track > div").nth(4).hover()
    expect_cell(page, "F(5,2)")


def test_a_link_reopens_the_whole_view(visit):
    page = visit(AFFINE)
    page.get_by_role("button", name="Next alignment").click()
    page.get_by_role("button", name="Step back").click()
    page.get_by_role("button", name="Zoom in").click()
    page.locator("#grid canvas").click(position={"x": 200, "y": 120})
    expect(page).to_have_url(re.compile("step=.*cell=.*alignment=2.*zoom="))
    again = visit(page.url)
    for part in ("#inspector", "#step-caption", "#strip", "#choice"):
        expect(again.locator(part)).to_have_text(page.locator(part).text_content())


def test_long_state_goes_in_the_fragment(visit):
    page = visit()
    page.locator("#x").fill("HEAGAWGHEE" * 250)
    expect(page).to_have_url(re.compile(r"/#v1\."))
    expect(visit(page.url).locator("#x-summary")).to_contain_text("2,500 letters")


def test_back_undoes_an_edit(visit):
    page = visit(AFFINE)
    page.locator("[name=mode]").select_option("local")
    expect(page).to_have_url(re.compile("mode=local"))
    page.go_back()
    expect(page.locator("#headline")).to_contain_text("Score 5")


def test_an_error_sits_by_its_field_and_dims_the_last_picture(visit):
    page = visit()
    expect(page.locator("#headline")).to_contain_text("Score 1")
    page.locator("#y").fill("PAW?")
    expect(page.locator("[data-field=y] + .error")).to_contain_text("position 4")
    expect(page.locator("#grid")).to_have_css("opacity", "0.35")
    expect(page.locator("#y")).to_have_value("PAW?")
    page.locator("#y").fill("HEAGAWGHEE")
    expect(page.locator("#headline")).to_contain_text("Score 79")
    expect(page.locator(".error:visible")).to_have_count(0)


def test_steps_through_more_alignments_than_one_reply_lists(visit):
    page = visit("?x=AAAA&y=AA&match=1&mismatch=-1&gap=linear&open=2&alignment=5")
    page.get_by_role("button", name="Next alignment").click()
    expect(page.locator("#strip")).to_have_attribute("aria-label", "Alignment: AAAA over AA--")
    expect(page.get_by_role("button", name="Next alignment")).to_be_disabled()


def test_every_example_opens(visit):
    page = visit()
    expect(page.locator("#headline")).to_contain_text("Score")
    for index, title in enumerate(page.locator("#example option").all_inner_texts()[1:], start=1):
        page.locator("#example").select_option(index=index)
        if title == "1 Mb with an inversion":  # it is there for its dot plot, which comes long before any alignment
            expect(page.locator("#view-dotplot")).to_have_attribute("data-state", "ready")
            expect(page.locator("#view-dotplot")).to_be_visible()
            continue
        expect(page.locator("#workbench")).to_have_attribute("data-state", "ready")
        expect(page.locator("#example")).not_to_have_value("")
        expect(page.locator("[data-state=busy]:visible, [data-state=stale]:visible")).to_have_count(0)


def test_histograms_load_only_when_scrolled_to(visit):
    page = visit()
    expect(page.locator("#headline")).to_contain_text("Score")
    assert page.evaluate("window.Plotly === undefined")
    page.locator("#shuffles").scroll_into_view_if_needed()
    expect(page.locator("#shuffles .annotation")).to_have_text("Real: 1")
    expect(page.locator("#cell-values .bars")).to_have_count(1)


def test_api_page_works_offline(visit):
    expect(visit("docs").locator(".opblock-summary-path").first).to_contain_text("/api/v1/")
