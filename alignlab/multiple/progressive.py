"""Progressive alignment: profiles are merged in the order of a guide tree, and a gap, once made, stays."""

import numpy as np

from alignlab.core.arrays import Codes
from alignlab.core.progress import Progress
from alignlab.multiple.columns import Columns, Scheme, merged
from alignlab.multiple.merging import best_moves
from alignlab.multiple.profiles import profiles_of
from alignlab.multiple.trees import Tree


def merge_profiles(x: Columns, y: Columns, scheme: Scheme) -> Columns:
    """Their first optimal alignment, with the rows of x above those of y."""
    return merged(x, y, best_moves(profiles_of(x, y, scheme)))


def profile_at(node: int, sequences: list[Codes], tree: Tree, scheme: Scheme, progress: Progress) -> Columns:
    """The alignment of a node's sequences, with its rows in the order of `tree.members`."""
    profiles = {leaf: sequences[leaf][:, None] for leaf in tree.members[node]}
    for parent, join in enumerate(tree.joins[: max(0, node + 1 - tree.leaves)], start=tree.leaves):
        if join.left in profiles:
            progress.report(parent - tree.leaves, len(tree.joins))
            profiles[parent] = merge_profiles(profiles.pop(join.left), profiles.pop(join.right), scheme)
    return profiles[node]


def align_progressively(sequences: list[Codes], tree: Tree, scheme: Scheme, progress: Progress) -> Columns:
    """The root's alignment, with its rows in the order of the sequences."""
    root = len(tree.members) - 1
    return profile_at(root, sequences, tree, scheme, progress).take(np.argsort(tree.members[root]), axis=1)
