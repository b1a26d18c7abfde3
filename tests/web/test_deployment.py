import shutil
import socket
import subprocess
import sys

import httpx2 as httpx
import psutil
import pytest
from fastapi.testclient import TestClient

from app.main import create_app
from app.settings import Settings
from app.web.pages import PAGES
from tests.server import ROOT, running_server

COURSE = "https://course.example"
QUEUED = {"x": "HEAGAWGHEE" * 40, "y": "PAWHEAE" * 50}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.label)
def test_every_page_has_a_content_security_policy(client, page):
    policy = client.get(f"/{page.address}").headers["Content-Security-Policy"]
    assert policy.startswith("default-src 'self';")
    assert "script-src" not in policy


def test_cors_is_off_unless_set(client):
    def allowed(asked, origin):
        headers = {"Origin": origin, "Access-Control-Request-Method": "POST"}
        return asked.options("/api/v1/align", headers=headers).headers.get("Access-Control-Allow-Origin")

    opened = TestClient(create_app(Settings(cors_origins=[COURSE])))
    assert allowed(client, COURSE) is None
    assert allowed(opened, COURSE) == COURSE
    assert allowed(opened, "https://other.example") is None


def test_a_port_in_use_gets_a_clear_message():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        command = [sys.executable, "-m", "app", "serve", "--no-browser", "--port", str(port)]
        outcome = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=60)
    assert outcome.returncode != 0
    assert f"Port {port} is already in use" in outcome.stderr
    assert "Traceback" not in outcome.stderr


def test_several_workers_serve_and_leave_no_process_behind():
    with running_server("--workers", "2") as server:
        replies = [httpx.post(f"{server.url}api/v1/align", json=QUEUED, trust_env=False, timeout=60) for _ in range(6)]
        family = psutil.Process(server.pid).children(recursive=True)
    assert [reply.status_code for reply in replies] == [200] * 6
    assert len({reply.text for reply in replies}) == 1
    _, alive = psutil.wait_procs(family, timeout=3)
    assert [process for process in alive if process.status() != psutil.STATUS_ZOMBIE] == []


def test_nothing_is_written_to_the_install_directory(tmp_path):
    """Permissions would prove nothing to root, so the files are compared instead."""
    for name in ("alignlab", "app", "static", "templates"):
        shutil.copytree(ROOT / name, tmp_path / name, ignore=shutil.ignore_patterns("__pycache__"))
    before = set(tmp_path.rglob("*"))
    with running_server(folder=tmp_path, PYTHONDONTWRITEBYTECODE="1") as server:
        assert httpx.post(f"{server.url}api/v1/align", json=QUEUED, trust_env=False, timeout=60).is_success
    assert set(tmp_path.rglob("*")) == before
