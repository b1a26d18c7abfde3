"""Exercises, marking, exports and lessons."""

from fastapi import Request, Response

from alignlab.operations.check_matrix import plan_homework
from alignlab.operations.exercises import ExerciseReply, ExerciseRequest, plan_exercise
from alignlab.operations.export import ExportRequest, FileReply, plan_export
from alignlab.operations.mark_answer import AnswerReply, AnswerRequest, mark_lesson_answer
from alignlab.operations.mark_exercise import MarkReply, MarkRequest, plan_marking
from alignlab.operations.shared.homework_fields import HomeworkReply, HomeworkRequest
from alignlab.operations.table_file import TableFileReply, plan_table_file
from alignlab.operations.worksheets import WorksheetReply, WorksheetRequest, plan_worksheets
from app.web.bodies import api_router, file_body
from app.web.jobs import perform

router = api_router("Teaching")


@router.post("/exercises", response_model=ExerciseReply)
async def make_exercise(body: ExerciseRequest, request: Request) -> Response:
    """An exercise that meets the constraints. A seed always gives the same one."""
    return await perform(request, plan_exercise, body)


@router.post("/worksheets", response_model=WorksheetReply)
async def worksheets(body: WorksheetRequest, request: Request) -> Response:
    """Different variants to print, their answer keys, and the same as Moodle XML."""
    return await perform(request, plan_worksheets, body)


@router.post("/exercises/mark", response_model=MarkReply)
async def mark(body: MarkRequest, request: Request) -> Response:
    """Mark a student's work, naming the mistaken rule wherever exactly one explains a wrong answer."""
    return await perform(request, plan_marking, body)


@router.post("/check-matrix", response_model=HomeworkReply)
async def check_matrix(body: HomeworkRequest, request: Request) -> Response:
    """Find the first wrong cell of a pasted matrix, and say why it is wrong."""
    return await perform(request, plan_homework, body)


@router.post("/table-file", response_model=TableFileReply, openapi_extra=file_body("0,-2,-4\n-2,1,-1\n"))
async def table_file(request: Request) -> Response:
    """Turn the bytes of an xlsx, docx or text file into the text that /check-matrix takes."""
    return await perform(request, plan_table_file, await request.body())


@router.post("/export", response_model=FileReply)
async def export(body: ExportRequest, request: Request) -> Response:
    """The matrix at one step as SVG, TikZ or CSV; the animation as a GIF; or the alignment as text."""
    return await perform(request, plan_export, body)


@router.post("/lessons/mark")
def mark_answer(body: AnswerRequest) -> AnswerReply:
    """Mark the answer to one of a lesson's questions."""
    return mark_lesson_answer(body)
