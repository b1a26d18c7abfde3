"""The HTML pages. All sit at the top level and link relatively, so any proxy sub-path works."""

from collections.abc import Callable
from typing import NamedTuple

from fastapi import APIRouter, Request, Response

from app.web.documents import Document
from app.web.lessons import lesson_context
from app.web.templating import templates


class Page(NamedTuple):
    """An entry of the navigation bar."""

    address: str
    label: str
    name: str  # of its template, its folder in static/js, and its bundles
    takes_problem: bool = False  # whether links to it carry the current sequences and scoring
    query: str = ""  # of the bar's link to it


_LESSONS = Page("lessons", "Lessons", "lessons")
PAGES = [
    Page("", "Align", "align", takes_problem=True),
    Page("significance", "Significance", "significance", takes_problem=True),
    Page("search", "Search", "search", takes_problem=True),
    Page("scoring", "Scoring", "scoring", takes_problem=True),
    Page("practice", "Practice", "practice", takes_problem=True, query="?resume=1"),
    _LESSONS,
    Page("docs", "API", "api"),
]

router = APIRouter(include_in_schema=False)


def _render(request: Request, page: Page, **context: object) -> Response:
    """In a thread, since a page is compressed, and may have numbers to compute and modules to join."""
    state = request.app.state
    shared = {
        "pages": PAGES,
        "address": page.address,
        "page_name": page.name,
        "warming": not state.pool.ready.is_set(),
        "settings": state.settings,
    }
    html = templates.get_template(f"{page.name}.html").render(**shared, **context)
    return Document(html.encode(), "text/html").response(request)


def _handler(page: Page) -> Callable[[Request], Response]:
    def show(request: Request) -> Response:
        return _render(request, page)

    return show


@router.api_route("/lessons", methods=["GET", "HEAD"])
def lesson(request: Request) -> Response:
    """The lesson that the link names."""
    return _render(request, _LESSONS, **lesson_context(request.query_params))


for _page in PAGES:
    if _page is not _LESSONS:
        router.add_api_route(f"/{_page.address}", _handler(_page), methods=["GET", "HEAD"])
