"""Plain, slow definitions, written without the engine."""

import itertools
import re

from tests.oracles import random_letters


def pair_score(a, b, match, mismatch, d, e):
    columns = [pair for pair in zip(a, b, strict=True) if pair != ("-", "-")]
    gaps = [run for row in zip(*columns, strict=True) for run in re.findall("-+", "".join(row))]
    letters = sum(match if p == q else mismatch for p, q in columns if "-" not in (p, q))
    return letters - sum(d + (len(run) - 1) * e for run in gaps)


def sum_of_pairs(rows, *scheme):
    return sum(pair_score(a, b, *scheme) for a, b in itertools.combinations(rows, 2))


def every_alignment(sequences):
    """Each as rows of the sequences' items, with None for a gap."""
    if not any(sequences):
        yield [[] for _ in sequences]
    for takes in itertools.product((0, 1), repeat=len(sequences)):
        if any(takes) and all(own or not take for own, take in zip(sequences, takes, strict=True)):
            for rest in every_alignment([own[take:] for own, take in zip(sequences, takes, strict=True)]):
                yield [[own[0] if take else None, *row] for own, take, row in zip(sequences, takes, rest, strict=True)]


def as_text(row):
    return "".join(letter or "-" for letter in row)


def random_family(rng, count, longest, shortest=0):
    """At least one has letters."""
    return [random_letters(rng, shortest if k else max(1, shortest), longest) for k in range(count)]


def random_scheme(rng, is_linear=False):
    """Halves, free gaps, and extensions dearer than openings, so that ties and odd cases are common."""
    d = rng.randint(0, 8) / 2
    return rng.randint(1, 4) / 2, rng.randint(-4, 0) / 2, d, d if is_linear else rng.randint(0, 6) / 2


def request(sequences, scheme, **more):
    match, mismatch, d, e = scheme
    return {
        "sequences": "".join(f">s{k}\n{letters}\n" for k, letters in enumerate(sequences)),
        "scoring": {"match": match, "mismatch": mismatch},
        "gap": {"model": "linear", "open": d} if d == e else {"model": "gotoh", "open": d, "extend": e},
        **more,
    }


def rows_of(reply):
    return [entry["row"] for entry in reply["rows"]]
