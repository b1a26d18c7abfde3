"""A result as one HTML file that plays with no server, and as a notebook's output."""

import base64
import uuid
from dataclasses import asdict, dataclass
from functools import cache

from jinja2 import Environment, FileSystemLoader
from markupsafe import Markup

from alignlab.export.assets import ROOT, head_script, one_script, one_stylesheet
from alignlab.export.drawing import DRAWING
from alignlab.export.templates import template_environment

_STYLES = ("base", "controls", "results", "figure", "outcome", "inspector", "compact-figure", "saved")


@dataclass(frozen=True)
class SavedPage:
    """What a saved page holds."""

    title: str
    statement: str
    notes: list[str]
    reply: bytes  # of /align, with matrices, as JSON
    first_alignment: int  # the number, from 0, of the first that the reply lists
    params: dict[str, str]  # where the figure starts, in a link's terms
    still: bytes | None  # a PNG, for a viewer that runs no scripts
    credits: list[str]  # for sequences that come from the built-in libraries


@cache
def _templates() -> Environment:
    return template_environment(FileSystemLoader(ROOT / "templates"))


@cache
def _script_and_styles() -> dict[str, Markup]:
    return {
        "head_script": Markup(head_script().text),
        "script": Markup(one_script("saved/main.js").text),
        "styles": Markup(one_stylesheet(_STYLES).text),
    }


def _data_address(png: bytes | None) -> str | None:
    return f"data:image/png;base64,{base64.b64encode(png).decode()}" if png else None


def to_html(page: SavedPage) -> str:
    """The whole document, with its script, styles and numbers inside it."""
    # In JSON a < stands only within a string, where it may be escaped. No text can then end the script element.
    reply = page.reply.decode().replace("<", "\\u003c")
    return (
        _templates()
        .get_template("saved.html")
        .render(
            page=page,
            reply=Markup(reply),
            still=_data_address(page.still),
            drawing=asdict(DRAWING),
            **_script_and_styles(),
        )
    )


def to_notebook_output(document: str, still: bytes | None, text: str) -> str:
    """The still picture and the text, with a script that puts the saved page in their place."""
    return (
        _templates()
        .get_template("notebook.html")
        .render(id=f"alignlab-{uuid.uuid4().hex}", document=document, still=_data_address(still), text=text)
    )
