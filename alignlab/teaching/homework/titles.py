"""The names that books give the affine matrices, and finding them in a table's title."""

import re
from typing import NamedTuple

from alignlab.pairwise.custom import LONGEST_NAME
from alignlab.pairwise.notations import NOTATIONS, Family


class Scheme(NamedTuple):
    """Names in the order of the states: the main matrix, x over a gap, y over a gap, and perhaps pairs."""

    names: tuple[str, ...]
    family: Family


SCHEMES = [
    Scheme(("M", "Ix", "Iy"), "endings"),
    Scheme(("G", "F", "E"), "endings"),
    *(Scheme(notation.best_names, "best") for notation in NOTATIONS.values()),
    Scheme(("M", "X", "Y"), "endings"),
    Scheme(("M", "I", "D"), "endings"),
    Scheme(("Match", "Insertion", "Deletion"), "endings"),
    Scheme(("S", "P", "Q"), "best"),
    Scheme(("S", "F", "E"), "best"),
]
_KNOWN = tuple(dict.fromkeys(name for scheme in SCHEMES for name in scheme.names))
_FILLERS = {"matrix", "table", "sheet", "the"}
_OTHER_TABLE = re.compile(r"trace|pointer|direction|arrow|\bptr\b|substitution|blosum|\bpam\d", re.IGNORECASE)


def _words(text: str) -> list[str]:
    """I_x and I(x) are one word."""
    joined = re.sub(r"(?<![A-Za-z])([Ii])[_ (]{1,2}([xyXY])(?![A-Za-z])", r"\1\2", re.sub("[{}]", "", text[:200]))
    return re.findall(r"[^\W_]+", joined.replace("ₓ", "x").replace("ᵧ", "y"))


def _name(word: str, names: tuple[str, ...], is_alone: bool) -> str | None:
    """In a sentence, x and y in lower case are the sequences."""
    if word in names:
        return word
    return next((name for name in names if name.lower() == word.lower() and (is_alone or len(word) > 1)), None)


def name_in(lines: list[str], names: tuple[str, ...]) -> str | None:
    """The name that the first line with any begins by giving. A line that lists them all titles none."""
    for line in lines:
        words = _words(line)
        found = [name for word in words if (name := _name(word, names, len(words) == 1))]
        is_sequence = len(words) > 2 and all(len(word) == 1 and word.isupper() for word in words)
        if found and len(set(found)) < 3 and not is_sequence and "mismatch" not in line.lower():
            return found[0]
    return None


def own_name(lines: list[str]) -> str | None:
    """A title that is nothing but a name, whether or not any book uses it."""
    words = [
        word for word in _words(lines[0] if lines else "") if word not in ("i", "j") and word.lower() not in _FILLERS
    ]
    return words[0] if len(words) == 1 and words[0][0].isalpha() and len(words[0]) <= LONGEST_NAME else None


def names_in_a_row(cells: list[str]) -> list[str]:
    """The titles of tables side by side, if that is what these cells are."""
    words = _words(" ".join(cells[:20]))
    found = [name for word in words if (name := _name(word, _KNOWN, is_alone=False))]
    is_one_scheme = any(set(found) <= set(scheme.names) for scheme in SCHEMES)
    has_stray_letters = any(len(word) == 1 and word.isupper() and word not in found for word in words)
    return found if is_one_scheme and len(set(found)) == len(found) and not has_stray_letters else []


def is_other_table(lines: list[str]) -> bool:
    """Whether the title is that of a table which holds no cell values, such as a substitution matrix."""
    return bool(lines) and len(lines[0]) < 40 and bool(_OTHER_TABLE.search(lines[0])) and "with" not in lines[0]
