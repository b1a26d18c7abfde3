"""The API for the library's tests: no second process and no warm-up, which the tests of the web cover."""

import pickle
from concurrent.futures import ThreadPoolExecutor
from contextlib import asynccontextmanager

from fastapi.testclient import TestClient

from alignlab.core.progress import Progress
from app.main import create_app
from app.web.jobs import Pool
from app.web.worker import Call


class ThreadWorker:
    """Shares the loaded kernels, the databases and the simulated statistics with the tests."""

    def __init__(self):
        self._thread = ThreadPoolExecutor(1)

    def start(self, *task):
        function, *arguments = pickle.loads(pickle.dumps(task))  # as on the way to the real worker
        return Call(0, self._thread.submit(function, *arguments, Progress()))

    def cancel(self, call):
        call.answer.cancel()

    def close(self):
        self._thread.shutdown()


@asynccontextmanager
async def _ready_at_once(app):
    pool = app.state.pool = Pool(app.state.settings, ThreadWorker())
    pool.ready.set()
    yield
    pool.close()


def one_process_client(settings=None):
    app = create_app(settings)
    app.router.lifespan_context = _ready_at_once
    return TestClient(app)
