"""An alignment as text: EMBOSS's pair layout, or aligned FASTA."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from itertools import islice, pairwise

from alignlab.core.exact import Number
from alignlab.pairwise.alignment import Alignment

_BLOCK = 50
_FASTA_LINE = 60
_MARGIN = 20
_HEAVY_RULE, _RULE, _LIGHT_RULE = "#" * 40, "#" + "=" * 39, "#" + "-" * 39


@dataclass(frozen=True)
class Heading:
    """What a report says above its alignments."""

    names: tuple[str, str]
    mode: str
    scoring: str
    gap_cost: str
    gap_open: Number | None
    gap_extend: Number | None
    count: str | None


def with_overhangs(alignment: Alignment, x: str, y: str) -> Alignment:
    """The rows extended over both whole sequences, as needle prints them. The path is not extended."""
    a = alignment
    row_x = x[: a.x_start] + "-" * a.y_start + a.x + x[a.x_end :] + "-" * (len(y) - a.y_end)
    row_y = "-" * a.x_start + y[: a.y_start] + a.y + "-" * (len(x) - a.x_end) + y[a.y_end :]
    midline = (" " * (a.x_start + a.y_start) + a.midline).ljust(len(row_x))
    whole = replace(a, x=row_x, y=row_y, midline=midline, x_start=0, y_start=0, x_end=len(x), y_end=len(y))
    return replace(whole, length=len(row_x), gaps=a.gaps + len(row_x) - a.length)


def _unreadable_cuts(alignment: Alignment) -> set[int]:
    """The columns before which Biopython cannot have a block end.

    It takes a row whose first block holds one letter for the reverse strand, and an empty one to begin at position 0.
    """
    cuts = set[int]()
    for row, start in ((alignment.x, alignment.x_start), (alignment.y, alignment.y_start)):
        letters = list(islice((column for column, letter in enumerate(row) if letter != "-"), 2))
        if len(letters) == 2:
            cuts.update(range(1 if start else letters[0] + 1, letters[1] + 1))
    return cuts


def _block_edges(alignment: Alignment, unreadable: set[int]) -> list[int]:
    """Blocks of the greatest width that avoids these cuts. If none does, the block concerned runs on past them."""
    widths = range(_BLOCK, _BLOCK // 2, -1)
    width = next((w for w in widths if unreadable.isdisjoint(range(w, alignment.length, w))), _BLOCK)
    return [*(edge for edge in range(0, alignment.length, width) if edge not in unreadable), alignment.length]


def numbered_blocks(names: list[str], alignment: Alignment, unreadable: Collection[int] = ()) -> list[str]:
    """The rows and their midline, cut into blocks, with 1-based positions at both ends."""
    # In a repeat mode y's row is many copies, which no one range of positions describes. It is numbered as it stands.
    lines, positions = [], [alignment.x_start, alignment.y_start if alignment.matches is None else 0]
    for start, end in pairwise(_block_edges(alignment, set(unreadable))):
        printed = []
        for k, row in enumerate((alignment.x, alignment.y)):
            piece = row[start:end]
            letters = len(piece) - piece.count("-")
            first = str(positions[k] + bool(letters))
            positions[k] += letters
            name = names[k][: min(13, _MARGIN - 1 - len(first))]
            printed.append(f"{name}{first.rjust(_MARGIN - len(name))} {piece} {positions[k]:>6}")
        lines += [printed[0], " " * (_MARGIN + 1) + alignment.midline[start:end], printed[1], ""]
    return lines


def _match_lines(alignments: list[Alignment]) -> list[str]:
    """Where each copy lies, in a repeat mode. Readers allow lines of our own only in the report's heading."""
    return [
        f"# Alignment_{number}_match_{k}: x {m.x_start + 1}-{m.x_end}, y {m.y_start + 1}-{m.y_end}, score {m.score}"
        for number, alignment in enumerate(alignments, start=1)
        for k, m in enumerate(alignment.matches or [], start=1)
    ]


def pair_report(heading: Heading, score: Number, alignments: list[Alignment]) -> str:
    """Alignments in EMBOSS's pair layout."""
    # Readers of this layout split its header lines at colons.
    names = [name.replace(":", "_") for name in heading.names]
    lines = [_HEAVY_RULE, "# Program: alignlab", "# Align_format: srspair", f"# Mode: {heading.mode}"]
    lines.append(f"# Gap_of_g_letters: {heading.gap_cost}".replace("·", "*").replace("−", "-"))
    if heading.count is not None:
        lines.append(f"# Optimal_alignments: {heading.count}")
    alignments = [alignment for alignment in alignments if alignment.length]
    if not alignments:
        lines.append(f"# Best_score: {score}")
    lines += [*_match_lines(alignments), _HEAVY_RULE, ""]
    for a in alignments:
        lines += [_RULE, "#", "# Aligned_sequences: 2", f"# 1: {names[0]}", f"# 2: {names[1]}"]
        lines.append(f"# Matrix: {heading.scoring}".replace("−", "-"))
        if heading.gap_open is not None:
            lines += [f"# Gap_penalty: {heading.gap_open}", f"# Extend_penalty: {heading.gap_extend}"]
        lines += ["#", f"# Length: {a.length}"]
        for label, part in (("Identity:", a.identity), ("Similarity:", a.similarity), ("Gaps:", a.gaps)):
            lines.append(f"# {label:<11}{part:>6}/{a.length} ({100 * part / (a.length or 1):4.1f}%)")
        lines += [f"# Score: {score}", "#", "#", _RULE, "", *numbered_blocks(names, a, _unreadable_cuts(a)), ""]
    return "\n".join([*lines, _LIGHT_RULE, _LIGHT_RULE, ""])


def fasta_record(title: str, row: str) -> str:
    """A title line, and the row in lines of the usual width."""
    return "".join(
        f"{line}\n" for line in [f">{title}", *(row[k : k + _FASTA_LINE] for k in range(0, len(row), _FASTA_LINE))]
    )


def aligned_fasta(names: tuple[str, str], alignment: Alignment) -> str:
    """The two gapped rows, titled with their 1-based stretches."""
    a = alignment
    return "".join(
        fasta_record(f"{name} {start + 1}-{end}" if end > start else name, row)
        for name, row, start, end in ((names[0], a.x, a.x_start, a.x_end), (names[1], a.y, a.y_start, a.y_end))
    )
