"""The Multiple page's menu of examples, as link parameters. The short ones are made up."""

from collections.abc import Mapping
from functools import cache

from alignlab.data.examples import Link
from alignlab.data.libraries import bundled_sequences

# The family with which Thompson, Higgins and Gibson introduced ClustalW.
_GLOBINS = ("HBB_HUMAN", "HBB_HORSE", "HBA_HUMAN", "HBA_HORSE", "MYG_PHYCA", "GLB5_PETMA", "LGB2_LUPLU")
_TRANSFERASES = ("HUMGSTD", "pGT875", "RABGLTR", "RABGSTB", "BTGST")
_TRANSFERASE_BASES = 150
_UNIPROT = "Sequences from UniProtKB/Swiss-Prot, by the UniProt Consortium (CC BY 4.0)."

MATCH, MISMATCH, GAP = 1, -1, 2  # for the made-up families
FIVE = {"s1": "GATTACAGT", "s2": "GATTACGT", "s3": "GACTACCGT", "s4": "CACTAGCGA", "s5": "CATCAGCA"}
THREE = {"s1": "GATC", "s2": "GTC", "s3": "ATAC"}
# The first merge has one optimum, whose gap the third sequence shows to be in the wrong place.
MISLED = {"s1": "GGTACA", "s2": "GGATCCA", "s3": "GGAACGA"}


def as_fasta(sequences: Mapping[str, str]) -> str:
    """One line of letters to a name."""
    return "\n".join(f">{name}\n{letters}" for name, letters in sequences.items())


def toy_family(sequences: Mapping[str, str]) -> Link:
    """A link to these, under the made-up families' scores."""
    return {"sequences": as_fasta(sequences), "match": MATCH, "mismatch": MISMATCH, "gap": "linear", "open": GAP}


@cache
def family_examples() -> dict[str, dict[str, Link]]:
    """By group and title. The first is what the page opens with."""
    proteins, dna = bundled_sequences("proteins"), bundled_sequences("dna")
    flavodoxins = {name: letters for name, letters in proteins.items() if name.startswith("FLAV_")}
    coding = {name: dna[name][dna[name].index("ATG") :][:_TRANSFERASE_BASES] for name in _TRANSFERASES}
    return {
        "Real families": {
            "Seven globins": {"sequences": as_fasta({name: proteins[name] for name in _GLOBINS}), "credit": _UNIPROT},
            f"{len(flavodoxins)} flavodoxins": {"sequences": as_fasta(flavodoxins), "credit": _UNIPROT},
            "Five transferase genes (DNA)": {
                "sequences": as_fasta(coding),
                "credit": f"The first {_TRANSFERASE_BASES} coding bases of glutathione transferases, from GenBank "
                "through the FASTA package's examples (Apache-2.0).",
            },
        },
        "Small enough to do by hand": {
            "Five short sequences": toy_family(FIVE),
            "Three for the cube": {**toy_family(THREE), "view": "exact"},
            "Once a gap, always a gap": {**toy_family(MISLED), "view": "refinement"},
        },
    }
