"""Links and browser storage as release 1.1 wrote them. Never change one; what a test looks for may follow the page."""

import re
from urllib.parse import parse_qsl, urlsplit

import pytest
from playwright.sync_api import expect

from tests.compatibility.records import records

STORAGE = dict(records("storage.json"))["1.1"]
HAND_INS = {case["kind"]: case for release, case in records("hand_ins.jsonl") if release == "1.1"}
PAIR = "x=HEAGAWGHEE&y=PAWHEAE&mode=local&matrix=BLOSUM50&gap=linear&open=8"
# Under a notation whose gaps are scores, the page writes them with their sign.
SLIDE = "x=CG&y=CCGA&mode=global&match=1&mismatch=-1&gap=gotoh&open=-3&extend=-1&extend_first=1"
ONE_AND_TWO = "match=1&mismatch=-1&gap=linear&open=2"
PACKED = (
    "#v1.eJwlizEOwjAQBH9zDaIIor0iosgH6K2Ls0os7LvIPgj5PRFpVjPS7JeH_vmgnYdji03gOdsomYp4XLijktqJ145mWTknhdQw7iHDHZV"
    "shfKNTgstWkXj_tKRmosnU45WVsibPCGMFfJiBaYM-iRsnPT4Rcn_tpH6wvcfu-w20g"
)

# Each link, with what each of its views then shows. The first view is the link's own.
LINKS = {
    "adjusted notation": (
        f"?{SLIDE}&kind=dna&notation=setubal&transpose=0&gap_sign=score&affine_family=best&names=A,B,C"
        "&view=graph&cell=2,3,B",
        {"graph": {"#headline": "−5", "#inspector h2": r"B\[2,3\].*−8"}},
    ),
    "band": (
        "?x=CATGGACTTCAGCTAG&y=CAACTTCAGCTCCAAG&match=1&mismatch=-1&gap=linear&open=-2&notation=gusfield&view=band",
        {"band": {"#view-band": "11 − 20 = −9"}},
    ),
    "best local": (f"?{PAIR}&notation=wikipedia&view=best&min_score=20", {"best": {"#view-best": "28.*21"}}),
    "multiple": (
        "multiple?sequences=GGTACA%0AGGATCCA%0AGGAACGA&method=progressive&tree=nj&refinements=0&column=3&ticked=1,2"
        "&join=2&merge=2&matrices=values&cell=2,2&cube_x=3&cube_y=1&cube_z=2&cube_cell=2,2,2&turn=40&tilt=10&length=100"
        f"&aligned=GAT%0AG-T%0ACAT&given_column=2&{ONE_AND_TWO}",
        {
            "alignment": {"#section-alignment": "1 − 4 = −3"},
            "tree": {"#section-tree": r"0\.396"},
            "merges": {"#section-merges .of-a-cell h2": r"F\(2,2\).*4"},
            "refinement": {"#section-refinement .verdict": r"\b3\b"},
            "exact": {"#section-exact .verdict": r"seq3.*seq1.*seq2.*\b5\b", "#section-exact": r"F\(2,2,2\)"},
            "sum": {"#section-sum .verdict": "−1", "#section-sum": "1 − 4 = −3"},
        },
    ),
    "significance": (
        "significance?view=verdicts&shuffles=99&side=each&seed=1&per_letter=1&maximum_of=1"
        "&x=MVLSPADKTNVKAAWGKVGAHAGEY&y=MVHLTPEEKSAVTALWGKVNVDEV&mode=local&matrix=BLOSUM62&gap=gotoh&open=12&extend=1"
        "&lattice_x=GAT&lattice_y=GT&lattice_match=2&lattice_mismatch=-1&lattice_gap=1&beta=0&site=2,1",
        {
            "verdicts": {"#section-verdicts": r"p = 0\.01"},
            "maxima": {"#section-maxima": r"1\.31.*1\.87"},
            "lattice": {"#section-lattice .verdict": r"\b24\b", "#section-lattice [data-part=site]": r"W\(−1, 3\)"},
        },
    ),
    "search": (
        "search?x=GSAQVKGHGKKVADALTNAVAHVDDMPNALSALSDLHAHKL&library=%3Ep1%0AGSAQVKGHGKKVADALTNAVAHV"
        "&genetic_code=2&max_segments=1&adjust_composition=&view=methods&correction=bins",
        {"methods": {"#section-methods [data-part=hits]": "p1.*115"}},
    ),
    "scoring": (
        "scoring?view=gaps&suited_pam=120",
        {"gaps": {"#section-gaps .verdict": r"3\.12"}},
    ),
    "homework": (
        "practice?source=own&view=homework&homework=-4+3%0A-2+1%0A0+-2&x_runs=down&row_zero=bottom&borders=given"
        f"&indices=none&tables=F&x=AC&y=A&{ONE_AND_TWO}",
        {"homework": {"#section-homework": r"F\(2,1\) = 3"}},
    ),
}


def expect_text(locator, pattern):
    expect(locator).to_contain_text(re.compile(pattern, re.DOTALL))
    expect(locator).to_be_visible()


def expect_controls(page, query):
    """Where a parameter has a control of its name, that holds its value."""
    for name, value in parse_qsl(query, keep_blank_values=True):
        if name == "view":  # a page's tabs and a figure's menu share this name
            continue
        for control in page.locator(f"[name={name}]:not([type=checkbox], [type=radio])").all():
            expect(control).to_have_value(value)
        for box in page.locator(f"[name={name}][type=checkbox]").all():
            expect(box).to_be_checked(checked=bool(value))


def address_of(link):
    """A recorded link, without the server that it was made on."""
    return link.removeprefix("http://127.0.0.1:8000/")


@pytest.fixture
def returning(visit, server):
    """Opens a page in a tab that holds all that release 1.1 stored."""

    def open_page(address):
        page = visit("api/v1/health")  # the cheapest document that shares the pages' storage
        for storage, entries in STORAGE.items():
            for key, text in entries.items():
                page.evaluate(f"([key, text]) => {storage}.setItem(key, text)", [key, text])
        page.goto(server.url + address)
        return page

    return open_page


@pytest.mark.parametrize("name", LINKS)
def test_released_links_open_whole(visit, name):
    link, views = LINKS[name]
    page = visit(link)
    for number, (view, shown) in enumerate(views.items()):
        if number:
            page.locator(f"label:has([type=radio][name=view][value={view}])").click()
        for where, pattern in shown.items():
            expect_text(page.locator(where), pattern)
    expect_controls(page, urlsplit(link).query)


def test_a_packed_link_opens_whole(visit):
    page = visit(PACKED)
    expect_text(page.locator("#view-intercalations"), "GATGTCC")
    expect_text(page.locator("#headline"), r"\b2\b")
    expect_controls(page, "x=GATC&gap=linear_by_letter&letter_scores=A+1&notation=compeau&tie_break=needle&nth=4")


def test_a_slide_opens_within_a_cell_and_shares_the_chosen_address(returning):
    page = returning(f"?{SLIDE}&notation=freiburg&view=merged&step=8.1&display=present")
    expect(page.locator("html")).to_have_attribute("data-display", "present")
    expect(page.locator("[name=view]")).to_have_value("merged")
    expect_text(page.locator("#inspector h2"), "P.?1,1.*−8")
    with page.expect_request("**/api/v1/share") as asked:
        page.locator("#show-code").click()
    assert asked.value.post_data_json["address"] == "127.0.0.1"


def test_a_dot_plot_finds_the_sequence_that_its_link_stands_for(returning):
    # The stored sequence is GATTACAGATTACA, to keep the record short.
    x = "%23+long%3A+loaded%2C+but+too+long+to+show+%28id+rpafgl%29"
    query = f"x={x}&y=GACTACAGATTGCA&{ONE_AND_TWO}&view=dotplot&dot_method=spaced&spaced_seed=11011&word=3"
    query += "&strands=&mirror=1&overlay="
    page = returning(f"?{query}")
    expect_text(page.locator("#headline"), r"\b10\b")
    expect_text(page.locator("#view-dotplot"), r"\b8 dots")
    expect_controls(page, query)


def test_named_worksheets_keep_their_sequences(visit):
    page = visit(
        "practice?source=own&blanks=chosen&cells=3.2&asks=score&title=Week+1&view=worksheets&students=s001%0As002"
        f"&x=GATC&y=GTC&{ONE_AND_TWO}"
    )
    sheets = page.frame_locator("#preview").locator("section")
    expect(sheets).to_contain_text([re.compile(pair, re.DOTALL) for pair in ("GTAA.*GTC", "TCCG.*CTG")])


def expect_work(page, case):
    """The page shows the student, and every answer of this hand-in."""
    work = case["row"]["details"]["work"]
    expect(page.locator("#student")).to_have_text(case["row"]["student"])
    for key, value in work["values"].items():
        i, j, state = key.split(",")
        expect(page.get_by_label(f"{state}({i},{j})", exact=True)).to_have_value(re.compile(value.replace("-", "[-−]")))
    expect(page.locator("td.on-path")).to_have_count(len(work["path"]))
    expect(page.locator("td:not(.given) .arrow")).to_have_count(sum(map(int.bit_count, work["arrows"].values())))
    for name in filter(work.get, ("score", "x", "y")):
        expect(page.locator(f"[data-answer={name}]")).to_have_value(work[name])


@pytest.mark.parametrize("kind", HAND_INS)
def test_a_hand_in_opens_whole(visit, kind):
    expect_work(visit(address_of(HAND_INS[kind]["link"])), HAND_INS[kind])


def test_an_assignment_brings_back_its_students_work(returning):
    page = returning(address_of(HAND_INS["personal"]["assignment_link"]))
    page.get_by_label("Your name or student number").fill("s003")
    page.keyboard.press("Enter")
    expect_work(page, HAND_INS["personal"])


def test_a_seeded_assignment_marks_its_hand_in(visit):
    case = HAND_INS["seeded"]
    page = visit("practice?view=class")
    page.get_by_label("Your assignment's link").fill(case["assignment_link"])
    page.get_by_label("2. The hand-ins").fill(case["file"])
    expect_text(page.locator(".marks tbody"), "s001.*100%")


def test_the_class_being_marked_comes_back(returning):
    expect_text(returning("practice?resume=1").locator(".marks tbody"), r"s001.*s002.*53\.8%")


def test_the_last_family_comes_back(returning):
    page = returning("multiple?resume=1")
    expect_text(page.locator("#section-alignment .verdict"), "−3")
    expect_controls(page, f"sequences=GATC%0AGTC%0AATAC&refinements=1&{ONE_AND_TWO}")


def test_the_lessons_remember_their_reader(returning):
    page = returning("lessons")
    expect(page.locator("#way-back")).to_have_attribute("href", re.compile(r"\?x=GATC&y=GTC"))
    page.locator("#resume").click()
    expect(page.locator("[data-lesson=multiple]").first).to_have_attribute("aria-current", "page")
    expect(page.locator("#notation")).to_have_value("freiburg")
    question = page.locator("form[data-question='0']")
    expect(question.locator("[name=answer]")).to_have_value("-13")
    expect(question).to_have_attribute("data-right", "true")


@pytest.mark.parametrize("topic", ["why", "recursion"])
def test_a_lesson_keeps_its_topic(client, topic):
    assert re.search(rf'<a [^>]*data-lesson="{topic}"[^>]*aria-current', client.get(f"/lessons?topic={topic}").text)
