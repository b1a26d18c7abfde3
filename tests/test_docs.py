import json
import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
EXAMPLES = re.findall(
    r"```http\nPOST /api/v1/(\S+)\n(.+?)\n\n(.+?)\n```", (ROOT / "docs/api.md").read_text("utf-8"), re.DOTALL
)


def holds(reply, shown):
    """Examples leave fields and later items out, and round measured figures."""
    if isinstance(shown, dict):
        return all(holds(reply[key], value) for key, value in shown.items())
    if isinstance(shown, list):
        return len(reply) >= len(shown) and all(map(holds, reply, shown))
    return reply == (pytest.approx(shown, rel=0.01, abs=0) if isinstance(shown, float) else shown)


@pytest.mark.parametrize(("route", "body", "shown"), EXAMPLES, ids=[route for route, _, _ in EXAMPLES])
def test_api_examples(api, route, body, shown):
    reply = api(route, json.loads(body))
    for field, value in json.loads(shown).items():
        assert holds(reply[field], value), f"{field}: {str(reply[field])[:400]}"


@pytest.mark.parametrize(
    "page", [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))], ids=lambda page: page.name
)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
