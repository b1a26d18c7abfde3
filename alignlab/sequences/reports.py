"""Pairwise alignments as BLAST, EMBOSS, Biopython and AlignLab print them: rows with a position at each end.

Biopython reads no BLAST text, and EMBOSS's only with its header, which people seldom copy.
"""

import re
from dataclasses import dataclass, field

from alignlab.core.messages import Note
from alignlab.sequences.decoding import place
from alignlab.sequences.record import Record

_LETTERS = r"[A-Za-z*.\-]++"
_ROW = re.compile(
    rf"^[ \t]*+(?P<name>[^\s>#\d]\S*+|\d\S*[A-Za-z]\S*+)[ \t]++(?:(?P<start>\d++)[ \t]++(?P<letters>{_LETTERS})"
    r"(?:[ \t]++(?P<end>\d++))?|(?P<gaps>-++))[ \t]*+$",
    re.MULTILINE,
)
_BLAST_ROW = re.compile(rf"^[ \t]*+(?:Query|Sbjct):?[ \t]++\d++[ \t]++{_LETTERS}", re.MULTILINE)
_EMBOSS_HEADER = re.compile(r"^# (?:Aligned_sequences|Align_format):", re.MULTILINE)
_NEXT_ALIGNMENT = re.compile(r"^(?:[ \t]*+Score ?=|# Aligned_sequences:|>|Range \d)", re.MULTILINE)
_MIDLINE = re.compile(r"[\s|:.*+\-\d]*|(?:target|query) +\d+")  # or Biopython's last block, if that is empty
_FULL_NAME = re.compile(r"^# [12]: (\S+)", re.MULTILINE)
_HEAD = 1_000_000  # BLAST lists its hits before it aligns them


@dataclass
class _Track:
    name: str
    end: int
    pieces: list[str] = field(default_factory=list)


def is_report(text: str) -> bool:
    """Whether it has BLAST's labels or EMBOSS's header, or consists of numbered rows and the lines between them."""
    if ("Query" in text[:_HEAD] or "Sbjct" in text[:_HEAD]) and _BLAST_ROW.search(text, 0, _HEAD):
        return True
    if _EMBOSS_HEADER.search(text, 0, 10_000):
        return True
    lines = [line for line in text[:10_000].split("\n")[:20] if not _MIDLINE.fullmatch(line) and line[0] != "#"]
    rows = [_ROW.fullmatch(line) for line in lines]
    # Biopython prints the end only in the last block.
    begins_with_a_row = bool(rows and rows[0] and (rows[0]["end"] or rows[0]["name"] == "target"))
    return begins_with_a_row and rows.count(None) < len(rows) / 2


def _track_of(row: re.Match[str], tracks: list[_Track]) -> _Track | None:
    """Both rows may have one name. They then take turns, and the second does not begin where the first ended."""
    named = [track for track in tracks if track.name == row["name"].removesuffix(":")]
    is_second_row = len(tracks) == len(named) == 1 and len(named[0].pieces) == 1
    if not named or (is_second_row and row["start"] and abs(int(row["start"][:12]) - named[0].end) != 1):
        return None
    return min(named, key=lambda track: len(track.pieces))


def report_records(text: str, field: str, notes: list[Note]) -> list[Record]:
    """The gapped rows of the first alignment."""
    tracks: list[_Track] = []
    is_blast = bool(_BLAST_ROW.search(text, 0, _HEAD))
    rows = [row for row in _ROW.finditer(text) if not is_blast or row["name"].removesuffix(":") in ("Query", "Sbjct")]
    following = _NEXT_ALIGNMENT.search(text, rows[0].end()) if rows else None
    kept = [row for row in rows if not following or row.start() < following.start()]
    for row in kept:
        if not (track := _track_of(row, tracks)):
            tracks.append(track := _Track(row["name"].removesuffix(":"), 0))
        if len(tracks) > 2:
            raise ValueError(f"“{track.name[:40]}” is a third sequence")
        track.pieces.append(row["letters"] or row["gaps"])
        track.end = int((row["end"] or "0")[:12])
    gapped = ["".join(track.pieces) for track in tracks]
    if not tracks or len(set(map(len, gapped))) > 1:
        raise ValueError(
            "its rows are not equally long"
            if tracks
            else "it has no rows with a position at each end. In EMBOSS, choose -aformat pair"
        )
    if is_blast and len(gapped) == 2:  # BLAST can print a dot for each identity
        gapped[1] = "".join(a if b == "." else b for a, b in zip(*gapped, strict=True))
    full_names = _FULL_NAME.findall(text, 0, kept[0].start())  # the rows' own are cut short
    names = full_names if len(full_names) == len(tracks) else [track.name for track in tracks]
    first = " It has several alignments, and the first was read." if len(kept) < len(rows) else ""
    message = (
        f"{place(field)}, this is {'BLAST' if is_blast else 'alignment'} text: its labels and positions were dropped."
    )
    notes.append(Note("alignment_text", message + first))
    return [Record(letters, name) for letters, name in zip(gapped, names, strict=True)]
