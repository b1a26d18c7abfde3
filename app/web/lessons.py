"""What a lesson's template needs, in the notation that its link names."""

from collections.abc import Mapping
from typing import Any

from pydantic import ValidationError

from alignlab.core.messages import InputError
from alignlab.data import families
from alignlab.operations.mark_answer import LessonNotation
from alignlab.operations.shared.declaration import shared_declaration
from alignlab.pairwise.formulas import plain
from alignlab.teaching.lessons import facts, family_questions
from alignlab.teaching.lessons.book import Book
from alignlab.teaching.lessons.course import LESSONS
from alignlab.teaching.lessons.examples import EXAMPLES, Example

_NOTATION_KEYS = ("notation", "affine_family", "names", "transpose", "gap_sign", "extend_first")


def _is_on(text: str | None) -> bool | None:
    return None if text is None else text.lower() not in ("0", "false")


def _notation_of(link: Mapping[str, str]) -> LessonNotation:
    fields = {
        "notation": link.get("notation", "durbin"),
        "affine_family": link.get("affine_family"),
        "names": link.get("names", "").replace(",", " ").replace(";", " ").split() or None,
        "transposed": _is_on(link.get("transpose")),
        "gap_sign": link.get("gap_sign"),
        "extend_first": _is_on(link.get("extend_first")),
    }
    return LessonNotation.model_validate(fields)


def _declaration_json(example: Example) -> str:
    return shared_declaration(example.problem).to_json().decode()


def lesson_context(query: Mapping[str, str]) -> dict[str, Any]:
    """A link that names no such lesson or notation gets the first or the usual one, and is told so."""
    faults, topic = [], query.get("topic", "")
    if topic and topic not in LESSONS:
        faults.append("There is no such lesson; here is the first.")
    topic = topic if topic in LESSONS else next(iter(LESSONS))
    link = {key: query[key] for key in _NOTATION_KEYS if query.get(key)}
    try:
        notation = _notation_of(link)
        book = notation.read_book()
    except (ValidationError, InputError):
        faults.append("This link's notation cannot be read, so the lesson uses that of Durbin et al.")
        link, notation, book = {}, LessonNotation(), Book()
    return {
        "lessons": LESSONS,
        "topic": topic,
        "faults": faults,
        "book": book,
        "notation_link": link,
        "notation_request": notation.model_dump(exclude_defaults=True),
        "questions": LESSONS[topic].questions(book),
        "worked": {name: example.but(book=book) for name, example in EXAMPLES.items()},
        "facts": facts,
        "families": families,
        "family_facts": family_questions,
        "plain": plain,
        "declaration_json": _declaration_json,
    }
