"""Replies that cross on a slow network. Whatever their order, a page shows one problem at a time."""

from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from tests.browser.held import arrived

# The page's clock stands still, so the moment in which a superseded reply is still shown lasts as long as a test needs.
_STOP_TIME = """() => {
  const now = performance.now();
  performance.now = () => now;
  window.setTimeout = () => 0;
}"""
_NEXT_FRAMES = "() => new Promise((resume) => requestAnimationFrame(() => requestAnimationFrame(resume)))"
MANY_OPTIMA = "?x=AAAAAAAA&y=AAAA&match=1&mismatch=-1&gap=linear&open=2"


class Held:
    """A route's requests, which go no further until they are let go."""

    def __init__(self, page, route):
        self.page, self.waiting = page, []
        page.route(f"**/api/v1/{route}", lambda request: self.waiting.append(request))

    def next(self):
        return arrived(self.page, self.waiting).pop(0)


@pytest.fixture
def page(visit):
    """The workbench, once it shows its first example."""
    opened = visit()
    expect(opened.locator("#headline")).to_contain_text("Score 1")
    return opened


def bodies_sent(page, route):
    bodies = []
    page.on("request", lambda sent: sent.url.endswith(f"/api/v1/{route}") and bodies.append(sent.post_data_json))
    return bodies


@pytest.mark.parametrize(
    ("view", "route", "finding"),
    [
        ("best", "best-local", "x 5–9"),
        ("near", "near-optimal", "Optimal28"),
        ("temperature", "temperature", "ln Z"),
        ("band", "band", "scores 28"),
    ],
)
def test_a_view_waits_for_its_problems_matrices(visit, view, route, finding):
    page = visit("?" + urlencode({"x": "AW", "y": "AW", "matrix": "BLOSUM50", "gap": "gotoh", "open": 12, "extend": 2}))
    expect(page.locator("#headline")).to_contain_text("Score 20")
    aligns, asked = Held(page, "align"), bodies_sent(page, route)
    page.locator("#example").select_option(label="The three best local")
    newer = aligns.next()
    page.locator("[name=view]").select_option(view)
    panel = page.locator(f"[data-view={view}]")
    expect(panel).to_have_attribute("data-state", "ready")
    expect(page.locator("#headline")).to_contain_text("Score 20")
    expect(panel.locator(".findings")).not_to_contain_text(finding)
    assert asked == []
    newer.continue_()
    expect(page.locator("#headline")).to_contain_text("Score 28")
    expect(panel.locator(".findings")).to_contain_text(finding)


def test_a_view_is_tabulated_over_its_own_matrices(page):
    aligns = Held(page, "align")
    page.locator("#example").select_option(label="Intercalations")
    expect(page.locator("[data-view=intercalations]")).to_have_attribute("data-state", "ready")
    expect(page.locator("table", has_text="The numbers in this view")).to_have_count(0)
    aligns.next().continue_()
    expect(page.locator("table", has_text="The numbers in this view").locator("tr")).to_have_count(4)


def test_shuffles_are_of_the_pair_on_show(page):
    aligns = Held(page, "align")
    page.locator("[name=y]").fill("HEAGAWGHEE")
    newer = aligns.next()
    page.locator("#shuffles").scroll_into_view_if_needed()
    expect(page.locator("#shuffles .annotation")).to_have_text("Real: 1")
    newer.continue_()
    expect(page.locator("#shuffles .annotation")).to_have_text("Real: 79")


def test_an_alignment_chosen_during_the_wait_is_fetched(visit):
    page = visit(MANY_OPTIMA + "&alignment=6")
    expect(page.locator("#choice")).to_have_text("6 of 70")
    sixth = page.locator("#strip").get_attribute("aria-label")

    page = visit(MANY_OPTIMA.replace("open=2", "open=3"))
    expect(page.locator("#choice")).to_have_text("1 of 70")
    aligns = Held(page, "align")
    page.locator("[name=open]").fill("2")
    newer = aligns.next()
    page.locator("#next-alignment").click(click_count=5)
    newer.continue_()
    aligns.next().continue_()
    expect(page.locator("#headline")).to_contain_text("Score −4")
    expect(page.locator("#choice")).to_have_text("6 of 70")
    expect(page.locator("#strip")).to_have_attribute("aria-label", sixth)


def test_choosing_an_alignment_does_not_drop_a_newer_problem(visit):
    page = visit(MANY_OPTIMA)
    expect(page.locator("#headline")).to_contain_text("Score −4")
    page.evaluate(_STOP_TIME)
    aligns = Held(page, "align")
    page.locator("[name=open]").fill("3")
    older = aligns.next()
    page.locator("[name=open]").fill("4")
    older.continue_()
    expect(page.locator("#headline")).to_contain_text("Score −8")
    newer = aligns.next()
    page.locator("#next-alignment").click()
    newer.continue_()
    expect(page.locator("#headline")).to_contain_text("Score −12")


def test_a_reverse_complement_does_not_replace_what_was_typed_since(visit):
    page = visit("?x=GATTACA&y=GATC")
    expect(page.locator("#headline")).to_contain_text("Score")
    complements = Held(page, "reverse-complement")
    page.locator("[data-sequence=x] [data-act=complement]").dispatch_event("click")
    late = complements.next()
    page.locator("[name=x]").fill("GATTACAGG")
    with page.expect_request_finished(lambda sent: sent.url.endswith("reverse-complement")):
        late.continue_()
    page.evaluate(_NEXT_FRAMES)
    expect(page.locator("[name=x]")).to_have_value("GATTACAGG")


def choose_file(page, field, name, text):
    page.locator(f"{field} [type=file]").set_input_files({"name": name, "mimeType": "text/plain", "buffer": text})


@pytest.mark.parametrize(
    ("address", "field", "route", "content", "typed"),
    [
        ("", "[data-sequence=x]", "sequences", b">a\nHEAGAW", "PAW"),
        ("search?database=own", "[data-many=library]", "sequences", b">a\nHEAGAW", "PAW"),
        ("?x=AC&y=AC&matrix=custom&matrix_text=A+C%0AA+1+0%0AC+0+1", "#custom-matrix", "matrix-file", b" A\nA 2", " A"),
        ("practice?view=homework", "[data-field=homework]", "table-file", b"0,-1\n-1,1", "0"),
    ],
)
def test_a_slow_file_is_announced_and_does_not_replace_what_was_typed_since(
    visit, address, field, route, content, typed
):
    page = visit(address)
    expect(page.locator(f"{field} textarea")).to_be_visible()
    readings = Held(page, route)
    choose_file(page, field, "slow.txt", content)
    late = readings.next()
    expect(page.locator("#banners")).to_contain_text("Reading slow.txt…")
    page.locator(f"{field} textarea").fill(typed)
    late.continue_()
    expect(page.locator(f"{field} ~ .error", has_text="slow.txt")).to_have_text(
        "slow.txt: not opened, because you changed this field meanwhile. Open it again to use it."
    )
    expect(page.locator("#banners .banner")).to_have_count(0)
    expect(page.locator(f"{field} textarea")).to_have_value(typed)


def test_the_file_chosen_last_wins(page):
    readings = Held(page, "sequences")
    choose_file(page, "[data-sequence=x]", "first.fa", b">first\nHEAGAW")
    first = readings.next()
    choose_file(page, "[data-sequence=x]", "second.fa", b">second\nPAWHEAE")
    second = readings.next()
    with page.expect_request_finished(lambda sent: sent.url.endswith("sequences")):
        first.continue_()
    second.continue_()
    expect(page.locator("[name=x]")).to_have_value(">second\nPAWHEAE")
    expect(page.locator("#banners .banner")).to_have_count(0)


def test_a_result_that_is_long_out_of_date_is_dimmed(page):
    aligns = Held(page, "align")
    page.locator("[name=y]").fill("HEAGAWGHEE")
    expect(page.locator("#grid")).to_have_css("opacity", "0.45")
    aligns.next().continue_()
    expect(page.locator("#grid")).to_have_css("opacity", "1")


def test_a_view_asks_once_when_it_is_first_chosen(page):
    asked = bodies_sent(page, "band")
    page.locator("[name=view]").select_option("band")
    expect(page.locator("[data-view=band]")).to_have_attribute("data-state", "ready")
    expect(page.locator("[data-view=band] .findings")).to_contain_text("scores 1")
    assert len(asked) == 1
