"""The workbench's menu of examples, as link parameters."""

from functools import cache
from importlib.resources import files

Link = dict[str, str | float]

DURBIN: Link = {"x": "HEAGAWGHEE", "y": "PAWHEAE", "matrix": "BLOSUM50", "gap": "linear", "open": 8}
_AFFINE: Link = {**DURBIN, "gap": "gotoh", "open": 12, "extend": 2}


def example_sequence(name: str) -> str:
    lines = files("app.data").joinpath("examples.fasta").read_text().split()
    return lines[lines.index(f">{name}") + 1]


def dna(x: str, y: str, **changes: str | float) -> Link:
    return {"x": x, "y": y, "match": 1, "mismatch": -1, "gap": "linear", "open": 2, **changes}


@cache
def examples() -> dict[str, dict[str, Link]]:
    globins: Link = {
        "x": example_sequence("HBA_HUMAN"),
        "y": example_sequence("HBB_HUMAN"),
        "matrix": "BLOSUM62",
    }
    globins |= {"gap": "gotoh", "open": 10, "extend": 0.5}
    return {
        "Durbin et al.: HEAGAWGHEE": {
            "Global (Needleman-Wunsch)": DURBIN,
            "Local (Smith-Waterman)": {**DURBIN, "mode": "local"},
            "Overlap": {**DURBIN, "mode": "overlap"},
            "Global, affine gaps": _AFFINE,
            "Local, affine gaps": {**_AFFINE, "mode": "local"},
            "Overlap, affine gaps": {**_AFFINE, "mode": "overlap"},
        },
        "Short DNA": {
            "AAAC, AGC: three optima": dna("AAAC", "AGC"),
            "GACGGATTAG: one gap": dna("GACGGATTAG", "GATCGGAATAG"),
            "ATAT, TATA: upmost": dna("ATAT", "TATA", tie_break="upmost"),
            "AA, AAAA: six optima": dna("AA", "AAAA", tie_break="upmost"),
            "TCGCA, TCCA": dna("TCGCA", "TCCA"),
            "GCCCTAGCG: global": dna("GCCCTAGCG", "GCGCAATG"),
            "GCCCTAGCG: local": dna("GCCCTAGCG", "GCGCAATG", mode="local"),
            "Short in long: global": dna("CAGCACTTGGATTCTCGG", "CAGCGTGG"),
            "Short in long: overlap": dna("CAGCACTTGGATTCTCGG", "CAGCGTGG", mode="overlap"),
            "GAATTC, GATTA: match +2": dna("GAATTC", "GATTA", match=2),
            "Where affine misses the optimum": dna("AAC", "AAG", mismatch=-10, gap="affine", extend=1),
        },
        "Real proteins": {
            "Human α and β globin: overlap": {**globins, "mode": "overlap"},
            "Human α and β globin: local": {**globins, "mode": "local"},
        },
    }


def _proteins(x: str, y: str, **changes: str | float) -> Link:
    blastp: Link = {"mode": "local", "matrix": "BLOSUM62", "gap": "gotoh", "open": 12, "extend": 1}
    return {"x": f">{x}\n{example_sequence(x)}", "y": f">{y}\n{example_sequence(y)}", **blastp, **changes}


@cache
def significance_examples() -> dict[str, dict[str, Link]]:
    alpha, beta = example_sequence("HBA_HUMAN"), example_sequence("HBB_HUMAN")
    return {
        "Human α globin against": {
            "Leghaemoglobin: distant": _proteins("HBA_HUMAN", "LGB2_LUPLU", matrix="BLOSUM45", open=16, extend=2),
            "β globin: close": _proteins("HBA_HUMAN", "HBB_HUMAN"),
            "Flavodoxin: unrelated": _proteins("HBA_HUMAN", "FLAV_ECOLI"),
            "Leghaemoglobin, cheap gaps": _proteins("HBA_HUMAN", "LGB2_LUPLU", open=3),
        },
        "Other kinds of score": {
            "HEAGAWGHEE, local": {**DURBIN, "mode": "local"},
            "Gapless global: Gaussian": {"x": alpha[:47], "y": beta[1:48], "matrix": "BLOSUM62", "gap": "gapless"},
            "Global with gaps: no law": _proteins("HBA_HUMAN", "LGB2_LUPLU", mode="global"),
        },
    }
