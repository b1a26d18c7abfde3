import pytest
from playwright.sync_api import expect

from tests.browser.axe import assert_accessible_and_fitting_a_phone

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
def test_no_serious_finding_and_no_overflow_on_a_phone(visit, address):
    page = visit(address, reduced_motion="reduce")
    expect(page.locator("[data-state=ready]:visible, article, .opblock").first).to_be_visible()
    page.wait_for_load_state("networkidle")
    expect(page.locator("[data-state=busy]:visible")).to_have_count(0)
    assert_accessible_and_fitting_a_phone(page, address)
