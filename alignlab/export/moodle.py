"""Questions as Moodle XML, of the type with answers embedded in the text."""

from xml.etree import ElementTree


def numerical_gap(answer: float) -> str:
    """Moodle's code for a blank that takes exactly this number."""
    return f"{{1:NUMERICAL:={answer}:0}}"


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
