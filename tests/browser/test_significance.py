from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from tests.web.test_inputs import GLOBINS

VERDICT = ".section:visible .verdict"


def test_each_view_leads_with_its_verdict(visit):
    page = visit("significance")
    for tab, view, words in [
        ("Shuffles", "shuffles", "the Gumbel fit gives"),
        ("λ and K", "karlin", "0.331 bits"),
        ("E-value", "evalue", "expect"),
        ("Bayes", "bayes", "the odds are"),
        ("Best of N", "maxima", "best of 100 normal scores"),
        ("Islands", "islands", "islands"),
        ("Cheap gaps", "growth", "logarithm"),
    ]:
        page.get_by_role("radio", name=tab).check()
        expect(page.locator(f"#section-{view}")).to_be_visible()
        expect(page.locator(VERDICT)).to_contain_text(words)
        expect(page.locator(".section:visible .main-svg").first).to_be_visible()


@pytest.mark.parametrize("view", ["shuffles", "karlin", "evalue", "bayes", "verdicts", "islands", "growth"])
@pytest.mark.parametrize("problem", ["x=AAAA&y=AAAA&mode=local", "x=ACGT&y=ACGA&mode=local&match=5&mismatch=-1"])
def test_degenerate_input_never_shows_nan(visit, view, problem):
    page = visit(f"significance?{problem}&view={view}")
    expect(page.locator(".section:visible:not([data-state=busy])[data-state]")).to_have_count(1)
    assert not any(word in page.locator("main").inner_text() for word in ("NaN", "undefined", "Infinity"))


def test_the_problem_carries_over_from_the_workbench(visit):
    page = visit("?x=HEAGAWGHEE&y=PAWHEAE&mode=local&matrix=BLOSUM50&gap=linear&open=8")
    expect(page.locator("#headline")).to_contain_text("28")
    page.get_by_role("link", name="Significance", exact=True).click()
    expect(page.locator("#section-shuffles .facts")).to_contain_text("Score28")


def test_the_database_slider_changes_the_verdict(visit):
    page = visit("significance?view=evalue")
    expect(page.locator(VERDICT)).to_contain_text("two random")
    page.locator("[name=database]:visible").fill("9")
    expect(page.locator(VERDICT)).to_contain_text("Could well be chance: in a search of 1,000,000,000")


def test_a_long_run_shows_its_histogram_growing_and_can_be_cancelled(visit):
    protein = "MVLSPADKTNVKAAWGKVGAHAGEYGAEALERMF" * 60
    page = visit(f"significance?x={protein}&y={protein[::-1]}&shuffles=100000")
    expect(page.locator("[data-part=histogram]")).to_contain_text("Pairs so far")
    # By key: a click waits for several frames, and on a busy machine the redrawn histogram lets the run end first.
    page.get_by_role("button", name="Cancel").press("Enter")
    expect(page.get_by_role("button", name="Run again")).to_be_visible()


def test_the_working_of_a_high_score_counts_whole_cells(visit):
    page = visit(f"significance?view=evalue&mode=local&{urlencode(GLOBINS)}")
    expect(page.get_by_role("row", name="Search space")).to_contain_text("142 × 147")
    expect(page.get_by_role("row", name="Edge correction")).to_contain_text("must fit in 142 and 147")


def test_each_method_leads_to_the_reason_why_they_differ(visit):
    page = visit("significance?x=HEAGAWGHEE&y=PAWHEAE&mode=local&matrix=BLOSUM50&open=8")
    page.get_by_role("button", name="Compare the methods").click()
    expect(page.locator("[data-part=differences]")).to_contain_text("different models of chance")


def test_pooled_shuffles_per_letter(visit):
    page = visit("significance?side=each&shuffles=100")
    page.get_by_label("Divide the histogram").check()
    expect(page.locator("[data-part=histogram]")).to_contain_text("Score ÷ 142")


def test_a_site_of_the_lattice_shows_its_sum_and_its_row_of_the_transfer_matrix(visit):
    page = visit("significance?view=lattice&lattice_x=GA&lattice_y=GA")
    page.get_by_role("button", name="W(0, 2)").click()
    expect(page.locator("[data-part=site] tr").last).to_contain_text("2.8")  # e + 2·exp(−4)
    expect(page.locator("[data-part=transfer] tr", has_text="W(0, 2)")).to_have_text("W(0, 2)0.142.70.14")
    page.get_by_label("Second sequence").fill("A" * 11)
    expect(page.get_by_role("alert")).to_contain_text("up to 10 letters")
