import io
import itertools
import random

import numpy as np
import pytest
from Bio import Phylo
from Bio.Align import PairwiseAligner
from Bio.Phylo.TreeConstruction import DistanceMatrix, DistanceTreeConstructor
from scipy.cluster.hierarchy import cophenet, linkage
from scipy.spatial.distance import squareform

from alignlab.export.multiple_files import as_newick
from alignlab.multiple.trees import Tree, neighbour_joining, upgma
from tests.multiple.oracles import request


def random_distances(seed):
    rng = random.Random(seed)
    count = rng.randint(3, 14)
    return squareform(rng.sample(range(10**5, 10**6), count * (count - 1) // 2))


def path_lengths(tree, count):
    """Between each two leaves. They fix an unrooted tree, branch lengths and all."""
    return [tree.distance(f"s{a}", f"s{b}") for a, b in itertools.combinations(range(count), 2)]


def ours(method, distances):
    names = [f"s{k}" for k in range(len(distances))]
    newick = as_newick(names, Tree(list(method(distances))).branchings())
    return path_lengths(Phylo.read(io.StringIO(newick), "newick"), len(names))


def biopythons(method, distances):
    lower = [row[: k + 1] for k, row in enumerate((distances / 1000).tolist())]
    matrix = DistanceMatrix([f"s{k}" for k in range(len(lower))], lower)
    return path_lengths(getattr(DistanceTreeConstructor(), method)(matrix), len(lower))


@pytest.mark.parametrize("seed", range(20))
def test_upgma_is_scipys_average_linkage(seed):
    distances = random_distances(seed)
    assert ours(upgma, distances) == pytest.approx(cophenet(linkage(squareform(distances / 1000), "average")))


@pytest.mark.parametrize("seed", range(10))
def test_upgma_is_biopythons_for_a_molecular_clock(seed):
    """Elsewhere they differ, since Biopython's gives both parts of a cluster the same weight."""
    clock = squareform(cophenet(linkage(squareform(random_distances(seed)), "complete")))
    assert ours(upgma, clock) == pytest.approx(biopythons("upgma", clock))


@pytest.mark.parametrize("seed", range(20))
def test_neighbour_joining_is_biopythons(seed):
    distances = random_distances(seed)
    assert ours(neighbour_joining, distances) == pytest.approx(biopythons("nj", distances))


@pytest.mark.parametrize("method", [upgma, neighbour_joining])
def test_a_tie_goes_to_the_first_pair_and_is_counted(method):
    first, *_ = method(333 * (1 - np.eye(5, dtype=np.int64)))
    assert (first.left, first.right, first.ties) == (0, 1, 9)


def test_distances_follow_from_biopythons_scores_and_from_every_shuffle(api):
    x, y = "GATTC", "GTA"
    guide = api("multiple", request([x, y, x], (2, -1, 3, 1), steps=True))["steps"]["guide"]
    score = PairwiseAligner(match_score=2, mismatch_score=-1, open_gap_score=-3, extend_gap_score=-1).score(x, y)
    shuffled = [sum(2 if a == b else -1 for a, b in zip(own, y, strict=False)) - 4 for own in itertools.permutations(x)]
    chance, best = np.mean(shuffled), (10 + 6) / 2
    assert (guide["scores"][0], guide["chance"][0][1]) == ([10, score, 10], pytest.approx(chance))
    assert guide["distances"][0] == [0, round((best - score) / (best - chance), 3), 0]
