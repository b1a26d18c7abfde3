"""Bounded queues for the worker, and the response that waits in one, reports progress and stops when unwanted."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from typing import Any

import orjson
from fastapi import Response
from starlette.types import Receive, Scope, Send

from app.web.errors import refusal, work_lost
from app.web.worker import REPORT_SECONDS, Worker, WorkerLostError

NDJSON = "application/x-ndjson"
_SEND_SECONDS = 120
_CHUNK_BYTES = 1 << 20


class Lane:
    """A queue: this many jobs run at once, and this many more may wait."""

    def __init__(self, workers: int, queue: int) -> None:
        self._slots = asyncio.Semaphore(workers)
        self._capacity = workers + queue
        self._admitted = 0

    @property
    def full(self) -> bool:
        """Whether a further job must be turned away."""
        return self._admitted >= self._capacity

    @asynccontextmanager
    async def slot(self) -> AsyncIterator[None]:
        """Wait for a turn, and hold it for the block."""
        self._admitted += 1
        try:
            async with self._slots:
                yield
        finally:
            self._admitted -= 1


def busy() -> Response:
    """The answer when a queue is full."""
    return refusal(503, "The server is busy. Try again in a moment.", "busy", {"Retry-After": "2"})


class QueuedResponse(Response):
    """Holds its slot until the reply is sent, so that large replies cannot pile up in memory."""

    def __init__(self, worker: Worker, task: tuple[Any, ...], lane: Lane, streaming: bool) -> None:
        super().__init__()
        self._worker, self._task, self._lane, self._streaming = worker, task, lane, streaming

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if self._lane.full:
            await busy()(scope, receive, send)
            return

        async def client_leaves() -> None:
            while (await receive())["type"] != "http.disconnect":
                pass

        watcher = asyncio.create_task(client_leaves())
        server = asyncio.current_task()
        answered = False

        def abandon(_: object) -> None:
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
        call = self._worker.start(*self._task)
        work: asyncio.Future[tuple[int, bytes]] = asyncio.wrap_future(call.answer)
        try:
            while not work.done():
                await asyncio.wait([work], timeout=REPORT_SECONDS)
                update, call.latest_progress = call.latest_progress, None
                if update and self._streaming:
                    await _write(send, orjson.dumps({"progress": update}, option=orjson.OPT_APPEND_NEWLINE))
            return work.result()
        except WorkerLostError:
            return 500, bytes(work_lost().body)
        finally:
            if not work.done():
                self._worker.cancel(call)
                await asyncio.wait([work])  # the slot is free only once the work has stopped


async def _start(send: Send, status: int, headers: list[tuple[bytes, bytes]]) -> None:
    await send({"type": "http.response.start", "status": status, "headers": [*headers, (b"vary", b"Accept")]})


async def _write(send: Send, body: bytes, more: bool = True) -> None:
    await send({"type": "http.response.body", "body": body, "more_body": more})
