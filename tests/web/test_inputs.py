import pytest

from alignlab.data.examples import GLOBIN_ALIGNMENTS, example_sequence
from tests.sequences.samples import FILES, FIRST, SECOND

GLOBINS = {"x": example_sequence("HBA_HUMAN"), "y": example_sequence("HBB_HUMAN")}
LINEAR = {"model": "linear", "open": 2}


def codes(reply):
    return [note["code"] for note in reply["notes"]]


def test_upload(client):
    reply = client.post("/api/v1/sequences", content=FILES["clustal"][0].encode("utf-16")).json()
    assert [(r["id"], r["sequence"], r["kind"]) for r in reply["records"]] == [
        ("one", FIRST, "dna"),
        ("two", SECOND, "dna"),
    ]
    assert reply["records"][1]["aligned"].endswith("--")
    assert codes(reply) == ["encoding", "gaps_dropped"]


def test_a_header_is_a_name_and_never_letters(api):
    reply = api("align", x=">seq1 human\nacgt", y="ACGT")
    assert reply["sequences"]["x"] == {"id": "seq1", "description": "human", "sequence": "ACGT"}
    assert (reply["scoring"], reply["score"]) == ({"matrix": "NUC.4.4"}, 20)


@pytest.mark.parametrize(
    ("x", "y", "matrix", "score"), [("ACGU", "ACGT", "NUC.4.4", 20), ("WUOJ", "WXXX", "BLOSUM62", 8)]
)
def test_stand_in_letters(api, x, y, matrix, score):
    reply = api("align", x=x, y=y, scoring={"matrix": matrix}, gap={"model": "linear", "open": 9})
    assert (reply["score"], reply["alignments"][0]["x"], codes(reply)[0]) == (score, x, "letter_read_as")


def test_words_in_any_script(api):
    edits = {"scoring": {"match": 0, "mismatch": -1}, "gap": {"model": "linear", "open": 1}}
    assert api("align", edits, x="kitten", y="SITTING")["score"] == -3
    assert api("align", edits, x="𝒜кот猫", y="кит猫")["score"] == -2


def test_rows_of_an_asymmetric_matrix_are_letters_of_x(api):
    scoring = {"matrix_text": ",A,B\nA,1,3\nB,-2,1"}
    assert [api("align", x=x, y=y, scoring=scoring, gap=LINEAR)["score"] for x, y in ("AB", "BA")] == [3, -2]


@pytest.mark.parametrize(("preset", "score"), [("needle", 292.5), ("water", 293.5), ("blastp", 285)])
def test_presets_agree_with_their_tools(api, preset, score):
    assert api("align", GLOBINS, preset=preset, matrices=False)["score"] == score


def test_a_preset_yields_to_what_is_given(api):
    reply = api("align", x="ACGT", y="ACGT", preset="blastn", mode="global")
    assert (reply["mode"], reply["gap_cost"], reply["score"]) == ("global", "7 + 2·(g − 1)", 8)


@pytest.mark.parametrize(
    ("match", "mismatch", "code"), [(0, -1, "no_positive_score"), (3, -1, "expected_score_not_negative")]
)
def test_ill_posed_local_alignment(api, match, mismatch, code):
    assert codes(
        api("align", x="AAC", y="AC", mode="local", scoring={"match": match, "mismatch": mismatch}, gap=LINEAR)
    ) == [code]


@pytest.mark.parametrize(("name", "score"), [("clear", 130), ("plausible", 6), ("spurious", 36)])
def test_durbin_figure_2_1(api, name, score):
    x, y = GLOBIN_ALIGNMENTS[name]
    reply = api("score-alignment", x=x, y=y, preset="durbin_affine")
    assert reply["score"] == sum(reply["alignment"]["column_scores"]) == score
    assert reply["shortfall"] == reply["optimal_score"] - score >= 0


@pytest.mark.parametrize(
    ("rows", "more", "score", "shortfall"),
    [
        (("HEAGAWGHEE-", "---PAW-HEAE"), {"mode": "overlap"}, 25, 0),
        (("HEAGAWGHEE", "--P-AWHEAE"), {}, -2, 3),
        (("AWGHE", "AW-HE"), {"mode": "local", "within": {"x": "HEAGAWGHEE", "y": "PAWHEAE"}}, 28, 0),
        (("HEA", "--P"), {"within": {"x": "HEAGAWGHEE", "y": "PAWHEAE"}}, -17, None),
    ],
)
def test_given_alignments_follow_the_mode(api, rows, more, score, shortfall):
    reply = api("score-alignment", more, x=rows[0], y=rows[1], preset="durbin")
    assert (reply["score"], reply["shortfall"]) == (score, shortfall)


def test_given_rows_that_cannot_be_scored(api):
    assert "equally long" in api.refusal("score-alignment", x="AC-", y="AC")[1]
    assert api.refusal("score-alignment", x="AC-", y="A-C", preset="durbin_affine")[0] == "gap.model"
