"""Reading request bodies: never past the size limit, and JSON strictly."""

import zlib
from collections.abc import Callable, Coroutine
from typing import Any

import orjson
from fastapi import APIRouter, HTTPException, Request, Response
from fastapi.routing import APIRoute

from app.web.errors import REFUSALS

_GZIP_HEADER = 16 + zlib.MAX_WBITS


class BoundedRequest(Request):
    """A request whose body is refused as soon as it passes the limit."""

    async def body(self) -> bytes:
        """The bytes, unpacked if they came as gzip."""
        if not hasattr(self, "_body"):
            self._body = await self._read(self.app.state.settings.max_body_bytes)
        return self._body

    async def json(self) -> Any:
        """The body as strict JSON."""
        # Unlike the standard parser, this one refuses NaN and lone surrogates.
        return orjson.loads(await self.body())

    async def _read(self, limit: int) -> bytes:
        too_large = HTTPException(413, f"The request is larger than this server's limit of {limit / 1e6:g} MB.")
        if int(self.headers.get("content-length", 0)) > limit:
            raise too_large
        encoding = self.headers.get("content-encoding", "identity").lower()
        if encoding not in ("identity", "gzip"):
            raise HTTPException(422, "Send the body plain, or with Content-Encoding: gzip.")
        unpacker = zlib.decompressobj(_GZIP_HEADER) if encoding == "gzip" else None
        chunks, received, size = [], 0, 0
        async for chunk in self.stream():
            received += len(chunk)
            try:
                chunks.append(unpacker.decompress(chunk, limit - size + 1) if unpacker else chunk)
            except zlib.error:
                raise HTTPException(422, "The body is marked as gzip, but is not.") from None
            size += len(chunks[-1])
            if max(received, size) > limit:
                raise too_large
        if unpacker and (not unpacker.eof or unpacker.unused_data):
            raise HTTPException(422, "The body is not one whole gzip stream.")
        return b"".join(chunks)


class _BoundedRoute(APIRoute):
    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        # The API page lists routes by their summaries, which would otherwise only repeat their names.
        first_line = self.description.partition("\n")[0]
        self.summary = self.summary or first_line.partition(". ")[0].removesuffix(".")

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handle = super().get_route_handler()

        async def handle_bounded(request: Request) -> Response:
            return await handle(BoundedRequest(request.scope, request.receive))

        return handle_bounded


def api_router(tag: str) -> APIRouter:
    """A router under /api/v1 whose bodies are bounded."""
    return APIRouter(prefix="/api/v1", tags=[tag], route_class=_BoundedRoute, responses=REFUSALS)


def file_body(example: str) -> dict[str, Any]:
    """The OpenAPI description of a body that is a file's bytes."""
    content = {
        "text/plain": {"schema": {"type": "string"}, "example": example},
        "application/octet-stream": {"schema": {"type": "string", "format": "binary"}},
    }
    return {"requestBody": {"required": True, "content": content}}
