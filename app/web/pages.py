"""The HTML pages. All sit at the top level and link relatively, so any proxy sub-path works."""

from collections.abc import Awaitable, Callable

from fastapi import APIRouter, Request
from fastapi.responses import HTMLResponse
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from app.data.examples import examples
from app.scoring.named import FAMILIES
from app.web.assets import ROOT, library_url

# Address, label in the menu, and template.
PAGES = [("", "Align", "align.html"), ("docs", "API", "api.html")]

templates = Environment(
    loader=FileSystemLoader(ROOT / "templates"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
templates.globals.update(pages=PAGES, library_url=library_url, examples=examples, matrix_families=FAMILIES)

router = APIRouter(include_in_schema=False)


def render(request: Request, template: str, address: str, **context: object) -> HTMLResponse:
    state = request.app.state
    shared = {"address": address, "warming": not state.pool.ready.is_set(), "settings": state.settings}
    return HTMLResponse(templates.get_template(template).render(**shared, **context))


def _page(address: str, template: str) -> Callable[[Request], Awaitable[HTMLResponse]]:
    async def page(request: Request) -> HTMLResponse:
        return render(request, template, address)

    return page


for _address, _, _template in PAGES:
    router.add_api_route(f"/{_address}", _page(_address, _template), methods=["GET", "HEAD"])
