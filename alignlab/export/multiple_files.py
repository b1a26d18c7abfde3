"""A multiple alignment as aligned FASTA, Clustal and Stockholm, and its tree as Newick."""

import re
from collections.abc import Sequence

from alignlab.export.pair_report import fasta_record
from alignlab.multiple.trees import Branching
from alignlab.sequences.alphabet import Kind

_BLOCK = 60
# Readers take a line that starts like this for markup, or for the heading of another alignment.
_MARKUP = re.compile(r"#|//|>|(?:CLUSTAL|PROBCONS|MUSCLE|MSAPROBS|Kalign|Biopython)$")
# The groups behind ClustalW's : and . (Thompson et al.).
_SIMILAR = {
    ":": [set(group) for group in ("STA", "NEQK", "NHQK", "NDEQ", "QHRK", "MILV", "MILF", "HY", "FYW")],
    ".": [
        set(group)
        for group in ("CSA", "ATV", "SAG", "STNK", "STPA", "SGND", "SNDEQK", "NDEQHK", "NEQHRK", "FVLIM", "HFY")
    ],
}


def row_labels(ids: Sequence[str]) -> list[str]:
    """Names that every format can hold: one word each, and no two alike."""
    words = ["_".join(name.split()) for name in ids]
    words = [f"_{word}" if _MARKUP.match(word) else word for word in words]
    labels, taken = dict[str, None](), set(words)
    for word in words:
        label, copy = word, 1
        while label in labels or (copy > 1 and label in taken):
            copy += 1
            label = f"{word}_{copy}"
        labels[label] = None
    return list(labels)


def as_fasta(labels: Sequence[str], descriptions: Sequence[str], rows: Sequence[str]) -> str:
    """With hyphens for gaps."""
    titles = (" ".join([label, *words.split()]) for label, words in zip(labels, descriptions, strict=True))
    return "".join(map(fasta_record, titles, rows))


def _mark(column: set[str], kind: Kind) -> str:
    if len(column) == 1 and "-" not in column:
        return "*"
    marks = (mark for mark, groups in _SIMILAR.items() if kind == "protein" and any(column <= g for g in groups))
    return next(marks, " ")


def _named_lines(labels: Sequence[str], rows: Sequence[str]) -> str:
    width = max(map(len, labels)) + 3
    return "".join(f"{label:<{width}}{row}\n" for label, row in zip(labels, rows, strict=True))


def marked_blocks(labels: Sequence[str], rows: Sequence[str], kind: Kind) -> str:
    """In blocks, each above a line with * under identical columns, and : or . under similar ones."""
    marks = "".join(_mark(set(column), kind) for column in zip(*rows, strict=True))
    blocks = (
        _named_lines([*labels, ""], [row[start : start + _BLOCK] for row in (*rows, marks)])
        for start in range(0, len(marks), _BLOCK)
    )
    return "\n".join(blocks)


def as_clustal(labels: Sequence[str], rows: Sequence[str], kind: Kind) -> str:
    """Those blocks, under the heading by which readers know the format."""
    return f"CLUSTAL multiple sequence alignment by AlignLab\n\n\n{marked_blocks(labels, rows, kind)}"


def as_stockholm(labels: Sequence[str], rows: Sequence[str]) -> str:
    """One line to a row."""
    return f"# STOCKHOLM 1.0\n{_named_lines(labels, rows)}//\n"


def _newick_name(label: str) -> str:
    """Quoted unless plain. An underscore is left bare, as alignment programs leave it."""
    return label if re.fullmatch(r"[\w./|-]+", label) else "'" + label.replace("'", "''") + "'"


def as_newick(labels: Sequence[str], joins: Sequence[Branching]) -> str:
    """With branch lengths to six places."""
    written = list(map(_newick_name, labels))
    for join in joins:
        branches = ((join.left, join.left_length), (join.right, join.right_length))
        written.append("(" + ",".join(f"{written[node]}:{length:.6f}" for node, length in branches) + ")")
        written[join.left] = written[join.right] = ""  # a deep tree would otherwise hold each name many times
    return written[-1] + ";\n"
