"""Each page's modules as one script and its styles as one sheet, under addresses that change with their content.

A script also holds the modules that its page imports only later, so an upgrade cannot mix old modules with new.
"""

import threading
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from fastapi import APIRouter, HTTPException, Request, Response

from alignlab.export.assets import ROOT, Joined, head_script, one_script, one_stylesheet
from app.web.documents import Document

_SHARED_SHEETS = ["base", "controls", "masthead", "dialogs", "room", "results", "saving", "presenting"]
_TABBED_SHEETS = ["sections", "heat-table"]
_FIGURE_SHEETS = ["figure", "outcome", "inspector", "compact-figure"]
# By the page's folder in static/js.
_OWN_SHEETS = {
    "align": ["figure", "workbench", "outcome", "inspector", "displays", "narrow"],
    "significance": [*_TABBED_SHEETS, "inspector", "significance"],
    "search": [*_TABBED_SHEETS, "search"],
    "multiple": [*_TABBED_SHEETS, *_FIGURE_SHEETS, "rows", "multiple"],
    "scoring": _TABBED_SHEETS,
    "practice": [*_TABBED_SHEETS, "inspector", "practice", "exercise", "assignments"],
    "lessons": [*_TABBED_SHEETS, *_FIGURE_SHEETS, "lessons", "lesson-figures", "rows", "multiple"],
    "api": [],
    "credits": ["credits"],
}

router = APIRouter(include_in_schema=False)


def _change_times(paths: list[str]) -> list[int | None]:
    return [file.stat().st_mtime_ns if (file := ROOT / path).exists() else None for path in paths]


class Bundle:
    """Joined at its first use, and again whenever one of its files has changed."""

    def __init__(self, media_type: str, join: Callable[[], Joined]) -> None:
        self._media_type, self._join = media_type, join
        self._document: Document | None = None
        self._paths: list[str] = []
        self._joined_at: list[int | None] = []
        self._lock = threading.Lock()

    def current(self) -> Document:
        """As its files now stand."""
        with self._lock:
            if self._document is None or _change_times(self._paths) != self._joined_at:
                text, self._paths = self._join()
                self._joined_at = _change_times(self._paths)
                self._document = Document(text.encode(), self._media_type)
            return self._document


BUNDLES = {"before-paint.js": Bundle("text/javascript", head_script)}
for _page, _sheets in _OWN_SHEETS.items():
    BUNDLES[f"{_page}.js"] = Bundle("text/javascript", partial(one_script, "core/shell.js", f"{_page}/main.js"))
    BUNDLES[f"{_page}.css"] = Bundle("text/css", partial(one_stylesheet, _SHARED_SHEETS + _sheets))


class BundleAddresses(NamedTuple):
    """Those that one page links to."""

    head_script: str
    script: str
    styles: str


def bundle_addresses(page_name: str) -> BundleAddresses:
    """Of their present content."""
    names = ("before-paint.js", f"{page_name}.js", f"{page_name}.css")
    return BundleAddresses(*(f"bundles/{name}?v={BUNDLES[name].current().digest}" for name in names))


@router.get("/bundles/{name}")
def bundle(name: str, request: Request, v: str = "") -> Response:
    """An address from before an upgrade gets the present content, which must not be kept under it."""
    if name not in BUNDLES:
        raise HTTPException(404)
    document = BUNDLES[name].current()
    return document.response(request, is_immutable=v == document.digest)
