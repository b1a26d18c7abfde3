"""Aligned rows for the Scoring page, by the field that they fill. The toys are made up."""

from functools import cache
from importlib.resources import files


@cache
def scoring_samples() -> dict[str, dict[str, str]]:
    globins = files("app.data").joinpath("globins.fasta").read_text()
    haemoglobins = "".join(globins.splitlines(keepends=True)[:8])
    return {
        "trusted": {"A toy": "ACGTACGGTA\nACGTGCGATA\n//\nTTCAG-CATC\nTCCAGACGTA", "Globins": globins},
        "blocks": {"A toy": "AASSTT\nAASSTA\nASSSAT\nSASTTT\nAATSST", "Globins": globins},
        "family": {"A toy": ">one\nAKSTVK\n>two\nARSTVK\n>three\nSKSTIK\n>four\nSKTTIR", "Haemoglobins": haemoglobins},
        "gapped": {"Globins": globins},
    }
