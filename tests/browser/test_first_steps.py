"""A newcomer's first steps beyond Align, often with a toy problem brought from there."""

import re

import pytest
from playwright.sync_api import expect

VERDICT = ".section:visible .verdict"
CHEAP_GAPS = "x=TGTTACGG&y=GGTTGACTA&mode=local&match=3&mismatch=-3&gap=linear&open=2"
TOY_DNA = "x=GATTACA&y=GCATGCT&mode=global&match=2&mismatch=-1&gap=linear&open=2"


def present_tab(visit, address, tab, words):
    page = visit(f"{address}?display=present")
    page.get_by_role("radio", name=tab).click()
    expect(page.locator(VERDICT)).to_contain_text(words)
    return page


def test_a_clicker_steps_through_a_search(visit):
    page = present_tab(visit, "search", "Step through", "BLAST")
    for key, stage in [("ArrowRight", "1"), ("PageDown", "2"), ("PageUp", "1"), ("ArrowLeft", "0")]:
        page.keyboard.press(key)
        expect(page.locator("[name=stage]:checked")).to_have_value(stage)


def test_a_clicker_builds_the_guide_tree_from_the_start(visit):
    page = present_tab(visit, "multiple", "Guide tree", "UPGMA")
    for key, caption in [("ArrowRight", "Scores"), ("PageDown", "Distances"), ("ArrowLeft", "Scores")]:
        page.keyboard.press(key)
        expect(page.locator("#section-tree [data-part=step-caption]")).to_have_text(caption)


def test_a_clicker_goes_from_merge_to_merge(visit):
    page = present_tab(visit, "multiple", "Merges", "Merge 1 of")
    for key, words in [("ArrowRight", "Merge 2 of"), ("PageUp", "Merge 1 of")]:
        page.keyboard.press(key)
        expect(page.locator(VERDICT)).to_contain_text(words)


def test_an_invalid_gumbel_fit_is_not_shown(visit):
    page = visit(f"significance?{CHEAP_GAPS}&shuffles=1000")
    expect(page.locator("#notes")).to_contain_text("not valid here")
    for part in ("facts", "histogram", "tail"):
        shown = page.locator(f"#section-shuffles [data-part={part}]")
        expect(shown).to_contain_text("Gaussian")
        expect(shown).not_to_contain_text("Gumbel")


@pytest.mark.parametrize(("offer", "words"), [("Use dearer gaps", "expect"), ("Open Shuffles", "unrelated pairs")])
def test_an_evalue_that_does_not_apply_offers_a_way_out(visit, offer, words):
    page = visit(f"significance?{CHEAP_GAPS}&view=evalue")
    expect(page.locator(".way-out")).to_contain_text("E-values do not apply")
    page.get_by_role("button", name=offer).click()
    expect(page.locator(VERDICT)).to_contain_text(words)


def test_a_toy_dna_pair_meets_the_dna_library_and_an_example(visit):
    page = visit(f"search?suit=1&{TOY_DNA}")
    expect(page.locator("[name=database]")).to_have_value("dna")
    expect(page.locator(".way-out")).to_contain_text("7 letters is usually too short")
    page.get_by_role("button", name="Search with a real gene").click()
    expect(page.locator("#section-hits [data-part=about]")).to_contain_text("DNA with DNA")


def test_a_short_peptide_is_offered_an_example(visit):
    page = visit("search?x=HEAGAWGHEE")
    page.get_by_role("button", name="Search with a real protein").click()
    expect(page.locator(".entry button").first).to_have_text("HBA_HUMAN")


def test_a_chosen_library_outlasts_a_reload(visit):
    page = visit(f"search?suit=1&{TOY_DNA}")
    page.select_option("[name=database]", "proteins")
    expect(page).not_to_have_url(re.compile("suit=|database="))
    page.reload()
    expect(page.locator("#x")).to_have_value("GATTACA")
    expect(page.locator("[name=database]")).to_have_value("proteins")


def test_many_against_many_names_its_own_example(visit):
    page = visit("search?view=pairs")
    expect(page.get_by_text("60 simulated reads")).to_be_visible()
    expect(page.locator("#example")).to_be_hidden()


def test_only_the_bars_link_changes_the_library_to_suit_the_letters(visit):
    expect(visit(f"search?{TOY_DNA}").locator("[name=database]")).to_have_value("proteins")
    page = visit(f"?{TOY_DNA}")
    page.locator(".masthead nav a[href*=GATTACA]", has_text="Search").click()
    expect(page.locator("[name=database]")).to_have_value("dna")


@pytest.mark.parametrize("detour", ["Multiple", "API", "Credits"])
def test_the_problem_survives_a_page_that_has_none(visit, detour):
    page = visit("?x=TGTTACGG&y=GGTTGACTA&mode=local&match=3&mismatch=-3&open=2")
    expect(page.locator("#headline")).to_contain_text("Score 13")
    page.get_by_role("link", name=detour, exact=True).click()
    page.locator(".masthead nav a[href*=TGTTACGG]", has_text="Align").click()
    expect(page.locator("#headline")).to_contain_text("Score 13")


def test_homework_shows_no_note_about_the_drawn_exercise(visit):
    page = visit("practice?resume=1&x=GATTACA&y=GCATGCA")
    expect(page.locator("#notes")).to_contain_text("drawn at random")
    page.get_by_label("Check my homework").first.check()
    expect(page.locator("#notes")).to_be_empty()


def test_a_border_cell_takes_one_press_before_a_class(visit):
    page = visit("?step=1&display=present")
    expect(page.locator("#inspector h2")).to_contain_text("F(0,0)=0")
    page.keyboard.press("PageDown")
    expect(page.locator("#inspector h2")).to_contain_text("F(1,0)=−8")


def test_borders_of_zeros_take_one_press_before_a_class(visit):
    page = visit("?mode=local&step=0&display=present")
    expect(page.locator("#headline")).to_contain_text("Score")
    for expected in ("F(0,7)=0", "F(1,1)=?"):
        page.keyboard.press("PageDown")
        expect(page.locator("#inspector h2")).to_contain_text(expected)


@pytest.mark.parametrize(("view", "is_shared"), [("exercise", False), ("homework", True)])
def test_homework_is_shared_only_from_its_own_tab(visit, view, is_shared):
    page = visit(f"practice?view={view}&x=AC&y=A&match=1&mismatch=-1&open=2&homework=0+-2+-4%0A-2+1+3")
    page.get_by_role("button", name="Share").click()
    assert ("homework=" in page.get_by_label("Link", exact=True).input_value()) == is_shared
