from pydantic import Field

from alignlab.core.messages import InputError
from alignlab.teaching.lessons import LESSONS
from app.web.bodies import api_router
from app.web.schemas.base import Input, Reply, example

router = api_router("Teaching")


class AnswerRequest(Input):
    model_config = example({"lesson": "affine", "question": 0, "answer": "20"})

    lesson: str
    question: int = Field(ge=0)
    answer: str = Field(max_length=200)


class AnswerReply(Reply):
    is_right: bool
    message: str


@router.post("/lessons/mark")
def mark_answer(body: AnswerRequest) -> AnswerReply:
    """Mark the answer to one of a lesson's questions."""
    if body.lesson not in LESSONS:
        raise InputError("lesson", f"The lessons are: {', '.join(LESSONS)}.")
    questions = LESSONS[body.lesson].questions
    if body.question >= len(questions):
        raise InputError("question", "This lesson has no such question.")
    question = questions[body.question]
    is_right = question.is_right(body.answer)
    return AnswerReply(
        is_right=is_right, message=f"Right. {question.why}" if is_right else f"Not yet. A clue: {question.why}"
    )
