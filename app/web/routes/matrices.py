"""Listing and reading substitution matrices and presets."""

from typing import Any

from fastapi import Request, Response

from alignlab.core.messages import Note
from alignlab.scoring.matrix import Scoring
from alignlab.scoring.matrix_text import read_matrix, write_matrix
from alignlab.scoring.named import NAMES
from alignlab.scoring.presets import PRESETS
from alignlab.sequences.decoding import decode
from app.web.bodies import api_router, file_body
from app.web.jobs import Job, perform
from app.web.rules import read_scoring
from app.web.schemas.base import Grid, Input, Reply, example
from app.web.schemas.problem import ScoringInput
from app.web.settings import Settings

router = api_router("Scoring")


class PresetEntry(Reply):
    title: str
    convention: str
    fields: dict[str, Any]


class Catalogue(Reply):
    matrices: list[str]
    presets: dict[str, PresetEntry]


@router.get("/catalogue")
async def catalogue() -> Catalogue:
    """The named matrices and the presets."""
    return Catalogue(
        matrices=NAMES, presets={name: PresetEntry(**preset._asdict()) for name, preset in PRESETS.items()}
    )


class MatrixRequest(Input):
    model_config = example({"scoring": {"matrix": "BLOSUM62"}})

    scoring: ScoringInput


class MatrixReply(Reply):
    """`text` is the matrix in NCBI's layout, which `matrix_text` accepts."""

    name: str
    alphabet: str
    scores: Grid
    text: str
    notes: list[Note]


def matrix_fields(scoring: Scoring, notes: list[Note]) -> dict[str, Any]:
    return {
        "name": scoring.name,
        "alphabet": scoring.alphabet,
        "scores": scoring.rows,
        "text": write_matrix(scoring),
        "notes": notes,
    }


def plan_matrix(body: MatrixRequest | bytes, settings: Settings) -> Job[MatrixReply]:
    notes: list[Note] = []
    if isinstance(body, bytes):
        scoring = read_matrix(decode(body, "", settings.max_unpacked_bytes, notes), "", notes)
    else:
        scoring = read_scoring(body.scoring, "dna", "", notes)
    return Job(0, lambda _: MatrixReply(**matrix_fields(scoring, notes)))


@router.post("/matrix", response_model=MatrixReply)
async def matrix(body: MatrixRequest, request: Request) -> Response:
    """Any scoring as a table. Match and mismatch are laid out over the four bases."""
    return await perform(request, plan_matrix, body)


@router.post("/matrix-file", response_model=MatrixReply, openapi_extra=file_body(";A;B\nA;1,5;-1\nB;-1;2\n"))
async def matrix_file(request: Request) -> Response:
    """Read a matrix from a file's bytes: NCBI's layout, CSV or TSV, square or triangular."""
    return await perform(request, plan_matrix, await request.body())
