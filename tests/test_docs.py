import json
import re
from pathlib import Path

import pytest

from alignlab.data.examples import examples, search_examples
from app.settings import Settings
from tests.replies import holds

ROOT = Path(__file__).parents[1]
EXAMPLES = re.findall(
    r"```http\nPOST /api/v1/(\S+)\n(.+?)\n\n(.+?)\n```", (ROOT / "docs/api.md").read_text("utf-8"), re.DOTALL
)


@pytest.mark.parametrize(("route", "body", "shown"), EXAMPLES, ids=[route for route, _, _ in EXAMPLES])
def test_api_examples(api, route, body, shown):
    reply = api(route, json.loads(body))
    for field, value in json.loads(shown).items():
        assert holds(reply[field], value, 0.01), f"{field}: {str(reply[field])[:400]}"


@pytest.mark.parametrize(
    "page", [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))], ids=lambda page: page.name
)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_every_setting_is_documented_with_its_default():
    documented = dict(
        re.findall(r"^\| `([A-Z_]+)` \| (.+?) \|", (ROOT / "docs/deployment.md").read_text("utf-8"), re.M)
    )
    assert set(documented) == {name.upper() for name in Settings.model_fields}
    for name, field in Settings.model_fields.items():
        if isinstance(field.default, int):
            assert documented[name.upper()] == f"{field.default:,}"


def test_the_textbook_table_names_real_examples():
    menus = examples() | search_examples()
    quoted = re.findall("“(.+?)”", (ROOT / "docs/textbook.md").read_text("utf-8"))
    assert set(quoted) <= {name for group, entries in menus.items() for name in (group, *entries)}
