import os
import time
from contextlib import contextmanager

import pytest
from fastapi.testclient import TestClient

from alignlab.core import jit
from app.main import create_app
from app.settings import Settings
from app.web import warmup
from app.web.worker import Worker, WorkerLostError
from tests.system import short_warm_up

QUEUED = {"x": "HEAGAWGHEE" * 40, "y": "PAWHEAE" * 50}


@pytest.fixture
def started_despite(monkeypatch, tmp_path):
    monkeypatch.setenv("MISHAPS", str(tmp_path))
    monkeypatch.setenv("SERVER_PID", str(os.getpid()))
    monkeypatch.setattr(warmup, "_first_half", short_warm_up.first_half)
    monkeypatch.setattr(warmup, "_second_half", short_warm_up.second_half)
    monkeypatch.setattr(jit, "_plain_steps_left", 1000)

    @contextmanager
    def start(*mishaps):
        for name in mishaps:
            (tmp_path / name).touch()
        with TestClient(create_app()) as client:
            deadline = time.monotonic() + 120
            while not client.get("/api/v1/health").is_success:
                assert time.monotonic() < deadline
                time.sleep(0.05)
            assert not any((tmp_path / name).exists() for name in mishaps)
            assert jit.is_worth_compiling(1)
            yield client

    return start


def halves_compiled_by(pid, folder):
    return {path.name.split()[1] for path in folder.glob(f"compiled * {pid}")}


def test_a_worker_lost_in_the_warm_up_has_a_warm_successor(started_despite, tmp_path, caplog):
    with started_despite("worker killed") as client:
        pid, always_compiles = client.app.state.pool.worker.start(short_warm_up.state).answer.result()
        assert always_compiles
        assert halves_compiled_by(pid, tmp_path) == halves_compiled_by(os.getpid(), tmp_path) == {"first", "second"}
        assert client.post("/api/v1/align", json=QUEUED).is_success
    assert "ended during the warm-up" in caplog.text


def test_the_server_finishes_alone_if_the_successor_is_lost_too(started_despite, tmp_path):
    with started_despite("worker killed", "worker killed again"):
        assert halves_compiled_by(os.getpid(), tmp_path) == {"first", "second"}


@pytest.mark.parametrize("mishap", ["server fails", "worker fails"])
def test_any_other_fault_is_logged_and_leaves_the_server_ready(started_despite, caplog, mishap):
    with started_despite(mishap):
        assert "MemoryError" in caplog.text


def test_stopping_the_server_starts_no_successor(caplog):
    worker = Worker()
    worker.close()
    warmup.warm_up(Settings(), worker)
    assert caplog.text == ""
    with pytest.raises(WorkerLostError):
        worker.start(short_warm_up.state)


def test_an_answer_that_cannot_be_read_is_not_waited_for():
    worker = Worker()
    with pytest.raises(WorkerLostError):
        worker.start(short_warm_up.Unreadable).answer.result(timeout=60)
    worker.close()
