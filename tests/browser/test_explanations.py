"""Every tab of Significance, Search and Scoring says what it shows, and its figures can be read."""

import re
from urllib.parse import parse_qs, urlsplit

import pytest
from jinja2 import UndefinedError
from playwright.sync_api import expect

from app.web.templating import templates
from tests.browser.held import arrived
from tests.browser.test_significance import VERDICT

PHONE = {"width": 390, "height": 844}


def plotted(page, part, expression):
    """Something of a drawn Plotly chart, which the expression calls `plot`."""
    return page.locator(f".section:visible [data-part={part}] .js-plotly-plot").evaluate(f"plot => {expression}")


@pytest.mark.parametrize(("address", "views"), [("significance", 9), ("search", 5), ("scoring", 6)])
def test_every_view_opens_with_an_intro_and_its_lesson_in_the_chosen_notation(visit, address, views):
    page = visit(f"{address}?notation=setubal")
    links = page.locator(".section > .view-intro:first-child a")
    expect(links).to_have_count(views)
    expect(links.last).to_have_attribute("href", re.compile("notation=setubal"))
    for href in links.evaluate_all("links => links.map(link => link.href)"):
        assert parse_qs(urlsplit(href).query)["notation"] == ["setubal"]
        lesson = page.request.get(href)
        assert lesson.ok
        assert "no such lesson" not in lesson.text()
    expect(page.locator(".section:visible :is(.chart, .data, .heat)").first).to_be_in_viewport(ratio=0.9)


def test_the_workbenchs_lesson_links_follow_the_notation(visit):
    page = visit()
    page.select_option("[name=notation]", "setubal")
    expect(page.locator('a[href^="lessons"]').first).to_have_attribute("href", re.compile("notation=setubal"))
    expect(page.locator('a[href^="lessons"]:not([href*="notation=setubal"])')).to_have_count(0)


def test_a_view_without_an_intro_does_not_render():
    source = '{% from "parts/sections.html" import section %}{% call section("a", "A", "global") %}{% endcall %}'
    with pytest.raises(UndefinedError, match="intro"):
        templates.from_string(source).render()


def test_a_refusal_leaves_the_intro_in_sight(visit):
    page = visit("significance?seed=x")
    status = page.locator(".section:visible .status")
    expect(status).to_contain_text("Not up to date")
    intro = page.locator(".view-intro:visible").bounding_box()
    assert status.bounding_box()["y"] >= intro["y"] + intro["height"]


@pytest.mark.parametrize(
    ("address", "route"),
    [("", "align"), ("significance", "significance"), ("search", "search"), ("practice?source=own", "exercises")],
)
def test_a_refusal_that_marks_no_field_hides_what_the_last_answer_said(visit, address, route):
    page = visit(address)
    expect(page.locator("#gap-cost")).to_be_visible()
    refusal = {"detail": [{"loc": ["body"], "msg": "Too much work.", "type": "too_large"}]}
    page.route(f"**/api/v1/{route}", lambda request: request.fulfill(status=422, json=refusal))
    page.select_option("[name=gap]", "affine")
    expect(page.get_by_text("Too much work.")).to_be_visible()
    expect(page.locator("#gap-cost")).to_be_hidden()
    expect(page.locator("#x-summary")).to_be_hidden()
    page.unroute(f"**/api/v1/{route}")
    page.select_option("[name=gap]", "gotoh")
    expect(page.locator("#gap-cost")).to_be_visible()
    expect(page.locator("#gap-cost")).to_contain_text("(g − 1)")


def test_the_old_formula_does_not_wait_for_a_slow_answer(visit):
    page, held = visit("search"), []
    expect(page.locator("#gap-cost")).to_be_visible()
    page.route("**/api/v1/search", lambda request: held.append(request))
    page.select_option("[name=gap]", "linear")
    expect(page.locator("#gap-cost")).to_be_hidden()
    arrived(page, held)[-1].continue_()
    expect(page.locator("#gap-cost")).to_be_visible()


def test_step_through_starts_at_the_first_stage_unless_a_link_names_another(visit):
    page = visit("search?view=steps&stage=4")
    expect(page.get_by_role("radio", name="5. Gapped")).to_be_checked()
    expect(page.locator(".key:visible")).to_contain_text("optimal pair")
    page.get_by_role("radio", name="Hits").check()
    page.get_by_role("button", name="Step through HBB_HUMAN").click()
    expect(page.get_by_role("radio", name="1. Words")).to_be_checked()
    page.goto(page.url.split("?")[0] + "?view=steps")
    expect(page.get_by_role("radio", name="1. Words")).to_be_checked()


def test_three_methods_marks_only_significant_misses(visit):
    page = visit("search?view=methods")
    table = page.locator(".method-hits")
    expect(table).to_contain_text("missed")
    expect(table.locator("b")).to_have_count(0)
    page.get_by_label("BLAST's threshold T").fill("22")
    expect(page.locator(VERDICT)).to_contain_text("11 significant hits, BLAST finds 9 and FASTA 11")
    expect(table.locator("tbody tr:nth-child(-n+2) b")).to_have_text(["missed", "missed"])


def test_all_scores_draws_hits_at_their_scores_and_names_them(visit):
    page = visit("search?view=scores")
    expect(page.locator("[data-part=scatter]")).to_contain_text("MYG_PHYCA")
    assert plotted(page, "scatter", "Math.max(...plot.data[2].y)") == 733
    assert plotted(page, "scatter", "10 ** plot.layout.yaxis.range[1]") > 733


def test_logarithmic_growth_is_a_straight_line(visit):
    page = visit("significance?view=growth")
    assert plotted(page, "logarithmic", "[plot.layout.xaxis.type, plot.layout.yaxis.type]") == ["log", "linear"]
    top, own = plotted(page, "logarithmic", "[plot.layout.yaxis.range[1], plot.data[3].y.at(-1)]")
    assert top / 3 < own < top


def test_a_phone_gets_descriptions_and_named_axes(visit):
    page = visit("search", viewport=PHONE)
    expect(page.locator(".hit-table").get_by_text("Myoglobin")).to_be_visible()
    page.get_by_role("radio", name="Many against many").check()
    expect(page.locator(".key:visible li")).to_have_text(
        ["Across: First read, by number", "Down: Second read, by number", re.compile(r"Score \d+500")]
    )
    page.locator("#pairs-grid canvas").press("ArrowDown")
    expect(page.locator("[data-part=pointed]")).to_contain_text("read25 with read27 scores")
