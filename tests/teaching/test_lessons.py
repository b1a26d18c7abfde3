import html
import re

import pytest

import alignlab
from alignlab.core.exact import SCALE
from alignlab.data.examples import GLOBIN_ALIGNMENTS
from alignlab.pairwise.notations import NOTATIONS
from alignlab.teaching.lessons import facts
from alignlab.teaching.lessons.book import Book
from alignlab.teaching.lessons.course import LESSONS
from alignlab.teaching.lessons.examples import EXAMPLES
from alignlab.teaching.lessons.questions import Choice, Right
from tests.oracles import biopython_aligner, spellings

READINGS = [topic for topic in LESSONS if topic != "glossary"]
BOOKS = {name: Book(notation, notation.extend_first) for name, notation in NOTATIONS.items()}
# What release 1.0 marked right, by lesson and question.
RELEASED_ANSWERS = {
    "dot-plots": ["x has letters that y lacks"],
    "scores": ["15", "A middling score cannot prove common descent"],
    "counting": ["13", "10"],
    "global": ["-32", "3"],
    "local": ["In the highest cell"],
    "boundaries": ["3"],
    "affine": ["20"],
    "linear-space": ["2"],
    "significance": ["10"],
    "heuristics": ["It finds more, and takes longer"],
    "matrices": ["43%", "BLOSUM45"],
}


def text_of(client, address):
    page = client.get(address).raise_for_status().text
    article = re.search("<article.*</article>", page, re.DOTALL)[0]
    return " ".join(html.unescape(re.sub("<[^>]*>", "", article)).split())


def test_the_quoted_numbers_are_the_books():
    textbook, globins = EXAMPLES["textbook"], EXAMPLES["globin_rules"]
    modes = [textbook.but(mode=mode, threshold=20).score for mode in ("global", "local", "overlap", "repeats")]
    assert modes == [1, 28, 25, 9]
    assert facts.naive_local(textbook.but(mode="local"))[0] == 28
    assert [globins.score_of(*rows) for rows in GLOBIN_ALIGNMENTS.values()] == [130, 6, 36]
    law = facts.chance_law(EXAMPLES["close"])
    assert (law.lambda_, law.k, facts.percent_unchanged(250)) == (0.267, 0.041, 20)


@pytest.mark.parametrize("name", [name for name, example in EXAMPLES.items() if example.x])
def test_an_example_scores_as_in_biopython_and_as_its_link_does_in_every_notation(name):
    usual = EXAMPLES[name]
    expected = biopython_aligner(usual.problem).score(usual.x, usual.y) / SCALE
    for book in BOOKS.values():
        example = usual.but(book=book)
        link = example.link | {"extend_first": bool(example.link["extend_first"]) or None}
        assert example.score == alignlab.align(**link, matrices=False).score == expected


def test_the_counts_equal_enumeration():
    assert [facts.paths(n, 3) for n in range(5)] == [len(list(spellings(n, 3))) for n in range(5)]
    assert [facts.calls(n, n) for n in range(4)] == [1, 4, 19, 94]


@pytest.mark.parametrize(("lesson", "answers"), RELEASED_ANSWERS.items())
def test_released_questions_keep_their_places_and_answers(api, lesson, answers):
    marks = [api("lessons/mark", lesson=lesson, question=k, answer=answer) for k, answer in enumerate(answers)]
    assert [mark["is_right"] for mark in marks] == [True] * len(answers)


@pytest.mark.parametrize("topic", READINGS)
def test_each_question_has_one_answer_in_every_notation_and_explains_each_wrong_one(topic):
    for book in BOOKS.values():
        for question, usual in zip(LESSONS[topic].questions(book), LESSONS[topic].questions(Book()), strict=True):
            if isinstance(question, Choice):
                (right,) = [choice.text for choice in usual.choices if isinstance(choice, Right)]
                wrong = [choice.text for choice in question.choices if choice.text != right]
            else:
                right, wrong = str(usual.answer), [str(slip.value) for slip in question.slips]
            marks = [question.mark(answer) for answer in (right, *wrong, "999", "lots")]
            assert [mark.is_right for mark in marks] == [True] + [False] * (len(marks) - 1), question.prompt
            assert len({mark.message for mark in marks[:-1]}) == len(marks) - 1, question.prompt


@pytest.mark.slow
@pytest.mark.parametrize("notation", NOTATIONS)
def test_each_lesson_has_figures_formulas_an_example_and_all_its_questions(client, notation):
    for topic in READINGS:
        page = client.get(f"/lessons?topic={topic}&notation={notation}").raise_for_status().text
        assert page.count("<figure data-figure") == page.count("<figcaption>") >= 2, topic
        assert 'class="displayed' in page, topic
        assert 'class="example"' in page, topic
        asked = sorted(map(int, re.findall(r'data-question="(\d+)"', page)))
        assert asked == list(range(len(LESSONS[topic].questions(Book())))), topic


@pytest.mark.parametrize(
    ("query", "phrases"),
    [
        ("topic=global", ["x runs along the top", "F(2,0) is TG", "costs d = 2", "what is F(4,0)?"]),
        ("topic=global&notation=setubal", ["x runs down the side", "a[2,0] is TG", "scores g = −2", "left column"]),
        ("topic=global&notation=setubal&transpose=0&gap_sign=penalty&names=S", ["top row", "S[2,0]", "costs g = 2"]),
        ("topic=dot-plots&notation=gusfield", ["carries on further down"]),
        ("topic=affine", ["with d = 12 and e = 2", "Why is Ix(0,1) equal to −∞?"]),
        ("topic=affine&extend_first=1", ["d + g·e, with d = 10 and e = 2"]),
        ("topic=affine&notation=freiburg", ["α = −10 and β = −2", "D(i,j) is the best score with any ending"]),
        ("topic=matrices", ["at least L% identical"]),
        ("topic=nothing&notation=nobody", ["no such lesson", "notation cannot be read", "Why align?"]),
        ("names=%3Cb%3E", ["notation cannot be read"]),
    ],
)
def test_the_text_follows_the_link(client, query, phrases):
    text = text_of(client, f"/lessons?{query}")
    assert [phrase for phrase in phrases if phrase not in text] == []


def test_the_questions_on_multiple_alignment_have_the_answers_worked_by_hand(api):
    answers = ["-13", "15", "7", "13"]
    assert all(api("lessons/mark", lesson="multiple", question=k, answer=a)["is_right"] for k, a in enumerate(answers))
    assert "WPGMA" in api("lessons/mark", lesson="multiple", question=3, answer="14")["message"]


def test_a_number_may_have_its_unit(api):
    marks = [api("lessons/mark", lesson="why", question=0, answer=given) for given in ("3 matches", "3 or 4", "3e")]
    assert [mark["is_right"] for mark in marks] == [True, False, False]


def test_feedback_follows_the_notation(api):
    asked = {"lesson": "global", "question": 0, "answer": "7"}
    assert "top row" in api("lessons/mark", asked)["message"]
    assert "left column" in api("lessons/mark", asked, notation="compeau")["message"]
