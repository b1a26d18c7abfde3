"""The HTML pages. All sit at the top level and link relatively, so any proxy sub-path works."""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from fastapi import APIRouter, Request, Response
from starlette.datastructures import QueryParams, State

from app.web.bundles import BundleAddresses, bundle_addresses
from app.web.credits import credits_html
from app.web.documents import Document
from app.web.lessons import lesson_context
from app.web.templating import templates


class Page(NamedTuple):
    """A page, and its entry in the navigation bar."""

    address: str
    label: str
    name: str  # of its template, its folder in static/js, and its bundles
    takes_problem: bool = False  # whether links to it carry the current sequences and scoring
    query: str = ""  # of the bar's link to it
    is_main: bool = False  # a phone's bar shows these, and folds the others away


_LESSONS = Page("lessons", "Lessons", "lessons", is_main=True)
PAGES = [
    Page("", "Align", "align", takes_problem=True, is_main=True),
    Page("significance", "Significance", "significance", takes_problem=True),
    Page("search", "Search", "search", takes_problem=True, query="?suit=1"),
    Page("multiple", "Multiple", "multiple", query="?resume=1"),
    Page("scoring", "Scoring", "scoring", takes_problem=True),
    Page("practice", "Practice", "practice", takes_problem=True, query="?resume=1", is_main=True),
    _LESSONS,
    Page("docs", "API", "api"),
]
_CREDITS = Page("credits", "Credits", "credits")  # linked from the footer, and not from the bar

router = APIRouter(include_in_schema=False)


@lru_cache(maxsize=128)
def _document(page: Page, state: State, is_warming: bool, bundles: BundleAddresses, query: str) -> Document:
    """Kept, since a whole class opens one link at once. It must depend on nothing but its arguments."""
    own = lesson_context(QueryParams(query)) if page is _LESSONS else {}
    if page is _CREDITS:
        own = {"credits": credits_html()}
    html = templates.get_template(f"{page.name}.html").render(
        pages=PAGES, address=page.address, warming=is_warming, settings=state.settings, bundles=bundles, **own
    )
    return Document(html.encode(), "text/html")


def _handler(page: Page) -> Callable[[Request], Response]:
    def show(request: Request) -> Response:
        """In a thread, since there may be numbers to compute and modules to join."""
        state = request.app.state
        query = request.url.query if page is _LESSONS else ""  # other pages read theirs in the browser
        is_warming = not state.pool.ready.is_set()
        return _document(page, state, is_warming, bundle_addresses(page.name), query).response(request)

    return show


for _page in (*PAGES, _CREDITS):
    router.add_api_route(f"/{_page.address}", _handler(_page), methods=["GET", "HEAD"])
