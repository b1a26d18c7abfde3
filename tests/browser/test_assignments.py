import csv
import io

from playwright.sync_api import expect

from tests.browser.axe import serious_findings
from tests.browser.hands import PHONE, Mouse, Touch, cell
from tests.browser.test_saving import saved_rows

PAIR = "x=GAT&y=GT&match=2&mismatch=-1&open=1"
RULES = {"scoring": {"match": 2, "mismatch": -1}, "gap": {"model": "linear", "open": 1}}


def started(visit, link, name, **options):
    page = visit(link, **options)
    page.get_by_label("Your name or student number").fill(name)
    page.get_by_role("button", name="Start", exact=True).click()
    expect(page.locator("#section-exercise .sheet")).to_be_visible()
    return page


def saved(page, button):
    with page.expect_download() as download:
        page.get_by_role("button", name=button).click()
    return download.value.path()


def assignment_link(page, ending):
    """Once it has followed the last change."""
    field = page.get_by_label("The assignment's link", exact=True)
    page.wait_for_function("part => document.querySelector('[data-part=link] input')?.value.includes(part)", arg=ending)
    return field.input_value()


def test_from_the_workbench_to_a_marked_class(visit, api):
    teacher = visit(f"?{PAIR}")
    expect(teacher.locator("#headline")).to_contain_text("Score 3")
    teacher.get_by_role("link", name="Set an assignment").click()
    teacher.get_by_role("button", name="None").click()
    for name in ("F(1,0)", "F(2,1)", "F(3,2)"):
        teacher.get_by_role("button", name=f"Leave {name} blank").click()
    teacher.get_by_label("Title").fill("<b>Week 3")
    link = assignment_link(teacher, "Week")

    ada = started(visit, link, "Ada <i>", **PHONE)
    expect(ada.locator("#section-exercise h2")).to_have_text("<b>Week 3: Global alignment of GAT and GT")
    expect(ada.get_by_role("button", name="Show answer")).to_be_hidden()
    Touch(ada).finish(api("align", RULES, x="GAT", y="GT"), range(3))
    expect(ada.locator("#tally")).to_have_text("Everything is answered.")
    expect(ada.locator("td[data-mark]")).to_have_count(0)
    adas_link = ada.get_by_label("Your hand-in link", exact=True).input_value()
    expect(cell(visit(adas_link), 3, 2)).to_have_value("3")

    bo = started(visit, link, "=Bo")
    bo.keyboard.type("0\n")
    bo.get_by_role("button", name="Hand in").click()
    bos_file = saved(bo, "Save as a file")

    marker = visit("practice?view=class")
    marker.get_by_label("1. Your assignment's link").fill(adas_link)
    expect(marker.locator("#section-class .error")).to_contain_text("This is a student's hand-in")
    marker.get_by_label("1. Your assignment's link").fill(link)
    marker.get_by_label("2. The hand-ins").fill(f"{adas_link}\n{adas_link[:-20]}")
    marker.locator("#section-class [type=file]").set_input_files(bos_file)
    expect(marker.locator("#section-class .verdict")).to_have_text("2 hand-ins marked. Not counted: 1 unreadable.")
    expect(marker.locator(".bars").first).to_contain_text("Borders set to 0")
    assert "hand_in" not in marker.url
    assert serious_findings(marker) == []
    gradebook = csv.DictReader(io.StringIO(saved(marker, "Download the gradebook").read_text("utf-8-sig")))
    assert [(row["Name"], row["Mark (%)"]) for row in gradebook] == [("Ada <i>", "100.0"), ("'=Bo", "0.0"), ("", "")]

    marker.reload()
    marker.get_by_role("button", name="=Bo").click()
    dialog = marker.locator("#class-dialog")
    expect(dialog).to_contain_text("F(1,0) = 0 is wrong. The border was set to 0")
    marker.keyboard.press("Escape")
    for name, heading in (("Students by cell", "Cell"), ("Students by rule", "Finding")):
        headings, first, *_ = saved_rows(marker.get_by_role("group", name=name))
        assert (headings[0], first[1].isdigit()) == (heading, True)
    marker.get_by_role("button", name="Show to the class").click()
    expect(dialog.get_by_role("button", name="F(1,0): 1 student")).to_be_in_viewport()
    expect(dialog).not_to_contain_text("Ada")


def test_each_student_may_have_their_own_sequences(visit, api):
    teacher = visit(f"practice?source=own&view=assign&{PAIR}")
    teacher.get_by_label("Give each student their own sequences").check()
    link = assignment_link(teacher, "personal")
    exercise = api("exercises", request=RULES | {"x": "GAT", "y": "GT"}, student="20231234")
    student = started(visit, link, "20231234")
    Mouse(student).finish(api("align", exercise["request"]), exercise["tasks"]["cells"])
    teacher.get_by_role("button", name="Mark a class").click()
    teacher.get_by_label("2. The hand-ins").fill(student.get_by_label("Your hand-in link", exact=True).input_value())
    expect(teacher.locator(".marks tbody tr")).to_contain_text("100%")


def test_the_next_student_at_a_computer_starts_afresh(visit, server):
    link = f"{server.url}practice?assignment=1&source=own&{PAIR}"
    page = started(visit, link, "Ada")
    cell(page, 1, 0).fill("-1")
    for name, value in (("Bo", ""), ("ada", "-1")):
        page.goto(link)
        page.get_by_label("Your name or student number").fill(name)
        page.keyboard.press("Enter")
        expect(cell(page, 1, 0)).to_have_value(value)
    for button, value in (("Correct the name", "-1"), ("I am someone else", "")):
        page.get_by_role("button", name=button).click()
        page.get_by_label("Your name or student number").fill(button)
        page.keyboard.press("Enter")
        expect(page.locator("#student")).to_have_text(button)
        expect(cell(page, 1, 0)).to_have_value(value)


def test_a_worksheet_from_the_workbench_keeps_its_notation(visit):
    page = visit("?x=CG&y=CCGA&match=1&mismatch=-1&open=3&extend=1&extend_first=1&notation=freiburg")
    expect(page.locator("#headline")).to_contain_text("−5")
    page.get_by_role("link", name="Make a worksheet").click()
    sheet = page.frame_locator("#preview").locator("section")
    expect(sheet).to_contain_text("Align x = CG with y = CCGA")
    expect(sheet).to_contain_text("α = −3 and β = −1")
