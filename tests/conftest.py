import pytest
from fastapi.testclient import TestClient
from hypothesis import settings

from alignlab.core.jit import always_compile
from app.main import create_app
from tests.server import running_server

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=150)
settings.load_profile("seeded")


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
def client():
    with TestClient(create_app()) as started:
        yield started


@pytest.fixture(scope="session")
def api(client):
    return Api(client)


@pytest.fixture(scope="session")
def server():
    with running_server() as started:
        yield started


@pytest.fixture(autouse=True, scope="session")
def compiled_kernels():
    """Otherwise the order of the tests would decide which of them run uncompiled."""
    always_compile()
