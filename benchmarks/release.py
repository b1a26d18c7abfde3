"""Release 1.0 as a peer, from the project's own history."""

import io
import subprocess
import tarfile
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager

from tests.server import ROOT, Server, running_server

_RELEASE = "dc0443b"


@contextmanager
def release_server() -> Iterator[Server]:
    archive = subprocess.run(["git", "archive", _RELEASE], cwd=ROOT, capture_output=True)
    if archive.returncode:
        raise SystemExit(f"This benchmark needs a clone that holds release 1.0, commit {_RELEASE}.")
    with tempfile.TemporaryDirectory() as folder:
        with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
            files.extractall(folder, filter="data")
        with running_server(folder=folder, NUMBA_CACHE_DIR=f"{folder}/kernels") as server:
            yield server
