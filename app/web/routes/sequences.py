"""Reading sequences."""

from fastapi import Request, Response

from alignlab.operations.read import SequencesReply, plan_sequences
from alignlab.operations.reverse_complement import ComplementReply, ComplementRequest, plan_complement
from app.web.bodies import api_router, file_body
from app.web.jobs import perform

router = api_router("Sequences")


@router.post(
    "/sequences", response_model=SequencesReply, openapi_extra=file_body(">first\nHEAGAWGHEE\n>second\nPAWHEAE\n")
)
async def sequences(request: Request) -> Response:
    """Read a file's bytes: bare letters, FASTA, GenBank, an alignment, a spreadsheet and others; gzipped too."""
    return await perform(request, plan_sequences, await request.body())


@router.post("/reverse-complement", response_model=ComplementReply)
async def complement(body: ComplementRequest, request: Request) -> Response:
    """The other strand, read 5′ to 3′."""
    return await perform(request, plan_complement, body)
