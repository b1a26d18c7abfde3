"""Running requests off the event loop: costed first, queued by cost, watched, and stopped when unwanted."""

import asyncio
from collections.abc import AsyncIterator, Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import asynccontextmanager, suppress
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

import orjson
from fastapi import Request, Response
from starlette.types import Receive, Scope, Send

from app.core.messages import InputError
from app.core.progress import CancelledError, Progress
from app.web.errors import input_detail, refusal
from app.web.schemas.base import Reply
from app.web.settings import Settings

NDJSON = "application/x-ndjson"
_INSTANT_SECONDS = 0.02
_BRIEF_SECONDS = 1.0
_PROGRESS_INTERVAL = 0.05
_SEND_SECONDS = 120
_CHUNK_BYTES = 1 << 20

AnyReply = TypeVar("AnyReply", bound=Reply, covariant=True)


@dataclass(frozen=True)
class Job(Generic[AnyReply]):
    """Checked input, ready to run."""

    seconds: float  # a rough estimate, which chooses the queue
    run: Callable[[Progress], AnyReply]


class _Lane:
    def __init__(self, workers: int, queue: int) -> None:
        self.threads = ThreadPoolExecutor(workers)
        self._slots = asyncio.Semaphore(workers)
        self._capacity = workers + queue
        self._admitted = 0

    @property
    def full(self) -> bool:
        return self._admitted >= self._capacity

    @asynccontextmanager
    async def slot(self) -> AsyncIterator[None]:
        self._admitted += 1
        try:
            async with self._slots:
                yield
        finally:
            self._admitted -= 1


class Pool:
    """Instant jobs never queue, and brief ones never wait behind long ones."""

    def __init__(self, settings: Settings) -> None:
        self.ready = asyncio.Event()
        self.instant = ThreadPoolExecutor(4)
        self.brief = _Lane(2, settings.max_queue)
        self.long = _Lane(settings.heavy_workers, settings.max_queue)

    def close(self) -> None:
        for threads in (self.instant, self.brief.threads, self.long.threads):
            threads.shutdown(wait=False, cancel_futures=True)


class _QueuedResponse(Response):
    """Holds its slot until the reply is sent, so that large replies cannot pile up in memory."""

    def __init__(self, job: Job[Reply], lane: _Lane, streaming: bool) -> None:
        super().__init__()
        self._job, self._lane, self._streaming = job, lane, streaming
        self._latest: dict[str, Any] | None = None
        self._progress = Progress(self._hear)

    def _hear(self, update: dict[str, Any]) -> None:
        self._latest = update

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if self._lane.full:
            busy = refusal(503, "The server is busy. Try again in a moment.", "busy", {"Retry-After": "2"})
            await busy(scope, receive, send)
            return

        async def client_leaves() -> None:
            while (await receive())["type"] != "http.disconnect":
                pass

        watcher = asyncio.create_task(client_leaves())
        server = asyncio.current_task()
        answered = False

        def abandon(_: object) -> None:
            self._progress.cancel()
            if server and not answered:
                server.cancel()

        watcher.add_done_callback(abandon)
        try:
            await self._answer(send)
        except asyncio.CancelledError:
            if not watcher.done() or server is None:
                raise
            server.uncancel()
        finally:
            answered = True
            watcher.cancel()

    async def _answer(self, send: Send) -> None:
        async with self._lane.slot():
            if self._streaming:
                await _start(send, 200, [(b"content-type", NDJSON.encode()), (b"x-accel-buffering", b"no")])
            status, body = await self._run(send)
            if not self._streaming:
                await _start(
                    send,
                    status,
                    [(b"content-type", b"application/json"), (b"content-length", b"%d" % len(body))],
                )
            with suppress(TimeoutError):
                async with asyncio.timeout(_SEND_SECONDS):
                    for start in range(0, len(body), _CHUNK_BYTES):
                        await _write(send, body[start : start + _CHUNK_BYTES])
                    await _write(send, b"\n" if self._streaming else b"", more=False)

    async def _run(self, send: Send) -> tuple[int, bytes]:
        work = asyncio.get_running_loop().run_in_executor(self._lane.threads, self._work)
        while not work.done():
            await asyncio.wait([work], timeout=_PROGRESS_INTERVAL)
            update, self._latest = self._latest, None
            if update and self._streaming:
                await _write(send, orjson.dumps({"progress": update}, option=orjson.OPT_APPEND_NEWLINE))
        return work.result()

    def _work(self) -> tuple[int, bytes]:
        try:
            return 200, self._job.run(self._progress).to_json()
        except InputError as error:
            return 422, orjson.dumps(input_detail(error))
        except CancelledError:
            return 499, b""


async def _start(send: Send, status: int, headers: list[tuple[bytes, bytes]]) -> None:
    await send({"type": "http.response.start", "status": status, "headers": headers})


async def _write(send: Send, body: bytes, more: bool = True) -> None:
    await send({"type": "http.response.body", "body": body, "more_body": more})


Body = TypeVar("Body")


async def perform(request: Request, plan: Callable[[Body, Settings], Job[Reply]], body: Body) -> Response:
    pool: Pool = request.app.state.pool
    streaming = NDJSON in request.headers.get("accept", "")

    def plan_or_finish() -> Job[Reply] | bytes:
        job = plan(body, request.app.state.settings)
        return job.run(Progress()).to_json() if job.seconds < _INSTANT_SECONDS else job

    outcome = await asyncio.get_running_loop().run_in_executor(pool.instant, plan_or_finish)
    if isinstance(outcome, Job):
        return _QueuedResponse(outcome, pool.brief if outcome.seconds < _BRIEF_SECONDS else pool.long, streaming)
    return Response(outcome + b"\n", media_type=NDJSON if streaming else "application/json")
