"""The HTML pages. All sit at the top level and link relatively, so any proxy sub-path works."""

from collections.abc import Awaitable, Callable
from typing import NamedTuple

from fastapi import APIRouter, Request
from fastapi.responses import HTMLResponse

from app.web.lessons import lesson_context
from app.web.templating import templates


class Page(NamedTuple):
    """An entry of the navigation bar."""

    address: str
    label: str
    template: str
    takes_problem: bool = False  # whether links to it carry the current sequences and scoring
    query: str = ""  # of the bar's link to it


_LESSONS = Page("lessons", "Lessons", "lessons.html")
PAGES = [
    Page("", "Align", "align.html", takes_problem=True),
    Page("significance", "Significance", "significance.html", takes_problem=True),
    Page("search", "Search", "search.html", takes_problem=True),
    Page("scoring", "Scoring", "scoring.html", takes_problem=True),
    Page("practice", "Practice", "practice.html", takes_problem=True, query="?resume=1"),
    _LESSONS,
    Page("docs", "API", "api.html"),
]

router = APIRouter(include_in_schema=False)


def _render(request: Request, page: Page, **context: object) -> HTMLResponse:
    state = request.app.state
    shared = {
        "pages": PAGES,
        "address": page.address,
        "warming": not state.pool.ready.is_set(),
        "settings": state.settings,
    }
    return HTMLResponse(templates.get_template(page.template).render(**shared, **context))


def _handler(page: Page) -> Callable[[Request], Awaitable[HTMLResponse]]:
    async def show(request: Request) -> HTMLResponse:
        return _render(request, page)

    return show


@router.api_route("/lessons", methods=["GET", "HEAD"])
def lesson(request: Request) -> HTMLResponse:
    """In a thread, since its numbers are computed."""
    return _render(request, _LESSONS, **lesson_context(request.query_params))


for _page in PAGES:
    if _page is not _LESSONS:
        router.add_api_route(f"/{_page.address}", _handler(_page), methods=["GET", "HEAD"])
