import csv
import io
from urllib.parse import urlencode
from xml.etree import ElementTree

import pytest
from PIL import Image
from playwright.sync_api import expect

WHITE, DARK_SURFACE = (255, 255, 255, 255), (24, 30, 39, 255)
_FIGURES = ".chart, .heat-table, .savable-table, .lattice, .tree-figure, :has(> .grid)"
_UNSAVABLE = f"""section => [...section.querySelectorAll("table, canvas, svg")]
  .filter(node => node.checkVisibility() && !node.closest("{_FIGURES}")?.querySelector(".save")).length"""


def saved(figure, extension):
    """The file's name and bytes, saved by keyboard."""
    button = figure.get_by_role("button", name=f"Save as {extension.upper()}")
    expect(button).to_be_visible()
    with figure.page.expect_download() as download:
        button.press("Enter")
    return download.value.suggested_filename, download.value.path().read_bytes()


def saved_rows(figure):
    return list(csv.reader(io.StringIO(saved(figure, "csv")[1].decode("utf-8-sig"))))


def saved_picture(figure):
    return Image.open(io.BytesIO(saved(figure, "png")[1])).convert("RGBA")


def colours_in(picture):
    return {colour for _, colour in picture.getcolors(picture.width * picture.height)}


def words_in(markup):
    return " ".join(ElementTree.fromstring(markup).itertext())


@pytest.mark.parametrize("address", ["significance", "search", "scoring?source=family"])
def test_no_figure_of_any_view_lacks_its_buttons(visit, address):
    page = visit(address)
    for tab in page.locator("[name=view]").all():
        tab.check()
        section = page.locator(f"#section-{tab.get_attribute('value')}")
        expect(section.locator(".save:visible").first).to_be_visible()
        assert section.evaluate(_UNSAVABLE) == 0


def test_a_chart_saves_with_its_axes_its_key_and_its_numbers(visit):
    chart = visit("significance?shuffles=1000", color_scheme="dark").locator("[data-part=histogram]")
    expect(chart).to_contain_text("Gumbel")
    name, markup = saved(chart, "svg")
    assert name == "histogram-of-shuffled-scores.svg"
    assert all(words in words_in(markup) for words in ("Number of pairs", "Gumbel", "Real: 56"))
    picture = saved_picture(chart)
    assert (picture.getpixel((0, 0)), picture.getextrema()[3]) == (DARK_SURFACE, (255, 255))
    headings, *rows = saved_rows(chart)
    assert headings == ["Series", "Score", "Number of pairs"]
    assert sum(int(count) for series, _, count in rows if series == "Unrelated pairs") == 1000


def test_a_tables_numbers_save_as_numbers(visit):
    rows = saved_rows(visit("significance?view=evalue").locator("[data-part=working]"))
    results = {step: result for step, _, result in rows}
    assert (results["Search space"], results["Chance per place"]) == ("21726", "5.8e-7")


def test_a_shaded_table_saves_with_its_letters(visit):
    (_, *columns), *rows = saved_rows(visit("scoring?matrix=BLOSUM62").locator(".heat-table").first)
    tryptophan = dict(zip(columns, next(row[1:] for row in rows if row[0] == "W"), strict=True))
    assert (tryptophan["W"], tryptophan["P"]) == ("11", "-4")


def test_the_hits_save_with_descriptions_and_without_buttons(visit):
    headings, first, *_ = saved_rows(visit("search").locator(".hit-table"))
    hit = dict(zip(headings, first, strict=True))
    assert (hit["Hit"], hit["Score"], hit["Identity (%)"]) == ("HBA_HUMAN", "733", "100")
    assert hit["Description"].startswith("Hemoglobin")
    assert 0 < float(hit["E-value"]) < 1e-80


def test_a_grid_saves_with_its_key_and_names_stay_text(visit):
    reads = ">=1+1\nACGTACGTAC\n>@sum\nACGTACGTTT\n>1,000\nTTGTACGTAC"
    page = visit("search?" + urlencode({"view": "pairs", "reads": reads}))
    foot = page.locator(".grid-foot:visible")
    assert saved_rows(foot)[0] == ["", "'=1+1", "'@sum", "1,000"]
    assert {name for row in saved_rows(page.locator(".pair-list"))[1:] for name in row[:2]} == {
        "'=1+1",
        "'@sum",
        "1,000",
    }
    picture, box = saved_picture(foot), page.locator("#pairs-grid").bounding_box()
    key = picture.crop((0, round(picture.width * box["height"] / box["width"]), picture.width, picture.height))
    assert len(colours_in(key)) > 50


@pytest.mark.parametrize(
    ("address", "part", "words"),
    [("significance?view=lattice", "lattice", "t = 0"), ("scoring?view=pam&source=family", "tree", "A1S")],
)
def test_a_drawing_saves_with_its_own_colours(visit, address, part, words):
    figure = visit(address).locator(f"[data-part={part}]")
    markup = saved(figure, "svg")[1]
    assert words in words_in(markup)
    assert b"var(--" not in markup
    picture = saved_picture(figure)
    assert picture.getpixel((0, 0)) == WHITE
    assert any(red > blue + 100 for red, _, blue, _ in colours_in(picture))
