import re

import pytest
from playwright.sync_api import expect

from benchmarks.harness import mutated, random_sequence


def test_the_extra_cell_of_repeats_is_explained(visit):
    page = visit("?mode=repeats&threshold=20")
    expect(page.locator("#inspector h2")).to_contain_text("F(11,0)=9")
    expect(page.locator("#strip")).to_have_attribute("aria-label", "Alignment: HEAGAWGHEE over HEA.AW-HE.")
    expect(page.locator("#facts")).to_contain_text("21, 28")


def test_a_long_jump_is_a_candidate(visit):
    page = visit("?gap=general&costs=8,10,11&cell=3,0")
    expect(page.locator(".candidates .wins math")).to_have_text("F(0,0)−γ(3)")


def test_costs_are_minimised_in_the_inspector_too(visit):
    page = visit("?x=KITTEN&y=SITTING")
    page.locator("#preset").select_option(label="Edit distance")
    expect(page.locator("#headline")).to_contain_text("Cost 3")
    expect(page.locator("#inspector h2")).to_contain_text("the min of")


def test_an_automaton_is_edited_in_a_table(visit):
    page = visit()
    page.locator("[name=gap]").select_option("custom")
    expect(page.locator("#automaton")).not_to_have_value("")
    page.get_by_role("button", name="As a table…").click()
    page.get_by_label("Takes").last.select_option("0,0")
    expect(page.locator("#automaton-error")).to_contain_text("uses up no letters")
    page.get_by_label("Takes").last.select_option("0,1")
    page.get_by_label("Adds").last.fill("-100")
    expect(page.locator("#automaton-diagram")).to_contain_text("−100")
    page.get_by_role("button", name="Done").click()
    expect(page.locator("#headline")).to_contain_text("Score −2")


@pytest.mark.parametrize(
    ("link", "words"),
    [
        ("view=compare", "Score128"),
        ("view=near&margin=0", "15 cells"),
        ("view=best&mode=local", "21at x 1–3, y 4–6"),
        ("view=temperature&beta=1.5", "33.3%"),
        ("view=counting", "433,905"),
        ("view=dotplot", "identical letters"),
        ("view=band&step=0", "With k = 1, the best path in the band scores 1. No path outside can score over −14"),
        ("view=band&mode=anchored", "Switch to global"),
        ("view=linear&step=11", "crosses i = 5 at j = 2"),
        ("view=linear&method=hirschberg&step=12", "highest, 1, at j = 2"),
    ],
)
def test_views(visit, link, words):
    expect(visit(f"?{link}").locator(".findings:visible")).to_contain_text(words)


def test_a_long_pair_needs_no_special_handling(visit):
    x = random_sequence(4000, 1, "ACGT")
    page = visit()
    page.locator("#x").fill(f">a\n{x}\n>b\n{mutated(x, 0.1, 2)}")
    expect(page.locator("#notes")).to_contain_text("too long for whole matrices")
    expect(page.locator("#view-dotplot")).to_contain_text("One dot covers")
    expect(page.locator("#wrapped pre")).to_contain_text(" 4000")
    expect(page.locator("#differences .verdict")).to_contain_text("changed letters")
    page.locator("#x").fill("ACGT")
    expect(page.locator("#inspector")).to_be_visible()


def test_a_long_pair_shows_its_band_growing(visit):
    x = random_sequence(3000, 1, "ACGT")
    page = visit(f"?x={x}&y={x[:500] + x[506:2500] + 'GATTAC' + x[2500:]}&matrix=NUC.4.4&open=16&extend=4&view=band")
    verdict = page.locator("#view-band .verdict")
    expect(verdict).to_contain_text(
        f"With k = 8, the best path in the band scores {2994 * 5 - 2 * 36}. No path outside"
    )
    expect(page.locator(".flat-band rect")).to_have_attribute("height", "17")
    page.locator("#step-back").click()
    expect(verdict).to_contain_text("the band must widen")
    expect(page.locator(".flat-band rect")).to_have_attribute("height", "9")


def test_a_long_pairs_note_leads_to_its_band_and_its_share_of_the_cells(visit):
    x = random_sequence(3000, 1, "ACGT")
    page = visit(f"?x={x}&y={x}")
    page.get_by_role("button", name="Show the band").click()
    # Three diagonals: 9,001 of 3,001² cells.
    expect(page.locator("#view-band").get_by_text("This band has 0.1% of the matrix's cells.")).to_be_in_viewport()
    expect(page.get_by_role("button", name="Show the band")).to_be_hidden()


def test_a_gap_that_linear_costs_have_split_is_explained(visit):
    x = random_sequence(3000, 1, "ACGT")
    page = visit(f"?x={x}&y={x[:1500] + x[1530:]}&matrix=NUC.4.4&gap=linear&open=8")
    expect(page.locator("#split-gaps")).to_contain_text("Affine gaps keep it together")
    page.locator("[name=gap]").select_option("gotoh")
    expect(page.locator("#differences .verdict")).to_have_text("0 changed letters and 1 gap.")
    expect(page.locator("#split-gaps")).to_be_empty()


def test_the_longest_gap_is_named_above_a_long_pairs_differences(visit):
    x = random_sequence(3000, 1, "ACGT")
    y = x[:500] + x[505:2000] + x[2080:]
    page = visit(f"?x={x}&y={y}&matrix=NUC.4.4&gap=gotoh&open=16&extend=4")
    expect(page.locator("#longest-gap")).to_contain_text(re.compile(r"only x has [ACGT]+… \(80 letters\)"))


def test_needles_preset_takes_needles_tie_rule_and_the_next_preset_drops_it(visit):
    page = visit("?x=CCCACCGTTGTAGACTT&y=GACCACGTCATGCCGGTA")
    page.locator("#preset").select_option(label="EMBOSS needle")
    expect(page.locator("[name=tie_break]")).to_have_value("needle")
    expect(page.locator("#as-in-needle")).to_contain_text("identity 9/25")
    page.locator("#preset").select_option(label="EMBOSS water")
    expect(page.locator("[name=tie_break]")).to_have_value("diagonal")


def test_a_threshold_lists_all_local_alignments_above_it(visit):
    page = visit("?mode=local&view=best")
    page.get_by_label("List all that score at least").fill("21")
    expect(page.locator(".choices button")).to_have_count(2)


def test_intercalations_are_stepped_through(visit):
    page = visit("?x=GAT&y=CT&view=intercalations")
    expect(page.locator("p.merged")).to_have_text("GATCT")
    page.get_by_role("button", name="Next", exact=True).click()
    expect(page.locator("pre.merged")).to_have_text("GAT\n-CT")
