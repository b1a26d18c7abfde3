import re

import pytest
from playwright.sync_api import expect

from tests.browser.test_inputs import upload
from tests.browser.test_significance import VERDICT
from tests.databases.test_search import HBA, decoys, fasta


def test_a_hit_opens_on_the_workbench_with_the_same_score(visit):
    page = visit("search")
    page.locator(".hit-table tr", has_text="HBB_HUMAN").get_by_role("link", name="Align").click()
    expect(page.locator("#headline")).to_contain_text("Score 285")


def test_the_table_downloads(visit):
    page = visit("search")
    expect(page.locator(VERDICT)).to_contain_text("hits among")
    with page.expect_download() as download:
        page.get_by_role("button", name="tabular format").click()
    assert download.value.path().read_text().startswith("HBA_HUMAN\tHBA_HUMAN\t100.000")


def test_a_library_of_ones_own_with_names_full_of_markup(visit):
    page = visit("search?database=own")
    upload(page, "[data-many=library]", (decoys() + fasta(**{"<img>&x": HBA})).encode())
    expect(page.locator(".entry button").first).to_have_text("<img>&x")


def test_the_miss_is_mended_by_a_lower_threshold(visit):
    page = visit("search")
    page.locator("#example").select_option(label="BLAST misses a relative")
    expect(page.locator(VERDICT)).to_contain_text("BLAST misses the alignment")
    page.locator("#section-steps [name=word_threshold]").fill("7")
    expect(page.locator(VERDICT)).to_contain_text("BLAST finds")


@pytest.mark.parametrize(
    ("view", "words"), [("scores", "length doubles"), ("methods", "BLAST finds"), ("pairs", "1,770 pairs")]
)
def test_other_views(visit, view, words):
    expect(visit(f"search?view={view}").locator(VERDICT)).to_contain_text(words)


def test_every_example_finds_something(visit):
    page = visit("search")
    for index in range(1, page.locator("#example option").count()):
        page.locator("#example").select_option(index=index)
        expect(page.locator(".section:visible")).to_have_attribute("data-state", "ready")
        expect(page.locator(VERDICT)).not_to_contain_text(", 0 with E")


def test_the_page_adjusts_for_composition_until_told_not_to(visit):
    page = visit("search")
    expect(page.locator("[data-part=about]")).to_contain_text("adjusted for composition")
    page.get_by_label("Adjust for composition").uncheck()
    expect(page).to_have_url(re.compile("adjust_composition="))
    page.reload()
    expect(page.locator("[data-part=about]")).to_contain_text("BLAST search of protein with protein, in")


def test_linked_exons_show_their_combined_evalue(visit):
    page = visit("search?database=dna")
    expect(page.locator(".hit-table tr", has_text="U01317.1")).to_contain_text("(2)")


def test_lengths_can_be_corrected_by_bins(visit):
    page = visit("search?view=scores&correction=bins")
    expect(page.locator("[data-part=bins]")).to_contain_text("per doubling of length")


def test_three_methods_show_their_cells_and_say_why_one_was_slower(visit):
    def with_slow_fasta(route):
        reply = route.fetch(headers=route.request.headers | {"accept": "application/json"}).json()
        scan = {"exact": 0.02, "blast": 0.01, "fasta": 0.04}[reply["method"]]
        work = reply["work"] | {"set_up_seconds": 0, "scan_seconds": scan, "report_seconds": 0}
        route.fulfill(json=reply | {"seconds": scan, "work": work})

    page = visit("search")
    expect(page.locator(VERDICT)).to_contain_text("hits among")
    page.route("**/api/v1/search", with_slow_fasta)
    page.get_by_label("Three methods", exact=True).first.check()
    expect(page.locator("[data-part=slowness]")).to_have_text(
        re.compile("FASTA took .* times as long.*FASTA gained little.*cells in one step.$")
    )
    expect(page.locator("[data-part=totals] tr", has_text="Exact")).to_contain_text("100%")


def test_one_disturbed_run_does_not_decide_which_method_is_faster(visit):
    scans = {"exact": [0.02, 0.09, 0.02], "blast": [0.08, 0.01, 0.03], "fasta": [0.05, 0.06, 0.005]}

    def with_given_times(route):
        reply = route.fetch(headers=route.request.headers | {"accept": "application/json"}).json()
        route.fulfill(json=reply | {"seconds": scans[reply["method"]].pop(0)})

    page = visit("search?method=exact")
    expect(page.locator("[data-part=about]")).to_contain_text("Exact search of protein with protein")
    page.route("**/api/v1/search", with_given_times)
    page.get_by_label("Three methods", exact=True).first.check()
    expect(page.locator("[data-part=slowness]")).to_contain_text("BLAST was 2 times as fast and FASTA was 4 times")


def test_letters_typed_below_a_large_library_are_refused(visit):
    page = visit("search?database=own")
    field = page.locator("[data-many=library]")
    library = "".join(f">entry{k}\n{'MKVLAAGIW' * 100}\n" for k in range(250))
    field.locator("[type=file]").set_input_files(
        {"name": "big.fa", "mimeType": "text/plain", "buffer": library.encode()}
    )
    area = field.locator("textarea")
    expect(area).to_have_value(re.compile("^# big.fa: 250 sequences"))
    area.fill(f"{area.input_value()}\n>mine\nHEAGAWGHEE")
    expect(page.locator(".error:visible")).to_contain_text("too long to edit here")
    expect(page).to_have_url(re.compile("mine"))
    page.reload()
    expect(page.locator(".error:visible")).to_contain_text("too large for the link. Open it again.")


def test_a_phone_shows_the_method_and_a_way_to_the_form(visit):
    page = visit("search", viewport={"width": 390, "height": 844}, has_touch=True)
    expect(page.get_by_text("BLAST search of protein with protein")).to_be_in_viewport()
    page.get_by_role("link", name="Edit the input").tap()
    expect(page.locator("#x")).to_be_in_viewport()
