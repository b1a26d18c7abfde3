"""Reading files of sequences."""

from fastapi import Request, Response

from alignlab.core.messages import Note
from alignlab.core.progress import Progress
from alignlab.sequences.alphabet import Kind, detect_kind
from alignlab.sequences.decoding import decode
from alignlab.sequences.reader import read_records, read_sequence
from alignlab.sequences.strands import reverse_complement
from app.web.bodies import api_router, file_body
from app.web.jobs import Job, perform
from app.web.schemas.base import Input, Reply, example
from app.web.settings import Settings

router = api_router("Sequences")

_SECONDS_PER_BYTE = 1e-7


class FileRecord(Reply):
    """`aligned` is the row with its gaps, if it had any."""

    id: str
    description: str
    sequence: str
    aligned: str | None
    kind: Kind


class SequencesReply(Reply):
    records: list[FileRecord]
    notes: list[Note]


def plan_sequences(data: bytes, settings: Settings) -> Job[SequencesReply]:
    notes: list[Note] = []
    text = decode(data, "", settings.max_unpacked_bytes, notes)

    def run(progress: Progress) -> SequencesReply:
        records = []
        for record in read_records(text, "", settings.max_records, notes, keep_gaps=True):
            letters = record.letters.replace("-", "")
            aligned = record.letters if letters != record.letters else None
            records.append(
                FileRecord(
                    id=record.id,
                    description=record.description,
                    sequence=letters,
                    aligned=aligned,
                    kind=detect_kind(letters),
                )
            )
        if any(record.aligned for record in records):
            notes.append(Note("gaps_dropped", "In the file, gap characters were dropped."))
        return SequencesReply(records=records, notes=notes)

    return Job(len(text) * _SECONDS_PER_BYTE, run)


@router.post(
    "/sequences", response_model=SequencesReply, openapi_extra=file_body(">first\nHEAGAWGHEE\n>second\nPAWHEAE\n")
)
async def sequences(request: Request) -> Response:
    """Read a file's bytes: bare letters, FASTA, FASTQ, GenBank, EMBL, UniProt text or XML, or Clustal; gzipped too."""
    return await perform(request, plan_sequences, await request.body())


class ComplementRequest(Input):
    model_config = example({"sequence": "GATTACA"})

    sequence: str


class ComplementReply(Reply):
    id: str
    description: str
    sequence: str
    notes: list[Note]


def plan_complement(body: ComplementRequest, settings: Settings) -> Job[ComplementReply]:
    notes: list[Note] = []
    record = read_sequence(body.sequence, "sequence", settings.max_length, notes)
    other = reverse_complement(record.letters, "sequence")
    return Job(0, lambda _: ComplementReply(id=record.id, description=record.description, sequence=other, notes=notes))


@router.post("/reverse-complement", response_model=ComplementReply)
async def complement(body: ComplementRequest, request: Request) -> Response:
    """The other strand, read 5′ to 3′."""
    return await perform(request, plan_complement, body)
