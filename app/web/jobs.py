"""Running requests off the event loop: each is costed first, and then done at once or queued by its cost."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

import orjson
from fastapi import Request, Response
from fastapi.responses import JSONResponse

from alignlab.core.messages import InputError
from alignlab.core.progress import CancelledError, Progress
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.schema import Reply
from app.settings import Settings
from app.web.compression import SMALLEST_WORTH_PACKING, quick_gzip
from app.web.errors import input_detail
from app.web.negotiation import accepts_gzip
from app.web.queues import NDJSON, Lane, QueuedResponse, busy
from app.web.worker import Worker

_INSTANT_SECONDS = 0.02
_BRIEF_SECONDS = 1.0
_INSTANT_BYTES = 120_000  # a larger body is itself work to read and check


Body = TypeVar("Body")
Plan = Callable[[Body, Settings], Job[Reply]]


class Pool:
    """Instant jobs never queue, and brief ones never wait behind long ones."""

    def __init__(self, settings: Settings, worker: Worker) -> None:
        self.ready = asyncio.Event()
        # More threads would only pass the interpreter's lock to and fro, at nearly twice the cost.
        self.instant = ThreadPoolExecutor(1)
        self.worker = worker
        self.bulky = Lane(1, settings.max_queue)
        self.brief = Lane(2, settings.max_queue)
        self.long = Lane(settings.heavy_workers, settings.max_queue)

    def close(self) -> None:
        """Drop the waiting jobs, and end the worker."""
        self.instant.shutdown(wait=False, cancel_futures=True)
        self.worker.close()


def _work(plan: Plan[Body], body: Body, settings: Settings, progress: Progress) -> tuple[int, bytes]:
    """In the worker. A job cannot be pickled, so it is planned again."""
    try:
        return 200, plan(body, settings).run(progress).to_json()
    except InputError as error:
        return 422, orjson.dumps(input_detail(error))
    except CancelledError:
        return 499, b""


def _cost(plan: Plan[Body], body: Body, settings: Settings, progress: Progress) -> float | dict[str, Any]:
    """In the worker: the estimated seconds, or the refusal."""
    try:
        return plan(body, settings).seconds
    except InputError as error:
        return input_detail(error)


def _instant_response(reply: Reply, streaming: bool, may_pack: bool) -> Response:
    """Packed in the job's own thread, which spares a small request a second one."""
    content, headers = reply.to_json() + b"\n", {"Vary": "Accept"}
    if may_pack and len(content) >= SMALLEST_WORTH_PACKING:
        content, headers["Content-Encoding"] = quick_gzip(content), "gzip"
    return Response(content, headers=headers, media_type=NDJSON if streaming else "application/json")


async def perform(request: Request, plan: Plan[Body], body: Body) -> Response:
    """Plan a request, and answer it at once or from a queue."""
    pool: Pool = request.app.state.pool
    settings: Settings = request.app.state.settings
    streaming = NDJSON in request.headers.get("accept", "")

    def cost_or_finish() -> float | Response:
        job = plan(body, settings)
        if job.seconds >= _INSTANT_SECONDS:
            return job.seconds
        return _instant_response(job.run(Progress()), streaming, accepts_gzip(request.headers))

    outcome: float | Response | dict[str, Any]
    if len(await request.body()) <= _INSTANT_BYTES:
        # While warming up, a job may wait seconds for the compiler, and must not hold up those that need none.
        executor = pool.instant if pool.ready.is_set() else None
        outcome = await asyncio.get_running_loop().run_in_executor(executor, cost_or_finish)
    elif pool.bulky.full:
        return busy()
    else:
        async with pool.bulky.slot():
            outcome = await asyncio.wrap_future(pool.worker.start(_cost, plan, body, settings).answer)
    if isinstance(outcome, dict):
        return JSONResponse(outcome, 422)
    if isinstance(outcome, Response):
        return outcome
    lane = pool.brief if outcome < _BRIEF_SECONDS else pool.long
    return QueuedResponse(pool.worker, (_work, plan, body, settings), lane, streaming)
