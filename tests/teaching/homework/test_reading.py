"""How an answer is read: unfinished work, what stands around it, and corrections to a reading."""

import math

import pandas as pd
import pytest

import alignlab
from tests.teaching.homework.answers import BOOKS, Sheet, affine, linear, lines, plain, titled
from tests.teaching.homework.printers import PRINTERS, aligned
from tests.teaching.homework.small_problem import GOTOH, LINEAR, RIGHT, SHEET, X, Y, lettered, place


def up_to(row, column, blank, rows=None):
    """The borders, and the inner cells before this one."""
    cells = rows or SHEET.cells()
    return [
        [cell if 0 in (r, c) or (r, c) < (row, column) else blank for c, cell in enumerate(own)]
        for r, own in enumerate(cells)
    ]


@pytest.mark.parametrize(
    "text",
    [
        lines(up_to(2, 3, "")),
        lines(up_to(2, 3, "?")),
        lines(up_to(2, 3, "-")),
        lines(up_to(2, 3, ""), ","),
        lines(up_to(2, 3, "")[:3]),
        lines(lettered(up_to(2, 3, "")), "\t"),
        lines(lettered(up_to(2, 3, ""))),
        aligned(lettered(up_to(2, 3, "."))),
        "G A T C A\n0 -2 -4 -6 -8 -10\nG -2 1 -1 -3 -5 -7\nT -4 -1 0 ...\nT\nA",
        str([[None if cell is None else int(cell) for cell in row] for row in up_to(2, 3, None)]),
        pd.DataFrame(up_to(2, 3, math.nan), dtype=float).to_string(),
        lines([["|" + cell for cell in row] for row in lettered(up_to(2, 3, ""))]),
    ],
)
def test_unfinished_work_is_marked_and_the_next_cell_offered(api, text):
    reply = api("check-matrix", LINEAR, matrix=text)
    assert (reply["first_wrong"], reply["is_transposed"]) == (None, False)
    assert reply["verdict"].startswith("Right so far") and "Every" not in reply["verdict"]
    inner = [cell for cell in reply["cells"] if cell["i"] and cell["j"]]
    assert len(inner) == 7
    if reply["next_cell"]["i"]:  # otherwise the border is unfinished, and comes first
        assert reply["next_cell"] == {
            "i": 3, "j": 2, "state": "F", "hint": "F(3,2) = max(−1 + 1, 0 − 2, −3 − 2)", "value": "0"
        }  # fmt: skip


def test_a_slip_in_unfinished_work_and_a_hint_that_follows_from_it(api):
    rows = up_to(2, 3, "")
    rows[2][2] = "5"
    reply = api("check-matrix", LINEAR, matrix=lines(rows))
    assert (place(reply["first_wrong"]), reply["next_cell"]["value"], reply["unfilled"]) == (("F", 2, 2), "3", 13)


def test_a_band_printed_with_blanks_round_it(api):
    problem = LINEAR | {"band": 1}
    columns = api("align", problem)["matrices"]["F"]
    rows = [["" if value is None else str(value) for value in row] for row in zip(*columns, strict=True)]
    for text in (aligned(rows), aligned(lettered(rows)), lines(rows, "\t")):
        assert api("check-matrix", problem, matrix=text)["verdict"] == "Every cell is right."


@pytest.mark.parametrize("book", BOOKS)
def test_some_of_the_matrices(api, book):
    names, is_best = BOOKS[book]
    matrices = affine(X, Y, is_best=is_best)
    for k, name in enumerate(names):
        reply = api("check-matrix", GOTOH, notation=book, matrix=titled([name], [matrices[k]]))
        others = " and ".join(other for other in names if other != name)
        assert reply["verdict"] == f"Every cell of {name} is right. Not given, and so not checked: {others}."
        assert reply["next_cell"]["state"] != name


def test_a_slip_carried_through_a_matrix_that_was_not_given_counts_once(api):
    problem = GOTOH | {"x": "AAAA", "y": "A", "notation": "freiburg"}
    reply = api("check-matrix", problem, matrix="D\n0 -3 -4 -5 -6\n-3 9 6 5 4")
    assert (place(reply["first_wrong"]), reply["mistakes"]) == (("D", 1, 1), 1)


def test_borders_that_are_left_out_are_said_to_be_unchecked(api):
    inner = linear(X, Y)[1:, 1:]
    for text in (plain(inner), pd.DataFrame(inner.T, [*Y], [*X]).to_string(), pd.DataFrame(inner).to_csv()):
        verdict = api("check-matrix", LINEAR, matrix=text)["verdict"]
        assert verdict == "Every inner cell is right. Not given, and so not checked: the borders."


@pytest.mark.parametrize(
    "line",
    [
        "Final score = {}",
        "**Score:** {}",
        "The optimal alignment has a score of {}.",
        "score =\n\n   {}",
        "[1] {}",
        "Score = F(5,4) = {}",
    ],
)
def test_a_stated_score_is_checked(api, line):
    texts = [f"match score 1\n{plain(linear(X, Y))}\n{line.format(score)}\nEdit distance: 2" for score in (0, 3)]
    replies = [api("check-matrix", LINEAR, matrix=text) for text in texts]
    assert [reply["stated_score"]["status"] for reply in replies] == ["right", "wrong"]
    assert replies[1]["verdict"].endswith("The score that you state is wrong: it is 0.")


@pytest.mark.slow
@pytest.mark.parametrize(
    "infinity",
    [
        *("-inf", "-Inf", "-INF", "-Infinity", "−∞", "–∞", "- ∞", "-oo", r"$-\infty$", "-np.inf", "float('-inf')"),
        *(
            "NEG_INF",
            "Integer.MIN_VALUE",
            "-2147483648",
            "-9223372036854775808",
            "-1e9",
            "-1.0E+100",
            "-99",
            "-50",
            "X",
        ),
        *("-9999", "None", "null", "NaN", "NA", "-", "—", "x", "#NAME?", "'-Inf", "∞", "-1.#INF"),
    ],
)
def test_minus_infinity_however_it_is_written(api, infinity):
    sheets = [Sheet.of(matrix, X, Y) for matrix in affine(X, Y)]
    for between in "\t ":
        text = "\n\n".join(
            lines(s.labelled("", n, infinity), between) for n, s in zip(("M", "Ix", "Iy"), sheets, strict=True)
        )
        assert api("check-matrix", GOTOH, matrix=text)["verdict"] == "Every cell is right."


def test_an_exponent_is_no_infinity(api):
    assert api("check-matrix", LINEAR, matrix=plain(linear(X, Y)).replace("-10", "-1e+01"))["first_wrong"] is None


@pytest.mark.parametrize(
    ("empty", "pair"), [({"x": "", "y": ""}, (X, Y)), ({"x": Y, "y": ""}, (Y, X)), ({"y": " "}, (X, Y))]
)
def test_empty_sequences_are_taken_from_the_edges(api, empty, pair):
    reply = api("check-matrix", LINEAR | empty, matrix=lines(SHEET.labelled("", "F")))
    assert (reply["sequences"]["x"]["sequence"], reply["sequences"]["y"]["sequence"]) == pair
    assert (reply["verdict"], reply["notes"][0]["code"]) == ("Every cell is right.", "letters_taken")


@pytest.mark.parametrize(
    ("correction", "text"),
    [
        ({"is_transposed": True}, "0 -2 -4\n-2 1 -1\n-4 -1 0"),
        ({"has_borders": False}, "1 -1\n-1 0"),
        ({"is_upside_down": True}, "-4 -1\n-2 1\n0 -2"),
        ({"has_index_row": True, "has_borders": True}, "5 6 7\n0 -2 -4\n-2 1 -1"),
        ({"has_index_column": True, "has_borders": True}, "7 0 -2\n9 -2 1"),
    ],
)
def test_a_correction_is_followed_and_reported(api, correction, text):
    reply = api("check-matrix", LINEAR, matrix=text, reading=correction)
    assert reply["first_wrong"] is None
    assert correction.items() <= reply["reading"].items()


def test_a_correction_holds_even_where_the_answer_looks_worse_for_it(api):
    square = LINEAR | {"x": "GATC"}
    assert (
        api("check-matrix", square, matrix=plain(linear("GATC", Y)), reading={"is_transposed": True})["mistakes"] == 2
    )
    text = "\n\n".join(map(plain, affine(X, Y)))
    assert api("check-matrix", GOTOH, matrix=text, reading={"matrices": ["Ix", "M", "Iy"]})["mistakes"] > 9
    assert api.refusal("check-matrix", GOTOH, matrix=text, reading={"matrices": ["M"]})[0] == "reading.matrices"


def test_what_else_a_spreadsheet_holds_is_set_aside(api):
    rows = [["match", "1"], ["gap", "-2"], [], *SHEET.labelled(""), [], ["", *"ACGT"]]
    rows += [[a, *("1" if a == b else "-1" for b in "ACGT")] for a in "ACGT"]
    rows[4] += ["", "mismatch", "-1"]
    assert api("check-matrix", LINEAR, matrix=lines(rows, "\t"))["verdict"] == "Every cell is right."


@pytest.mark.parametrize("notation", BOOKS)
@pytest.mark.parametrize(
    "problem", [LINEAR, GOTOH, GOTOH | {"x": ">é\nGATC", "y": ">2\nGTTA"}], ids=["linear", "gotoh", "named"]
)
def test_our_own_csv_reads_back(api, problem, notation):
    text = api("export", problem, notation=notation, format="csv")["content"]
    assert api("check-matrix", problem, notation=notation, matrix=text)["verdict"] == "Every cell is right."
    unfinished = api("export", problem, notation=notation, format="csv", step=15)["content"]
    assert api("check-matrix", problem, notation=notation, matrix=unfinished)["verdict"].startswith("Right so far")


def test_of_two_questions_the_problems_own_is_checked(api):
    text = "\n\n".join(lines(Sheet.of(linear(*pair), *pair).labelled()) for pair in (("CCGT", "AC"), (X, Y)))
    for pair, checked in (({}, X), ({"x": "", "y": ""}, "CCGT")):
        reply = api("check-matrix", LINEAR | pair, matrix=text)
        assert (reply["verdict"], reply["sequences"]["x"]["sequence"]) == ("Every cell is right.", checked)
        assert reply["notes"][-1]["code"] == "table_unread"


def test_cells_that_show_their_working_are_read_and_other_rows_are_never_passed_over(api):
    def written(form):
        return lines(
            [
                [form.format(cell) if r > 1 and c > 1 else cell for c, cell in enumerate(row)]
                for r, row in enumerate(SHEET.labelled())
            ],
            "\t",
        )

    assert api("check-matrix", LINEAR, matrix=written("max(1, -4, 0) = {}"))["verdict"] == "Every cell is right."
    assert "F(1,1)" in api.refusal("check-matrix", LINEAR, matrix=written("{} or 2"))[1]


@pytest.mark.parametrize("between", ["/", ", "])
def test_three_values_to_a_cell(api, between):
    sheets = [Sheet.of(matrix, X, Y).cells() for matrix in affine(X, Y)]
    rows = [[between.join(cells) for cells in zip(*row, strict=True)] for row in zip(*sheets, strict=True)]
    assert api("check-matrix", GOTOH, matrix=lines(lettered(rows), "\t"))["verdict"] == "Every cell is right."


def test_a_bare_block_with_slips_may_be_for_other_sequences(api):
    few, many = (LINEAR | {"x": x, "y": y, "matrix": RIGHT} for x, y in (("CCCTGCGAC", "CCAC"), ("AAAAAAAAA", "AAAA")))
    assert api("check-matrix", few)["verdict"].startswith("If this is the start of the matrix for x and y, the first")
    assert "Check x and y" in api.refusal("check-matrix", many)[1]
    assert api("check-matrix", many, reading={"has_borders": True})["verdict"].startswith("The first wrong cell")


def test_an_alignment_under_the_table_is_said_to_be_unchecked(api):
    assert (
        "“G-TTA” was not checked"
        in api("check-matrix", LINEAR, matrix=f"{RIGHT}\nGATCA\nG-TTA")["notes"][-1]["message"]
    )


@pytest.mark.slow
@pytest.mark.parametrize("printer", PRINTERS)
def test_edit_distance_whose_borders_look_like_indices(printer):
    x, y = "INTENTION", "EXECUTE"
    distances = 0 - linear(x, y, d=1, match=0)
    distances[0, 3] += 1
    text = PRINTERS[printer](Sheet.of(distances, x.lower(), y.lower()))
    report = alignlab.check_matrix(x, y, text + "\n", objective="min")
    assert (report.first_wrong.i, report.first_wrong.j, report.mistakes, report.unfilled) == (0, 3, 1, 0)


def test_rows_of_zeros_under_letters_that_are_also_moves(api):
    text = PRINTERS["indices in a sheet"](Sheet.of(linear("CNV", "CDW", mode="local"), "CNV", "CDW"))
    assert api("check-matrix", LINEAR, x="CNV", y="CDW", mode="local", matrix=text)["verdict"] == "Every cell is right."


def test_a_blank_line_does_not_end_a_table_that_plainly_goes_on(api):
    labelled = SHEET.labelled()
    for rows in (
        [*labelled[:2], [], *labelled[2:]],
        [*labelled[:4], [], *labelled[4:]],
        [SHEET.cells()[0], [], *SHEET.cells()[1:]],
    ):
        assert api("check-matrix", LINEAR, matrix=lines(rows, ","))["verdict"] == "Every cell is right."


@pytest.mark.parametrize("before", ["F = ", "F =\t", "gap -2\n", "Homework 3 of 12 October\n\n", ">> F\n\nans =\n\n"])
def test_what_stands_before_the_first_row(api, before):
    assert api("check-matrix", LINEAR, matrix=before + RIGHT)["verdict"] == "Every cell is right."
