"""Questions as Moodle XML, of the type with answers embedded in the text."""

from collections.abc import Iterable
from xml.etree import ElementTree

_NARROWEST_BOX = 4


def box_width(answers: Iterable[float]) -> int:
    """A width for all of a question's blanks, which is greater than any of its answers."""
    return max([_NARROWEST_BOX, *(len(str(answer)) + 1 for answer in answers)])


def numerical_gap(answer: float, weight: int, width: int) -> str:
    """Moodle's code for a blank that takes exactly this number.

    Moodle makes a box as wide as the longest answer that it lists. So each also lists a long wrong one.
    """
    return f"{{{weight}:NUMERICAL:={answer}:0~%0%{'9' * width}:0}}"


def to_moodle(questions: list[tuple[str, str, str]]) -> str:
    """Each question is its name, its HTML with gaps in it, and the HTML shown afterwards."""
    quiz = ElementTree.Element("quiz")
    for name, text, feedback in questions:
        question = ElementTree.SubElement(quiz, "question", type="cloze")
        for tag, content in (("name", name), ("questiontext", text), ("generalfeedback", feedback)):
            part = ElementTree.SubElement(question, tag, {} if tag == "name" else {"format": "html"})
            ElementTree.SubElement(part, "text").text = content
    ElementTree.indent(quiz)
    return '<?xml version="1.0" encoding="UTF-8"?>\n' + ElementTree.tostring(quiz, "unicode") + "\n"
