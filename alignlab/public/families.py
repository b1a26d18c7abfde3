"""`align_multiple`."""

import os
from pathlib import Path
from typing import Literal, Unpack, cast, get_args

from alignlab.core.messages import InputError, excerpt
from alignlab.core.progress import UNWATCHED
from alignlab.operations.multiple import (
    FileFormat,
    MultipleReply,
    MultipleRequest,
    multiple_file,
    multiple_report,
    plan_multiple,
)
from alignlab.public.call import public_call
from alignlab.public.keywords import ScoringKeywords
from alignlab.public.printing import Printable, with_notes
from alignlab.public.sources import SequencesSource
from alignlab.public.targets import target_and_format

_ENDINGS = {
    ".fasta": "fasta",
    ".fa": "fasta",
    ".afa": "fasta",
    ".aln": "clustal",
    ".sto": "stockholm",
    ".stk": "stockholm",
    ".nwk": "newick",
    ".dnd": "newick",
}


class MultipleKeywords(ScoringKeywords, total=False):
    """The scoring, and what the letters are."""

    kind: str | None


class MultipleResult(Printable, MultipleReply):
    """What `align_multiple` found: `rows`, each with its `id` and `row`, and their sum-of-pairs `score`."""

    def format(self, format: FileFormat) -> str:
        """The alignment as "fasta", "clustal" or "stockholm", or its guide tree as "newick"."""
        offered = [layout for layout in get_args(FileFormat) if layout != "newick" or self.tree]
        if format not in offered:
            raise InputError("format", f"This result has no “{excerpt(str(format))}”. It has: {', '.join(offered)}.")
        return multiple_file(self, format)

    def save(self, path: str | os.PathLike[str], format: FileFormat | None = None) -> Path:
        """Write one of those, by default the one that the name ends with: .fasta, .aln, .sto or .nwk."""
        target, layout = target_and_format(path, format, _ENDINGS)
        target.write_bytes(self.format(cast(FileFormat, layout)).encode())
        return target

    def __str__(self) -> str:
        return with_notes([multiple_report(self)], self.notes)

    def __repr__(self) -> str:
        return f"<MultipleResult: {self.verdict}>"


def align_multiple(
    sequences: SequencesSource,
    *,
    method: Literal["progressive", "exact", "given"] = "progressive",
    tree: Literal["upgma", "nj"] = "upgma",
    refinements: int = 2,
    **settings: Unpack[MultipleKeywords],
) -> MultipleResult:
    """Align several sequences from end to end.

    >>> result = align_multiple(["GATTACA", "GATCA", "GTTACA"], match=1, mismatch=-1, open=2)
    >>> result.score, [entry.row for entry in result.rows]
    (4, ['GATTACA', 'G-AT-CA', 'G-TTACA'])

    `sequences` is a path, a file's text, a dictionary by name, or any collection of letters or records.
    method="exact" takes up to three, with linear gaps; "given" scores aligned rows as they stand.
    The scoring keywords are those of `align`.
    """
    with public_call(settings) as call:
        source = call.sequences(sequences, "sequences", keep_gaps=method == "given")
        options = {"method": method, "tree": tree, "refinements": refinements}
        request = call.request(MultipleRequest, settings, sequences=source, **options)
        return call.result(MultipleResult, plan_multiple(request, call.limits).run(UNWATCHED))
