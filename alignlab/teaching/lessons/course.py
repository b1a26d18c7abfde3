"""The lessons in order. Links name their topics, so a topic is never renamed."""

from collections.abc import Callable
from dataclasses import dataclass

from alignlab.teaching.lessons import algorithm_questions as algorithms
from alignlab.teaching.lessons import evidence_questions as evidence
from alignlab.teaching.lessons import family_questions as families
from alignlab.teaching.lessons.book import Book
from alignlab.teaching.lessons.questions import Question


@dataclass(frozen=True)
class Lesson:
    """Programs name a question by its place in the list, so new ones go at the end. The text places each one."""

    title: str
    questions: Callable[[Book], list[Question]]


LESSONS = {
    "why": Lesson("Why align?", algorithms.why),
    "dot-plots": Lesson("Dot plots", algorithms.dot_plots),
    "counting": Lesson("Too many alignments", algorithms.counting),
    "recursion": Lesson("From recursion to a table", algorithms.recursion),
    "global": Lesson("Global alignment", algorithms.global_alignment),
    "local": Lesson("Local alignment", algorithms.local_alignment),
    "boundaries": Lesson("Overlaps and repeats", algorithms.boundaries),
    "affine": Lesson("Affine gaps", algorithms.affine),
    "linear-space": Lesson("Linear space", algorithms.linear_space),
    "scores": Lesson("Scores for proteins", evidence.scores),
    "matrices": Lesson("BLOSUM and PAM", evidence.matrices),
    "significance": Lesson("Is it more than chance?", evidence.significance),
    "heuristics": Lesson("BLAST and FASTA", evidence.heuristics),
    "multiple": Lesson("Multiple alignment", families.multiple),
    "glossary": Lesson("Glossary", lambda book: []),
}
