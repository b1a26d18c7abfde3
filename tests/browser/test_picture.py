import re
from collections import Counter
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from benchmarks.harness import random_sequence
from tests.browser.canvas import Canvas
from tests.browser.test_classroom import exported

AFFINE = "?x=HEAGAWGHEE&y=PAWHEAE&matrix=BLOSUM50&gap=gotoh&open=12&extend=2"
LAPTOP, PROJECTOR, PHONE = ({"width": w, "height": h} for w, h in [(1366, 768), (1920, 1080), (390, 844)])
NUMBER = r"([ij]=|−)?[\d.∞]+"
SVG = "{http://www.w3.org/2000/svg}"


@pytest.mark.parametrize(
    ("link", "viewport", "least"),
    [
        ("", LAPTOP, 14),
        ("&gap=affine", LAPTOP, 14),
        ("&notation=wikipedia", LAPTOP, 14),
        ("&notation=freiburg", LAPTOP, 13),
        ("&display=present", PROJECTOR, 24),
        ("&display=present&notation=freiburg", PROJECTOR, 24),
        ("&display=embed", {"width": 800, "height": 640}, 10),
        ("&display=embed", {"width": 600, "height": 640}, 10),
        ("", PHONE, 10),
    ],
)
def test_every_affine_value_is_large_enough_and_every_matrix_has_its_indices(visit, link, viewport, least):
    canvas = Canvas(visit(AFFINE + link, viewport=viewport))
    sizes, texts = canvas.value_sizes(), Counter(canvas.texts())
    assert len(sizes) > 240
    assert min(sizes) >= least
    assert texts["i=0"] == texts["j=0"] == texts["10"] == 3


@pytest.mark.parametrize(
    ("link", "viewport"),
    [
        ("", LAPTOP),
        ("", PHONE),
        ("?mode=repeats&threshold=20&cell=10,0", LAPTOP),
        ("?gap=general&costs=8,10,11&transpose=1", LAPTOP),
        ("?view=graph", LAPTOP),
        ("?view=best&mode=local&k=8", LAPTOP),
        ("?view=linear&method=hirschberg&step=12", LAPTOP),
        (AFFINE, LAPTOP),
        (AFFINE, PHONE),
        (AFFINE + "&display=present&cell=4,3,Iy", PROJECTOR),
        (AFFINE + "&display=embed", {"width": 700, "height": 640}),
        (AFFINE + "&notation=compeau&extend=12", LAPTOP),
        (AFFINE + "&notation=gusfield&mode=local&extend=0.5", PROJECTOR),
        (AFFINE + "&view=merged", LAPTOP),
        (AFFINE + "&view=graph", LAPTOP),
        ("?x=AAAAA&y=AAAA&match=0&mismatch=0&gap=gotoh&open=0&extend=0", LAPTOP),
    ],
)
def test_no_mark_touches_a_number(visit, link, viewport):
    page = visit(link, viewport=viewport, device_scale_factor=2)
    canvas = Canvas(page)
    if "view=best" in link or "view=linear" in link:
        expect(page.locator(".findings:visible b").first).to_be_visible()
    assert sum(text["isNumber"] for text in canvas.drawn()["texts"]) > 40
    assert canvas.touched_numbers() == []


def test_the_inspector_in_the_corner_covers_no_number(visit):
    page = visit(AFFINE)
    texts = Canvas(page).drawn()["texts"]
    grid, inspector = (page.locator(part).bounding_box() for part in ("#grid", "#inspector"))
    left, top = inspector["x"] - grid["x"] - 10, inspector["y"] - grid["y"] - 4
    assert top < grid["height"] * 0.6
    assert [text for text in texts if text["box"][2] > left and text["box"][3] > top] == []
    assert page.locator("#inspector").evaluate("panel => panel.scrollHeight <= panel.clientHeight")


@pytest.mark.parametrize(
    "link", ["", "&notation=compeau", "&notation=gusfield&step=40.2", "&view=merged", "&view=graph", "&view=pairs"]
)
def test_the_svg_has_the_screens_numbers_and_pointers(visit, link):
    page = visit(AFFINE.replace("PAWHEAE", "PAWHE") + link, viewport=PROJECTOR)
    screen, figure = Canvas(page).drawn(), ElementTree.fromstring(exported(page, "SVG figure"))
    on_screen = Counter(text["text"] for text in screen["texts"])
    in_figure = Counter(text.text for text in figure.iter(f"{SVG}text"))
    # Titles, captions and the legend are laid out apart, and a chosen pointer covers its weaker self on screen.
    assert {text: n for text, n in on_screen.items() if re.fullmatch(NUMBER, text)} == {
        text: n for text, n in in_figure.items() if re.fullmatch(NUMBER, text or "")
    }
    for tag in "XYLUFEGV":
        assert abs(on_screen[tag] - in_figure[tag]) <= 5
    assert abs(screen["polygons"] - len(list(figure.iter(f"{SVG}polygon")))) <= 20


def test_a_view_that_only_png_can_hold_says_so(visit):
    page = visit("?view=near")
    page.get_by_text("Export", exact=True).click()
    expect(page.locator("#export")).to_contain_text("This view saves as PNG")
    expect(page.get_by_role("button", name="SVG figure")).to_be_hidden()


_WHITE_BY_PANEL = """() => {
  const canvas = document.querySelector("#grid canvas");
  const titles = drawing.texts.filter(({ text }) => ["M", "Ix", "Iy"].includes(text));
  const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
  const counts = { M: 0, Ix: 0, Iy: 0 };
  for (let k = 0; k < data.length; k += 4) {
    const [x, y] = [(k / 4) % canvas.width, Math.floor(k / 4 / canvas.width)];
    const panel = titles.findLast(({ box }) => x > box[0] && y > box[1]);
    if (panel && data[k] + data[k + 1] + data[k + 2] === 765) counts[panel.text]++;
  }
  return counts;
}"""


def test_a_heat_map_shows_the_path_only_in_the_state_that_it_is_in(visit):
    x = random_sequence(150, 1, "ACGT")
    link = f"?x={x}&y={x[:60] + x[90:]}&match=2&mismatch=-3&open=9&extend=1"
    page = visit(link, color_scheme="dark")
    Canvas(page).drawn()
    white = page.evaluate(_WHITE_BY_PANEL)
    assert white["M"] > 2 * white["Ix"] > 0 == white["Iy"]


def test_the_legend_lists_only_what_is_drawn(visit):
    page = visit("?mode=local&gap=gapless")
    expect(page.locator("#legend li")).to_have_text(["pair", "chosen path", re.compile(r"\d")])
    expect(visit(AFFINE).locator("#legend")).to_contain_text("from Ix")
    expect(visit(AFFINE + "&step=5").locator("#legend li")).to_have_text(
        ["x across, y down", "from the same matrix", "Mfrom M", re.compile(r"\d")]
    )


def test_the_k_best_are_numbered_and_hirschbergs_values_summed(visit):
    page = visit("?view=best&mode=local")
    expect(page.locator(".choices button")).to_have_count(3)
    assert [t["text"] for t in Canvas(page).drawn()["texts"] if t["text"].isdigit() and not t["isNumber"]] == list(
        "123"
    )
    page = visit("?view=linear&method=hirschberg&step=12")
    expect(page.locator("#view-linear")).to_contain_text("highest, 1, at j = 2")
    assert "−20 f 21 b 1 Σ" in " ".join(Canvas(page).texts())


def test_stepping_goes_through_each_state_with_the_winning_line_lit(visit):
    page = visit(AFFINE + "&step=43")
    expect(page.locator("#inspector h2")).to_contain_text("Iy(5,3)")
    for cell, line in [
        ("M(6,3)=2", "M(i−1,j−1)+s(xi,yj)"),
        ("Ix(6,3)=−22", "Ix(i−1,j)−e"),
        ("Iy(6,3)=−33", "Ix(i,j−1)−d"),
    ]:
        page.keyboard.press("ArrowRight")
        expect(page.locator("#inspector h2")).to_contain_text(cell)
        expect(page.locator(".recurrence .lit")).to_have_text(line)
    expect(page.locator(".candidates .wins")).to_contain_text("opens")
    expect(visit(AFFINE + "&cell=3,0,Ix").locator(".recurrence .lit")).to_have_text("Ix(i,0)=−d−(i−1)·e")


@pytest.mark.parametrize("link", ["?", AFFINE + "&"])
def test_the_projector_states_the_problem_keeps_its_secrets_and_holds_still(visit, link):
    page = visit(link + "display=present&step=0", viewport=PROJECTOR)
    expect(page.locator("#problem-statement")).to_contain_text(re.compile("Global.*BLOSUM50.*costs"))
    expect(page.locator("#headline")).to_have_text("Score ?")
    expect(page.locator("#chooser")).to_be_hidden()
    expect(page.locator("#legend .ramp")).to_be_hidden()
    before = page.locator("#grid").bounding_box()
    page.keyboard.press("End")
    expect(page.locator("#chooser")).to_be_visible()
    assert page.locator("#grid").bounding_box() == before


@pytest.mark.parametrize("height", [844, 660])
def test_a_phone_keeps_the_player_and_the_arithmetic_in_sight(visit, height):
    page = visit(AFFINE + "&step=87.2", viewport={"width": 390, "height": height}, has_touch=True)
    page.get_by_role("button", name="Step forward").tap()
    expect(page.locator("#inspector h2")).to_contain_text("Iy(9,7)")
    for part in ("#play", "#inspector h2", ".candidates"):
        expect(page.locator(part)).to_be_in_viewport(ratio=1)
    grid = page.locator("#grid").bounding_box()
    assert grid["y"] + grid["height"] <= page.locator("#dock").bounding_box()["y"]
    page.get_by_role("link", name="Edit the sequences").tap()
    expect(page.locator("#y")).to_be_in_viewport(ratio=1)
