"""Reading sequences."""

from functools import partial
from typing import Annotated

from fastapi import Query, Request, Response

from alignlab.operations.read import SequencesReply, plan_sequences
from alignlab.operations.reverse_complement import ComplementReply, ComplementRequest, plan_complement
from app.web.bodies import api_router, file_body
from app.web.jobs import perform

router = api_router("Sequences")

_Family = Annotated[bool, Query(description="Read each bare line as a sequence, as /multiple does.")]


@router.post(
    "/sequences", response_model=SequencesReply, openapi_extra=file_body(">first\nHEAGAWGHEE\n>second\nPAWHEAE\n")
)
async def sequences(request: Request, family: _Family = False) -> Response:
    """Read a file's bytes: bare letters, FASTA, GenBank, an alignment, a spreadsheet and others; gzipped too."""
    return await perform(request, partial(plan_sequences, is_family=family), await request.body())


@router.post("/reverse-complement", response_model=ComplementReply)
async def complement(body: ComplementRequest, request: Request) -> Response:
    """The other strand, read 5′ to 3′."""
    return await perform(request, plan_complement, body)
