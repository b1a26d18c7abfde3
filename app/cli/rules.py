"""The options that state the rules. Those of modes and gap models come from their registers."""

import argparse
from collections.abc import Iterable, Mapping
from typing import Any

from alignlab.core.messages import Note
from alignlab.pairwise.entries import FieldKind, FieldSpec
from alignlab.pairwise.gaps import GAP_MODELS
from alignlab.pairwise.modes import MODES
from alignlab.pairwise.notations import NOTATIONS
from alignlab.scoring.presets import PRESETS
from app.cli.inputs import is_file, read_argument


def _comma_list(text: str) -> list[str]:
    return [part for part in text.split(",") if part]


_PARSING: dict[FieldKind, dict[str, Any]] = {
    "penalty": {"type": float, "metavar": "P"},
    "penalties": {"type": float, "nargs": "+", "metavar": "P"},
    "ends": {"type": _comma_list, "metavar": "x_start,x_end,y_start,y_end"},
    "automaton": {"metavar": "JSON_OR_FILE"},
    "flag": {"action": "store_true", "default": None},
    "letters": {"metavar": "G=2,W=-4"},
}


def add_field_options(group: argparse._ActionsContainer, specs: Mapping[str, FieldSpec]) -> None:
    """One option for each field."""
    for name, spec in specs.items():
        # In ASCII, since help is printed in the terminal's own encoding.
        description = spec.description.replace("·", "*").replace("−", "-").replace("…", "...").replace("%", "%%")
        group.add_argument("--" + name.replace("_", "-"), help=description, **_PARSING[spec.kind])


def add_scoring_options(parser: argparse.ArgumentParser, gap_fields: Iterable[str]) -> argparse._ArgumentGroup:
    """The options for pair scores and gaps, in a group of their own."""
    group = parser.add_argument_group("scoring", "By default, chosen to suit the letters.")
    group.add_argument("--matrix", help="a name, such as BLOSUM62, or a file")
    group.add_argument("--match", type=float)
    group.add_argument("--mismatch", type=float)
    group.add_argument("--gap", metavar="MODEL", help="linear, affine, gotoh, …; implied by --open and --extend")
    add_field_options(group, {name: GAP_MODELS.fields[name] for name in gap_fields})
    return group


def add_notation_options(parser: argparse.ArgumentParser) -> None:
    """The options that choose a textbook's notation, and change its parts."""
    group = parser.add_argument_group("notation", "Penalties are positive under every notation.")
    group.add_argument("--notation", help=f"one of {', '.join(NOTATIONS)}; by default, durbin")
    group.add_argument("--affine-family", help="endings (M, Ix, Iy) or best (the best of all three)")
    group.add_argument("--names", type=_comma_list, metavar="H,F,E", help="for the matrices")
    group.add_argument("--transposed", action=argparse.BooleanOptionalAction, help="x down the side of a table")
    group.add_argument("--gap-sign", help="in formulas: penalty (subtracted) or score (negative, and added)")


def add_rule_options(parser: argparse.ArgumentParser, default_kind: str) -> None:
    """All the options that state the rules of an alignment."""
    parser.add_argument("--kind", help=f"dna, rna, protein or text; by default, {default_kind}")
    parser.add_argument("--preset", choices=PRESETS, help="the scores and gap costs of a book or a tool")
    parser.add_argument("--mode", help=f"one of {', '.join(MODES)}; by default, global")
    add_field_options(parser, MODES.fields)
    parser.add_argument("--band", type=int, metavar="WIDTH", help="fill only the cells this near to the diagonal")
    parser.add_argument("--objective", help="max (the default), or min for costs")
    scoring = add_scoring_options(parser, GAP_MODELS.fields)
    scoring.add_argument("--t-matrix", metavar="MATRIX", help="the second table, t, of an automaton that has one")
    scoring.add_argument("--t-match", type=float, metavar="MATCH")
    scoring.add_argument("--t-mismatch", type=float, metavar="MISMATCH")
    add_notation_options(parser)


def given_keywords(
    options: argparse.Namespace, names: Iterable[str], max_bytes: int, notes: list[Note]
) -> dict[str, Any]:
    """Those of the options that have these names, with the files that they name read."""
    from alignlab.operations.shared.keywords import parse_json, parse_letter_scores

    keywords = {name: value for name in names if (value := getattr(options, name, None)) is not None}
    for name in ("matrix", "t_matrix"):
        if name in keywords and is_file(keywords[name]):
            keywords[f"{name}_text"] = read_argument(keywords.pop(name), name, max_bytes, notes)
    for name, spec in GAP_MODELS.fields.items():
        if spec.kind == "automaton" and name in keywords:
            given = keywords[name]
            text = given if given.lstrip().startswith("{") else read_argument(given, name, max_bytes, notes)
            keywords[name] = parse_json(text, name)
        elif spec.kind == "letters" and name in keywords:
            keywords[name] = parse_letter_scores(keywords[name], name)
    return keywords
