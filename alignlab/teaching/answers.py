"""Marking all of a student's answers to one exercise, as they were typed."""

from contextlib import suppress
from dataclasses import dataclass, field

from alignlab.core.messages import InputError, excerpt
from alignlab.pairwise.candidates import Place
from alignlab.pairwise.fill import Filled
from alignlab.pairwise.problem import Problem
from alignlab.sequences.reader import read_row
from alignlab.teaching.homework.tokens import read_value
from alignlab.teaching.marking import Mark, MatrixMarker
from alignlab.teaching.tracing import mark_alignment, mark_path, mark_score

_SPARE_COLUMNS = 100  # a row that is a little too long is wrong, and not unreadable


@dataclass(frozen=True)
class Answers:
    """Whatever is left out is not marked."""

    values: dict[Place, str] = field(default_factory=dict)
    arrows: dict[Place, int] = field(default_factory=dict)  # as pointer bits
    score: str | None = None
    path: list[Place] = field(default_factory=list)
    rows: tuple[str, str] | None = None


@dataclass(frozen=True)
class Marked:
    """A mark for each of the answers."""

    answers: Answers
    marker: MatrixMarker
    values: dict[Place, Mark]
    arrows: dict[Place, Mark]
    score: Mark | None
    path: Mark | None
    alignment: Mark | None

    @property
    def mistakes(self) -> list[Mark]:
        """A slip that is carried forward correctly is here once."""
        marks = [*self.values.values(), *self.arrows.values(), self.score, self.path, self.alignment]
        return [mark for mark in marks if mark and mark.status == "wrong"]


def number_in(problem: Problem, text: str) -> int | None:
    """A typed value as a score to maximise, in thousandths. None if it is no number that a cell could hold."""
    with suppress(InputError):
        return read_value(text.strip(), "", problem.model.sign)
    return None


def read_rows(problem: Problem, rows: tuple[str, str]) -> tuple[str, str]:
    """Raises InputError for a row that holds anything but letters and gaps."""
    longest = sum(problem.lengths) + _SPARE_COLUMNS
    x = read_row(rows[0], problem.x.letters, "alignment.x", longest, [])
    y = read_row(rows[1], problem.y.letters, "alignment.y", longest, [])
    return x.letters, y.letters


def _not_a_number(text: str) -> Mark:
    return Mark("wrong", message=f"“{excerpt(text)}” is not a number with at most three decimals.")


def _score_mark(marker: MatrixMarker, text: str) -> Mark:
    score = number_in(marker.problem, text)
    return _not_a_number(text) if score is None else mark_score(marker, score)


def _alignment_mark(marker: MatrixMarker, rows: tuple[str, str], path: list[Place]) -> Mark:
    try:
        letters = read_rows(marker.problem, rows)
    except InputError as error:
        return Mark("wrong", message=f"The row of {error.field[-1]} cannot be read. {error.message}")
    return mark_alignment(marker, letters, path)


def mark_answers(problem: Problem, truth: Filled, answers: Answers) -> Marked:
    """Each part among the student's own values. An answer that cannot be read is wrong."""
    numbers = {text: number_in(problem, text) for text in set(answers.values.values())}
    written = {place: number for place, text in answers.values.items() if (number := numbers[text]) is not None}
    marker = MatrixMarker(problem, truth, written)
    return Marked(
        answers,
        marker,
        values={
            place: marker.value(place) if place in written else _not_a_number(text)
            for place, text in answers.values.items()
        },
        arrows={place: marker.arrows(place, bits) for place, bits in answers.arrows.items()},
        score=None if answers.score is None else _score_mark(marker, answers.score),
        path=mark_path(marker, answers.path) if answers.path else None,
        alignment=_alignment_mark(marker, answers.rows, answers.path) if answers.rows else None,
    )
