"""The workbench's menu of examples, as link parameters."""

import random
from functools import cache
from importlib.resources import files

from alignlab.data.automata import introns, transmembrane

Link = dict[str, str | float]

DURBIN: Link = {"x": "HEAGAWGHEE", "y": "PAWHEAE", "matrix": "BLOSUM50", "gap": "linear", "open": 8}
_AFFINE: Link = {**DURBIN, "gap": "gotoh", "open": 12, "extend": 2}


# The three alignments to human α globin in figure 2.1 of Durbin et al.
GLOBIN_ALIGNMENTS = {
    "clear": ("GSAQVKGHGKKVADALTNAVAHVDDMPNALSALSDLHAHKL", "GNPKVKAHGKKVLGAFSDGLAHLDNLKGTFATLSELHCDKL"),
    "plausible": ("GSAQVKGHGKKVADALTNAVAHV---D--DMPNALSALSDLHAHKL", "NNPELQAHAGKVFKLVYEAAIQLQVTGVVVTDATLKNLGSVHVSKG"),
    "spurious": ("GSAQVKGHGKKVADALTNAVAHVDDMPNALSALSD----LHAHKL", "GSGYLVGDSLTFVDLL--VAQHTADLLAANAALLDEFPQFKAHQE"),
}


def example_sequence(name: str) -> str:
    """The letters of one record of examples.fasta."""
    lines = files("alignlab.data").joinpath("examples.fasta").read_text("utf-8").split()
    return lines[lines.index(f">{name}") + 1]


def dna(x: str, y: str, **changes: str | float) -> Link:
    """A link to a pair under +1, −1 and a linear penalty of 2."""
    return {"x": x, "y": y, "match": 1, "mismatch": -1, "gap": "linear", "open": 2, **changes}


def _other_strand(letters: str) -> str:
    return letters[::-1].translate(str.maketrans("ACGT", "TGCA"))


def _distant_relatives() -> Link:
    """With three bases in ten changed, few words of 11 survive whole."""
    rng = random.Random(1)
    x = [int(4 * rng.random()) for _ in range(800)]
    y = [(base + 1 + int(3 * rng.random())) % 4 if rng.random() < 0.3 else base for base in x]
    x_letters, y_letters = ("".join("ACGT"[base] for base in own) for own in (x, y))
    return dna(
        x_letters, y_letters, view="dotplot", dot_method="spaced", spaced_seed="111010010100110111", word=11, overlay=""
    )


def _megabase(relative: str) -> Link:
    """The page makes up the letters that these comments name, in static/js/problem/made-up.js."""
    return dna("# made-up ancestor: 1,000,000 random bases", f"# made-up {relative}", view="dotplot")


def _dot_plots() -> dict[str, Link]:
    """Made-up sequences, each built to show one feature."""
    rng = random.Random(1)
    left, middle, right, unit = ("".join("ACGT"[int(4 * rng.random())] for _ in range(n)) for n in (45, 40, 45, 17))
    pairs = {
        "A duplication": (left + middle + right + middle, left + middle + right),
        "A palindrome": (left + middle + _other_strand(middle) + right,) * 2,
        "A microsatellite": (left + "CA" * 20 + right,) * 2,
        "A minisatellite": (left + unit * 5 + right,) * 2,
        "An insertion": (left + middle + right, left + right),
    }
    plots = {title: dna(x, y, gap="gotoh", open=5, extend=0.5, view="dotplot") for title, (x, y) in pairs.items()}
    mirrored = left + middle + middle[::-1] + right
    return plots | {
        "A mirror palindrome": plots["A palindrome"] | {"x": mirrored, "y": mirrored, "mirror": 1},
        "ATGCGTA in the mirror": dna("ATGCGTA", "ATGCGTA", view="dotplot", overlay="", strands="", mirror=1),
        "A spaced seed": _distant_relatives(),
        "1 Mb with an inversion": _megabase("cousin: 10% changed, with an inversion"),
        "1 Mb, nearly equal": _megabase("sibling: 0.1% changed"),
    }


@cache
def examples() -> dict[str, dict[str, Link]]:
    """The workbench's examples, by group and title."""
    globins: Link = {
        "x": example_sequence("HBA_HUMAN"),
        "y": example_sequence("HBB_HUMAN"),
        "matrix": "BLOSUM62",
    }
    globins |= {"gap": "gotoh", "open": 10, "extend": 0.5}
    return {
        "Start here: two short proteins": {
            "Global, linear gaps": DURBIN,
            "Local, linear gaps": {**DURBIN, "mode": "local"},
            "Overlap, linear gaps": {**DURBIN, "mode": "overlap"},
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
            "When gaps should adjoin": dna("AAC", "AAG", mismatch=-10, gap="affine", extend=1),
        },
        "From other courses": {
            "Freiburg: Gotoh": dna("CG", "CCGA", notation="freiburg", gap="gotoh", open=3, extend=1, extend_first=1),
            "Rosalind: affine gaps": {
                **_AFFINE,
                "x": "PRTEINS",
                "y": "PRTWPSEIN",
                "matrix": "BLOSUM62",
                "open": 11,
                "extend": 1,
                "notation": "compeau",
            },
            "Gusfield: edit distance": dna(
                "VINTNER", "WRITERS", notation="gusfield", objective="min", match=0, mismatch=1, open=1
            ),
            "Setubal: global": dna("AAAC", "AGC", notation="setubal"),
            "Wikipedia: global": dna("GCATGCG", "GATTACA", notation="wikipedia", open=1),
            "Wikipedia: local": dna("TGTTACGG", "GGTTGACTA", notation="wikipedia", mode="local", match=3, mismatch=-3),
            "The edit graph": dna("AAAC", "AGC", view="graph"),
        },
        "Repeats and boundaries": {
            "Repeats, T = 20": {**DURBIN, "mode": "repeats", "threshold": 20},
            "Whole-copy repeats": {**DURBIN, "mode": "overlap_repeats", "threshold": 20},
            "Tandem repeats": {**DURBIN, "mode": "tandem", "threshold": 20},
            "Tandem copies of CAG": dna("TCAGCAGCTGCAGT", "CAG", mode="tandem", threshold=2),
            "Repeats, affine gaps": {**_AFFINE, "mode": "repeats", "threshold": 20},
            "Anchored": {**DURBIN, "mode": "anchored"},
            "Penalised inner ends": {**DURBIN, "mode": "penalised", "start_penalty": 1, "end_penalty": 1},
        },
        "Other recurrences": {
            "Two-state affine": {**_AFFINE, "gap": "two_state"},
            "A table of gap costs": {**DURBIN, "gap": "general", "costs": "8, 10, 11"},
            "Logarithmic gaps": {**DURBIN, "gap": "logarithmic", "open": 8, "extend": 3},
            "Gaps scored by letter": {**DURBIN, "gap": "linear_by_letter", "letter_scores": "G 2, P 2, E 1, W -6"},
            "No gaps": {**DURBIN, "mode": "local", "gap": "gapless"},
            "A band that is too narrow": dna("TTTACGTACGA", "ACGTACGACCC", open=1, band=2),
            "Edit distance": dna("KITTEN", "SITTING", objective="min", match=0, mismatch=1, open=1),
            "Common subsequence": dna("GCCCTAGCG", "GCGCAATG", open=0),
            "High and low fidelity": dna("GATTACTGCA", "GATTAGAGA", match=3, mismatch=-9, gap="four_state", extend=1),
            "Your own automaton": {**DURBIN, "gap": "custom", "automaton": introns()},
            "Transmembrane protein": {
                "x": "MKRLLIVGDE",
                "y": "MRLVLISE",
                "matrix": "BLOSUM62",
                "gap": "custom",
                "automaton": transmembrane(),
            },
        },
        "Dot plots": _dot_plots(),
        "Beyond the optimum": {
            "Global beside local": {**DURBIN, "view": "compare"},
            "Near-optimal cells": {**DURBIN, "view": "near"},
            "The three best local": {**DURBIN, "mode": "local", "view": "best"},
            "All local from 10 up": {**DURBIN, "mode": "local", "view": "best", "min_score": 10},
            "Finite temperature": {**globins, "view": "temperature"},
            "Counting paths": {**DURBIN, "view": "counting"},
            "Intercalations": dna("GAT", "CT", view="intercalations", nth=4),
            "Linear space": {**DURBIN, "view": "linear", "step": 0},
            "Widening band": dna("CATGGACTTCAGCTAG", "CAACTTCAGCTCCAAG", view="band", step=0),
            "A band through 1 Mb": _megabase("sibling: 0.1% changed") | {"view": "band"},
        },
        "Real proteins": {
            "α and β globin: overlap": {**globins, "mode": "overlap"},
            "α and β globin: local": {**globins, "mode": "local"},
        },
    }


def _proteins(x: str, y: str, **changes: str | float) -> Link:
    blastp: Link = {"mode": "local", "matrix": "BLOSUM62", "gap": "gotoh", "open": 12, "extend": 1}
    return {"x": f">{x}\n{example_sequence(x)}", "y": f">{y}\n{example_sequence(y)}", **blastp, **changes}


@cache
def significance_examples() -> dict[str, dict[str, Link]]:
    """The Significance page's examples, by group and title."""
    alpha, beta = example_sequence("HBA_HUMAN"), example_sequence("HBB_HUMAN")
    return {
        "Human α globin against": {
            "Leghaemoglobin: distant": _proteins("HBA_HUMAN", "LGB2_LUPLU", matrix="BLOSUM45", open=16, extend=2),
            "β globin: close": _proteins("HBA_HUMAN", "HBB_HUMAN"),
            "Flavodoxin: unrelated": _proteins("HBA_HUMAN", "FLAV_ECOLI"),
            "Distant, with cheap gaps": _proteins("HBA_HUMAN", "LGB2_LUPLU", open=3),
        },
        "Other kinds of score": {
            "HEAGAWGHEE, local": {**DURBIN, "mode": "local"},
            "Gapless global: Gaussian": {"x": alpha[:47], "y": beta[1:48], "matrix": "BLOSUM62", "gap": "gapless"},
            "Global with gaps: no law": _proteins("HBA_HUMAN", "LGB2_LUPLU", mode="global"),
        },
    }


@cache
def search_examples() -> dict[str, dict[str, Link]]:
    """The Search page's examples, by group and title."""

    def query(name: str, **more: str) -> Link:
        return {"x": f">{name}\n{example_sequence(name)}", **more}

    return {
        "Protein queries": {
            "Human α globin": query("HBA_HUMAN", y=f">HBB_HUMAN\n{example_sequence('HBB_HUMAN')}"),
            "Cytochrome c": query("CCHU"),
            "Glutathione transferase": query("GTM1_MOUSE"),
            "PAX6, masked": query("PAX6_HUMAN", mask="1"),
            "BLAST misses a relative": query("HBB_HUMAN", entry="MYG_PHYCA", view="steps"),
        },
        "With DNA": {
            "Gene in DNA (blastn)": query("HUMGSTD", database="dna"),
            "Gene in proteins (blastx)": query("HUMGSTD"),
            "Globin in DNA (tblastn)": query("HBB_HUMAN", database="dna"),
            "Both translated (tblastx)": query("HUMGSTD", database="dna", program="tblastx"),
        },
    }


@cache
def example_reads() -> str:
    """Sixty error-free reads of one gene, in order of position, every third from the other strand."""
    gene, rng = example_sequence("HUMGSTD"), random.Random(1)
    starts = sorted(int(rng.random() * (len(gene) - 100)) for _ in range(60))
    reads = [gene[start : start + 100] for start in starts]
    return "".join(f">read{k + 1}\n{read if k % 3 else _other_strand(read)}\n" for k, read in enumerate(reads))
