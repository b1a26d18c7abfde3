"""Workbooks and Word documents, wherever a file is taken."""

import io
import random
import zipfile

import openpyxl
import pandas as pd
import pytest
from Bio.Align import substitution_matrices

import alignlab
from tests.teaching.homework.answers import Sheet, affine, linear

X, Y = "GATCA", "GTTA"
RULES = {"match": 1, "mismatch": -1}


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(out := io.BytesIO())
    return out.getvalue()


def archive(parts):
    with zipfile.ZipFile(out := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as packed:
        for name, content in parts.items():
            packed.writestr(name, content)
    return out.getvalue()


def parts_of(data):
    with zipfile.ZipFile(io.BytesIO(data)) as packed:
        return {name: packed.read(name) for name in packed.namelist()}


def document(body):
    space = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
    return archive({"word/document.xml": f'<w:document xmlns:w="{space}"><w:body>{body}</w:body></w:document>'})


@pytest.fixture
def upload(client):
    return lambda route, data: client.post(f"/api/v1/{route}", content=data)


@pytest.mark.parametrize(
    "rows",
    [
        [["Name", "Sequence", "Length"], ["a", "GATTACAGG", 9], ["b", "ccattaca", 8]],
        [[], [None, "a", "GATTACAGG"], [None, "b", "CCATTACA"]],
        [["GATTACAGG"], ["CCATTACA"]],
        [["Sequences"], ["GATTACAGG"], ["CCATTACA"]],
        [[">a"], ["GATT"], ["ACAGG"], [">b"], ["CCATTACA"]],
    ],
)
def test_sequences(upload, rows):
    reply = upload("sequences", workbook(Primers=rows, Remarks=[["ordered in May"]])).json()
    assert [record["sequence"] for record in reply["records"]] == ["GATTACAGG", "CCATTACA"]
    assert "“Primers” was read. The other 1" in reply["notes"][0]["message"]


def test_a_substitution_matrix_as_pandas_saves_it(upload):
    theirs = substitution_matrices.load("PAM250")
    frame = pd.DataFrame([[theirs[a, b] for b in theirs.alphabet] for a in theirs.alphabet], *[[*theirs.alphabet]] * 2)
    frame.to_excel(out := io.BytesIO(), startrow=2, startcol=1)
    reply = upload("matrix-file", out.getvalue()).json()
    assert (reply["alphabet"], reply["scores"]) == (theirs.alphabet, frame.to_numpy().tolist())


def test_homework_with_a_sheet_for_each_matrix(upload, api):
    m, ix, iy = (Sheet.of(matrix, X, Y) for matrix in affine(X, Y))
    ix.values[2, 3] += 1
    data = workbook(Iy=iy.labelled(""), M=m.labelled(""), Ix=ix.labelled(""))
    text = upload("table-file", data).json()["text"]
    verdicts = [
        api("check-matrix", x=X, y=Y, scoring=RULES, gap={"model": "gotoh", "open": 3, "extend": 1}, matrix=text)[
            "verdict"
        ],
        alignlab.check_matrix("", "", data, open=3, extend=1, **RULES).verdict,
    ]
    assert verdicts == ["The first wrong cell is Ix(3,2). In all: 1 slip."] * 2


def test_homework_in_a_word_table():
    def cell(text):
        arrow = '<w:sym w:font="Wingdings" w:char="F0E3"/>' * (text == "1")
        return f"<w:tc><w:p><w:r>{arrow}</w:r></w:p><w:p><w:r><w:t>{text.replace('-', '–')}</w:t></w:r></w:p></w:tc>"

    rows = "".join(f"<w:tr>{''.join(map(cell, row))}</w:tr>" for row in Sheet.of(linear(X, Y), X, Y).labelled(""))
    data = document(f"<w:p><w:r><w:t>Question 2</w:t></w:r></w:p><w:tbl>{rows}</w:tbl>")
    report = alignlab.check_matrix(X, Y, data, open=2, **RULES)
    assert (report.verdict, sum(bool(cell.moves) for cell in report.cells)) == ("Every cell is right.", 2)


SMALL = parts_of(workbook(Sheet=[[1, 2]]))
FAR_CELL = SMALL["xl/worksheets/sheet1.xml"].replace(b'r="1"', b'r="999999999"')


@pytest.mark.parametrize("route", ["sequences", "matrix-file", "table-file"])
@pytest.mark.parametrize(
    ("data", "words"),
    [
        (archive(SMALL | {"xl/sharedStrings.xml": " " * 9_000_000}), "over the limit of 8 MB"),
        (archive(SMALL | {"xl/worksheets/sheet1.xml": FAR_CELL}), "spans over"),
        (archive(SMALL | {"xl/workbook.xml": "<workbook>"}), "damaged"),
        (workbook(Sheet=[[0, "=A1-2"]]), "“=A1-2” has no stored result"),
        (workbook(Sheet=[]), "empty"),
        (workbook(Sheet=[[1]])[:-30], "damaged Excel workbook"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals(upload, route, data, words):
    response = upload(route, data)
    assert response.status_code == 422 and words in response.json()["detail"][0]["msg"]


def test_any_damage_to_a_workbook_is_read_or_refused():
    rng, whole = random.Random(1), workbook(Sheet=[["a", "GATTACA"]])
    for _ in range(150):
        parts = parts_of(whole)
        name = rng.choice(sorted(parts))
        start = rng.randrange(len(parts[name]))
        parts[name] = parts[name][:start] + rng.randbytes(rng.randrange(2)) + parts[name][start + rng.randrange(9) :]
        packed, place = bytearray(archive(parts)), rng.randrange(len(whole) - 100)
        packed[place] ^= rng.choice([0, 255])
        try:
            assert alignlab.read(bytes(packed))
        except alignlab.InputError as error:
            assert error.field == "source"
