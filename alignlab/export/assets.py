"""The pages' scripts and styles, joined: a saved page carries them inside it, and a served one fetches each at once."""

import posixpath
import re
from collections.abc import Sequence
from graphlib import TopologicalSorter
from pathlib import Path
from typing import NamedTuple

_PACKAGE = Path(__file__).parents[1]
# A wheel carries static/ and templates/ inside the package; a checkout has them beside it.
ROOT = _PACKAGE if (_PACKAGE / "static").is_dir() else _PACKAGE.parent

_IMPORT = re.compile(r'^import (\{[^}]*\}) from "(.+?)";', re.MULTILINE)
_LATE_IMPORT = re.compile(r"\bimport\(([\"`])(.+?)\1\)")
_PLACEHOLDER = re.compile(r"\$\{.+?\}")
_EXPORT = re.compile(r"^export ((?:async function|function|class|const|let) (\w+))", re.MULTILINE)
_OTHER_MODULE_SYNTAX = re.compile(r"^(?:import|export)\b.*|\bimport[.(].*", re.MULTILINE)
_COMMENT_LINES = re.compile(r"^ */\*(?:(?!\*/).)*\*/\n", re.MULTILINE | re.DOTALL)
_TYPE_COMMENT = re.compile(r"/\*\* @.*?\*/", re.DOTALL)

# A module runs once, when it is first imported.
_LOADER = """"use strict";
const $modules = {};
const $exports = {};
const $load = (path) => ($exports[path] ??= $modules[path]());
const $loadLater = (path) => Promise.resolve(path).then($load);
"""


class Joined(NamedTuple):
    """One text, and the files that it was made from."""

    text: str
    paths: list[str]


class _Module(NamedTuple):
    body: str  # of a function that returns its exports
    imports: list[str]
    late_imports: list[str]  # every module that one of its `import()` calls could name


def _without_comments(path: str) -> str:
    return _COMMENT_LINES.sub("", (ROOT / path).read_text(encoding="utf-8"))


def _matching(target: str) -> list[str]:
    return sorted(file.relative_to(ROOT).as_posix() for file in ROOT.glob(_PLACEHOLDER.sub("*", target)))


def _read_module(path: str) -> _Module:
    imports, late_imports = [], []

    def resolved(target: str) -> str:
        return posixpath.normpath(posixpath.join(path, "..", target))

    def rewrite_import(statement: re.Match[str]) -> str:
        names, target = statement.groups()
        imports.append(resolved(target))
        return f'const {names.replace(" as ", ": ")} = $load("{resolved(target)}");'

    def rewrite_late_import(call: re.Match[str]) -> str:
        quote, target = call.groups()
        late_imports.extend(_matching(resolved(target)))
        return f"$loadLater({quote}{resolved(target)}{quote})"

    source = _TYPE_COMMENT.sub("", _without_comments(path))
    source = _LATE_IMPORT.sub(rewrite_late_import, _IMPORT.sub(rewrite_import, source))
    exported = ", ".join(name for _, name in _EXPORT.findall(source))
    body = _EXPORT.sub(r"\1", source)
    if other := _OTHER_MODULE_SYNTAX.search(body):
        raise ValueError(f"{path} cannot be joined, since only named imports and exports can: {other[0]}")
    return _Module(f"{body}return {{ {exported} }};\n", imports, late_imports)


def one_script(*entries: str) -> Joined:
    """A script that runs these modules of static/js in turn, and holds all that they import, now or later.

    Modules must use only named imports and exports, and have no cycle. Only an entry may have a top-level `await`,
    and an exported `let` must have its last value once its module has run.
    """
    entry_paths = [f"static/js/{entry}" for entry in entries]
    modules: dict[str, _Module] = {}
    pending = list(entry_paths)
    while pending:
        if (path := pending.pop()) not in modules:
            modules[path] = _read_module(path)
            pending += modules[path].imports + modules[path].late_imports
    order = TopologicalSorter({path: module.imports for path, module in modules.items()}).static_order()
    definitions = [
        f'$modules["{path}"] = {"async " if path in entry_paths else ""}() => {{\n{modules[path].body}}};\n'
        for path in order
    ]
    starts = [f'$load("{path}");\n' for path in entry_paths]
    return Joined("".join([_LOADER, *definitions, *starts]), list(modules))


def head_script() -> Joined:
    """The script that is apart from the modules, since it must run before the first paint."""
    path = "static/js/core/before-paint.js"
    return Joined(_without_comments(path), [path])


def one_stylesheet(names: Sequence[str]) -> Joined:
    """These sheets of static/css, in this order."""
    paths = [f"static/css/{name}.css" for name in names]
    return Joined("".join(map(_without_comments, paths)), paths)
