"""What differs between browsers and devices, simulated in Chromium. tests/other_browsers runs real ones."""

import pytest
from playwright.sync_api import expect

import alignlab
from tests.browser.hands import PHONE

WITHOUT_COMPRESSION = "delete window.CompressionStream"
NO_COPYING = "delete Navigator.prototype.clipboard; document.execCommand = () => false"
MAC = "Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) AppleWebKit/605.1.15 Version/16.4 Safari/605.1.15"


def reloaded_with(page, script):
    page.add_init_script(script)
    page.reload()
    return page


def test_an_old_browser_gets_a_plain_message_and_nothing_else(visit):
    page = visit()
    expect(page.get_by_text("too old for AlignLab")).to_be_hidden()
    reloaded_with(page, WITHOUT_COMPRESSION)
    expect(page.get_by_role("alert")).to_contain_text("It needs Safari 16.4, Chrome or Edge 111, Firefox 113")
    expect(page.locator("main")).to_be_hidden()


def test_a_saved_page_keeps_its_still_picture_in_an_old_browser(visit, tmp_path):
    alignlab.align("HEAGAWGHEE", "PAWHEAE").save(tmp_path / "saved.html")
    page = visit("credits")
    page.route("**/saved.html", lambda route: route.fulfill(path=tmp_path / "saved.html"))
    page.add_init_script(WITHOUT_COMPRESSION)
    page.goto(page.url.replace("credits", "saved.html"))
    expect(page.get_by_text("too old for AlignLab")).to_be_visible()
    expect(page.get_by_alt_text("The matrices of this alignment")).to_be_visible()


def test_the_theme_follows_the_system_until_one_is_chosen(visit):
    page = visit("credits", color_scheme="dark")
    body = page.locator("body")
    expect(body).to_have_css("background-color", "rgb(14, 18, 24)")
    page.emulate_media(color_scheme="light")
    expect(body).to_have_css("background-color", "rgb(242, 244, 247)")
    page.locator("#theme").click()
    for scheme in ("dark", "light"):
        page.emulate_media(color_scheme=scheme)
        page.evaluate("new Promise((resume) => requestAnimationFrame(() => requestAnimationFrame(resume)))")
    expect(body).to_have_css("background-color", "rgb(14, 18, 24)")


@pytest.mark.parametrize(
    ("device", "advice"), [({}, "press Ctrl+C"), ({"user_agent": MAC}, "press ⌘C"), (PHONE, "Touch and hold")]
)
def test_a_refused_copy_offers_the_text_with_the_devices_own_way(visit, device, advice):
    page = reloaded_with(visit(**device), NO_COPYING)
    page.get_by_role("button", name="Copy the alignment").click()
    expect(page.get_by_role("dialog")).to_contain_text(advice)
    assert "HEAGAWGHE-E" in page.get_by_label("The text to copy").input_value()


def test_a_phones_bar_shows_the_main_pages_and_unfolds_the_rest(visit):
    page = visit("scoring", **PHONE)
    links = page.locator(".masthead nav a:visible")
    expect(links).to_have_text(["Align", "Scoring", "Practice", "Lessons"])
    page.get_by_role("button", name="More pages").tap()
    expect(links).to_have_count(8)
    expect(page.get_by_role("link", name="API")).to_be_in_viewport(ratio=1)


@pytest.mark.parametrize("address", ["", "significance", "search", "multiple", "scoring", "practice"])
def test_on_a_phone_edit_leads_to_the_form(visit, address):
    page = visit(address, **PHONE)
    page.get_by_text("Edit ↓").tap()
    expect(page.get_by_text("↑ Back to the")).to_be_in_viewport()
    assert "#" not in page.url


@pytest.mark.parametrize("address", ["", "multiple", "practice?view=homework"])
def test_no_field_is_small_enough_to_make_an_iphone_zoom(visit, address):
    fields = visit(address, **PHONE).locator("textarea:visible, .sidebar :is(input, select):visible")
    assert min(fields.evaluate_all("all => all.map((field) => parseFloat(getComputedStyle(field).fontSize))")) >= 16
