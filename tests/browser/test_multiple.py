import random
import re
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from alignlab.data.families import FIVE, THREE, as_fasta, toy_family
from tests.oracles import random_letters

VERDICT = ".section:visible .verdict"
PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}


def link(family, **more):
    return f"multiple?{urlencode(toy_family(family) | more)}"


def value_of(arithmetic):
    assert re.fullmatch(r"[-−+×/().\d ]+", arithmetic), arithmetic
    return eval(arithmetic.replace("−", "-").replace("×", "*"))


def assert_sums_hold(text, tolerance=1e-9):
    """Every “numbers and signs = number” in the text."""
    sums = re.findall(r"(?<![\w#,])([−(\d][−+×/().\d ]* [−+×/] [−+×/().\d ]+) = (−?\d+(?:\.\d+)?)", text)
    assert sums, text
    for left, right in sums:
        assert value_of(left) == pytest.approx(value_of(right), abs=tolerance), text


def test_the_first_visit_shows_a_real_family_whose_columns_add_up(visit):
    page = visit("multiple")
    expect(page.locator(VERDICT)).to_contain_text("7 sequences in")
    view, working = page.locator(".rows-view:visible"), page.locator(".column-working:visible")
    for part in (view.locator(".logo"), view.locator(".bare-tree"), view.locator(".consensus"), working):
        expect(part).to_be_in_viewport()
    expect(page.locator("#credit")).to_contain_text("UniProt")
    view.press("Home")
    for column in range(1, 30):
        expect(working).to_contain_text(f"Column {column} scores")
        assert_sums_hold(working.inner_text())
        total = working.locator("h3").inner_text().split()[-1]
        assert sum(map(value_of, working.locator("li b").all_inner_texts())) == value_of(total)
        view.press("ArrowRight")


def test_a_large_alignment_draws_only_what_is_in_view(visit):
    ancestor = random_letters(random.Random(1), 400, 400, "ACGT")
    page = visit("multiple")
    page.fill("#sequences", as_fasta({f"n{k}": ancestor[k % 3 :] for k in range(90)}))
    expect(page.locator(VERDICT)).to_contain_text("90 sequences in 400 columns")
    view = page.locator(".rows-view:visible")
    view.evaluate("(view) => view.scrollTo(1e6, 1e6)")
    last = view.locator(".letters .line").last
    expect(last).to_have_text(re.compile(f"{ancestor[-30:]}$"))
    expect(last.locator("span").nth(-5)).to_be_in_viewport()
    assert view.locator(".letters span").count() < 90 * 400 / 5


def test_two_ticked_rows_open_on_the_workbench_as_they_are_aligned(visit):
    page = visit(link(THREE, method="exact"))
    page.get_by_role("checkbox", name="s1").check()
    page.get_by_role("checkbox", name="s2").check()
    page.get_by_role("link", name="Open these two").click()
    expect(page.locator("#headline")).to_contain_text("Score 1")
    expect(page.locator("#strip")).to_have_attribute("aria-label", "Alignment: GATC over -GTC")


def test_the_alignment_goes_to_files_to_the_scoring_page_and_to_be_edited(visit):
    page = visit(link(FIVE))
    with page.expect_download() as saving:
        page.get_by_role("button", name="Save as Newick").click()
    assert saving.value.path().read_text().startswith("(((s1:0.089000,s2:0.089000)")
    score = re.search(r"score of (\S+)\.", page.locator(VERDICT).inner_text())[0]
    page.get_by_role("button", name="Edit it by hand").click()
    expect(page.locator("#section-sum .verdict")).to_contain_text(score)
    page.get_by_role("radio", name="Alignment").check()
    page.get_by_role("link", name="Derive scores from it").click()
    expect(page.locator("#trusted")).to_have_value(re.compile(">s5\nCATCAGC"))
    expect(page.locator(".heat-table:visible")).to_have_count(3)
    page.get_by_role("link", name="Multiple").click()
    expect(page.locator(VERDICT)).to_contain_text(score)
    assert "resume" not in page.url and "CATCAGCA" in page.url


def test_a_table_of_distances_is_whole_on_a_laptop_and_fades_where_a_phone_cuts_it(visit):
    page = visit("multiple?view=tree", viewport={"width": 1366, "height": 768})
    table = page.locator("#section-tree .heat-table .scrolls")
    expect(table.locator("th[scope=col]").last).to_have_text("LGB2_LUPLU")
    assert table.evaluate("node => node.scrollWidth <= node.clientWidth")
    expect(table).to_have_css("mask-image", "none")
    page.set_viewport_size({"width": 390, "height": 844})
    expect(table).to_have_css("mask-image", re.compile("gradient"))
    table.evaluate("node => node.scrollTo(node.scrollWidth, 0)")
    expect(table).to_have_css("mask-image", "none")


@pytest.mark.parametrize("tree", ["upgma", "nj"])
def test_every_sum_of_the_guide_tree_holds(visit, tree):
    page = visit(link(FIVE, view="tree", tree=tree, join=1))
    section = page.locator("#section-tree")
    for join in range(1, 5):
        section.get_by_role("button", name="Step forward").click()
        expect(section.locator("h3")).to_contain_text(f"Join {join}:")
        expect(section.locator(".join")).to_have_count(join)
        assert_sums_hold(section.locator(".join-working").inner_text(), 2e-4)
        for table in section.locator(".heat-table").all():
            table.locator("tr:nth-child(2) td").last.hover()
            assert_sums_hold(table.locator(".working").inner_text(), 6e-4)
    page.wait_for_url(re.compile("join=5"))
    page.reload()
    expect(section.locator("h3")).to_contain_text("Join 4:")


def test_a_merge_plays_in_the_usual_figure_and_explains_its_scores(visit):
    page = visit(link(FIVE, view="merges", gap="gotoh", open=4, extend=1, notation="setubal", extend_first=0))
    section = page.locator("#section-merges")
    section.locator(".join").filter(has_text="4").click()
    expect(page.locator(VERDICT)).to_contain_text("Merge 4 of 4: x is s1 + 2 more, and y is s4 + s5")
    page.wait_for_url(re.compile("merge=4"))
    address = page.url
    for cell in ("6,8,Ix", "7,3,Ix", "0,2,Iy", "8,5,Iy", "7,8,M"):
        page.goto(f"{address}&cell={cell}")
        sums = section.locator(".step-sum")
        expect(sums).to_have_count(1 if cell.endswith("M") else 2)
        for own in sums.all():
            total = own.locator("h3").inner_text().split()[-1]
            assert sum(map(value_of, own.locator("li b").all_inner_texts())) == value_of(total)
    assert_sums_hold(section.locator(".candidates").inner_text())
    section.get_by_role("button", name="Empty the matrix").click()
    expect(section.locator(".headline")).to_have_text("Score ?")
    section.get_by_role("button", name="Previous merge").click()
    expect(section.locator(".headline")).to_contain_text("optimal alignment")


@pytest.mark.parametrize("view", ["tree", "merges", "exact"])
def test_on_a_projector_the_player_shares_the_screen_with_what_it_plays(visit, view):
    page = visit(link(FIVE, view=view, display="present"), viewport={"width": 1920, "height": 1080})
    expect(page.locator("[data-state=ready]:visible")).to_be_visible()
    for part in (".player", "canvas, .heat"):
        expect(page.locator(".section:visible").locator(part).first).to_be_in_viewport(ratio=1)


def test_once_a_gap_is_an_example(visit):
    page = visit("multiple")
    page.select_option("#example", label="Once a gap, always a gap")
    expect(page.locator(".comparison:visible h3")).to_have_text(["Progressive: 3", "Refined: 5", "Exact: 5"])
    page.get_by_label("Rounds of refinement").fill("0")
    expect(page.locator(VERDICT)).to_contain_text("no cut was tried. The exact optimum is 5")


def test_the_cube_fills_slice_by_slice_and_turns(visit):
    page = visit(link(THREE, view="exact"))
    section = page.locator("#section-exact")
    inspector = section.get_by_role("group", name="Cell inspector")
    expect(inspector.locator("li")).to_have_count(7)
    assert_sums_hold(inspector.inner_text())
    section.get_by_label("Fill").fill("47")
    expect(inspector.locator(".equation")).to_contain_text("F(1,1,2)=−5")
    expect(section.locator(".route")).to_have_attribute("points", "")
    section.get_by_label("Slice k").fill("4")
    expect(inspector.locator(".equation")).to_contain_text("F(4,3,4)=?")
    section.get_by_role("button", name="Go to the end").click()
    expect(inspector.locator(".wins")).to_have_count(1)
    before, box = section.locator(".route").get_attribute("points"), section.locator(".cube").bounding_box()
    page.mouse.move(box["x"] + 150, box["y"] + 150)
    page.mouse.down()
    page.mouse.move(box["x"] + 100, box["y"] + 150)
    page.mouse.up()
    page.wait_for_url(re.compile("turn=60"))
    assert section.locator(".route").get_attribute("points") != before


def test_a_place_that_the_next_family_lacks_gives_way(visit):
    page = visit(link(THREE, view="merges", merge=9, cube_z=7))
    expect(page.locator(VERDICT)).to_contain_text("Merge 1 of 2")
    page.get_by_role("radio", name="Exact").check()
    expect(page.locator(VERDICT)).to_contain_text("s1, s2 and s3 scores −3")


def test_a_refusal_stands_beside_its_field_and_a_file_of_bare_lines_is_a_family(visit):
    page = visit("multiple?view=sum", **PHONE)
    page.fill("#aligned", "AC-\nAC")
    expect(page.locator("[data-many=aligned] + .error")).to_contain_text("ragged")
    file = {"name": "rows.txt", "mimeType": "text/plain", "buffer": b"AC-T\nACGT\nA--T\n"}
    page.locator("[data-many=aligned] [type=file]").set_input_files(file)
    expect(page.locator(VERDICT)).to_contain_text("3 sequences in 4 columns")
    page.locator(".rows-view:visible .letters span").nth(3).tap()
    expect(page.locator(".column-working:visible")).to_contain_text("Column 4 scores 15")


def test_an_examples_scores_give_way_to_other_letters_and_the_notation_travels_on(visit):
    page = visit("multiple?notation=setubal")
    page.select_option("#example", label="Five short sequences")
    expect(page.locator(VERDICT)).to_contain_text("5 sequences")
    page.fill("#sequences", "HEAGAWGHEE\nPAWHEAE\nHEAWHEE")
    expect(page.locator("#notes")).to_contain_text("BLOSUM62")
    expect(page.get_by_role("link", name="Align", exact=True)).to_have_attribute("href", "./?notation=setubal")
