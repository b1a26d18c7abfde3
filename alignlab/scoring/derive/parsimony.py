"""Counting changes along a family's tree, with ancestors found by Fitch's parsimony."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from alignlab.core.arrays import Flags, Ints
from alignlab.scoring.derive.blocks import Block, identities
from alignlab.scoring.derive.pam import Mutations


@dataclass(frozen=True)
class TreeNode:
    """`parent` indexes the list of nodes, in which parents come first. `changes` is along the edge from it."""

    name: str
    sequence: str
    parent: int | None
    is_leaf: bool
    changes: list[str]


def _tree(codes: Ints) -> Any:
    """By WPGMA, which Biopython calls upgma, on the number of differences. Leaves are named by their row."""
    from Bio.Phylo.TreeConstruction import DistanceMatrix, DistanceTreeConstructor

    differences = (codes.shape[1] - identities(codes)).tolist()
    lower = [row[: k + 1] for k, row in enumerate(differences)]
    return DistanceTreeConstructor().upgma(DistanceMatrix(list(map(str, range(len(codes)))), lower)).root


def count_changes(block: Block, alphabet: str) -> tuple[Mutations, list[TreeNode]]:
    """Where several ancestors are equally parsimonious, the parent's letter is kept, or else the first."""
    root, letters, columns = _tree(block.codes), len(alphabet), np.arange(block.codes.shape[1])
    options: dict[int, Flags] = {}
    for clade in root.find_clades(order="postorder"):
        if clade.is_terminal():
            options[id(clade)] = block.codes[int(clade.name), :, None] == np.arange(letters)
        else:
            left, right = (options[id(child)] for child in clade.clades)
            options[id(clade)] = np.where((left & right).any(axis=1, keepdims=True), left & right, left | right)

    pairs, nodes = np.zeros((letters, letters)), list[TreeNode]()

    def descend(clade: Any, parent: int | None, inherited: Ints) -> None:
        allowed = options[id(clade)]
        own = np.where(allowed[columns, inherited], inherited, allowed.argmax(axis=1))
        if parent is not None:
            np.add.at(pairs, (inherited, own), 1)
        changes = [f"{alphabet[inherited[k]]}{k + 1}{alphabet[own[k]]}" for k in np.flatnonzero(own != inherited)]
        name = block.names[int(clade.name)] if clade.is_terminal() else "ancestor"
        nodes.append(TreeNode(name, "".join(alphabet[a] for a in own), parent, clade.is_terminal(), changes))
        index = len(nodes) - 1
        for child in clade.clades:
            descend(child, index, own)

    descend(root, None, options[id(root)].argmax(axis=1))
    pairs += pairs.T
    seen = np.flatnonzero(pairs.any(axis=1))
    pairs = pairs[np.ix_(seen, seen)]
    return Mutations("".join(alphabet[a] for a in seen), pairs - np.diag(np.diag(pairs)), pairs.sum(axis=1)), nodes
