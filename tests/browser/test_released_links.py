"""Links as release 1.0 wrote them. Add to these; never change one."""

import json
from urllib.parse import parse_qsl, urlencode, urlsplit

import pytest
from playwright.sync_api import expect

PAIR = "x=HEAGAWGHEE&y=PAWHEAE&matrix=BLOSUM50"
WORK = (
    "%7B%22values%22%3A%7B%221,0,F%22%3A%220%22%7D,%22arrows%22%3A%7B%7D,%22path%22%3A%5B%5D,"
    "%22score%22%3A%22%22,%22x%22%3A%22%22,%22y%22%3A%22%22,%22isHandedIn%22%3Afalse%7D"
)
LONG = "#v1.eJyrsHV0dg8ZxaN4FI_ioYDVKkeLrFE8ikfxkMBquYklyRm2hmq5mcUQpq6hWnpigW1OZl5qYpFafkFqnq0RAONark4"
LINKS = [
    (f"?{PAIR}&mode=global&gap=affine&open=12&extend=2", "#headline", "Score 5"),
    (f"?{PAIR}&mode=local&gap=linear&open=8&cell=4,5&transpose=1", "#inspector h2", "F(4,5)"),
    (f"?{PAIR}&mode=overlap&gap=linear&open=8&display=embed", "#headline", "Score 25"),
    (f"?{PAIR}&mode=repeats&threshold=20&gap=linear&open=8", "#headline", "Score 9"),
    (f"?{PAIR}&gap=linear&open=8&step=44", "#inspector h2", "F(6,3)"),
    (f"?{PAIR}&gap=linear&open=8&view=mine&row_x=HEAGAWGHEE&row_y=--P-AWHEAE", "#view-mine", "3 short of optimal"),
    (LONG, "#headline", "Score 1188"),
    (f"significance?{PAIR}&mode=local&gap=linear&open=8&shuffles=99&seed=3", "#section-shuffles", "Score28"),
    ("search?x=GSAQVKGHGKKVADALTNAVAHVDDMPNALSALSDLHAHKL&method=fasta", "#section-hits", "HBA_HUMAN"),
    ("scoring?view=pam&distance=120", "#section-pam", "After 120 PAM"),
    (f"practice?seed=1&work={WORK}", "#section-exercise", "ATTCC and TTAC"),
    ("practice?view=homework&x=AC&y=A&match=1&mismatch=-1&open=2&homework=0+-2+-4%0A-2+1+3", "main", "F(2,1) = 3"),
    ("lessons?topic=affine", "h1", "Affine gaps"),
]


@pytest.mark.parametrize(("link", "where", "words"), LINKS)
def test_released_links_open_whole(visit, link, where, words):
    page = visit(link)
    expect(page.locator(where)).to_contain_text(words)
    expect(page.locator(where)).to_be_visible()
    for name, value in parse_qsl(urlsplit(link).query):
        for control in page.locator(f"[name={name}]:not([type=checkbox], [type=radio])").all():
            expect(control).to_have_value(value)


def test_saved_answers_come_back(visit):
    page = visit(f"practice?seed=1&work={WORK}")
    expect(page.get_by_label("F(1,0)")).to_have_value("0")
    expect(page.locator("td[data-mark=wrong]")).to_have_count(1)


# Release 1.0 ended every link with the homework tab's problem, whichever tab was open.
HOMEWORK = "x=GCATGCG&y=GATTACA&mode=global&match=1&mismatch=-1&gap=linear&open=1"
FINISHED = {
    "values": {"0,4,F": "0", "2,0,F": "0", "8,0,F": "8"},
    "arrows": {"2,0,F": 8},
    "path": ["8,4,F", "7,3,F"],
    "score": "12",
    "x": "CCATAGTA",
    "y": "..ATA.TA",
    "isHandedIn": True,
}


@pytest.mark.parametrize("settings", [f"work={WORK}", "feedback=end", "blanks=3", "arrows=", "seed=1"])
def test_a_released_link_keeps_its_drawn_exercise_though_it_names_sequences(visit, settings):
    expect(visit(f"practice?{settings}&{HOMEWORK}").locator("#section-exercise h2")).to_contain_text("ATTCC and TTAC")


def test_checked_work_comes_back_whole(visit):
    settings = "seed=9&exercise_mode=repeats&n=8&must_contain_gap=&blanks=3&feedback=end"
    page = visit(f"practice?{settings}&{urlencode({'work': json.dumps(FINISHED)})}&{HOMEWORK}")
    expect(page.locator("td[data-mark]")).to_have_count(3)
    expect(page.get_by_label("F(8,0)")).to_have_value("8")
    expect(page.locator("td.on-path")).to_have_count(2)
    expect(page.locator("td:not(.given) .arrow")).to_have_count(1)
    for name in ("score", "x", "y"):
        expect(page.locator(f"[data-answer={name}]")).to_have_value(FINISHED[name])


def test_the_saved_theme_comes_back(visit):
    page = visit("lessons")
    page.evaluate("localStorage.setItem('alignlab.theme', 'dark')")
    page.reload()
    expect(page.locator("html")).to_have_attribute("data-theme", "dark")
