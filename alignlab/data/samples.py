"""Aligned rows for the Scoring page, by the field that they fill. The toys are made up."""

import json
from functools import cache
from importlib.resources import files


@cache
def scoring_samples() -> dict[str, dict[str, str]]:
    """Alignments to derive scores from, by field and title."""
    real = json.loads(files("alignlab.data").joinpath("alignments.json").read_text("utf-8"))
    globins, haemoglobins = real["globin_pairs"], real["haemoglobins"]
    return {
        "trusted": {"A toy": "ACGTACGGTA\nACGTGCGATA\n//\nTTCAG-CATC\nTCCAGACGTA", "Globins": globins},
        "blocks": {"A toy": "AASSTT\nAASSTA\nASSSAT\nSASTTT\nAATSST", "Receptors": real["receptor_blocks"]},
        "family": {"A toy": ">one\nAKSTVK\n>two\nARSTVK\n>three\nSKSTIK\n>four\nSKTTIR", "Haemoglobins": haemoglobins},
        "gapped": {"Globins": globins},
    }
