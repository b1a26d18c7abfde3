"""The vector kernel beside pyopal and parasail: one protein against 10,000, all 300 letters, local."""

from collections.abc import Callable, Iterator

import httpx2 as httpx
import parasail
import pyopal

from alignlab.pairwise.many import Subjects, score_many
from benchmarks.harness import Row, at_least, median_seconds, random_sequence
from tests.oracles import make_problem
from tests.server import running_server

_LENGTH, _COUNT = 300, 10_000


def measure() -> Iterator[Row]:
    query, *subjects = (random_sequence(_LENGTH, seed) for seed in range(_COUNT + 1))
    problem = make_problem(query, "", "local", "BLOSUM62", ("gotoh", 12, 1))
    encoded = Subjects.joined([problem.scoring.encode(subject, "y") for subject in subjects])
    database, aligner = pyopal.Database(subjects), pyopal.Aligner("BLOSUM62", 12, 1)
    profile = parasail.profile_create_sat(query, parasail.blosum62)
    scorers: dict[str, Callable[[], list[int]]] = {
        "AlignLab": lambda: (score_many(problem.rules, problem.x_codes, encoded) // 1000).tolist(),
        "pyopal": lambda: [result.score for result in aligner.align(query, database, algorithm="sw")],
        "parasail": lambda: [parasail.sw_striped_profile_sat(profile, s, 12, 1).score for s in subjects],
    }
    assert len({tuple(score()) for score in scorers.values()}) == 1, "The scores differ"
    seconds = {name: median_seconds(score) for name, score in scorers.items()}
    for name, taken in seconds.items():
        yield Row(f"{name}, 10⁹ cells a second", f"{_LENGTH**2 * _COUNT / taken / 1e9:.3g}")
    yield at_least("Against the faster peer", min(seconds["pyopal"], seconds["parasail"]) / seconds["AlignLab"], 2)

    body = {"x": query, "y": subjects[0], "preset": "blastp", "shuffles": _COUNT}
    with running_server() as server, httpx.Client(trust_env=False) as client:
        whole = median_seconds(lambda: client.post(f"{server.url}api/v1/significance", json=body).raise_for_status())
    yield Row("A whole request for 10,000 shuffles, fit included", f"{whole * 1000:.3g} ms")
    yield at_least("Against pyopal's scoring alone", seconds["pyopal"] / whole, 1.5)
