"""The one set-up of Jinja, for printed sheets and for pages."""

from jinja2 import BaseLoader, Environment, StrictUndefined

from alignlab.core.messages import number_text


def template_environment(loader: BaseLoader) -> Environment:
    """Escapes users' text, and refuses undefined names. The filter `number` adds commas and a true minus sign."""
    environment = Environment(
        loader=loader,
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.filters["number"] = number_text
    return environment
