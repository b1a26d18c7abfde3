import mimetypes

import pytest
from fastapi.testclient import TestClient

from app.main import create_app
from app.web import assets
from tests.server import ROOT

TYPES = {"css": "text/css", "js": "text/javascript", "svg": "image/svg+xml"}


@pytest.fixture
def poisoned(monkeypatch):
    """A server on a Windows whose registry calls everything plain text."""
    mimetypes.init()
    for suffix in list(mimetypes.types_map):
        monkeypatch.setitem(mimetypes.types_map, suffix, "text/plain")
    assert mimetypes.guess_type("base.css")[0] == "text/plain"
    assets._library.cache_clear()
    return TestClient(create_app())


def test_no_type_comes_from_the_machine(poisoned):
    one_of_each = {path.suffix: path for path in (ROOT / "static").rglob("*.*")}.values()
    addresses = [path.relative_to(ROOT).as_posix() for path in one_of_each]
    addresses += ["vendor/swagger-ui.css", "vendor/swagger-ui-bundle.js", "bundles/align.css", "bundles/align.js"]
    for address in addresses:
        assert poisoned.get(address).headers["Content-Type"].partition(";")[0] == TYPES[address.rpartition(".")[2]]
    assert poisoned.get("favicon.ico").headers["Content-Type"] == TYPES["svg"]
