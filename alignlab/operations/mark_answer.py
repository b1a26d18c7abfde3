"""Marking the answer to a lesson's question."""

from pydantic import Field

from alignlab.core.messages import InputError
from alignlab.operations.shared.schema import Input, Reply, example
from alignlab.teaching.lessons import LESSONS


class AnswerRequest(Input):
    """An answer to one of a lesson's questions, which are numbered from 0."""

    model_config = example({"lesson": "affine", "question": 0, "answer": "20"})

    lesson: str
    question: int = Field(ge=0)
    answer: str = Field(max_length=200)


class AnswerReply(Reply):
    """Whether it is right, with the reason or a clue."""

    is_right: bool
    message: str


def mark_lesson_answer(request: AnswerRequest) -> AnswerReply:
    """Mark the answer to one of a lesson's questions."""
    if request.lesson not in LESSONS:
        raise InputError("lesson", f"The lessons are: {', '.join(LESSONS)}.")
    questions = LESSONS[request.lesson].questions
    if request.question >= len(questions):
        raise InputError("question", "This lesson has no such question.")
    question = questions[request.question]
    is_right = question.is_right(request.answer)
    return AnswerReply(
        is_right=is_right, message=f"Right. {question.why}" if is_right else f"Not yet. A clue: {question.why}"
    )
