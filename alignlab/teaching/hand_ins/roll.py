"""A row for every hand-in: its grade, or why it does not count."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Literal

from alignlab.core.messages import excerpt
from alignlab.core.progress import Progress
from alignlab.teaching.exercises import LONGEST_NAME, name_key
from alignlab.teaching.hand_ins.grading import AnswerKey, Grade
from alignlab.teaching.hand_ins.links import DamagedError, HandIn, Work, read_link
from alignlab.teaching.hand_ins.texts import Entry
from alignlab.teaching.tasks import ExerciseId

Status = Literal["marked", "duplicate", "foreign", "damaged"]
_ROWS_BETWEEN_REPORTS = 20


@dataclass(frozen=True)
class Row:
    """A duplicate has a grade too, which does not count."""

    entry: Entry
    status: Status
    student: str = ""
    cause: str = ""
    work: Work | None = None
    key: AnswerKey | None = None
    grade: Grade | None = None


def _why_foreign(work: Work, key: AnswerKey, is_personal: bool) -> str | None:
    if not work.exercise:
        return "The link does not say which exercise it answers, as those of AlignLab 1.0 do not. Open it to see."
    digests = work.exercise.split(".")
    if len(digests) != len(key.id):
        raise DamagedError("The link was altered: its exercise's id is not one of AlignLab's.")
    theirs = ExerciseId(*digests)
    if theirs.sequences != key.id.sequences:
        if is_personal:
            return "Its sequences are not those that this assignment draws for its name."
        return "It answers an exercise with other sequences."
    if theirs.answers != key.id.answers:
        return "It has the same sequences, but other scores, gaps, mode or names of matrices."
    if theirs.tasks != key.id.tasks:
        return "It has the same problem, but other blanks or other questions."
    return None


def _graded(entry: Entry, hand_in: HandIn, key: AnswerKey, is_personal: bool) -> Row:
    student, work = hand_in
    if cause := _why_foreign(work, key, is_personal):
        return Row(entry, "foreign", student, cause)
    grade = key.grade(work)
    remarks = {
        "It carries no name.": not student,
        "Nothing is answered.": work.is_empty,
        "Answers that the page was asked to show earn nothing.": work.shown,
    }
    return Row(entry, "marked", student, " ".join(text for text, holds in remarks.items() if holds), work, key, grade)


def _row(entry: Entry, key_for: Callable[[str], AnswerKey], is_personal: bool) -> Row:
    student = ""
    try:
        if entry.cause:
            raise DamagedError(entry.cause)
        hand_in = read_link(entry.link)
        student = excerpt(hand_in.student, LONGEST_NAME)
        if is_personal and not name_key(student):
            raise DamagedError("It carries no name, from which its sequences would be drawn.")
        return _graded(entry, hand_in, key_for(student), is_personal)
    except DamagedError as error:
        return Row(entry, "damaged", student, str(error))


def _when(work: Work) -> str:
    try:
        return datetime.fromisoformat(work.edited_at).strftime("%Y-%m-%d %H:%M UTC")
    except ValueError:
        return "at an unknown time"


def _as_duplicate(row: Row, counted: Row) -> Row:
    assert row.grade and row.work and counted.work
    if row.work == counted.work:
        cause = f"The same hand-in as in {counted.entry.source}, which counts."
    else:
        cause = (
            f"Another hand-in has this name, and counts: {counted.entry.source}, last edited {_when(counted.work)}. "
            f"This one, edited {_when(row.work)}, would earn {row.grade.percent:g}%."
        )
    return replace(row, status="duplicate", cause=cause)


def _without_duplicates(rows: list[Row]) -> list[Row]:
    """Of the hand-ins under one name, the one that was last edited counts. Nameless ones go by their whole work."""
    owners = [(name_key(row.student) or row.work.model_dump_json()) if row.work else "" for row in rows]
    latest: dict[str, tuple[Work, Row]] = {}
    for owner, row in zip(owners, rows, strict=True):
        if not (owner and row.work):
            continue
        earlier = latest[owner][0] if owner in latest else None
        if earlier is None or (row.work != earlier and row.work.edited_at >= earlier.edited_at):
            latest[owner] = (row.work, row)
    counted = [latest[owner][1] if owner else row for owner, row in zip(owners, rows, strict=True)]
    return [row if row is winner else _as_duplicate(row, winner) for row, winner in zip(rows, counted, strict=True)]


def _with_copies_noted(rows: list[Row]) -> list[Row]:
    """Two students may well give the same answers, but not in the same millisecond."""
    by_time: dict[str, list[Row]] = {}
    for row in rows:
        if row.status == "marked" and row.work and row.work.edited_at:
            by_time.setdefault(row.work.edited_at, []).append(row)

    def noted(row: Row) -> Row:
        if row.status != "marked" or not row.work:
            return row
        for other in by_time.get(row.work.edited_at, []):
            if other.student not in ("", row.student) and other.work == row.work:
                remark = f"Its answers and the time of its last edit are exactly {other.student}'s."
                return replace(row, cause=f"{remark} {row.cause}".strip())
        return row

    return [noted(row) for row in rows]


def mark_class(
    entries: list[Entry], key_for: Callable[[str], AnswerKey], is_personal: bool, progress: Progress
) -> list[Row]:
    """In the entries' order. `key_for` gives the exercise that the assignment sets for a name."""
    rows = []
    for entry in entries:
        progress.check()
        rows.append(_row(entry, key_for, is_personal))
        if len(rows) % _ROWS_BETWEEN_REPORTS == 0:
            progress.report(len(rows), len(entries))
    return _with_copies_noted(_without_duplicates(rows))
