"""One call of a public function: from Python's values to a request, and from its errors back to the keywords."""

import io
import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from typing import Any, TypeVar, cast

import numpy as np
from pydantic import ValidationError

from alignlab.core.exact import UNLIMITED
from alignlab.core.messages import InputError, Note, excerpt
from alignlab.operations.read import FileRecord
from alignlab.operations.shared.entry_fields import AnyInput
from alignlab.operations.shared.keywords import (
    build_request,
    first_fault,
    keyword_of,
    keywords_of,
    parse_json,
    parse_letter_scores,
)
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.schema import Reply
from alignlab.operations.shared.sizes import USE_LINEAR_SPACE
from alignlab.pairwise.gaps import GAP_MODELS
from alignlab.pairwise.modes import MODES
from alignlab.public.advice import keyword_notes
from alignlab.public.sources import as_record, matrix_as_text
from alignlab.scoring.named import is_matrix_name
from alignlab.sequences.files import looks_like_a_path, read_bytes, read_file
from alignlab.sequences.record import Record

AnyReply = TypeVar("AnyReply", bound=Reply)

# No one else is waiting for the caller's machine; the limits that remain guard its memory.
_LIFTED = dict.fromkeys(("max_job_seconds", "max_records", "max_unpacked_bytes"), UNLIMITED)
# Fields that a function takes by a parameter of its own, or that lazy results make needless.
_NOT_OFFERED = {"x", "y", "query", "max_alignments", "alignment_offset", "matrices", "tie_break", "formats", "steps"}


def _limits(given: object) -> Limits:
    if given is None:
        given = {}
    if not isinstance(given, Mapping):
        raise InputError("limits", 'Give a dictionary, such as {"max_cells": 10_000_000}.')
    _refuse_unknown(given, [name for name in Limits.model_fields if name != "databases"], "limits", "limit")
    try:
        return Limits.model_validate(_LIFTED | dict(given))
    except ValidationError as error:
        raise InputError("limits", first_fault(error).message) from None


def _refuse_unknown(given: Iterable[object], known: list[str], within: str | None, noun: str) -> None:
    for name in map(str, given):
        if name not in known:
            close = get_close_matches(name, known, n=3)
            advice = f"Did you mean {' or '.join(close)}?" if close else f"Choose from: {', '.join(known)}."
            raise InputError(
                within or name, f"There is no {noun} called “{excerpt(name)}”. {advice}", "extra_forbidden"
            )


def _is_meant_as_a_name(matrix: str) -> bool:
    return is_matrix_name(matrix) or (matrix.isalnum() and not os.path.isfile(matrix))  # noqa: PTH113


def _plain(value: Any) -> Any:
    """NumPy's numbers and any collection, as the types that JSON has."""
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    return [_plain(item) for item in value] if isinstance(value, list | tuple | set | frozenset | range) else value


@dataclass
class Call:
    """The limits of one call, and the notes made while reading its arguments."""

    limits: Limits
    notes: list[Note] = field(default_factory=list)

    def text(self, value: object, keyword: str, all_tables: bool = False) -> str | None:
        """The text that a string, bytes, path or open file stands for; None for anything else."""
        reading = (keyword, self.limits.max_unpacked_bytes, self.notes, all_tables)
        if isinstance(value, os.PathLike) or (isinstance(value, str) and looks_like_a_path(value)):
            return read_file(value, *reading)
        if isinstance(value, str) and os.path.isfile(value):  # noqa: PTH113  pathlib raises for long text
            self.notes.append(Note("read_from_file", f"“{excerpt(value)}” names a file here, so that file was read."))
            return read_file(value, *reading)
        if isinstance(value, io.IOBase):
            try:
                value = value.read()
            except (OSError, ValueError) as error:
                raise InputError(keyword, f"Cannot read this file: {error}. Pass its path instead.") from None
        if isinstance(value, bytes):
            return read_bytes(value, "This", *reading)
        return value if isinstance(value, str) else None

    def sequence(self, value: object, keyword: str, keep_gaps: bool = False) -> str | Record:
        """One sequence, in any form that the library takes."""
        if isinstance(value, list) and len(value) == 1 and isinstance(value[0], FileRecord):
            value = value[0]  # what `read` made of a file with one record
        found = as_record(value, keyword, keep_gaps) or self.text(value, keyword)
        if found is None:
            advice = (
                " Pick one of its records, or join its letters into a string." if isinstance(value, Iterable) else ""
            )
            raise InputError(
                keyword, f"Give letters, a path, a Seq or one record; this is of type {type(value).__name__}.{advice}"
            )
        return found

    def sequences(self, value: object, keyword: str, keep_gaps: bool = False) -> str | list[Record]:
        """Any number of sequences: text, a file, or a collection of sequences."""
        if record := as_record(value, keyword, keep_gaps):
            return [record]
        if (text := self.text(value, keyword)) is not None:
            return text
        value = _plain(value) if isinstance(value, np.ndarray) else value
        if not isinstance(value, Iterable):
            raise InputError(
                keyword, f"Give text, a path or a list of records; this is of type {type(value).__name__}."
            )
        named = value.items() if isinstance(value, Mapping) else ((None, item) for item in value)
        records = []
        for number, (name, item) in enumerate(named, start=1):
            record = Record(item) if isinstance(item, str) else as_record(item, keyword, keep_gaps)
            if record is None or (isinstance(item, str) and looks_like_a_path(item)):
                raise InputError(keyword, f"Item {number:,} is not letters, a Seq or a record.")
            records.append(record if name is None else replace(record, id=str(name)))
        if not records:
            raise InputError(keyword, "There are no sequences here.")
        return records

    def request(self, request: type[AnyInput], keywords: Mapping[str, Any], **fields: object) -> AnyInput:
        """The request for the caller's keywords and for `fields`, which the function has already read."""
        _refuse_unknown(
            keywords, [*(n for n in keywords_of(request) if n not in _NOT_OFFERED), "limits"], None, "keyword"
        )
        flat: dict[str, Any] = {name: value for name, value in keywords.items() if name != "limits"} | fields
        for name in ("matrix", "t_matrix"):
            if (text := self._matrix(flat.get(name), name)) is not None:
                if flat.get(f"{name}_text") is not None:
                    raise InputError(name, f"Give either {name} or {name}_text.")
                flat[name], flat[f"{name}_text"] = None, text
        for name, spec in (MODES.fields | GAP_MODELS.fields).items():
            if spec.kind == "ends" and isinstance(flat.get(name), str):
                flat[name] = flat[name].replace(",", " ").split()
            elif spec.kind == "automaton" and isinstance(flat.get(name), str):
                flat[name] = parse_json(flat[name], name)
            elif spec.kind == "letters" and isinstance(flat.get(name), str):
                flat[name] = parse_letter_scores(flat[name], name)
        if isinstance(flat.get("names"), str):
            flat["names"] = flat["names"].replace(",", " ").split()
        built = build_request(request, _plain(flat))
        self.notes += keyword_notes(flat)
        return built

    def result(self, kind: type[AnyReply], reply: Reply, **changes: object) -> AnyReply:
        """An operation's reply as the library's own type, with this call's notes before the operation's."""
        fields: dict[str, Any] = vars(reply) | changes
        fields["notes"] = self.notes + fields["notes"]
        return cast(AnyReply, kind.model_construct(**fields))

    def _matrix(self, value: object, keyword: str) -> str | None:
        """A matrix's table as text; None if the value is left out, or is meant as a name."""
        if hasattr(value, "alphabet"):
            return matrix_as_text(value, keyword)
        if isinstance(value, Mapping):
            return repr(_plain(value))
        if value is None or (isinstance(value, str) and _is_meant_as_a_name(value)):
            return None
        text = self.text(value, keyword)
        if text is None:
            raise InputError(
                keyword, "Give a name such as BLOSUM62, a path, a table as text, a dictionary, or Biopython's Array."
            )
        return None if text == value and "\n" not in text and "{" not in text else text


@contextmanager
def public_call(keywords: Mapping[str, Any], renamed: Mapping[str, str] = {}) -> Iterator[Call]:
    """Within the block, an InputError names the keyword. `renamed` has the keywords that are the function's own."""
    try:
        yield Call(_limits(keywords.get("limits")))
    except InputError as error:
        keyword = renamed.get(error.field) or keyword_of(error.field)
        if keyword.endswith("matrix_text") and keywords.get(keyword) is None:
            keyword = keyword.removesuffix("_text")
        message = error.message.replace(USE_LINEAR_SPACE, "Pass matrices=False to align the pair without keeping them.")
        raise InputError(keyword, message, error.code) from None
