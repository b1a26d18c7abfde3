import re

from playwright.sync_api import expect


def test_a_lecturer_types_their_own_slide(visit):
    page = visit("?x=TCCGA&y=TACGCAGA&match=1&mismatch=0&gap=gotoh&open=12&extend=2")
    page.get_by_label("Notation, as in").select_option("freiburg")
    expect(page.get_by_label("Opening α")).to_have_value("-10")
    page.get_by_label("Opening α").fill("−4")
    page.get_by_label("Extension β").fill("-1")
    expect(page.locator("#headline")).to_have_text("Score −3 · 3 optimal alignments")
    expect(page.locator("#notes")).to_be_empty()
    expect(page.locator(".recurrence")).to_contain_text("Di−1,j+α+β")
    expect(page.locator("#tables caption")).to_have_text(["Matrix D", "Matrix P", "Matrix Q"])
    expect(page.locator("#tables table").first.locator("tr")).to_have_count(7)
    expect(page).to_have_url(re.compile("4&extend=-1&"))
    expect(visit(page.url).locator("#headline")).to_contain_text("Score −3")


def test_each_part_can_be_overridden_without_changing_the_problem(visit):
    page = visit("?gap=gotoh&open=12&extend=2")
    page.get_by_text("Adjust the notation").click()
    page.get_by_label("Affine matrices").select_option("best")
    page.get_by_label("An affine gap of k letters").select_option("1")
    page.get_by_label("Gaps are written as").select_option("score")
    page.get_by_label("Orientation").select_option("1")
    page.get_by_label("Names of the matrices").fill("S, A, B")
    expect(page.locator(".recurrence")).to_contain_text("S(i−1,j)+d+e")
    expect(page.get_by_label("Opening d")).to_have_value("-10")
    expect(page.locator("#legend")).to_contain_text("y across, x down")
    expect(page.locator("#headline")).to_have_text("Score 5 · 2 optimal alignments")


def test_the_notation_is_carried_through_every_page(visit):
    page = visit("?notation=compeau")
    for name in ("Significance", "Search", "Scoring", "Lessons", "API", "Practice", "Align"):
        link = page.locator(".masthead nav").get_by_role("link", name=name)
        expect(link).to_have_attribute("href", re.compile("notation=compeau"))
        link.click()
    expect(page.get_by_label("Gap penalty σ")).to_have_value("8")
    page.locator("#example").select_option(label="Global, affine gaps")
    expect(page.locator("#tables caption").first).to_have_text("Matrix middle")


def test_an_exercise_is_set_and_marked_in_the_notation(visit):
    page = visit("practice?notation=freiburg&gaps=affine")
    expect(page.locator("#section-exercise")).to_contain_text("α = −3 and β = −1")
    page.get_by_label("P(1,0)").fill("-3")
    page.get_by_label("P(1,0)").press("Enter")
    expect(page.locator("#coach")).to_contain_text("P(1,0) = −3 is wrong")
    page.get_by_label("P(1,0)").fill("-4")
    page.get_by_label("P(1,0)").press("d")
    page.get_by_label("P(1,0)").press("Enter")
    expect(page.locator("td[data-mark=right]")).to_have_count(1)
    page.get_by_label("Notation, as in").select_option("durbin")
    expect(page.get_by_label("Ix(1,0)")).to_have_value("")
    page.get_by_label("Notation, as in").select_option("freiburg")
    expect(page.get_by_label("P(1,0)")).to_have_value("-4")


def test_the_automaton_editor_keeps_end_states_and_tables(visit):
    page = visit()
    page.locator("#example").select_option(label="Transmembrane protein")
    expect(page.locator("#headline")).to_contain_text("Score 21")
    page.get_by_role("button", name="As a table…").click()
    expect(page.get_by_label("End states")).to_have_value("inside, outside")
    expect(page.locator("#automaton-diagram")).to_contain_text("+oily")
    page.get_by_label("States", exact=True).fill("cytosol, membrane, outside")
    expect(page.get_by_label("End states")).to_have_value("cytosol, outside")
    page.get_by_label("End states").fill("membrane")
    page.get_by_label("Table's scores").last.fill("10 -1")
    page.get_by_role("button", name="Done").click()
    expect(page.locator("#inspector h2")).to_contain_text("membrane(10,8)")
    expect(page.locator("#automaton")).to_have_value(re.compile('"oily":{"match":10,"mismatch":-1}'))
