import pytest
from playwright.sync_api import expect

import alignlab
from tests.teaching.programs.students import AFFINE, LINEAR, edited, gotoh, needleman_wunsch, only

ZERO_BORDERS = edited(needleman_wunsch, ("i * gap", "0"), ("j * gap", "0"))
NO_EXTENSION = edited(gotoh, ("[d, e, d], [d, d, e]", "[d, d, d], [d, d, d]"))


def failure(server, part, program, rules):
    return alignlab.check_function(only(part, program), pairs=0, base_url=server.url, **rules)


@pytest.mark.parametrize(("program", "rules"), [(ZERO_BORDERS, LINEAR), (NO_EXTENSION, AFFINE)])
def test_a_wrong_matrix_opens_at_the_same_cell(visit, server, program, rules):
    report = failure(server, "matrix", program, rules)
    verdict = visit(report.link).locator("#section-homework .verdict")
    expect(verdict).to_contain_text(f"The first wrong cell is {report.first_wrong.name}")


def test_wrong_rows_open_beside_the_optimum(visit, server):
    report = failure(server, "rows", ZERO_BORDERS, LINEAR)
    shortfall = (
        alignlab.align(report.x, report.y, **LINEAR).score - alignlab.score_alignment(*report.got, **LINEAR).score
    )
    expect(visit(report.link).locator("#view-mine")).to_contain_text(f"{shortfall} short of optimal")


def test_a_wrong_score_opens_the_workbench_even_by_a_long_link(visit, server):
    letters = "ACDEFGHIKLMNPQRSTVWY"
    matrix = {(a, b): 11.125 if a == b else -1.125 for a in letters for b in letters}
    report = alignlab.check_function(lambda x, y: 0, matrix=matrix, open=2, empty=False, pairs=0, base_url=server.url)
    assert "#v1." in report.link
    expect(visit(report.link).locator("#headline")).to_contain_text(f"Score {report.expected}")
