import pytest
from playwright.sync_api import expect

from tests.browser.axe import serious_findings

VIEWS = {
    "": [
        "values",
        "merged",
        "mine",
        "compare",
        "dotplot",
        "near",
        "best&mode=local",
        "temperature",
        "counting",
        "intercalations",
        "linear",
    ],
    "significance": ["shuffles", "karlin", "evalue", "bayes", "verdicts", "maxima", "islands", "growth", "lattice"],
    "search": ["hits", "steps", "scores", "methods", "pairs"],
    "multiple": ["alignment", "tree&join=3", "merges", "refinement", "exact", "sum"],
    "scoring": ["explore", "logodds", "blosum", "pam", "divergence", "gaps"],
    "practice": [
        "exercise",
        "exercise&assignment=1",
        "exercise&gaps=affine&alphabet=protein",
        "homework",
        "assign",
        "worksheets",
        "class",
    ],
}
ADDRESSES = [f"{page}?view={view}" for page, views in VIEWS.items() for view in views]
ADDRESSES += ["?display=present", "lessons?topic=glossary", "docs"]


@pytest.mark.parametrize("address", ADDRESSES)
def test_no_serious_finding_in_either_theme_and_no_overflow_on_a_phone(visit, address):
    page = visit(address, reduced_motion="reduce")
    expect(page.locator("[data-state=ready]:visible, article, .opblock").first).to_be_visible()
    page.wait_for_load_state("networkidle")
    expect(page.locator("[data-state=busy]:visible")).to_have_count(0)
    assert serious_findings(page) == []
    page.emulate_media(color_scheme="dark")
    page.set_viewport_size({"width": 390, "height": 844})
    assert serious_findings(page) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
