from contextlib import suppress

import pytest
from Bio.Align import substitution_matrices
from hypothesis import given
from hypothesis import strategies as st

import alignlab
from alignlab.core.messages import InputError
from alignlab.scoring.matrix_text import read_matrix, write_matrix
from alignlab.scoring.named import NAMES, named_matrix

SCORES = [[2, -1, 0.5], [-1, 3, -2], [0.5, -2, 4]]


@pytest.mark.parametrize(
    "text",
    [
        "# NCBI\n   A  C  G\nA  2 -1 0.5\nC -1  3 -2\nG 0.5 -2  4\n",
        ",A,C,G\r\nA,2,-1,0.5\r\nC,-1,3,-2\r\nG,0.5,-2,4",
        'sep=,\n"from/to","a","c","g"\n"a",2,-1,"0,5"\n"c",-1,3,-2\n"g","0,5",-2,4\n',
        "\ufeffMy scores 2026;;;\n;;;\n;A;C;G;\nA;2;−1;0,5;\nC;−1;3;−2;\nG;0,5;−2;+4;\n",
        "\t\tA\tC\tG\n\tA\t2\t-1\t.5\n\tC\t-1\t3\t-2\n\tG\t.5\t-2\t4",
        "A C G\nA 2 -1 0,5\nC -1 3 -2\nG 0,5 -2 4",
        "A C G\n2 -1 0.5\n-1 3 -2\n0.5 -2 4",
        "A C G\nG 0.5 -2 4\nA 2 -1 0.5\nC -1 3 -2",
        "A 2\nC -1 3\nG 0.5 -2 4\n  A C G",
        "A 2\nC -1 3\nG 0.5 -2 4",
        "H DEMO000101\nD Of 1991\nM rows = ACG, cols = ACG\n  2.\n -1.  3.\n  0.5 -2.  4.\n//\n",
        "M rows = -ACG, cols = ACG\n -9 -9 -9\n 2 -1 0.5\n -1 3 -2\n 0.5 -2 4\n//",
        "{('A','A'): 2, ('C','A'): -1, ('C','C'): 3, ('A','G'): .5, ('G','C'): -2, ('G','G'): 4}",
        "my_scores = {  # mine\n 'AA': 2, 'AC': -1, 'CC': 3,\n 'AG': 0.5, 'CG': -2, 'GG': 4,\n}\nprint(my_scores)",
        '{"a": {"a": 2, "c": -1, "g": 0.5}, "c": {"c": 3, "g": -2}, "g": {"g": 4}}',
        "     A  C\nA  2.0 -1\nC -1.0  3\nG  0.5 -2\n     G\nA  0.5\nC -2.0\nG  4.0",
        "##      A  C\n## A  2.0 -1\n## C -1.0  3\n## G  0.5 -2\n##      G\n## A  0.5\n## C -2.0\n## G  4.0",
        "     A  C  \\\nA  2.0 -1   \nC -1.0  3   \nG  0.5 -2   \n\n     G  \nA  0.5  \nC -2.0  \nG  4.0  ",
        "s,A,C,G\nA,2,-1,0.5\nC,,3,-2\nG,,,4",
        "| | A | C | G |\n|---|---|---|---|\n| A | 2 | -1 | 0.5 |\n| C | -1 | 3 | -2 |\n| G | 0.5 | -2 | 4 |",
    ],
)
def test_layouts(text):
    scoring = read_matrix(text, "m", [])
    assert (scoring.alphabet, scoring.rows) == ("ACG", SCORES)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "No scores"),
        ("A C\nA 1 2 3\nC 3 4", "row for A has 3"),
        ("A C\nA 1 x\nC 3 4", "row A, column C"),
        ("A C\nA 1 0.0001\nC 3 4", "three decimal"),
        ("A C\nA 1 2\nA 3 4", "two rows"),
        ("A C G\nA 1 2 3\nG 3 4 5\nT 1 1 1", "C has a column but no row"),
        ("A C G\nC 1 2 3\nG 3 4 5", "row for C has 3"),
        ("{('A','A'): print('ran')}", "No code is run"),
        ("{('A','A'): " + "[" * 5000 + "}", "No code is run"),
        ("{('A','A'): 1, ('C','C'): 1}", "no score for A with C"),
        ("{'ALA': 1}", "no pair of letters"),
        ("{'AA': 'one', 'AC': 1, 'CC': 1}", "“one” is not a number"),
        ("M rows = AC, cols = AC\n1\n//", "names 2 rows, but has 1"),
        ("M rows = AC, cols = AC\n1\nNA 2\n//", "“NA” is not a number"),
        ("A -\nA 1 -2\n- -2 0", "gap"),
    ],
)
def test_refusals(text, words):
    with pytest.raises(InputError, match=words):
        read_matrix(text, "m", [])


def test_every_named_matrix_survives_being_written_and_read():
    for name in NAMES:
        assert read_matrix(write_matrix(named_matrix(name)), "m", []).rows == named_matrix(name).rows


@pytest.mark.parametrize(
    "name", ["BLOSUM45", "BLOSUM50", "BLOSUM62", "BLOSUM80", "BLOSUM90", "PAM30", "PAM70", "PAM250", "NUC.4.4"]
)
def test_named_matrices_equal_biopythons(name):
    theirs, ours = substitution_matrices.load(name), named_matrix(name)
    assert ours.rows == [[theirs[a, b] for b in ours.alphabet] for a in ours.alphabet]


@given(st.text('AC12-,;.\t \n"|e#{}():', max_size=60) | st.text(max_size=60))
def test_any_text_is_read_or_refused(text):
    with suppress(InputError):
        scoring = read_matrix(text, "m", [])
        assert scoring.units.shape == (len(scoring.alphabet),) * 2


def test_the_library_takes_a_dictionary_itself():
    pairs = {(a, b): 3 if a == b else -2 for a in "ACGT" for b in "ACGT"}
    assert [alignlab.align("GATC", "GATT", matrix=m, open=9).score for m in (pairs, f"my_dict = {pairs}")] == [7, 7]
