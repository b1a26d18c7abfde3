"""A real `alignlab serve` on a free loopback port. Run as a module, it fills the cache of compiled kernels."""

import os
import socket
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

import httpx2 as httpx

ROOT = Path(__file__).parents[1]
PATIENCE_SECONDS = 600  # for compiling on a busy machine; a server that dies is noticed at once


@dataclass
class Server:
    url: str
    port: int
    pid: int
    seconds_to_ready: float


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


@contextmanager
def running_server(*options, port=None, until="api/v1/health", folder=ROOT, **environment):
    port = port or free_port()
    url = f"http://127.0.0.1:{port}/"
    command = [sys.executable, "-m", "app", "serve", "--no-browser", "--port", str(port), *options]
    started = time.perf_counter()
    with subprocess.Popen(command, env=os.environ | environment, cwd=folder, stdout=subprocess.DEVNULL) as process:
        try:
            _await_page(url + until, process)
            yield Server(url, port, process.pid, time.perf_counter() - started)
        finally:
            process.terminate()


def _await_page(url, process):
    deadline = time.monotonic() + PATIENCE_SECONDS
    with httpx.Client(trust_env=False) as client:
        while process.poll() is None and time.monotonic() < deadline:
            with suppress(httpx.TransportError):
                if client.get(url).is_success:
                    return
            time.sleep(0.05)
    raise RuntimeError("The server did not start")


if __name__ == "__main__":
    with running_server():
        pass
