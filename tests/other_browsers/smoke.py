"""Every page in Firefox and WebKit, for `scripts/test-other-browsers`. Its name keeps it out of other runs."""

import io

import pytest
from PIL import Image
from selenium.webdriver import Keys
from selenium.webdriver.support.wait import WebDriverWait

import alignlab
from alignlab.teaching.lessons.course import LESSONS
from tests.browser.test_accessibility import ADDRESSES

ROOM = "http://alignlab.test/"
PATIENCE_SECONDS = 60
IS_SETTLED = """
const shown = (selector) => [...document.querySelectorAll(selector)].filter((node) => node.offsetParent);
const isInView = (node) => node.getBoundingClientRect().top < innerHeight - 50;
const isDrawn = (chart) => chart.querySelector(".main-svg") || !isInView(chart) || !chart.offsetHeight;
return document.readyState === "complete" && !shown("[data-state=busy]").length && shown(".chart").every(isDrawn);
"""
COLOURS_IN_GRIDS = """
return [...document.querySelectorAll(".grid canvas")]
  .filter((canvas) => canvas.offsetParent && getComputedStyle(canvas).visibility === "visible")
  .map((canvas) => canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height))
  .map(({ data }) => new Set(new Uint32Array(data.buffer)).size);
"""


class Page:
    def __init__(self, driver):
        self.driver = driver

    def open(self, address, origin=ROOM):
        self.driver.get("about:blank")
        self.driver.get(origin + address)
        self.settle()

    def settle(self):
        self.driver.execute_async_script("setTimeout(arguments[0], 300)")
        self.until(lambda: self.run(IS_SETTLED))

    def run(self, script, *arguments):
        return self.driver.execute_script(script, *arguments)

    def until(self, is_so):
        WebDriverWait(self.driver, PATIENCE_SECONDS, 0.1).until(lambda _: is_so())

    def find(self, selector):
        self.until(lambda: self.driver.find_elements("css selector", selector))
        return self.driver.find_element("css selector", selector)

    def shows(self, selector, words):
        self.until(
            lambda: words in self.run("return document.querySelector(arguments[0])?.textContent ?? ''", selector)
        )

    def type(self, selector, text):
        self.run("arguments[0].focus(); arguments[0].select()", self.find(selector))
        self.find(selector).send_keys(text)


@pytest.fixture
def page(driver):
    opened = Page(driver)
    yield opened
    assert opened.run("return window.faults ?? []") == []


@pytest.mark.parametrize("address", [*ADDRESSES, *(f"lessons?topic={name}" for name in LESSONS), "credits"])
def test_each_page_draws(page, address):
    page.open(address)
    assert page.run("return [isSecureContext, document.documentElement.className, faults]") == [False, "", []]
    assert page.run("return document.querySelectorAll('[data-state=stale]').length") == 0
    assert page.run("return document.documentElement.scrollWidth <= innerWidth")
    if not address.startswith("lessons"):  # whose figures wait to be scrolled to
        page.until(lambda: all(count > 5 for count in page.run(COLOURS_IN_GRIDS)))


def test_the_matrix_stands_out_in_both_themes(page):
    page.open("")
    grounds = set()
    for _ in range(2):
        page.find("#theme").click()
        page.settle()
        # WebKit's picture of one element is shifted, so the grid is cut from the window's.
        left, top, width, height = (page.find("#grid").rect[side] for side in ("x", "y", "width", "height"))
        window = Image.open(io.BytesIO(page.driver.get_screenshot_as_png()))
        greys = window.crop((left, top, left + width, top + height)).convert("L")
        darkest, lightest = greys.getextrema()
        assert lightest - darkest > 180
        grounds.add("light" if greys.getpixel((3, 3)) > 128 else "dark")
    assert grounds == {"light", "dark"}


@pytest.mark.parametrize("is_secure", [False, True])
def test_typing_solving_and_copying(page, recording_server, is_secure):
    page.open("?match=1&mismatch=-1&open=2&x=A&y=A", f"http://{recording_server}/" if is_secure else ROOM)
    assert page.run("return isSecureContext") == is_secure
    page.type("textarea[name=x]", "GACGGATTAG")
    page.type("textarea[name=y]", "GATCGGAATAG")
    page.shows("#headline", "Score 6")  # Setubal and Meidanis, chapter 3
    page.find("#copy-alignment").click()
    page.shows("#copy-alignment", "Copied")


def test_a_long_problem_survives_in_the_fragment(page):
    page.open(f"?match=1&mismatch=-1&open=2&x={'ACGT' * 300}&y={'ACGT' * 299}")
    page.shows("#headline", "Score 1188")
    page.type("[name=open]", "3")
    page.shows("#headline", "Score 1184")
    page.until(lambda: "#v1." in page.driver.current_url)
    page.settle()
    page.open(page.driver.current_url.removeprefix(ROOM))
    page.shows("#headline", "Score 1184")


def test_an_exercise_is_marked(page):
    page.open("practice?seed=1")
    page.type("[aria-label='F(1,0)']", "77" + Keys.ENTER)
    page.find("td[data-mark=wrong]")


def test_homework_is_checked(page):
    page.open("practice?view=homework&x=AC&y=A&match=1&mismatch=-1&open=2")
    page.type("#homework", f"0 -2 -4{Keys.ENTER}-2 1 3")
    page.shows("#section-homework", "F(2,1) = 3 is wrong")


def test_sharing_shows_a_code(page):
    page.open("")
    page.find("#share").click()
    page.until(lambda: page.find("#share-dialog img").get_property("naturalWidth"))


def test_a_saved_page_plays_from_a_file(page, tmp_path):
    alignlab.align("HEAGAWGHEE", "PAWHEAE", matrix="BLOSUM50", open=8).save(tmp_path / "saved.html")
    page.open("saved.html", f"{tmp_path.as_uri()}/")
    page.shows("#live", "Score 1")
    page.until(lambda: min(page.run(COLOURS_IN_GRIDS)) > 5)
