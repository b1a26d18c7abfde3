from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from tests.browser.axe import findings
from tests.browser.test_inputs import upload
from tests.teaching.homework.answers import Sheet, affine, linear, lines, plain
from tests.web.test_office_files import workbook

X, Y = "GATCA", "GTTA"
PROBLEM = {"view": "homework", "x": X, "y": Y, "match": 1, "mismatch": -1, "open": 2}
RIGHT = "Every cell is right."


def check(visit, text, **changes):
    page = visit("practice?" + urlencode(PROBLEM | changes | {"homework": text}))
    return page, page.locator("#section-homework .verdict")


def test_a_table_fills_the_form_and_its_rules_can_be_adopted(visit):
    page = visit("practice?view=homework")
    upload(page, "[data-field=homework]", workbook(Sheet=Sheet.of(linear(X, Y), X, Y).labelled("")), "homework.xlsx")
    expect(page.locator("#x")).to_have_value(X)
    expect(page.locator("#section-homework .verdict")).to_contain_text("Now set your homework's rules")
    expect(page.locator("td[data-mark]")).to_have_count(0)
    page.get_by_role("button", name="Check it with those rules").click()
    expect(page.locator("#section-homework .verdict")).to_have_text(RIGHT)
    expect(page.locator("[name=open]")).to_have_value("2")
    expect(page.locator(".reading-notes")).to_contain_text(f"From the table's edges: x = {X}")


def test_the_users_own_sequences_give_way_only_on_request(visit):
    page, verdict = check(visit, lines(Sheet.of(linear("CAT", "CC"), "CAT", "CC").labelled()))
    expect(verdict).to_have_text("Not checked")
    expect(page.locator("#x")).to_have_value(X)
    page.get_by_role("button", name="Use the table's letters").click()
    expect(verdict).to_have_text(RIGHT)
    expect(page.locator("#y")).to_have_value("CC")


def test_the_other_gap_formula_is_adopted_in_a_books_own_signs(visit):
    text = "\n\n".join(map(plain, affine(X, Y, is_best=True)))
    page, verdict = check(visit, text, notation="freiburg", open=3, extend=1, extend_first=1)
    page.get_by_role("button", name="Check it with those rules").click()
    expect(verdict).to_have_text(RIGHT)
    expect(page.locator("[name=open]")).to_have_value("-3")
    expect(page.locator("[name=extend_first]")).to_have_value("0")


def test_a_reading_can_be_corrected_and_survives_a_reload(visit):
    page, verdict = check(visit, plain(linear("GATC", Y)), x="GATC")
    page.get_by_text("Correct the reading").click()
    page.get_by_label("x runs").select_option("down")
    expect(verdict).to_contain_text("2 slips")
    page.wait_for_url("**x_runs=down**")
    page.reload()
    expect(verdict).to_contain_text("2 slips")
    page.get_by_text("Correct the reading").click()
    page.get_by_role("button", name="Undo my corrections").click()
    expect(verdict).to_have_text(RIGHT)


def test_the_next_cell_keeps_its_value_until_asked(visit):
    page, _ = check(visit, "0 -2 -4 -6 -8 -10\n-2 1 -1")
    offer = page.locator(".feedback[data-mark=next]")
    expect(offer).to_have_text("Next, fill F(0,2). F(0,2) = −2 − 2Show the value")
    offer.get_by_role("button").click()
    expect(offer).to_contain_text("Its value is −4.")


def test_no_verdict_outlives_its_text(visit):
    page, verdict = check(visit, plain(linear(X, Y)))
    expect(verdict).to_have_text(RIGHT)
    page.locator("#homework").fill(plain(linear(X, Y)).replace("-10", "-1O"))
    expect(verdict).to_have_text("Not checked")
    page.locator("#homework").fill("")
    expect(verdict).to_contain_text("paste your matrix")
    expect(page.locator("#as-read")).to_be_hidden()


def test_the_workbench_opens_on_the_cell_in_the_students_notation(visit):
    matrices = affine(X, Y, is_best=True)
    matrices[1][2, 2] += 2
    page, _ = check(
        visit, "\n".join(f"{n}\n{plain(m)}" for n, m in zip("DPQ", matrices, strict=True)), open=3, extend=1
    )
    with page.expect_popup() as opened:
        page.get_by_role("link", name="Open this cell on the Align page").click()
    expect(opened.value.locator("#inspector")).to_contain_text("P(2,2)")


def test_sequences_follow_a_table_that_is_typed_row_by_row(visit):
    page, rows = visit("practice?view=homework"), Sheet.of(linear(X, Y), X, Y).labelled()
    for count in (3, 4, 6):
        page.locator("#homework").fill(lines(rows[:count]))
        expect(page.locator("#y")).to_have_value(Y[: count - 2])


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_a_marked_matrix_is_accessible(visit, scheme):
    text = "0 -2l -4l -6u\n-2u 5d"
    page = visit("practice?" + urlencode(PROBLEM | {"x": "GAT", "homework": text}), color_scheme=scheme)
    page.get_by_text("Correct the reading").click()
    expect(page.locator("td[data-mark=wrong]")).to_have_count(1)
    assert findings(page) == []
