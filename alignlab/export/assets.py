"""The pages' scripts, styles and templates, which a saved page carries inside it."""

import posixpath
import re
from functools import cache
from graphlib import TopologicalSorter
from pathlib import Path

_PACKAGE = Path(__file__).parents[1]
# A wheel carries static/ and templates/ inside the package; a checkout has them beside it.
ROOT = _PACKAGE if (_PACKAGE / "static").is_dir() else _PACKAGE.parent

_IMPORT = re.compile(r'^(?:import|export) ([^;=]*)from "(.+?)";', re.MULTILINE)
_EXPORT = re.compile(r"^export ((?:async function|function|class|const) (\w+))", re.MULTILINE)
_COMMENT_LINES = re.compile(r"^ */\*(?:(?!\*/).)*\*/\n", re.MULTILINE | re.DOTALL)


def _source(path: str) -> str:
    return (ROOT / path).read_text(encoding="utf-8")


def _resolved(target: str, importer: str) -> str:
    return posixpath.normpath(posixpath.join(importer, "..", target))


def _imports(path: str) -> list[str]:
    return [_resolved(target, path) for _, target in _IMPORT.findall(_source(path))]


@cache
def module_graph(entry: str) -> list[str]:
    """A module of static/js, and after it every script that it imports, directly or not."""
    found = [f"static/js/{entry}"]
    for path in found:
        found += [imported for imported in dict.fromkeys(_imports(path)) if imported not in found]
    return found


def _as_function(path: str) -> str:
    """A module as a function that takes its imports from `modules`, and leaves its exports there."""

    def taken_from_modules(statement: re.Match[str]) -> str:
        names, target = statement.groups()
        return f'const {names.replace(" as ", ": ")}= modules["{_resolved(target, path)}"];'

    source = _IMPORT.sub(taken_from_modules, _COMMENT_LINES.sub("", _source(path)))
    exported = ", ".join(name for _, name in _EXPORT.findall(source))
    body = _EXPORT.sub(r"\1", source)
    return f'modules["{path}"] = (() => {{\n{body}return {{ {exported} }};\n}})();\n'


@cache
def one_script(entry: str) -> str:
    """A module and its imports as one plain script, since a page opened from a file cannot import.

    The modules must use only named imports and exports, and have no cycle, `export let` or top-level `await`.
    """
    order = TopologicalSorter({path: _imports(path) for path in module_graph(entry)}).static_order()
    return '"use strict";\nconst modules = {};\n' + "".join(map(_as_function, order))


@cache
def one_stylesheet(*names: str) -> str:
    """These sheets of static/css, in this order."""
    return "".join(_COMMENT_LINES.sub("", _source(f"static/css/{name}.css")) for name in names)
