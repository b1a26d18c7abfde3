"""The short cuts that keep these tests quick must not blind them."""

from tests.browser.axe import findings, serious_findings

_STATE = """() => [
  localStorage.length, sessionStorage.length, history.length, innerWidth, navigator.maxTouchPoints,
  matchMedia("(prefers-color-scheme: dark)").matches, matchMedia("(prefers-reduced-motion)").matches,
]"""


def test_a_page_inherits_nothing_from_the_last_test(visit, profiles):
    address = "static/icon.svg?page"
    untouched = visit(address).evaluate(_STATE)
    profiles.close_pages(keep_contexts=True)
    used = visit(address, viewport={"width": 390, "height": 844}, color_scheme="dark", reduced_motion="reduce")
    used.evaluate("localStorage.a = sessionStorage.a = 1; history.pushState(null, '', '?later')")
    assert used.evaluate(_STATE) == [1, 1, untouched[2] + 1, 390, 0, True, True]
    profiles.close_pages(keep_contexts=True)
    assert visit(address).evaluate(_STATE) == untouched == [0, 0, untouched[2], 1366, 0, False, False]


def test_two_visitors_share_no_storage(visit):
    first, second = visit("static/icon.svg"), visit("static/icon.svg")
    first.evaluate("localStorage.a = 1")
    second.reload()
    assert second.evaluate("localStorage.length") == 0


def test_axe_finds_planted_faults(visit):
    page = visit("lessons?topic=glossary")
    page.set_content('<html lang=en><title>A</title><h1>A</h1><button></button><p style="color: #ddd">Faint</p>')
    serious = {name for name, _, _ in serious_findings(page)}
    assert serious == {"button-name", "color-contrast"}
    assert {name for name, _, _ in findings(page)} > serious


def test_axe_finds_the_one_faint_cell_of_a_table(visit):
    page, cells = visit("lessons?topic=glossary"), "<td>12" * 20
    page.set_content(f'<html lang=en><title>A</title><table><tr>{cells}<tr style="background: #222"><td>12</table>')
    assert serious_findings(page) == [["color-contrast", 1, "<td>12</td>"]]
