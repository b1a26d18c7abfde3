import re

from playwright.sync_api import expect

from tests.browser.held import arrived
from tests.sequences.samples import FILES, FIRST, SECOND


def upload(page, field, data, name="file.txt"):
    page.locator(f"{field} [type=file]").set_input_files({"name": name, "mimeType": "text/plain", "buffer": data})


def test_a_dropped_file_of_two_records_fills_both_fields_and_suits_the_scores(visit):
    page = visit()
    expect(page.locator("#headline")).to_contain_text("Score")
    carrier = page.evaluate_handle(
        "text => { const d = new DataTransfer(); d.items.add(new File([text], 'two.gb')); return d }",
        FILES["genbank"][0],
    )
    page.locator("#grid").dispatch_event("drop", {"dataTransfer": carrier})
    expect(page.locator("#x")).to_have_value(f">one made up\n{FIRST}")
    expect(page.locator("#y")).to_have_value(f">two made up\n{SECOND}")
    expect(page.locator("#notes")).to_contain_text("NUC.4.4")


def test_several_pasted_records_can_be_chosen_among(visit):
    page = visit()
    page.locator("#x").fill(">a\nHEA\n>b\nWGHEE\n>c\nPAW\n")
    page.get_by_label("Record for y").select_option("1")
    expect(page.locator("#y")).to_have_value(">b\nWGHEE")
    expect(page.locator("#x-summary")).to_have_text("3 letters, protein")


def test_a_pdf_is_refused_and_the_field_keeps_its_text(visit):
    page = visit()
    upload(page, "[data-sequence=y]", b"%PDF-1.4", "homework.pdf")
    expect(page.locator("[data-sequence=y] + .error")).to_contain_text("homework.pdf: This is a PDF")
    expect(page.locator("#y")).to_have_value("PAWHEAE")


def test_reverse_complement(visit):
    page = visit("?x=GATTACA&y=TGTAATC")
    page.get_by_role("button", name="Reverse complement of x").click()
    expect(page.locator("#headline")).to_contain_text("Score 35")


def test_a_negative_penalty_is_read_as_meant_with_a_note(visit):
    page = visit()
    page.locator("[name=open]").fill("−8")
    expect(page.locator("#notes")).to_contain_text("read as a penalty of 8")
    expect(page.locator("#headline")).to_contain_text("Score 1 ")


def test_presets_write_out_their_gap_cost(visit):
    page = visit()
    expect(page.locator("#preset option:checked")).to_have_text("Durbin et al., linear")
    page.locator("#preset").select_option(label="blastp")
    expect(page.locator("#gap-cost")).to_contain_text("12 + 1·(g − 1)")
    expect(page.locator("#preset-convention")).to_contain_text("11/1")
    expect(page).to_have_url(re.compile("mode=local&matrix=BLOSUM62"))


def test_own_matrix_by_file_and_by_grid(visit):
    page = visit("?x=AB&y=BA&match=1&mismatch=-1&open=9")
    page.locator("[name=matrix]").select_option("custom")
    upload(page, "#custom-matrix", ";A;B\nA;1;0,5\nB;0,5;1\n".encode("utf-16"))
    expect(page.locator("#headline")).to_contain_text("Score 1 ")
    page.get_by_role("button", name="Grid…").click()
    page.get_by_label("A with B").fill("4")
    page.get_by_role("button", name="Done").click()
    expect(page.locator("#headline")).to_contain_text("Score 8 ")


def test_pasted_alignment_is_compared_with_the_optimum(visit):
    page = visit("?view=mine&row_x=HEAGAWGHEE&row_y=--P-AWHEAE")
    expect(page.locator("#view-mine .verdict")).to_have_text("3 short of optimal.")
    page.get_by_role("button", name="Clear").click()
    page.locator("[name=row_x]").fill("HEAGAWGHE-E\n    || || |\n--P-AW-HEAE")
    expect(page.locator("#view-mine .verdict")).to_have_text("This alignment is optimal.")


def test_a_path_can_be_drawn(visit):
    page = visit("?view=mine&cell=0,0")
    expect(page.locator("#remark")).to_contain_text("This view")
    for key in ("ArrowRight", "ArrowRight"):
        page.locator("#grid canvas").press(key)
    expect(page.locator("#view-mine")).to_contain_text("Yours so far−16")
    box = page.locator("#grid canvas").bounding_box()
    page.mouse.click(box["x"] + box["width"] - 45, box["y"] + box["height"] - 30)
    expect(page.locator("[name=row_y]")).to_have_value("--PAWHEAE-")
    expect(page.locator("#view-mine .verdict")).to_contain_text("short of optimal")


def test_a_refusal_hides_the_old_formula_and_gives_way_to_a_slow_answer(visit):
    page = visit()
    expect(page.locator("#gap-cost")).to_contain_text("8·g")
    page.select_option("[name=gap]", "gapless")
    expect(page.get_by_text("needs equal lengths")).to_be_visible()
    expect(page.locator("#gap-cost")).to_be_hidden()
    held = []
    page.route("**/api/v1/align", lambda route: held.append(route))
    page.select_option("[name=gap]", "gotoh")
    expect(page.get_by_text("needs equal lengths")).to_be_hidden()
    arrived(page, held)[-1].continue_()
    expect(page.locator("#gap-cost")).to_contain_text("8 + 2·(g − 1)")


BLAST_TEXT = "Query  1   ACGTTGCAAGGCTTAACG  18\n           ||||||| ||||| ||||\nSbjct  5   ACGTTGCTAGGCT-AACG  21\n"


def test_pasted_blast_text_fills_both_sequences_or_both_rows(visit):
    page = visit("?view=mine")
    page.locator("#x").fill(BLAST_TEXT)
    expect(page.locator("#y")).to_have_value(">Sbjct\nACGTTGCTAGGCTAACG")
    page.locator("[name=row_x]").fill(BLAST_TEXT)
    expect(page.locator("[name=row_y]")).to_have_value("ACGTTGCTAGGCT-AACG")


def test_notes_offer_the_other_strand_and_the_other_kind(visit):
    page = visit("?x=AGCGGAATCATCTCGAGTGG&y=CCACTCGAGATGATTCCGCT")
    page.get_by_role("button", name="Reverse complement y").click()
    expect(page.locator("#headline")).to_contain_text("Score 100")
    page = visit("?x=GAYTAYAARGAY&y=GAYTAYAARGAY")
    page.get_by_role("button", name="Read as DNA").click()
    expect(page.locator("#x-summary")).to_have_text("12 letters, DNA")
