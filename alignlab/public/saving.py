"""A result as a file, and as a notebook shows it."""

import base64
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from alignlab.core.messages import InputError, Note
from alignlab.core.progress import UNWATCHED
from alignlab.export.page import to_notebook_output
from alignlab.operations.export import ExportRequest, plan_export
from alignlab.operations.shared.align_request import AlignRequest
from alignlab.operations.shared.keywords import first_fault
from alignlab.operations.shared.limits import Limits
from alignlab.public.targets import target_and_format

_FORMATS = {
    ".html": "html",
    ".htm": "html",
    ".svg": "svg",
    ".png": "png",
    ".gif": "gif",
    ".tex": "tikz",
    ".csv": "csv",
    ".txt": "pair",
    ".fasta": "fasta",
    ".fa": "fasta",
}


@dataclass(frozen=True)
class Exporter:
    """Makes the files of one call of `align`."""

    request: AlignRequest
    limits: Limits
    notes: list[Note]  # from reading the call's arguments

    def content(self, layout: str, options: Mapping[str, Any] = {}) -> bytes:
        """The file in this format. `options` are further fields of the request."""
        try:
            chosen = ExportRequest.model_validate({"x": "", "y": "", "format": layout, **options})
        except ValidationError as error:
            fault = first_fault(error)
            raise InputError(fault.field.removesuffix("_offset"), fault.message.replace("_offset", "")) from None
        problem = {name: getattr(self.request, name) for name in self.request.model_fields_set}
        file = plan_export(chosen.model_copy(update=problem), self.limits, self.notes).run(UNWATCHED)
        return base64.b64decode(file.content) if file.is_base64 else file.content.encode()

    def save(self, path: object, layout: str | None, options: Mapping[str, Any]) -> Path:
        """Write the file, by default in the format that its name ends with."""
        target, layout = target_and_format(path, layout, _FORMATS)
        target.write_bytes(self.content(layout, options))
        return target

    @cached_property
    def still(self) -> bytes | None:
        """A PNG of the matrices, unless they have too many cells for a figure."""
        return self._within_limits("png")

    def notebook_output(self, text: str) -> str | None:
        """The player, with the still picture and this text for viewers that run no scripts. None past the limit."""
        page = self._within_limits("html")
        return to_notebook_output(page.decode(), self.still, text) if page else None

    def _within_limits(self, layout: str) -> bytes | None:
        try:
            return self.content(layout)
        except InputError:
            return None
