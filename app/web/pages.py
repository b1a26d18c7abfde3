"""The HTML pages. All sit at the top level and link relatively, so any proxy sub-path works."""

from collections.abc import Awaitable, Callable
from typing import NamedTuple

from fastapi import APIRouter, Request
from fastapi.responses import HTMLResponse
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from app.data.examples import example_reads, examples, search_examples, significance_examples
from app.data.samples import scoring_samples
from app.scoring.named import FAMILIES
from app.search.library import database_name
from app.web.assets import ROOT, library_url, module_graph
from app.web.links import preset_links


class Page(NamedTuple):
    address: str
    label: str
    template: str
    takes_problem: bool = False  # whether links to it carry the current sequences and scoring


PAGES = [
    Page("", "Align", "align.html", takes_problem=True),
    Page("significance", "Significance", "significance.html", takes_problem=True),
    Page("search", "Search", "search.html", takes_problem=True),
    Page("scoring", "Scoring", "scoring.html", takes_problem=True),
    Page("docs", "API", "api.html"),
]

templates = Environment(
    loader=FileSystemLoader(ROOT / "templates"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
templates.globals.update(
    pages=PAGES,
    library_url=library_url,
    module_graph=module_graph,
    examples=examples,
    scoring_samples=scoring_samples,
    search_examples=search_examples,
    example_reads=example_reads,
    database_name=database_name,
    significance_examples=significance_examples,
    matrix_families=FAMILIES,
    presets=preset_links(),
)

router = APIRouter(include_in_schema=False)


def render(request: Request, template: str, address: str, **context: object) -> HTMLResponse:
    state = request.app.state
    shared = {"address": address, "warming": not state.pool.ready.is_set(), "settings": state.settings}
    return HTMLResponse(templates.get_template(template).render(**shared, **context))


def _handler(page: Page) -> Callable[[Request], Awaitable[HTMLResponse]]:
    async def show(request: Request) -> HTMLResponse:
        return render(request, page.template, page.address)

    return show


for _page in PAGES:
    router.add_api_route(f"/{_page.address}", _handler(_page), methods=["GET", "HEAD"])
