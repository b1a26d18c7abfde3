"""Exercises, marking, exports and lessons."""

from typing import Annotated

from fastapi import Query, Request, Response

from alignlab.operations.check_matrix import plan_homework
from alignlab.operations.exercises import ExerciseReply, ExerciseRequest, plan_exercise
from alignlab.operations.export import ExportRequest, FileReply, plan_export
from alignlab.operations.mark_answer import AnswerReply, AnswerRequest, mark_lesson_answer
from alignlab.operations.mark_class import ClassReply, ClassRequest, plan_class
from alignlab.operations.mark_exercise import MarkReply, MarkRequest, plan_marking
from alignlab.operations.read_hand_ins import HandInsReply, NamedFile, plan_reading
from alignlab.operations.shared.homework_fields import HomeworkReply, HomeworkRequest
from alignlab.operations.table_file import TableFileReply, plan_table_file
from alignlab.operations.worksheets import WorksheetReply, WorksheetRequest, plan_worksheets
from app.web.bodies import api_router, file_body
from app.web.jobs import perform

router = api_router("Teaching")


@router.post("/exercises", response_model=ExerciseReply)
async def make_exercise(body: ExerciseRequest, request: Request) -> Response:
    """The teacher's own problem as an exercise, or one drawn from a seed or a name, which always gives the same."""
    return await perform(request, plan_exercise, body)


@router.post("/worksheets", response_model=WorksheetReply)
async def worksheets(body: WorksheetRequest, request: Request) -> Response:
    """Different variants to print, their answer keys, and the same as Moodle XML."""
    return await perform(request, plan_worksheets, body)


@router.post("/exercises/mark", response_model=MarkReply)
async def mark(body: MarkRequest, request: Request) -> Response:
    """Mark a student's work, naming the mistaken rules that explain a wrong answer."""
    return await perform(request, plan_marking, body)


@router.post("/hand-ins/read", response_model=HandInsReply, openapi_extra=file_body("Name,Link\nAda,#v1.eJw\n"))
async def read_hand_ins(
    request: Request, name: Annotated[str, Query(description="The file's name, for the rows of marks.")] = "file"
) -> Response:
    """Find the hand-ins in the bytes of a student's file, a table of links, or a zip of such files."""
    return await perform(request, plan_reading, NamedFile(name or "file", await request.body()))


@router.post("/hand-ins/mark", response_model=ClassReply)
async def mark_class(body: ClassRequest, request: Request) -> Response:
    """Mark a class against the teacher's assignment: a row for each hand-in, a gradebook, and what went wrong where."""
    return await perform(request, plan_class, body)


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
