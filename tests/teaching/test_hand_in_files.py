"""Hand-ins as mail, course platforms and spreadsheets deliver them."""

import csv
import io
import json
import textwrap
import zipfile
from urllib.parse import quote, urlencode

import openpyxl
import pytest

from tests.teaching.students import PAGE, hand_in_link, work_by_hand

NAMES = ["Ada", "Bo", "Zoë"]


@pytest.fixture(scope="module")
def work(api):
    return work_by_hand(api("exercises"))


@pytest.fixture(scope="module")
def links(work):
    return [hand_in_link(name, work) for name in NAMES]


@pytest.fixture
def rows_of(client, api):
    def rows_of(data, name="class"):
        reply = client.post("/api/v1/hand-ins/read", params={"name": name}, content=data)
        assert reply.status_code == 200, reply.text
        return api("hand-ins/mark", assignment={}, hand_ins=reply.json()["hand_ins"])["rows"]

    return rows_of


def zipped(files):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return out.getvalue()


def as_csv(rows, **options):
    out = io.StringIO()
    csv.writer(out, **options).writerows(rows)
    return out.getvalue()


def outcomes(rows):
    return [(row["student"], row["percent"]) for row in rows]


@pytest.mark.parametrize(
    "write",
    [
        lambda link: f"Dear teacher, my name is below, and this is mine: {link}. Thanks!\n\nBest wishes\n",
        lambda link: (
            "\n".join("> " + line for line in textwrap.wrap(link, 72, break_on_hyphens=False)) + "\nSo\nthat's it"
        ),
        lambda link: f'<p><a href="{link}">{link[:80]}…</a></p>',
        lambda link: f"[mine]({link})",
        lambda link: f"https://filter.example.org/?url={quote(link, safe='')}&data=05",
        lambda link: f"AlignLab hand-in\r\nName: Someone, Else\r\nAssignment: Week 3\r\n\r\n{link}\r\n",
        lambda link: f"https://filter.example.org/url?q={link.replace('#', '%23')}&sa=D",
        lambda link: link[:75] + "=\n" + link[75:],
        lambda link: link.partition("practice")[2],
    ],
)
def test_links_in_any_wrapping(api, links, write):
    rows = api("hand-ins/mark", assignment={}, text="\n".join(map(write, links)))["rows"]
    assert outcomes(rows) == [(name, 100) for name in NAMES]


def test_the_address_bars_own_link_counts_too(rows_of, work):
    query = urlencode({"source": "drawn", "student": "Ada", "work": json.dumps(work), "mode": "global"}, safe=",")
    link = f"{PAGE}?{query}"
    for text in (link, f'<a href="{link.replace("&", "&amp;")}">mine</a>', f"Name,Link\nAda,{link}\n"):
        assert [pair for pair in outcomes(rows_of(text.encode())) if pair[0]] == [("Ada", 100)]


@pytest.mark.parametrize(("delimiter", "encoding"), [(",", "utf-8-sig"), (";", "cp1252"), ("\t", "utf-16")])
def test_a_platforms_table(rows_of, links, delimiter, encoding):
    table = [["Week 3"], [], ["Identifier", "Full name", "Status", "Online text"]]
    table += [
        [k, f"{name} Müller", "Submitted", f"<p>Here,\n{link}</p>"]
        for k, (name, link) in enumerate(zip(NAMES, links, strict=True))
    ]
    table += [[7, "Di Late", "No submission", ""]]
    rows = rows_of(as_csv(table, delimiter=delimiter).encode(encoding), "grades.csv")
    assert outcomes(rows) == [*((name, 100) for name in NAMES), ("", None)]
    assert [rows[k]["source"] for k in (0, 3)] == ["grades.csv, row 4: 0, Ada Müller", "grades.csv, row 7: 7, Di Late"]


def test_a_platforms_columns_come_back_in_the_gradebook(api, links):
    text = as_csv([["Timestamp", "Email Address", "Name", "Link"], ["9:00", "=ada@example.org", "Ada King", links[0]]])
    (line,) = csv.DictReader(io.StringIO(api("hand-ins/mark", assignment={}, text=text)["gradebook_csv"]))
    assert list(line.items())[:4] == [
        ("Name", "Ada"),
        ("Email Address", "'=ada@example.org"),
        ("Name (platform)", "Ada King"),
        ("Mark (%)", "100.0"),
    ]


def test_a_stray_quotation_mark_loses_no_one(rows_of, links):
    text = f'Name,Link\nAda,{links[0]}\n"Bo,{links[1]}\nZoë,{links[2]}\n'
    assert outcomes(rows_of(text.encode())) == [(name, 100) for name in NAMES]


def test_a_workbook(rows_of, links):
    book, out = openpyxl.Workbook(), io.BytesIO()
    for row in [("E-mail", "Your link"), *((f"{k}@example.org", link) for k, link in enumerate(links))]:
        book.active.append(row)
    book.save(out)
    rows = rows_of(out.getvalue(), "form.xlsx")
    assert (outcomes(rows), rows[1]["source"]) == ([(name, 100) for name in NAMES], "form.xlsx, row 3: 1@example.org")


def test_a_workbooks_sheets_and_quotation_marks_keep_their_rows(rows_of, links):
    book, out = openpyxl.Workbook(), io.BytesIO()
    groups = {"one": [("Dee", '"sorry'), ("Ada", links[0])], "two": [("Bo", links[1])], "notes": [("Room", "4")]}
    for title, rows in groups.items():
        sheet = book.create_sheet(title)
        for row in [("Name", "Link"), *rows]:
            sheet.append(row)
    book.save(out)
    assert [(row["source"], row["student"]) for row in rows_of(out.getvalue(), "f")] == [
        ("f, sheet one, row 2: Dee", ""),
        ("f, sheet one, row 3: Ada", "Ada"),
        ("f, sheet two, row 2: Bo", "Bo"),
    ]


def test_no_row_is_lost_without_headings(rows_of, links):
    text = f"Dee,dee@student.example.org,forgot\nAda,ada@example.org,{links[0]}\nBo,bo@example.org,{links[0]}\n"
    assert [row["status"] for row in rows_of(text.encode())] == ["damaged", "marked", "duplicate"]


def test_one_students_huge_zip_does_not_stop_the_class(rows_of, links):
    rows = rows_of(zipped({"bo.zip": zipped({f"{k}.js": "x" for k in range(2500)}), "ada.txt": links[0]}))
    assert [row["status"] for row in rows] == ["damaged", "marked"]


def test_a_platforms_zip(rows_of, links):
    rows = rows_of(
        zipped(
            {
                "Ada_11_assignsubmission_file/hand-in-Ada.txt": f"AlignLab hand-in\nName: Ada\n\n{links[0]}\n",
                "Bo_12_assignsubmission_onlinetext/onlinetext.html": f'<a href="{links[1]}">\n{links[1]}</a>',
                "zoe_13_work.zip": zipped({"mine.txt": links[2].encode("utf-16")}),
                "di_14_scan.pdf": b"%PDF-1.7 ...",
                "ed_15_empty.txt": "",
                "__MACOSX/._scan.pdf": b"\0\5\26\7",
                "Ada_11_assignsubmission_file/.DS_Store": b"\0\0",
            }
        )
    )
    assert outcomes(rows) == [*((name, 100) for name in NAMES), ("", None), ("", None)]
    assert (rows[3]["source"], "PDF" in rows[3]["cause"], rows[4]["cause"]) == (
        "di_14_scan.pdf",
        True,
        "The file is empty.",
    )


def test_a_zip_that_is_cut_short(rows_of, links):
    (row,) = rows_of(zipped({"a.txt": links[0]})[:-30], "all.zip")
    assert (row["source"], row["status"], "cut short" in row["cause"]) == ("all.zip", "damaged", True)


@pytest.mark.parametrize(
    ("files", "words"),
    [({"big.txt": " " * 65_000_000}, "limit of 64 MB"), ({f"{k}.txt": "x" for k in range(1001)}, "the limit is 1,000")],
    ids=["bytes", "files"],
)
def test_limits(client, files, words):
    reply = client.post("/api/v1/hand-ins/read", content=zipped(files))
    assert (reply.status_code, words in reply.text) == (422, True)
