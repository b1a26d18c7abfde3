import pytest
from playwright.sync_api import expect

from tests.browser.test_significance import VERDICT


@pytest.mark.parametrize(
    ("link", "words"),
    [
        ("view=explore&other_matrix=PAM250", "units per bit"),
        ("view=logodds", "pairs of letters"),
        ("view=blosum", "in 4 clusters"),
        ("view=pam", "210 of the 210"),
        ("view=pam&source=family&distance=1", "99%"),
        ("view=divergence", "levels off"),
        ("view=gaps", "3.12% of positions"),
    ],
)
def test_views(visit, link, words):
    page = visit(f"scoring?{link}")
    expect(page.locator(VERDICT)).to_contain_text(words)
    assert "NaN" not in page.locator("main").inner_text()


def test_pointing_at_an_entry_shows_its_arithmetic(visit):
    figure = visit("scoring?view=pam").locator(".heat-table", has_text="The derived scores")
    figure.locator("tr").nth(18).locator("td").nth(17).hover()
    expect(figure.locator(".working")).to_contain_text("s(W,W) = 3 × log₂(")
    expect(figure.locator(".working")).to_contain_text("rounds to 17")
    figure.locator(".scrolls").press("ArrowRight")
    expect(figure.locator(".working")).to_contain_text("s(W,Y)")


def test_a_collapsed_block_is_explained_at_the_slider(visit):
    page = visit("scoring?view=blosum")
    page.locator("[name=level]").fill("20")
    expect(page.locator("[data-field=level] + .error")).to_contain_text("one cluster")


@pytest.mark.parametrize("view", ["pam", "blosum"])
def test_a_derived_matrix_goes_to_the_workbench(visit, view):
    page = visit(f"scoring?view={view}")
    page.get_by_role("link", name="Align with this matrix").click()
    expect(page.locator("#headline")).to_contain_text("Score")
    expect(page.locator("[name=matrix]")).to_have_value("custom")
