import re

import pytest
from playwright.sync_api import expect

from tests.browser.axe import serious_findings
from tests.browser.test_significance import VERDICT

PRESENTED = re.compile("display=present")


def type_size(locator):
    return locator.evaluate("node => parseFloat(getComputedStyle(node).fontSize)")


@pytest.mark.parametrize(
    ("address", "statement"),
    [
        ("significance?view=evalue", r"HBA_HUMAN and LGB2_LUPLU · Local · BLOSUM45 · .*16 \+ 2"),
        ("search?method=fasta", "HBA_HUMAN against Demonstration proteins · FASTA-style · BLOSUM62"),
        ("multiple?view=merges", "7 sequences · BLOSUM62"),
        ("scoring?view=blosum", "1 block · pseudocount 0"),
        ("practice?view=homework", "HEAGAWGHEE and PAWHEAE · Global"),
        ("lessons?topic=affine", "Affine gaps"),
        ("docs?notation=setubal", "API"),
    ],
)
def test_every_page_presents_and_a_reload_keeps_it(visit, address, statement):
    page = visit(address)
    own, root = re.compile(address.split("?")[1]), page.locator("html")
    usual = type_size(root)
    page.get_by_role("button", name="Present", exact=True).click()
    expect(page).to_have_url(PRESENTED)
    page.wait_for_function("() => document.fullscreenElement")
    page.reload()
    expect(root).to_have_attribute("data-display", "present")
    expect(page).to_have_url(own)
    expect(page.locator("#presented")).to_contain_text(re.compile(statement))
    expect(page.locator(".masthead:visible, .tabbed > .sidebar:visible")).to_have_count(0)
    assert type_size(root) > 1.25 * usual
    page.keyboard.press("Escape")
    expect(page.get_by_role("button", name="Present", exact=True)).to_be_focused()
    expect(page).not_to_have_url(PRESENTED)
    expect(page).to_have_url(own)


def test_tabs_charts_and_the_qr_code_serve_the_back_row(visit):
    page = visit("scoring?display=present")
    page.get_by_role("radio", name="Divergence").check()
    expect(page).to_have_url(re.compile("view=divergence.*display=present"))
    assert type_size(page.locator(".xtick text").first) > 16
    assert serious_findings(page) == []
    page.get_by_role("button", name="QR code").click()
    expect(page.get_by_label("Link", exact=True)).to_have_value(re.compile("view=divergence$"))
    page.keyboard.press("Escape")
    page.set_viewport_size({"width": 390, "height": 844})
    page.wait_for_function("() => document.documentElement.scrollWidth <= 390")
    page.get_by_role("button", name="Exit").click()
    expect(page.locator(".masthead")).to_be_visible()


def test_a_long_problem_stays_in_the_address(visit):
    page = visit("significance?view=karlin")
    page.locator("#x").fill("HEAGAWGHEE" * 250)
    page.get_by_role("button", name="Present").click()
    expect(page).to_have_url(re.compile(r"\?display=present#v1\."))
    page.reload()
    page.get_by_role("button", name="Exit").click()
    expect(page.locator("#x")).to_have_value("HEAGAWGHEE" * 250)
    expect(page.locator(VERDICT)).to_contain_text("bits")


def test_a_refusal_is_spelled_out_while_its_field_is_hidden(visit):
    page = visit("scoring?view=logodds&pseudocount=lots&display=present")
    expect(page.locator(".section:visible .status")).to_have_text("“lots” is not a number.")


def test_one_lesson_leads_to_the_next_on_the_projector(visit):
    page = visit("lessons?topic=affine&display=present")
    page.locator('a[href^="lessons"]:visible').last.click()
    expect(page).not_to_have_url(re.compile("topic=affine"))
    expect(page.locator("html")).to_have_attribute("data-display", "present")
