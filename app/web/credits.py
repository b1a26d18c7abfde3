"""The data's CREDITS.md as HTML, so that the page and the file cannot differ, and the licence that it links to."""

import re
from html import escape
from importlib.resources import files

from fastapi import APIRouter
from fastapi.responses import PlainTextResponse
from markupsafe import Markup

_DATA = files("alignlab.data")
# All the Markdown that the file may use: these marks, and blocks that are set apart by blank lines.
_SPANS = {
    r"\[([^]]+)\]\((\S+?)\)": r'<a href="\2">\1</a>',
    r"`(.+?)`": r"<code>\1</code>",
    r"\*(.+?)\*": r"<cite>\1</cite>",
}
_BLOCKS = {"#": "h1", "##": "h2", ">": "blockquote"}

router = APIRouter(include_in_schema=False)


def _block_html(block: str) -> str:
    mark, _, rest = block.partition(" ")
    tag, text = (_BLOCKS[mark], rest) if mark in _BLOCKS else ("p", block)
    text = escape(re.sub(r"\n(> )?", " ", text))
    for pattern, replacement in _SPANS.items():
        text = re.sub(pattern, replacement, text)
    return f"<{tag}>{text}</{tag}>"


def credits_html() -> Markup:
    """The body of the Credits page."""
    blocks = _DATA.joinpath("CREDITS.md").read_text(encoding="utf-8").strip().split("\n\n")
    return Markup("\n".join(map(_block_html, blocks)))


@router.get("/licences/Apache-2.0.txt")
def apache_licence() -> PlainTextResponse:
    """Whoever is given the FASTA package's sequences must be given this too."""
    return PlainTextResponse(_DATA.joinpath("licences/Apache-2.0.txt").read_bytes())
