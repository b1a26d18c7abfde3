import json
import re

import pytest
from playwright.sync_api import expect

from alignlab.teaching.lessons.course import LESSONS
from tests.browser.axe import assert_accessible_and_fitting_a_phone

PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}
# What a figure shows: its words, its canvases, and the shapes of a chart.
SHOWN = """(figure) => {
  const body = figure.querySelector(".figure-body");
  const shapes = [...body.querySelectorAll(".chart path")].map((path) => path.getAttribute("d"));
  const pictures = [...body.querySelectorAll("canvas")].map((canvas) => canvas.toDataURL());
  return { text: body.innerText, pictures: [...pictures, ...shapes].join() };
}"""
COLOURS = """(canvas) => {
  const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
  return new Set(new Uint32Array(data.buffer)).size;
}"""


def open_lesson(visit, address, **options):
    page = visit(f"lessons?topic={address}", reduced_motion="reduce", **options)
    expect(page.locator("[data-figure]:not([data-painted])")).to_have_count(0)
    return page


def use(figure):
    """Work whichever control the figure has first."""
    actions = {
        ".sliding-rows button": lambda control: control.click(),
        ".figure-controls [type=radio]:not(:checked)": lambda control: control.check(),
        ".figure-controls [type=range]": lambda control: control.fill(far_end(control)),
        ".figure-controls [type=checkbox]": lambda control: control.click(),
        ".figure-controls textarea": lambda control: control.fill("AACCGT\nAACGGT"),
        ".figure-controls input": lambda control: control.fill("GGATCCTTA"),
        "[data-part=step-on]:visible": lambda control: control.press("End" if is_unfinished(figure) else "Home"),
        ".findings button, .primary": lambda control: control.click(),
        ".heat tr:last-child td:last-child": lambda control: control.hover(),
    }
    selector = next(selector for selector in actions if figure.locator(selector).count())
    actions[selector](figure.locator(selector).first)


def far_end(slider):
    least, most = (slider.get_attribute(end) for end in ("min", "max"))
    return least if slider.input_value() == most else most


def is_unfinished(figure):
    return figure.locator("[data-part=step-caption]").text_content() != "Done"


@pytest.mark.parametrize("topic", [topic for topic in LESSONS if topic != "glossary"])
def test_every_figure_paints_and_responds_and_the_page_is_accessible(visit, topic):
    page = open_lesson(visit, topic)
    for figure in page.locator("[data-figure]").all():
        figure.scroll_into_view_if_needed()
        expect(figure.locator(".chart.loading")).to_have_count(0)
        for canvas in figure.locator("canvas").all():
            page.wait_for_function(f"(canvas) => ({COLOURS})(canvas) > 10", arg=canvas.element_handle())
        before = figure.evaluate(SHOWN)
        use(figure)
        changed = "pictures" if before["pictures"] else "text"
        page.wait_for_function(
            f"([figure, part, before]) => ({SHOWN})(figure)[part] !== before",
            arg=[figure.element_handle(), changed, before[changed]],
        )
        expect(figure.locator("[data-state=busy], [data-state=stale]")).to_have_count(0)
    assert_accessible_and_fitting_a_phone(page, topic)


def letter(figure, name):
    return figure.get_by_role("button", name=f"Slide {name}")


def test_gaps_slide_by_drag_and_key_and_the_score_follows(visit):
    page = open_lesson(visit, "why")
    figure = page.locator("[data-figure]").nth(1)
    tally = figure.locator(".tally")
    expect(tally).to_have_text("Score 35 matches, 2 mismatches, 0 letters against a gap.")
    letter(figure, "T, letter 2 of y").drag_to(letter(figure, "T, letter 3 of y"))
    expect(tally).to_contain_text("2 letters against a gap")
    letter(figure, "A, letter 5 of x").press("ArrowRight")
    expect(tally).to_contain_text("Score 26 matches, 0 mismatches")
    expect(letter(figure, "A, letter 5 of x")).to_be_focused()
    figure.get_by_label("Gap penalty d").fill("1")
    expect(tally).to_contain_text(re.compile("Score 4.*No alignment does better"))
    figure.get_by_role("button", name="Start again").click()
    expect(tally).to_contain_text(re.compile("Score 3.*best possible is 4"))


def test_a_tap_opens_a_gap_and_another_closes_it(visit):
    figure = open_lesson(visit, "why", **PHONE).locator("[data-figure]").first
    letter(figure, "G, letter 2 of y").tap()
    expect(figure.locator(".tally b")).to_have_text("3 matches")
    figure.get_by_role("button", name="Close the gap in y").tap()
    expect(figure.locator(".tally b")).to_have_text("1 match")


def test_remembering_prunes_the_tree(visit):
    tree = open_lesson(visit, "recursion").locator("[data-figure=tree]")
    expect(tree.locator(".call")).to_have_count(19)
    tree.get_by_label("Remember each answer").check()
    expect(tree.locator(".call")).to_have_count(1 + 3 * 4)  # three questions for each inner cell


def test_figures_on_one_page_keep_apart_and_follow_the_notation(visit):
    page = open_lesson(visit, "global&notation=setubal")
    fill, trace, protein = page.locator("[data-figure]").all()
    fill.get_by_role("button", name="Step forward").click()
    page.keyboard.press("ArrowRight")
    expect(fill.locator(".equation")).to_contain_text("a[1,3]=−3")
    expect(trace.locator(".step-caption")).to_have_text("Traceback 1 of 7")
    expect(protein.locator(".headline")).to_have_text("Score 1 · 3 optimal alignments")
    expect(page.get_by_role("link", name="Next:")).to_have_attribute("href", re.compile("notation=setubal"))
    with page.expect_popup() as opened:
        fill.get_by_role("link", name="Open on the Align page").click()
    expect(opened.value.locator("#inspector .equation")).to_contain_text("a[1,3]=−3")
    page.get_by_label("Notation").select_option("gusfield")
    expect(page.locator("article > .displayed").first).to_contain_text("V(i,j)")


def test_a_refusal_stays_with_its_figure(visit):
    first, second, _ = open_lesson(visit, "scores").locator("[data-figure]").all()
    first.get_by_label("A trusted alignment").fill("ACGT\nAC")
    expect(first.locator(".figure-body")).to_have_attribute("data-state", "stale")
    expect(second.locator(".figure-body")).to_have_attribute("data-state", "ready")
    expect(first.get_by_label("A trusted alignment")).to_have_value("ACGT\nAC")


def test_answers_are_explained_and_kept(visit):
    page = open_lesson(visit, "affine")
    cost, infinity = page.locator(".question").all()
    cost.get_by_label("Your answer").fill("22")
    cost.get_by_role("button").click()
    expect(cost).to_contain_text("one extension too many")
    infinity.get_by_label("No alignment of those letters").check()
    page.reload()
    expect(cost).to_contain_text("one extension too many")
    expect(infinity.get_by_label("No alignment of those letters")).to_be_checked()
    expect(infinity.get_by_role("status")).to_be_empty()
    cost.get_by_label("Your answer").fill("20")
    for question in (cost, infinity):
        question.get_by_role("button").click()
        expect(question).to_contain_text("Right.")
    page.get_by_role("link", name="Next:").click()
    expect(page.get_by_role("link", name="Affine gaps finished")).to_be_visible()


def test_the_first_lesson_offers_the_one_that_was_read_last(visit, server):
    page = open_lesson(visit, "local&notation=compeau")
    page.goto(f"{server.url}lessons")
    page.get_by_role("link", name="Go on where you were: Local alignment").click()
    expect(page.get_by_label("Notation")).to_have_value("compeau")


def test_a_lesson_leads_back_to_the_work_that_was_left(visit):
    page = visit("significance?view=bayes&x=MKTAYIAK&y=MKSAYLAK")
    page.locator("#section-bayes").get_by_role("link", name="lesson").click()
    expect(page.get_by_role("heading", name="Going further")).to_be_in_viewport()
    page.get_by_role("link", name="Next:").click()
    page.get_by_role("link", name="Back to Significance").click()
    expect(page.locator("#section-bayes")).to_be_visible()
    expect(page.locator("[name=x]")).to_have_value("MKTAYIAK")


def test_a_screen_reader_gets_the_numbers_that_a_figure_shows(visit):
    counts = open_lesson(visit, "counting").locator("[data-shows=counting] table")
    expect(counts.locator("tr").nth(3).locator("td")).to_have_text(["1", "5", "13", "25", "41"])


def test_every_level_of_the_blosum_figure_has_an_answer(visit):
    figure = open_lesson(visit, "matrices").locator("[data-figure]").first
    for level, clusters in {90: 4, 80: 3, 60: 2}.items():
        figure.get_by_label("Level L").fill(str(level))
        expect(figure.locator(".tally")).to_have_text(f"{clusters} clusters")


def test_answers_stored_in_version_1_are_read(visit):
    stored = {"version": 1, "lessons": {"affine": {"answers": {"0": {"text": "20", "isChecked": True}}}}}
    page = visit("lessons?topic=affine")
    page.evaluate("(text) => localStorage.setItem('alignlab.lessons', text)", json.dumps(stored))
    page.reload()
    expect(page.locator(".question").first).to_contain_text("Right.")


def test_each_view_of_the_workbench_says_what_it_shows_and_leads_to_a_lesson(visit):
    page = visit("?notation=compeau")
    menu = page.get_by_label("View", exact=True)
    for view in menu.locator("option").evaluate_all("options => options.map(option => option.value)"):
        menu.select_option(view)
        intro = page.locator(f"#view-{view} .intro:visible, .welcome p:visible").last
        assert len(intro.inner_text().split()) > 15, view
        address = intro.get_by_role("link").get_attribute("href")
        assert re.fullmatch(r"lessons\?topic=([\w-]+)&notation=compeau(#further)?", address)[1] in LESSONS
