import re

import pytest
from playwright.sync_api import expect

from tests.browser.hands import PHONE, Keyboard, Mouse, Touch, cell, stage

OWN = "x=GCATGCG&y=GATTACA&match=1&mismatch=-1&open=1"


@pytest.mark.parametrize(
    ("hand", "options", "path_direction"),
    [
        (Mouse, {}, 1),
        (Mouse, {"gaps": "affine", "notation": "freiburg"}, -1),
        (Mouse, {"mode": "repeats"}, -1),
        (Touch, {}, -1),
        (Touch, {"gaps": "affine", "mode": "local"}, 1),
        (Keyboard, {"alphabet": "protein"}, -1),
    ],
)
def test_a_whole_exercise_as_the_page_says(visit, api, hand, options, path_direction):
    options = options | {"seed": 3, "n": 3, "m": 2}
    exercise = api("exercises", options)
    query = "&".join(f"{name}={value}" for name, value in options.items()).replace("mode=", "exercise_mode=")
    page = visit(f"practice?{query}&must_contain_gap=", **(PHONE if hand is Touch else {}))
    hand(page).finish(api("align", exercise["request"]), exercise["tasks"]["cells"], path_direction)
    expect(page.locator("#tally")).to_have_text("All correct. Well done!")
    expect(page.locator(".stages .done")).to_have_count(4)


def test_a_link_sets_its_own_sequences(visit):
    page = visit(f"practice?{OWN}&feedback=end")
    expect(page.locator("#section-exercise h2")).to_have_text("Global alignment of GCATGCG and GATTACA")
    expect(page.locator("#section-exercise")).to_contain_text("A match scores +1 and a mismatch −1.")


def test_sequences_that_are_not_used_are_offered(visit):
    page = visit(f"?{OWN}")
    expect(page.locator("#headline")).to_contain_text("Score 0")
    page.get_by_role("link", name="Practice").click()
    page.get_by_role("button", name="Use GCATGCG and GATTACA").click()
    expect(page.locator("#section-exercise h2")).to_contain_text("GCATGCG and GATTACA")


def test_a_wrong_value_stays_in_its_cell_and_the_answer_waits_to_be_asked_for(visit):
    page = visit("practice")
    cell(page, 1, 0).click()
    page.keyboard.type("7\n")
    coach = page.locator("#coach [data-part=coach]")
    expect(coach).to_contain_text("F(1,0) = 7 is wrong")
    expect(coach).not_to_contain_text("−2")
    expect(cell(page, 1, 0)).to_be_focused()
    page.keyboard.type("2\n")
    expect(coach).to_contain_text("F(1,0) = 2 is wrong. The gap penalty was applied with the wrong sign")
    cell(page, 2, 0).click()
    page.get_by_role("button", name="Hint").click()
    expect(coach).to_contain_text("= 2 − 2")
    expect(coach).to_contain_text("Correct F(1,0) first")
    page.get_by_role("button", name="Show answer").click()
    expect(cell(page, 2, 0)).to_have_value("−4")
    page.keyboard.press("Enter")
    expect(cell(page, 3, 0)).to_be_focused()


@pytest.mark.parametrize("focus", [".candidate", "[name=arrows]", "body"])
def test_enter_submits_wherever_the_focus_is(visit, focus):
    page = visit("practice")
    cell(page, 1, 0).click()
    page.keyboard.type("-2")
    page.locator(".candidate").click()
    page.evaluate("selector => { document.activeElement.blur(); document.querySelector(selector).focus(); }", focus)
    page.keyboard.press("Enter")
    expect(cell(page, 2, 0)).to_be_focused()
    expect(page.locator("td[data-mark=right] .arrow")).to_have_count(1)


def test_enter_submits_after_a_click_on_another_button(visit):
    page = visit("practice")
    cell(page, 0, 0).fill("0")
    page.locator("#theme").click()
    page.keyboard.press("Enter")
    expect(cell(page, 1, 0)).to_be_focused()


def test_a_missed_tie_leaves_the_number_right(visit):
    page = visit("practice?x=AAAC&y=AGC&match=1&mismatch=-1&open=2")
    cell(page, 2, 1).click()
    expect(page.locator(".instruction")).to_contain_text("on a tie, all of them")
    page.keyboard.type("-1d\n")
    expect(page.locator("#coach")).to_contain_text("F(2,1) = −1 is right. Check its arrows. A tie was missed")
    expect(page.locator("td.check-arrows")).to_have_attribute("data-mark", "right")
    page.keyboard.type("l\n")
    expect(cell(page, 3, 1)).to_be_focused()


def test_feedback_can_wait_for_the_end(visit):
    page = visit("practice?feedback=end")
    cell(page, 1, 0).fill("7")
    cell(page, 1, 0).press("Enter")
    expect(cell(page, 2, 0)).to_be_focused()
    cell(page, 1, 0).click()
    page.keyboard.type("8")
    expect(cell(page, 1, 0)).to_have_value("8")
    page.get_by_role("button", name="Result").click()
    expect(page.locator("td[data-mark]")).to_have_count(0)
    page.get_by_role("button", name="Check everything").click()
    expect(page.locator("#tally")).to_contain_text("To correct: 1 value, from F(1,0). Still to do: 29 cells")


def test_on_a_phone_the_coach_stays_beside_the_cell_and_above_the_keyboard(visit):
    above_keyboard = 420
    page = visit("practice?gaps=affine&n=8&m=8", **PHONE | {"viewport": {"width": 390, "height": above_keyboard}})
    field = cell(page, 6, 7, "Iy")
    field.tap()
    page.keyboard.type("99")
    page.locator(".candidate").first.tap()
    page.get_by_role("button", name="Enter").tap()
    expect(page.locator("#coach .feedback")).to_be_in_viewport(ratio=1)
    expect(field).to_be_in_viewport(ratio=1)
    expect(field).to_be_focused()
    assert 0 < page.locator(".candidate").first.bounding_box()["y"] - field.bounding_box()["y"] < 100


@pytest.mark.parametrize("address", ["practice?seed=8", f"practice?{OWN}"])
def test_work_survives_a_visit_to_another_page(visit, server, address):
    page = visit(address)
    cell(page, 1, 0).fill("-9")
    title = page.locator("#section-exercise h2").inner_text()
    for other in ("Lessons", "Align", "Practice"):
        page.get_by_role("link", name=other, exact=True).click()
    expect(page.locator("#section-exercise h2")).to_have_text(title)
    expect(cell(page, 1, 0)).to_have_value("-9")
    expect(page).to_have_url(re.compile("work="))
    later = page.context.new_page()
    later.goto(server.url + address)
    expect(cell(later, 1, 0)).to_have_value("-9")


def test_pasted_homework_survives_too(visit):
    page = visit("practice?view=homework&x=AC&y=A&match=1&mismatch=-1&open=2")
    page.locator("[name=homework]").fill("0 -2 -4\n-2 1 3")
    for other in ("Lessons", "Practice"):
        page.get_by_role("link", name=other, exact=True).click()
    expect(page.locator("#section-homework")).to_contain_text("F(2,1) = 3 is wrong")


def test_each_exercise_keeps_its_own_work_until_it_is_cleared(visit):
    page = visit("practice")
    cell(page, 1, 0).fill("-2")
    page.locator("[name=exercise_mode]").select_option("local")
    expect(cell(page, 1, 0)).to_have_value("")
    page.locator("[name=exercise_mode]").select_option("global")
    expect(cell(page, 1, 0)).to_have_value("-2")
    page.on("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Start again").click()
    expect(cell(page, 1, 0)).to_have_value("")
    expect(stage(page)).to_contain_text("Borders")
