"""The address of a page that shows a problem. Its parameters are those of docs/workbench.md."""

import base64
import json
import zlib
from collections.abc import Mapping
from urllib.parse import urlencode

from alignlab.operations.shared.problem_fields import ProblemInput
from alignlab.operations.shared.rules import scoring_used
from alignlab.pairwise.rules import Rules

_LONGEST_QUERY = 2000  # a longer one moves to the fragment


def _spelled(value: object) -> str:
    if isinstance(value, bool):
        return "1" if value else "0"
    if isinstance(value, Mapping):
        return ", ".join(f"{letter} {score}" for letter, score in value.items())
    return ",".join(map(str, value)) if isinstance(value, list | tuple) else str(value)


def rule_parameters(request: ProblemInput, rules: Rules) -> dict[str, str]:
    """With the numbers spelled out, since the defaults for a few letters may be other ones."""
    given: dict[str, object] = {"mode": rules.mode.name, **rules.mode.user_values(), **scoring_used(rules.scoring)}
    given |= {"gap": rules.gap.name, **rules.gap.user_values()}
    if automaton := getattr(request.gap, "automaton", None):
        given["automaton"] = json.dumps(automaton.model_dump(by_alias=True, exclude_none=True))
    if request.second_scoring:
        given |= {f"t_{name}": value for name, value in request.second_scoring.model_dump().items()}
    if rules.minimise:
        given["objective"] = "min"
    if request.band is not None:
        given |= {"band": request.band, "band_centre": request.band_centre}
    given |= request.model_dump(include={"notation", "affine_family", "names", "gap_sign"}, exclude_defaults=True)
    given["transpose"] = request.transposed
    return {name: _spelled(value) for name, value in given.items() if value is not None}


def link_to(base_url: str, page: str, parameters: Mapping[str, str]) -> str:
    """`page` is empty for the workbench."""
    address, query = f"{base_url.rstrip('/')}/{page}", urlencode(parameters)
    if len(query) <= _LONGEST_QUERY:
        return f"{address}?{query}"
    return f"{address}#v1.{base64.urlsafe_b64encode(zlib.compress(query.encode())).decode().rstrip('=')}"
