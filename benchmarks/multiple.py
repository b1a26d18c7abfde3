"""Multiple alignment: Pfam's seed alignments recovered, beside ClustalW and MAFFT; and the largest usual jobs."""

import gzip
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import alignlab
from benchmarks.harness import (
    Row,
    median_seconds,
    medians_in_turn,
    mutated,
    random_sequence,
    require_programs,
    under,
)

EXAMPLES = Path("/usr/share/doc/hmmer/examples")
ROWS = 20
REPORTED = {"Pkinase": "tutorial/Pkinase.sto", "fn3": "tutorial/fn3.sto"}
TUNED_ON = {
    **{name: f"testsuite/{name}.sto.gz" for name in ("RRM_1", "Caudal_act", "Patched", "LuxC", "SMC_N")},
    "PF00278": "easel/demotic/examples/example.sto.gz",
    "PF00344": "easel/demotic/examples/example-single.sto.gz",
}
CLUSTALW = ["clustalw", "-infile=in.fa", "-outfile=out.fa", "-output=fasta", "-quiet"]
MAFFT = ["mafft", "--auto", "--quiet", "in.fa"]

Aligner = Callable[[], list[str]]


def seed_rows(path: str) -> list[str]:
    """Of the file's first alignment."""
    data = (EXAMPLES / path).read_bytes()
    text = (gzip.decompress(data) if path.endswith(".gz") else data).decode("latin-1").partition("\n//")[0]
    rows: dict[str, str] = {}
    for name, letters in (line.split() for line in text.splitlines() if line.strip() and line[0] != "#"):
        rows[name] = rows.get(name, "") + letters.upper().replace(".", "-")
    return list(rows.values())


def recovered(reference: list[str], rows: list[str]) -> float:
    """Of the pairs of letters that share a column of the reference, the share that do so in `rows`."""
    theirs, ours = ([k for row in own for k, letter in enumerate(row) if letter != "-"] for own in (reference, rows))
    together, wanted = Counter(zip(theirs, ours, strict=True)), Counter(theirs)
    return sum(n * (n - 1) for n in together.values()) / sum(n * (n - 1) for n in wanted.values())


def _aligners(reference: list[str], folder: Path) -> dict[str, Aligner]:
    """Each reads the same file."""
    source = folder / "in.fa"
    source.write_text("".join(f">{k}\n{row.replace('-', '')}\n" for k, row in enumerate(reference)))

    def run(command: list[str], output: str | None = None) -> list[str]:
        printed = subprocess.run(command, cwd=folder, check=True, capture_output=True, text=True).stdout
        records = (record.split() for record in ((folder / output).read_text() if output else printed).split(">")[1:])
        return ["".join(lines) for _, *lines in sorted(records, key=lambda record: int(record[0]))]

    return {
        "library": lambda: [entry.row for entry in alignlab.align_multiple(source).rows],
        "ClustalW": lambda: run(CLUSTALW, "out.fa"),
        "MAFFT": lambda: run(MAFFT),
        "command": lambda: run([sys.executable, "-m", "app", "multiple", "in.fa", "--format", "fasta"]),
    }


def _shares(name: str, references: list[list[str]], folder: Path, has_target: bool = False) -> Row:
    ours, clustalw, mafft = (
        sum(recovered(reference, _aligners(reference, folder)[tool]()) for reference in references) / len(references)
        for tool in ("library", "ClustalW", "MAFFT")
    )
    result = f"{ours:.3f}; ClustalW {clustalw:.3f}, MAFFT {mafft:.3f}"
    return Row(name, result, "at least ClustalW's", ours >= clustalw) if has_target else Row(name, result)


def _reported(name: str, rows: list[str], folder: Path) -> Iterator[Row]:
    yield _shares(f"{name}, first {ROWS} rows: pairs recovered", [rows[:ROWS]], folder, has_target=True)
    aligners = _aligners(rows[:ROWS], folder)
    ours, clustalw = (1000 * s for s in medians_in_turn([aligners["library"], aligners["ClustalW"]], 15))
    mafft, command = (1000 * median_seconds(aligners[tool], 3) for tool in ("MAFFT", "command"))
    times = f"{ours:.0f} ms; ClustalW {clustalw:.0f} ms, MAFFT {mafft:.0f} ms"
    yield Row(f"{name}, those: time", times, "under ClustalW's", ours < clustalw)
    yield Row(f"{name}, those: the command, start-up included", f"{command:,.0f} ms")
    others = [rows[start : start + ROWS] for start in range(ROWS, len(rows), ROWS)]
    yield _shares(f"{name}, the other {len(rows) - ROWS} rows, by twenties: pairs recovered", others, folder)


def measure() -> Iterator[Row]:
    require_programs("clustalw mafft hmmer-examples", "clustalw", "mafft")
    with tempfile.TemporaryDirectory() as temporary:
        for name, path in REPORTED.items():
            yield from _reported(name, seed_rows(path), Path(temporary))
        tuning = [seed_rows(path)[:ROWS] for path in TUNED_ON.values()]
        yield _shares(f"The {len(tuning)} families tuned on, first {ROWS} rows: mean", tuning, Path(temporary))

    ancestor = random_sequence(300, 1)
    families = {
        "related": [mutated(ancestor, 0.5, seed) for seed in range(200)],
        "unrelated": [random_sequence(300, seed) for seed in range(200)],
    }
    for name, family in families.items():
        seconds = median_seconds(partial(alignlab.align_multiple, family), 3)
        yield under(f"200 {name} proteins of 300 letters", seconds, 5, "s")
    for length in (100, 250):
        three = [random_sequence(length, seed) for seed in range(3)]
        seconds = median_seconds(partial(alignlab.align_multiple, three, method="exact"), 3)
        yield Row(f"Exact, three of {length} letters", f"{1000 * seconds:.0f} ms")
