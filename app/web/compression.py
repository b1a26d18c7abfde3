"""Gzip for the clients that accept it, always off the event loop."""

import asyncio

# ISA-L packs a matrix's JSON six times as fast as zlib's quickest level, and no worse.
from isal import isal_zlib
from starlette.datastructures import Headers, MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from app.web.negotiation import accepts_gzip

# A smaller body fits in one packet as it is.
SMALLEST_WORTH_PACKING = 1000
_LEVEL = 1
_GZIP_FRAMING = 16 + isal_zlib.MAX_WBITS


def quick_gzip(content: bytes) -> bytes:
    """For a reply that is sent only once."""
    return isal_zlib.compress(content, _LEVEL, _GZIP_FRAMING)


def _is_worth_packing(status: int, headers: Headers) -> bool:
    if "content-encoding" in headers or status != 200:
        return False
    is_stream = "content-length" not in headers
    return is_stream or int(headers["content-length"]) >= SMALLEST_WORTH_PACKING


class _PackedBody:
    """Each part is flushed, so that a line of progress arrives when it is written."""

    def __init__(self) -> None:
        self._packer = isal_zlib.compressobj(_LEVEL, wbits=_GZIP_FRAMING)

    def pack(self, part: bytes, has_more: bool) -> bytes:
        ending = isal_zlib.Z_SYNC_FLUSH if has_more else isal_zlib.Z_FINISH
        return self._packer.compress(part) + self._packer.flush(ending)


class Compression:
    """Middleware that packs whatever its route has not. Starlette's ignores q=0, and packs on the event loop."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return
        may_pack = scope["method"] != "HEAD" and accepts_gzip(Headers(scope=scope))
        body: _PackedBody | None = None

        async def send_packed(message: Message) -> None:
            nonlocal body
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                headers.add_vary_header("Accept-Encoding")
                if may_pack and _is_worth_packing(message["status"], headers):
                    body = _PackedBody()
                    _describe_as_packed(headers)
            elif body and message["type"] == "http.response.body":
                part, has_more = message.get("body", b""), message.get("more_body", False)
                message["body"] = await asyncio.to_thread(body.pack, part, has_more)
            await send(message)

        await self._app(scope, receive, send_packed)


def _describe_as_packed(headers: MutableHeaders) -> None:
    headers["Content-Encoding"] = "gzip"
    del headers["Content-Length"]
    del headers["Accept-Ranges"]
    if headers.get("ETag", "").startswith('"'):  # a strong tag promises the very same bytes
        headers["ETag"] = f"W/{headers['ETag']}"
