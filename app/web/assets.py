"""Our own static files, and the browser libraries that come in installed wheels."""

from functools import cache
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path

from fastapi import APIRouter, HTTPException, Request, Response
from fastapi.responses import FileResponse
from fastapi.staticfiles import StaticFiles
from starlette.types import Scope

from alignlab.export.assets import ROOT
from app.web.documents import Document

_LIBRARIES = {
    "plotly.min.js": ("plotly", "package_data"),
    "swagger-ui-bundle.js": ("fastapi_swagger", "resources"),
    "swagger-ui.css": ("fastapi_swagger", "resources"),
}

# Python's own table takes types from the machine. Some Windows registries call .js or .css plain text, which
# browsers then refuse, since they are told not to guess.
_MEDIA_TYPES = {
    ".css": "text/css; charset=utf-8",
    ".js": "text/javascript; charset=utf-8",
    ".svg": "image/svg+xml",
}

router = APIRouter(include_in_schema=False)


def _media_type(name: str) -> str:
    return _MEDIA_TYPES.get(Path(name).suffix.lower(), "application/octet-stream")


class FreshStaticFiles(StaticFiles):
    """Single files, whose addresses outlast an upgrade, so that browsers must revalidate them."""

    async def get_response(self, path: str, scope: Scope) -> Response:
        """The file, marked to be revalidated."""
        response = await super().get_response(path, scope)
        response.headers["Cache-Control"] = "no-cache"
        if "Content-Type" in response.headers:
            response.headers["Content-Type"] = _media_type(path)
        return response


@cache
def library_url(name: str) -> str:
    """The address of a browser library, which changes with its version."""
    return f"vendor/{name}?v={version(_LIBRARIES[name][0])}"


@cache
def _library(name: str) -> Document:
    package, folder = _LIBRARIES[name]
    spec = find_spec(package)
    assert spec and spec.origin
    return Document((Path(spec.origin).parent / folder / name).read_bytes(), _media_type(name))


@router.get("/vendor/{name}")
def library(name: str, request: Request) -> Response:
    """A browser library, compressed if the browser accepts that."""
    if name not in _LIBRARIES:
        raise HTTPException(404)
    return _library(name).response(request, is_immutable=True)


@router.get("/favicon.ico")
def icon() -> FileResponse:
    """Browsers ask for this when a document, such as a worksheet, names no icon."""
    return FileResponse(ROOT / "static" / "icon.svg", media_type=_MEDIA_TYPES[".svg"])
