"""Marking the answer to a lesson's question."""

from pydantic import Field

from alignlab.core.messages import InputError
from alignlab.operations.shared.problem_fields import NotationInput
from alignlab.operations.shared.schema import Reply, example
from alignlab.pairwise.custom import check_names
from alignlab.teaching.lessons.book import Book
from alignlab.teaching.lessons.course import LESSONS


class LessonNotation(NotationInput):
    """The notation in which a lesson is read. It changes the wording, and never a right answer."""

    extend_first: bool | None = Field(
        None, description="Whether gaps cost open + g·extend. By default, as in the book."
    )

    def read_book(self) -> Book:
        """The notation, with its gap formula."""
        notation = self.read_notation()
        check_names(notation.names, "names", "matrix")
        return Book(notation, notation.extend_first if self.extend_first is None else self.extend_first)


class AnswerRequest(LessonNotation):
    """An answer to one of a lesson's questions, which are numbered from 0."""

    model_config = example({"lesson": "affine", "question": 0, "answer": "20"})

    lesson: str
    question: int = Field(ge=0)
    answer: str = Field(max_length=200)


class AnswerReply(Reply):
    """Whether it is right, and why."""

    is_right: bool
    message: str


def mark_lesson_answer(request: AnswerRequest) -> AnswerReply:
    """Mark the answer to one of a lesson's questions."""
    if request.lesson not in LESSONS:
        raise InputError("lesson", f"The lessons are: {', '.join(LESSONS)}.")
    questions = LESSONS[request.lesson].questions(request.read_book())
    if request.question >= len(questions):
        raise InputError("question", "This lesson has no such question.")
    is_right, message = questions[request.question].mark(request.answer)
    return AnswerReply(is_right=is_right, message=message)
