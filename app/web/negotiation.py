"""What a request's Accept and Accept-Encoding headers allow."""

from typing import NamedTuple

from starlette.datastructures import Headers


class _Choice(NamedTuple):
    name: str
    parameters: dict[str, str]

    @property
    def is_allowed(self) -> bool:
        try:
            return float(self.parameters.get("q", 1)) > 0
        except ValueError:
            return False


def _choices(headers: Headers, header: str) -> list[_Choice]:
    choices = []
    for item in ",".join(headers.getlist(header)).lower().split(","):
        name, *parameters = item.split(";")
        pairs = (parameter.partition("=") for parameter in parameters)
        choices.append(_Choice(name.strip(), {key.strip(): value.strip(' "') for key, _, value in pairs}))
    return choices


def accepts_gzip(headers: Headers) -> bool:
    """By name or by `*`, and not with q=0."""
    is_allowed = {choice.name: choice.is_allowed for choice in _choices(headers, "accept-encoding")}
    return is_allowed.get("gzip", is_allowed.get("*", False))


def accepts_parameter(headers: Headers, name: str, value: str) -> bool:
    """Whether any type that the client accepts has this parameter."""
    return any(choice.is_allowed and choice.parameters.get(name) == value for choice in _choices(headers, "accept"))
