import doctest
import json
import re
import subprocess
import sys
from collections import Counter
from pathlib import Path
from urllib.parse import unquote

import pytest

import alignlab
from alignlab.data.examples import examples, search_examples
from alignlab.data.families import family_examples
from alignlab.teaching.programs.bugs import ADVICE
from app.settings import Settings
from tests.replies import holds

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *ROOT.glob("CONTRIBUTING.md"), *sorted((ROOT / "docs").glob("*.md"))]
EXAMPLES = re.findall(
    r"```http\nPOST /api/v1/(\S+)\n(.+?)\n\n(.+?)\n```", (ROOT / "docs/api.md").read_text("utf-8"), re.DOTALL
)


@pytest.mark.parametrize(("route", "body", "shown"), EXAMPLES, ids=[route for route, _, _ in EXAMPLES])
def test_api_examples(api, route, body, shown):
    reply = api(route, json.loads(body))
    for field, value in json.loads(shown).items():
        assert holds(reply[field], value, 0.01), f"{field}: {str(reply[field])[:400]}"


def prose_of(page):
    """Without its blocks of code, in which a comment would look like a heading."""
    return re.sub(r"^ *```.*?^ *```", "", page.read_text("utf-8"), flags=re.DOTALL | re.MULTILINE)


def anchors_of(page):
    """As GitHub makes them from the headings: in lower case, without punctuation, and numbered if repeated."""
    anchors, seen = set(), Counter()
    for heading in re.findall(r"^#{1,6} +(.+)", prose_of(page), re.MULTILINE):
        words = re.sub(r"\]\(.*?\)", "", heading).strip().lower()
        anchor = re.sub(r"[^\w -]", "", words).replace(" ", "-")
        anchors.add(f"{anchor}-{seen[anchor]}" if seen[anchor] else anchor)
        seen[anchor] += 1
    return anchors


def leads_somewhere(link, page):
    """A link to the web is taken on trust, since the tests use no network."""
    if link.startswith(("http://", "https://")):
        return True
    path, _, anchor = unquote(link).partition("#")
    target = page.parent / path if path else page
    if not target.exists():
        return False
    return not anchor or target.suffix != ".md" or anchor in anchors_of(target)


def broken_links(page):
    links = re.findall(r"\]\(([^)]+)\)", prose_of(page)) + re.findall(r'<img src="(.+?)"', prose_of(page))
    return [link for link in links if not leads_somewhere(link, page)]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    assert broken_links(page) == []


def test_broken_links_are_found(tmp_path):
    (tmp_path / "other.md").write_text("# Where `λ`, and K\n## Twice\n## Twice\n```sh\n# comment\n```\n", "utf-8")
    good = ["other.md", "other.md#where-λ-and-k", "other.md#twice-1", "#own", "https://course.example/#top"]
    bad = ["missing.md", "other.md#own", "other.md#comment", "other.md#twice-2", "#twice"]
    (tmp_path / "page.md").write_text("# Own\n" + " ".join(f"[text]({link})" for link in good + bad), "utf-8")
    assert broken_links(tmp_path / "page.md") == bad


def test_every_setting_is_documented_with_its_default():
    documented = dict(
        re.findall(r"^\| `([A-Z_]+)` \| (.+?) \|", (ROOT / "docs/deployment.md").read_text("utf-8"), re.M)
    )
    assert set(documented) == {name.upper() for name in Settings.model_fields}
    for name, field in Settings.model_fields.items():
        if isinstance(field.default, int):
            assert documented[name.upper()] == f"{field.default:,}"


def test_the_textbook_table_names_real_examples():
    menus = examples() | search_examples() | family_examples()
    quoted = re.findall("“(.+?)”", (ROOT / "docs/textbook.md").read_text("utf-8"))
    assert set(quoted) <= {name for group, entries in menus.items() for name in (group, *entries)}


@pytest.mark.parametrize(
    ("page", "least"),
    [("library.md", 20), ("notations.md", 4), ("programs.md", 3), ("multiple.md", 2), ("conventions.md", 3)],
)
def test_the_python_examples(tmp_path, monkeypatch, page, least):
    monkeypatch.chdir(tmp_path)
    outcome = doctest.testfile(str(ROOT / "docs" / page), module_relative=False, encoding="utf-8")
    assert (outcome.failed, outcome.attempted > least) == (0, True)


@pytest.mark.parametrize(
    "name",
    [
        "",
        "align",
        "align_multiple",
        "score_alignment",
        "significance",
        "search",
        "read",
        "check_matrix",
        "check_function",
    ],
)
def test_the_examples_in_docstrings(name):
    documented = getattr(alignlab, name) if name else alignlab
    names = {public: getattr(alignlab, public) for public in alignlab.__all__}
    example = doctest.DocTestParser().get_doctest(documented.__doc__, names, name, None, 0)
    outcome = doctest.DocTestRunner().run(example)
    assert (outcome.failed, outcome.attempted > 0) == (0, True)


def test_the_readme_example(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    exec(re.search(r"```python\n(.+?)```", (ROOT / "README.md").read_text("utf-8"), re.DOTALL)[1])
    assert capsys.readouterr().out.startswith("Score 1, 3 optimal alignments")


def test_the_autograder_example(tmp_path):
    page = (ROOT / "docs/programs.md").read_text("utf-8")
    (tmp_path / "test_homework.py").write_text(re.search(r"```python\n(# test_homework.py.+?)```", page, re.DOTALL)[1])
    (tmp_path / "homework.py").write_text(
        "import alignlab\n"
        "def global_score(x, y): return alignlab.align(x, y, match=1, mismatch=-1, open=2).score\n"
        "local_rows = global_score\n"
    )
    run = subprocess.run([sys.executable, "-m", "pytest", "-q"], cwd=tmp_path, capture_output=True, encoding="utf-8")
    assert "1 failed, 1 passed" in run.stdout
    assert "Its answers are right for global alignment." in run.stdout


def test_every_bug_of_a_program_is_documented():
    page = (ROOT / "docs/programs.md").read_text("utf-8")
    assert [name for name in ADVICE if f"`{name}`" not in page] == []


def test_the_citation_names_this_version():
    assert f"\nversion: {alignlab.__version__}\n" in (ROOT / "CITATION.cff").read_text("utf-8")
