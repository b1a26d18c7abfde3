"""Content that many visitors fetch: packed well, and sent again only when it has changed."""

import gzip
import hashlib
from dataclasses import dataclass
from functools import cached_property

from fastapi import Request, Response

from app.web.negotiation import accepts_gzip

_LEVEL = 6
_FOR_EVER = "public, max-age=31536000, immutable"


@dataclass(frozen=True)
class Document:
    """A page, script, stylesheet or picture."""

    content: bytes
    media_type: str | None

    @cached_property
    def digest(self) -> str:
        """Changes with the content."""
        return hashlib.sha256(self.content).hexdigest()[:16]

    @cached_property
    def _packed(self) -> bytes:
        return gzip.compress(self.content, _LEVEL, mtime=0)

    def response(self, request: Request, is_immutable: bool = False) -> Response:
        """Call it in a thread, since it may compress. Unless it is immutable, browsers revalidate it at each use."""
        tag = f'"{self.digest}"'
        headers = {"ETag": f"W/{tag}", "Cache-Control": _FOR_EVER if is_immutable else "no-cache"}
        if tag in request.headers.get("if-none-match", ""):
            return Response(status_code=304, headers=headers)
        if accepts_gzip(request.headers):
            return Response(self._packed, headers=headers | {"Content-Encoding": "gzip"}, media_type=self.media_type)
        return Response(self.content, headers=headers, media_type=self.media_type)
