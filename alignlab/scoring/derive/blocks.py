"""Alignments as arrays, and the pairs of letters in their columns, clustered as for BLOSUM or not at all."""

from dataclasses import dataclass

import numpy as np

from alignlab.core.arrays import Floats, Ints
from alignlab.core.messages import InputError, Note
from alignlab.sequences.alphabet import AMINO_ACIDS, detect_kind
from alignlab.sequences.record import Record

GAP, UNKNOWN = -1, -2
MOST_LETTERS = 40
# In a toy block, B and X are letters like any other.
_LETTERS_OF_A_REAL_PROTEIN = 12


@dataclass(frozen=True, eq=False)
class Block:
    """One alignment of any number of rows."""

    names: list[str]
    codes: Ints  # [row, column]: a letter's place in the alphabet, GAP or UNKNOWN

    def without_gaps(self) -> "Block":
        """Only the columns that have no gap."""
        return Block(self.names, self.codes[:, (self.codes != GAP).all(axis=0)])


def encode_blocks(alignments: list[list[Record]], field: str, notes: list[Note]) -> tuple[str, list[Block]]:
    """The alphabet that the alignments use, and each of them as a block."""
    letters = "".join(row.letters for rows in alignments for row in rows).replace("-", "")
    used, kind = set(letters), detect_kind(letters)
    if kind in ("dna", "rna") and len(used & set("ACGTU")) >= 4:
        alphabet = [a for a in "ACGTU" if a in used]
    elif kind == "protein" and len(used) >= _LETTERS_OF_A_REAL_PROTEIN:
        alphabet = [a for a in AMINO_ACIDS if a in used]
    else:
        alphabet = sorted(used)
    if len(alphabet) > MOST_LETTERS:
        raise InputError(field, f"The alignment uses {len(alphabet):,} different letters; the limit is {MOST_LETTERS}.")
    if ambiguous := sorted(used - set(alphabet)):
        notes.append(Note("ambiguous_skipped", f"Ambiguous letters ({', '.join(ambiguous)}) were not counted."))
    code = dict.fromkeys(ambiguous, UNKNOWN) | {"-": GAP} | {letter: k for k, letter in enumerate(alphabet)}
    blocks = [
        Block([row.id for row in rows], np.array([[code[a] for a in row.letters] for row in rows]))
        for rows in alignments
    ]
    return "".join(alphabet), blocks


def identities(codes: Ints) -> Ints:
    """The columns in which each two rows have the same letter."""
    same = np.zeros((len(codes), len(codes)))
    for letter in np.unique(codes[codes >= 0]):
        present = (codes == letter).astype(np.float32)
        same += present @ present.T
    return same.astype(np.int64)


def clusters(codes: Ints, level: float) -> Ints:
    """Each row's cluster, numbered by first appearance. Rows at least `level` percent identical are linked."""
    from scipy.sparse.csgraph import connected_components

    return np.asarray(
        connected_components(100 * identities(codes) >= level * codes.shape[1], directed=False)[1], np.int64
    )


def pair_counts(codes: Ints, cluster_of: Ints, letters: int) -> Floats:
    """A_ab: over columns and ordered pairs of different clusters, each pair of rows weighing 1/(n1·n2)."""
    everything, within = np.zeros((codes.shape[1], letters)), np.zeros((letters, letters))
    for cluster in range(cluster_of.max() + 1):
        shares = (codes[cluster_of == cluster, :, None] == np.arange(letters)).mean(axis=0)
        everything += shares
        within += shares.T @ shares
    # Rounded, so that a pair which was never seen is exactly 0.
    return np.asarray((everything.T @ everything - within).round(7) + 0.0)
