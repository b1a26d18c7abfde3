"""Search beside pyopal, blastp and fasta36, on the 20,000 proteins of Debian's mmseqs2-examples."""

import gzip
import os
import random
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

import httpx2 as httpx
import pyopal
from Bio import SeqIO

from benchmarks.harness import Row, at_least, median_seconds, require_programs, resident_megabytes, with_children
from tests.server import running_server

_DATA = Path("/usr/share/doc/mmseqs2/example-data")
_QUERIES = 40
_SURE = 1e-3
Answer = TypeVar("Answer")


def _read(name: str) -> list[tuple[str, str]]:
    with gzip.open(_DATA / name, "rt") as stream:
        return [(f"s{k}", str(record.seq)) for k, record in enumerate(SeqIO.parse(stream, "fasta"))]


def _write(path: Path, records: list[tuple[str, str]]) -> Path:
    path.write_text("".join(f">{name}\n{letters}\n" for name, letters in records))
    return path


def _each(queries: list[str], search: Callable[[str], Answer]) -> tuple[list[Answer], float]:
    """The answers, and the mean seconds for one."""
    search(queries[0])
    started = time.perf_counter()
    return [search(query) for query in queries], (time.perf_counter() - started) / len(queries)


def _program(folder: str, *command: str) -> Callable[[str], list[list[str]]]:
    def run(query: str) -> list[list[str]]:
        _write(Path(folder, "query"), [("query", query)])
        output = subprocess.run(command, cwd=folder, check=True, capture_output=True, text=True).stdout
        return [line.split("\t") for line in output.splitlines()]

    return run


def _ours(client: httpx.Client, url: str, method: str, **more: object) -> Callable[[str], list[dict[str, Any]]]:
    body = {"database": "library", "method": method, "max_hits": 500} | more
    return lambda query: (
        client.post(f"{url}api/v1/search", json=body | {"query": query}).raise_for_status().json()["hits"]
    )


def _recall(truth: list[set[str]], found: list[set[str]]) -> float:
    return 100 * sum(len(wanted & got) for wanted, got in zip(truth, found, strict=True)) / sum(map(len, truth))


def _against_peers(
    folder: str, records: list[tuple[str, str]], queries: list[str], ours: Callable[..., Any]
) -> Iterator[Row]:
    exact, exact_seconds = _each(queries, ours("exact"))
    database, aligner = pyopal.Database([letters for _, letters in records]), pyopal.Aligner("BLOSUM62", 12, 1)
    opal, opal_seconds = _each(queries, lambda query: aligner.align(query, database, algorithm="sw"))
    agree = all(
        hit["score"] == scores[hit["entry"]].score for hits, scores in zip(exact, opal, strict=True) for hit in hits
    )
    yield Row("exact, with alignments; pyopal, scores alone", f"{exact_seconds:.3g} s; {opal_seconds:.3g} s")
    yield Row("exact: scores", f"{sum(map(len, exact)):,} hits compared", "equal to pyopal's", agree)
    yield at_least("exact: against pyopal", opal_seconds / exact_seconds, 1.5)
    truth = [{hit["id"] for hit in hits if hit["evalue"] < _SURE} for hits in exact]

    subprocess.run(["makeblastdb", "-in", "library", "-dbtype", "prot"], cwd=folder, check=True, capture_output=True)
    options = ["-comp_based_stats", "0", "-outfmt", "6 sseqid score evalue"]
    blastp, blastp_seconds = _each(queries, _program(folder, "blastp", "-query", "query", "-db", "library", *options))
    blast, blast_seconds = _each(queries, ours("blast"))
    yield Row("blast; blastp", f"{blast_seconds:.3g} s; {blastp_seconds:.3g} s")
    yield at_least("blast: against blastp", blastp_seconds / blast_seconds, 1.5)
    yield at_least(
        f"blast: share of exact's {sum(map(len, truth)):,} hits with E < 0.001",
        round(_recall(truth, [{h["id"] for h in hits} for hits in blast]), 1),
        99.9,
        "%",
    )
    yield Row("blastp: the same", f"{_recall(truth, [{row[0] for row in rows} for rows in blastp]):.3g}%")
    ratios = [
        hit["evalue"] / float(row[2])
        for hits, rows in zip(blast, blastp, strict=True)
        for hit in hits
        for row in rows
        if (row[0], float(row[1])) == (hit["id"], hit["score"]) and float(row[2]) > 0
    ]
    yield Row(
        "E-value over blastp's, same raw score",
        f"{min(ratios):.2f} to {max(ratios):.2f}",
        "0.5 to 2",
        0.5 <= min(ratios) <= max(ratios) <= 2,
    )

    fasta36, fasta36_seconds = _each(
        queries, _program(folder, "fasta36", "-q", "-T", "1", "-m", "8", "-b", "500", "query", "library")
    )
    fasta, fasta_seconds = _each(queries, ours("fasta"))
    own, theirs = (
        _recall(truth, [{h["id"] for h in hits} for hits in fasta]),
        _recall(truth, [{row[1] for row in rows} for rows in fasta36]),
    )
    yield Row("fasta; fasta36", f"{fasta_seconds:.3g} s; {fasta36_seconds:.3g} s")
    yield at_least("fasta: against fasta36", fasta36_seconds / fasta_seconds, 1)
    yield at_least("fasta: share of exact's hits with E < 0.001", round(own, 1), 99.7, "%")
    yield Row("fasta; fasta36: share of those hits", f"{own:.3g}%; {theirs:.3g}%", "no lower", own >= theirs)

    rng = random.Random(1)
    shuffled = ["".join(rng.sample(query, len(query))) for query in queries]
    run_blastp = _program(folder, "blastp", "-query", "query", "-db", "library", "-evalue", "1", *options)
    chance = {
        "blast": [len(ours("blast", max_evalue=1)(query)) for query in shuffled],
        "blast with `adjust_composition`": [
            len(ours("blast", max_evalue=1, adjust_composition=True)(query)) for query in shuffled
        ],
        "blastp": [len({row[0] for row in run_blastp(query)}) for query in shuffled],
    }
    for name, counts in chance.items():
        mean, is_ours = statistics.mean(counts), name != "blastp"
        spread = f"mean {mean:.2g}, median {statistics.median(counts):g}"
        yield Row(
            f"Shuffled queries' hits with E ≤ 1, {name}",
            spread,
            "about 1" * is_ours,
            0.5 <= mean <= 2 if is_ours else None,
        )


def measure() -> Iterator[Row]:
    require_programs("ncbi-blast+ fasta3 mmseqs2-examples", "blastp", "fasta36")
    records = _read("DB.fasta.gz")
    queries = [letters for _, letters in _read("QUERY.fasta.gz") if 200 <= len(letters) <= 400][:_QUERIES]
    with tempfile.TemporaryDirectory() as folder, httpx.Client(trust_env=False, timeout=120) as client:
        for _ in range(2):  # the first start may compile, which takes memory of its own
            with running_server() as empty:
                idle = resident_megabytes(with_children(empty.pid))
        for copies in (1, 10):
            library = _write(Path(folder, "library"), records * copies)
            with running_server("--database", os.fspath(library)) as server:

                def ours(method: str, url: str = server.url, **more: object) -> Callable[[str], Any]:
                    return _ours(client, url, method, **more)

                if copies == 1:
                    yield from _against_peers(folder, records, queries, ours)
                seconds = [
                    median_seconds(partial(ours(method, max_hits=50), queries[0]), 3)
                    for method in ("exact", "blast", "fasta")
                ]
                megabytes = resident_megabytes(with_children(server.pid)) - idle
                times = ", ".join(f"{taken:.2g}" for taken in seconds)
                yield Row(
                    f"{len(records) * copies:,} proteins: exact, blast, fasta; memory", f"{times} s; {megabytes:.0f} MB"
                )
