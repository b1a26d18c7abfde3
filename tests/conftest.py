import gc
from pathlib import Path

import pytest
from fastapi.testclient import TestClient
from hypothesis import settings

from alignlab.core.jit import always_compile
from alignlab.core.memo import Memo
from alignlab.stats import parameters, simulated
from app.main import create_app
from tests import effort
from tests.one_process import one_process_client
from tests.server import running_server

LIBRARY_FOLDERS = [
    Path(__file__).parent / name
    for name in ("databases", "export", "multiple", "pairwise", "public", "scoring", "sequences", "stats", "teaching")
]


def pytest_addoption(parser):
    parser.addoption("--thorough", action="store_true", help="try many more seeded cases in the property tests")


def pytest_configure(config):
    effort.is_thorough = config.getoption("--thorough", default=False)
    examples = effort.cases(20, thorough=150)
    settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=examples)
    settings.load_profile("seeded")


def pytest_collection_finish():
    """As the server does once it is warm: every full collection would otherwise visit all that was imported."""
    gc.freeze()
    gc.set_threshold(20_000)


class Api:
    def __init__(self, client):
        self.client = client

    def __call__(self, route, body=None, **fields):
        response = self.client.post(f"/api/v1/{route}", json={**(body or {}), **fields})
        assert response.status_code == 200, response.text
        return response.json()

    def refusal(self, route, body=None, **fields):
        """The dotted field and the message."""
        response = self.client.post(f"/api/v1/{route}", json={**(body or {}), **fields})
        assert response.status_code == 422, response.text[:300]
        fault = response.json()["detail"][0]
        return ".".join(map(str, fault["loc"][1:])), fault["msg"]


@pytest.fixture(scope="session")
def web_client():
    with TestClient(create_app()) as started:
        yield started


@pytest.fixture(scope="session")
def library_client():
    with one_process_client() as started:
        yield started


@pytest.fixture(scope="module")
def client(request):
    is_library = any(folder in request.path.parents for folder in LIBRARY_FOLDERS)
    return request.getfixturevalue("library_client" if is_library else "web_client")


@pytest.fixture(scope="module")
def api(client):
    return Api(client)


@pytest.fixture(scope="session")
def server():
    with running_server() as started:
        yield started


@pytest.fixture
def rough_simulation(monkeypatch):
    """For a test that needs some λ and K, but not good ones. They are kept from the other tests."""
    if not effort.is_thorough:
        monkeypatch.setattr(simulated, "PAIRS_BY_LENGTHS", {(50, 50): 1280, (100, 100): 1280, (400, 400): 1280})
        monkeypatch.setattr(simulated, "_MEASURED", {100: 256, 400: 256})
        monkeypatch.setattr(parameters, "_simulated", Memo(8))


@pytest.fixture(autouse=True, scope="session")
def compiled_kernels():
    """Otherwise the order of the tests would decide which of them run uncompiled."""
    always_compile()
